import { builder, prisma } from "./builder.js";
import { listArgs, orderOf, whereOf } from "./peer-types.js";

builder.prismaObject("Parent", {
  fields: (t) => ({ items: t.relatedConnection("items", { cursor: "itemId", query: { orderBy: { itemId: "asc" } } }) }),
});
builder.queryType({
  fields: (t) => ({
    items: t.prismaConnection({
      type: "Item",
      cursor: "itemId",
      args: listArgs,
      totalCount: (_, args) => prisma.item.count({ where: whereOf(args) }),
      resolve: (query, _, args) => prisma.item.findMany({ ...query, where: whereOf(args), orderBy: orderOf(args) }),
    }),
    parents: t.prismaConnection({
      type: "Parent",
      cursor: "parentId",
      resolve: (query) => prisma.parent.findMany({ ...query, orderBy: { parentId: "asc" } }),
    }),
  }),
});

export const schema = builder.toSchema();
