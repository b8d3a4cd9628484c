import fc from "fast-check";
import { parseQuery, toQuery } from "seekline/params";
import { createRestHandler } from "seekline/rest";
import { describe, expect, test } from "vitest";
import { directions, idsOf, openFixture } from "../support/fixture.js";
import { itemValues, sampleItems } from "../support/item-values.js";

const db = await openFixture();
await db.items(sampleItems(60, 3));
const fields = ["a", "name", "flag", "level", "big", "price", "ratio", "at", "blob"];
const items = db.seekline().resource("Item", { filterable: fields, sortable: fields, scope: { id: { lte: 50 } } });

test("params survive a query string, and select the same rows", async () => {
  const travelling = (value) =>
    value instanceof Date
      ? value.toISOString()
      : value instanceof Uint8Array
        ? Buffer.from(value).toString("base64")
        : typeof value === "bigint"
          ? String(value)
          : value;
  const conditions = (field) => {
    const value = itemValues[field].map(travelling);
    const operands = {
      in: fc.array(value, { maxLength: 3 }),
      notIn: fc.array(value, { maxLength: 2 }),
      isNull: fc.boolean(),
    };
    const more = { mode: fc.constant("insensitive"), containsAll: fc.array(value, { maxLength: 2 }) };
    const operators = items.operators(field).filter((name) => name !== "containsAny");
    const entry = (name) => (operands[name] ?? more[name] ?? value).map((operand) => [name, operand]);
    return fc.array(fc.oneof(...operators.map(entry)), { minLength: 1, maxLength: 2 }).map(Object.fromEntries);
  };
  const { filter } = fc.letrec((tie) => ({
    filter: fc.oneof(
      { maxDepth: 2 },
      fc.oneof(...fields.map((field) => fc.record({ [field]: conditions(field) }))),
      fc.record({ OR: fc.array(tie("filter"), { maxLength: 2 }) }),
      fc.record({ NOT: tie("filter"), AND: fc.array(tie("filter"), { maxLength: 2 }) }),
    ),
  }));
  const orderBy = fc.array(
    fc.record({ field: fc.constantFrom(...fields), direction: fc.constantFrom(...directions) }),
    { minLength: 1, maxLength: 3 },
  );
  const size = fc.integer({ min: 1, max: 30 });
  const position = fc.oneof(
    ...[{ first: size }, { last: size }, { first: size, last: size }].map((sizes) => fc.record(sizes)),
    fc.record({ page: fc.integer({ min: 2, max: 3 }), pageSize: size }),
    fc.record({ offset: fc.nat(5), limit: size }),
  );

  await fc.assert(
    fc.asyncProperty(filter, orderBy, position, fc.nat(50), async (filter, orderBy, position, id) => {
      const after = "first" in position && (await items.cursorOf({ id }, { orderBy }));
      const params = { filter, orderBy, ...position, ...(after && { after }) };
      const read = parseQuery(String(toQuery(params)), { shape: items.shape });
      expect(read.issues).toEqual([]);
      expect(read.params).toEqual(params);
      expect(idsOf(await items.list(read.params))).toEqual(idsOf(await items.list(params)));
    }),
    { seed: 6, numRuns: 150 },
  );
});

describe("the REST handler", () => {
  const handler = createRestHandler(items, { fields: ["id", "big", "rank"] });
  const get = (query, init?) => handler(new Request(`http://localhost/items?${query}`, init));

  test("shows the listed fields, inside the scope, with links that keep other parameters", async () => {
    const response = await get("lang=%3Cde%3E&page=2&page_size=20");
    const { data, meta, links } = await response.json();
    const rows = await db.prisma.item.findMany({ skip: 20, take: 20, orderBy: { id: "asc" } });
    expect(data).toEqual(rows.map(({ id, big, rank }) => ({ id, big: big === null ? null : String(big), rank })));
    expect(meta).toMatchObject({ totalCount: 50, currentPage: 2 });
    expect(links).toMatchObject({
      next: "/items?lang=%3Cde%3E&page=3&page_size=20",
      prev: "/items?lang=%3Cde%3E&page_size=20",
    });
    expect(response.headers.get("link")).toContain(`<${links.next}>; rel="next"`);
  });

  test("bad input is a problem with every cause, under the names that were sent", async () => {
    const response = await get("a[gte]=x&at=01/02/2024&sort=body&limit=1001&rank=1");
    expect([response.status, response.headers.get("content-type")]).toEqual([400, "application/problem+json"]);
    const { issues, detail } = await response.json();
    expect(issues.map(({ path }) => path[0])).toEqual(["a[gte]", "at", "rank", "sort", "limit"]);
    expect(detail).toMatch(/ambiguous/);
  });

  test("a page of no rows has no next link to loop on", async () => {
    expect(await (await get("limit=0")).json()).toMatchObject({ meta: { hasNextPage: true }, links: { next: null } });
  });

  test("it only reads", async () => {
    expect((await get("", { method: "POST" })).status).toBe(405);
  });
});
