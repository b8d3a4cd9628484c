import SchemaBuilder from "@pothos/core";
import PrismaPlugin from "@pothos/plugin-prisma";
import RelayPlugin from "@pothos/plugin-relay";
import KeysetPlugin from "seekline/pothos";

export function builderFor({ prisma, dmmf }, options = {}) {
  const plugins = [RelayPlugin, PrismaPlugin, KeysetPlugin];
  return new SchemaBuilder({ plugins, relay: {}, prisma: { client: prisma, dmmf }, ...options });
}

export const columns = (t, ...names) => Object.fromEntries(names.map((name) => [name, t.keysetColumn(name)]));
