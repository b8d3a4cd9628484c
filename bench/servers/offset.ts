import { schemaWith } from "./plain-connections.js";

// A cursor is its row's position, from 1.
export const schema = schemaWith(async ({ findMany, count }, { first, after, last, before }) => {
  const size = first ?? last;
  if (size == null) return { totalCount: await count() } as never;
  const skip = last ? Number(before) - 1 - last : Number(after ?? 0);
  const rows = await findMany({ skip, take: size + 1 });
  const edges = rows.slice(0, size).map((node, index) => ({ node, cursor: String(skip + index + 1) }));
  const flags = { hasNextPage: rows.length > size, hasPreviousPage: skip > 0 };
  return { edges, pageInfo: { ...flags, startCursor: edges[0]?.cursor, endCursor: edges.at(-1)?.cursor } } as never;
});
