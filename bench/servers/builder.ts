import SchemaBuilder from "@pothos/core";
import PrismaPlugin from "@pothos/plugin-prisma";
import RelayPlugin from "@pothos/plugin-relay";
import { PrismaPg } from "@prisma/adapter-pg";
import KeysetPlugin from "../../dist/pothos/index.js";
import type PrismaTypes from "../generated/pothos.js";
import { getDatamodel } from "../generated/pothos.js";
import { PrismaClient } from "../generated/prisma/client.js";

export const prisma = new PrismaClient({
  adapter: new PrismaPg({ connectionString: process.env.DATABASE_URL, idleTimeoutMillis: 0 }),
});

export const builder = new SchemaBuilder<{ PrismaTypes: PrismaTypes }>({
  plugins: [RelayPlugin, PrismaPlugin, KeysetPlugin],
  relay: {},
  prisma: { client: prisma, dmmf: getDatamodel() },
});

export const itemType = builder.prismaObject("Item", {
  fields: (t) => ({
    itemId: t.exposeInt("itemId"),
    name: t.exposeString("name"),
    status: t.exposeInt("status"),
    score: t.exposeInt("score"),
    createdAt: t.string({ resolve: (item) => item.createdAt.toISOString() }),
  }),
});

export const listArgs = builder.args((t) => ({ sort: t.string(), status: t.int(), itemId: t.int() }));

export interface ListArgs {
  readonly sort?: string | null;
  readonly status?: number | null;
  readonly itemId?: number | null;
}

export const whereOf = ({ status, itemId }: ListArgs): object => ({
  status: status ?? undefined,
  itemId: itemId ?? undefined,
});

export const orderOf = ({ sort }: ListArgs): object[] =>
  [...new Set([sort ?? "itemId", "itemId"])].map((field) => ({ [field]: "asc" }));
