import { type FieldNode, type GraphQLResolveInfo, Kind, type SelectionSetNode } from "graphql";
import type { Flag } from "../engine/window.js";

/** The fields in a selection, or undefined if a directive might leave one out. */
function certainFields(info: GraphQLResolveInfo, set: SelectionSetNode | undefined): FieldNode[] | undefined {
  const fields: FieldNode[] = [];
  for (const selection of set?.selections ?? []) {
    if (selection.directives?.length) return undefined;
    const fragment = selection.kind === Kind.FRAGMENT_SPREAD ? info.fragments[selection.name.value] : selection;
    const inner = selection.kind === Kind.FIELD ? [selection] : certainFields(info, fragment?.selectionSet);
    if (!inner) return undefined;
    fields.push(...inner);
  }
  return fields;
}

function flagsOf(info: GraphQLResolveInfo, node: FieldNode): readonly Flag[] | undefined {
  const fields = certainFields(info, node.selectionSet) ?? [];
  const names = fields.map(({ name }) => name.value);
  const isRowsAlone = names.every((name) => ["edges", "nodes", "pageInfo", "__typename"].includes(name));
  if (!isRowsAlone || !(names.includes("edges") || names.includes("nodes"))) return undefined;
  const inPageInfo = fields.flatMap(
    (field) => (field.name.value === "pageInfo" && certainFields(info, field.selectionSet)) || [],
  );
  return (["hasNextPage", "hasPreviousPage"] as const).filter((flag) =>
    inPageInfo.some(({ name }) => name.value === flag),
  );
}

const known = new WeakMap<FieldNode, readonly Flag[] | undefined>();

/**
 * A field that waits costs an executor much more than one that does not. So where a list surely needs its
 * rows, and has no count to run beside them, the list's own field waits for them and for these flags.
 */
export function flagsToReadAhead(info: GraphQLResolveInfo): readonly Flag[] | undefined {
  const [node, merged] = info.fieldNodes;
  if (!node || merged) return undefined;
  if (!known.has(node)) known.set(node, flagsOf(info, node));
  return known.get(node);
}
