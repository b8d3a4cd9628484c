import SchemaBuilder from "@pothos/core";
import PrismaPlugin from "@pothos/plugin-prisma";
import RelayPlugin from "@pothos/plugin-relay";
import KeysetPlugin from "seekline/pothos";
import type { Context } from "../context.js";
import type PrismaTypes from "../generated/pothos.js";
import { getDatamodel } from "../generated/pothos.js";
import type { PrismaClient } from "../generated/prisma/client.js";

interface Types {
  Context: Context;
  PrismaTypes: PrismaTypes;
}

export type Builder = PothosSchemaTypes.SchemaBuilder<PothosSchemaTypes.ExtendDefaultTypes<Types>>;

export function createBuilder(prisma: PrismaClient): Builder {
  return new SchemaBuilder<Types>({
    plugins: [RelayPlugin, PrismaPlugin, KeysetPlugin],
    relay: {},
    prisma: { client: prisma, dmmf: getDatamodel() },
  });
}
