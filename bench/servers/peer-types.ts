import { builder } from "./builder.js";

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
