import type { GraphQLResolveInfo, GraphQLSchema } from "graphql";
import { builder, prisma } from "./builder.js";
import { itemType, listArgs, orderOf, whereOf } from "./peer-types.js";

/** One list of rows, for a library that makes a connection out of `findMany`. */
export interface List {
  readonly key: string;
  findMany(page: object): Promise<object[]>;
  count(): Promise<number>;
}

export interface Window {
  readonly first?: number | null;
  readonly after?: string | null;
  readonly last?: number | null;
  readonly before?: string | null;
}

export function schemaWith(
  connect: (list: List, window: Window, info: GraphQLResolveInfo) => Promise<never>,
): GraphQLSchema {
  const items = (where: object, orderBy: object[]): List => ({
    key: "itemId",
    findMany: (page) => prisma.item.findMany({ ...page, where, orderBy }),
    count: () => prisma.item.count({ where }),
  });
  const parents: List = {
    key: "parentId",
    findMany: (page) => prisma.parent.findMany({ ...page, orderBy: { parentId: "asc" } }),
    count: () => prisma.parent.count(),
  };

  builder.globalConnectionField("totalCount", (t) =>
    t.int({ resolve: (connection) => Reflect.get(connection, "totalCount") }),
  );
  const parentType = builder.prismaObject("Parent", {
    fields: (t) => ({
      items: t.connection({
        type: itemType,
        resolve: ({ parentId }, args, _, info) => connect(items({ parentId }, orderOf({})), args, info),
      }),
    }),
  });
  builder.queryType({
    fields: (t) => ({
      items: t.connection({
        type: itemType,
        args: listArgs,
        resolve: (_, args, _ctx, info) => connect(items(whereOf(args), orderOf(args)), args, info),
      }),
      parents: t.connection({ type: parentType, resolve: (_, args, _ctx, info) => connect(parents, args, info) }),
    }),
  });
  return builder.toSchema();
}
