import { expect, test } from "vitest";
import { openFixture, provider } from "../support/fixture.js";
import { sampleItems } from "../support/item-values.js";

const db = await openFixture();
await db.items(sampleItems(300, 1));
const seek = db.seekline();
const items = seek.resource("Item", { sortable: ["a", "b", "rank", "name", "level", "at"] });

test("each sortable field is reported, with the index that serves it or the one that would", async () => {
  const reports = await items.explainOrders();
  expect(reports.map(({ orderBy, status }) => [orderBy[0]?.field, status])).toEqual([
    [undefined, "indexed"],
    ["a", "indexed"],
    ...["b", "rank", "name", "level", "at"].map((field) => [field, "missing"]),
  ]);
  expect(reports[1].indexes).toEqual(["Item_a_id"]);
  expect(reports[2].prisma).toBe("@@index([b, id])");
});

test.each([
  [[{ field: "b" }]],
  [[{ field: "level", direction: "desc" }]],
  [[{ field: "at", direction: "descNullsFirst" }]],
  [[{ field: "name", direction: "ascNullsFirst" }]],
  [[{ field: "rank" }, { field: "at", direction: "desc" }]],
  ...(provider === "mysql" ? [] : [[[{ field: "name", mode: "insensitive" }]]]),
  ...(provider === "postgresql" ? [[[{ field: "rank" }, { field: "b", direction: "descNullsLast" }]]] : []),
])("the advice for %j mends it", async (orderBy) => {
  const [before] = await items.explainOrders({}, [orderBy]);
  expect(before.status).toBe("missing");
  await db.query(before.sql);
  expect(await items.explainOrders({}, [orderBy])).toMatchObject([{ status: "indexed" }]);
});

test("an order in another table cannot be indexed", async () => {
  const members = seek.resource("Member", { sortable: ["team.name"] });
  expect((await members.explainOrders())[1]).toMatchObject({
    status: "unindexable",
    reason: expect.stringContaining("another table"),
  });
});

test("one request's SQL and plan", async () => {
  const params = { first: 5, orderBy: [{ field: "a" }] };
  const after = await items.cursorOf({ id: 1 }, params);
  expect(await items.explain({ ...params, after })).toMatchObject({
    sql: items.toSql({ ...params, after }).sql,
    plan: expect.stringContaining("Item_a_id"),
  });
});
