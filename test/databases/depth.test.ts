import { expect, test } from "vitest";
import { idsOf, openFixture, plainOrder, provider } from "../support/fixture.js";
import { rowsRead, stepsTaken } from "../support/rows-read.js";

const db = await openFixture();
const total = 200_000;
const size = 20;

const numbers = {
  postgresql: `generate_series(1, ${total}) AS g(n)`,
  mysql: `(SELECT seq AS n FROM seq_1_to_${total}) AS g`,
  sqlite: `(WITH RECURSIVE g(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM g WHERE n < ${total}) SELECT n FROM g)`,
}[provider];
const level = `(CASE n % 3 WHEN 0 THEN 'low' WHEN 1 THEN 'HIGH' ELSE 'mid level' END)${provider === "postgresql" ? '::"level kind"' : ""}`;
await db.query(`INSERT INTO "Entry" (id, five, maybe, score, level, "shelfId")
  SELECT n, n % 5, CASE WHEN n % 4 = 0 THEN NULL ELSE n % 1000 END, (n * 7) % 997, ${level}, n % 20 FROM ${numbers}`);
await db.query(provider === "mysql" ? 'ANALYZE TABLE "Entry"' : "ANALYZE");

const entries = db.seekline().resource("Entry", { sortable: ["id", "five", "maybe", "score", "level"] });

// A page is up to three ranges. MariaDB also counts the rows that it reads back from their union.
const mostPages = { postgresql: 3, mysql: 5, sqlite: 8 }[provider];
const stepsPerRow = 25;
const cost = async (statement) =>
  provider === "sqlite" ? (await stepsTaken(db, statement)) / stepsPerRow : rowsRead(db, statement);

test.each([
  ["a unique key", [["id", "asc"]]],
  ["a five-value key", [["five", "asc"]]],
  ["a five-value key, descending", [["five", "desc"]]],
  ["an enum", [["level", "asc"]]],
  ["a nullable key, NULLs last", [["maybe", "ascNullsLast"]]],
  ["a nullable key, NULLs first", [["maybe", "ascNullsFirst"]]],
  ["a nullable key, descending, NULLs last", [["maybe", "descNullsLast"]]],
  ["a nullable key, descending, NULLs first", [["maybe", "descNullsFirst"]]],
  [
    "mixed directions",
    [
      ["five", "asc"],
      ["score", "desc"],
    ],
  ],
])("the rows read follow the page size, for %s", async (_, terms) => {
  const orderBy = terms.map(([field, direction]) => ({ field, direction }));
  const costs = [await cost(entries.toSql({ orderBy, first: size }))];
  for (const depth of [0.1, 0.9]) {
    const [at, ...expected] = await db.ids(
      `SELECT id FROM "Entry" ${plainOrder(terms)} LIMIT ${size + 1} OFFSET ${total * depth}`,
    );
    const cursor = await entries.cursorOf({ id: at }, { orderBy });
    const near = await entries.cursorOf({ id: expected[2] }, { orderBy });
    expect(idsOf(await entries.list({ orderBy, first: size, after: cursor }))).toEqual(expected);
    for (const window of [
      { first: size, after: cursor },
      { last: size, before: cursor },
      { first: size, after: cursor, before: near },
    ]) {
      costs.push(await cost(entries.toSql({ orderBy, ...window })));
    }
  }
  expect(Math.min(...costs)).toBeGreaterThan(size / 4);
  expect(Math.max(...costs)).toBeLessThan(size * mostPages);
});

test("the measure can fail: an offset reads every row before the page", async () => {
  expect(await cost(entries.toSql({ offset: 90_000, limit: size }))).toBeGreaterThan(size * 100);
});

test("a nested connection seeks in each parent's 10,000 children", async () => {
  const nested = entries.under("Shelf", "entries");
  const shelves = [{ id: 1 }, { id: 2 }];
  const after = await entries.cursorOf({ id: total * 0.9 });
  for (const params of [{ first: size }, { first: size, after }, { last: size, before: after }]) {
    expect(await cost(nested.toSql(shelves, params))).toBeLessThan(shelves.length * size * mostPages);
  }
  const { sql, parameters } = nested.toSql(shelves, { first: 1 });
  expect(await db.prisma.$queryRawUnsafe(sql, ...parameters)).toHaveLength(4);
});
