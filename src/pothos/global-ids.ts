import { decodeGlobalID } from "@pothos/plugin-relay";
import type { GlobalIds } from "../model/validate-filter.js";
import type { Registry } from "./registry.js";

/** Reads the global IDs in an `id` filter, as the schema's Relay plugin writes them. */
export function globalIdsFor(registry: Registry, context: object): GlobalIds {
  return (spec) => {
    const type = registry.typeOf(spec);
    if (!registry.isNode(type)) return undefined;
    return (globalId) => {
      try {
        const { typename, id } =
          registry.builder.options.relay?.decodeGlobalID?.(globalId, context) ?? decodeGlobalID(globalId);
        return typename === registry.nameOf(type) ? id : undefined;
      } catch {
        return undefined;
      }
    };
  };
}
