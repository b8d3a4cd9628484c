import { setImmediate } from "node:timers/promises";
import { createSeekline } from "seekline";
import { afterAll } from "vitest";
import { createDatabase, provider } from "./connect.js";
import { ddl } from "./ddl.js";

export { database, provider } from "./connect.js";

/** An empty database with the fixture's tables, dropped when the file's tests end. */
export async function openFixture() {
  const [{ PrismaClient, Prisma }, { datamodel }, { getDatamodel }] = await Promise.all([
    import(`../generated/${provider}/prisma/client.ts`),
    import(`../generated/${provider}/datamodel.ts`),
    import(`../generated/${provider}/pothos.ts`),
  ]);
  const db = await createDatabase();
  for (const statement of ddl(datamodel)) await db.query(statement);

  const clients = [];
  let statements = [];
  const connect = (schema?, config?) => {
    const client = new PrismaClient({ adapter: db.adapter(schema, config), log: [{ emit: "event", level: "query" }] });
    client.$on("query", ({ query }) => statements.push(query));
    clients.push(client);
    return client;
  };
  const prisma = connect();
  afterAll(async () => {
    for (const client of clients) await client.$disconnect();
    await db.drop();
  });

  return {
    ...db,
    prisma,
    Prisma,
    datamodel,
    dmmf: getDatamodel(),
    connect,
    seekline: (options = {}) => createSeekline({ prisma, datamodel, ...options }),
    /** The SQL that Prisma logged while `work` ran. */
    async record(work) {
      await setImmediate(); // Prisma emits its log a moment after each query.
      statements = [];
      await work();
      await setImmediate();
      return [...statements];
    },
    async ids(sql) {
      return (await db.query(sql)).map(({ id }) => Number(id));
    },
    /** Replaces the rows of Item. */
    async items(rows) {
      await db.query('DELETE FROM "Item List"');
      await prisma.item.createMany({ data: rows });
    },
  };
}

export const idsOf = (rows) => rows.map(({ id }) => id);

/** Follows cursors to the end, and gives the nodes in list order. `between` runs after each page. */
export async function walk(paginate, { size = 1, backward = false, between = async () => {} } = {}) {
  const nodes = [];
  let cursor = null;
  for (let pages = 0; pages < 5000; pages++) {
    const page = await paginate(backward ? { last: size, before: cursor } : { first: size, after: cursor });
    if (backward) nodes.unshift(...page.nodes);
    else nodes.push(...page.nodes);
    if (!(backward ? page.pageInfo.hasPreviousPage : page.pageInfo.hasNextPage)) return nodes;
    cursor = backward ? page.pageInfo.startCursor : page.pageInfo.endCursor;
    await between(page);
  }
  throw new Error("The walk does not end.");
}

export const walkIds = async (resource, params, options?, call?) =>
  idsOf(await walk((window) => resource.paginate({ ...params, ...window }, call), options));

/** One plain ORDER BY, with the tie-breaker in the last direction. `terms` are [SQL, direction] pairs. */
export function plainOrder(terms, tieBreakers = ["id"]) {
  const way = (direction = "asc") => (direction.startsWith("desc") ? "DESC" : "ASC");
  const parts = terms.flatMap(([expression, direction = "asc"]) => [
    ...(direction.includes("Nulls") ? [`(${expression} IS NULL) ${direction.endsWith("First") ? "DESC" : "ASC"}`] : []),
    `${expression} ${way(direction)}`,
  ]);
  return `ORDER BY ${[...parts, ...tieBreakers.map((name) => `${name} ${way(terms.at(-1)?.[1])}`)].join(", ")}`;
}

export const directions = ["asc", "ascNullsFirst", "ascNullsLast", "desc", "descNullsFirst", "descNullsLast"];

/** The issues of a call that must be refused. */
export async function issuesOf(work) {
  const error = await Promise.resolve()
    .then(work)
    .then(
      () => new Error("The call was not refused."),
      (thrown) => thrown,
    );
  if (!error.issues) throw error;
  return error.issues;
}
