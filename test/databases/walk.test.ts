import fc from "fast-check";
import { expect, test } from "vitest";
import { directions, idsOf, openFixture, plainOrder, walkIds } from "../support/fixture.js";
import { columnOf, itemFields, itemRow, sampleItems } from "../support/item-values.js";

const db = await openFixture();
const items = db.seekline().resource("Item", { sortable: itemFields });

const order = fc.uniqueArray(
  fc.record({
    field: fc.constantFrom(...itemFields),
    direction: fc.constantFrom(...directions),
    mode: fc.constantFrom("default", "default", "insensitive"),
  }),
  { selector: ({ field }) => field, maxLength: 8, size: "xsmall" },
);

function unpaged(orderBy) {
  const terms = orderBy.map(({ field, direction, mode }) => {
    const folds = mode === "insensitive" && ["name", "exact", "body", "fixed"].includes(field);
    return [folds ? `lower(${columnOf(field)})` : columnOf(field), direction];
  });
  return db.ids(`SELECT id FROM "Item List" ${plainOrder(terms)}`);
}

const rows = fc
  .array(itemRow, { maxLength: 24, size: "max" })
  .map((all) => all.map((row, index) => ({ ...row, id: index + 1 })));
const idOnly = { select: { id: true } };

test("both walks equal one plain ORDER BY", async () => {
  const property = fc.asyncProperty(rows, order, fc.integer({ min: 1, max: 6 }), async (data, orderBy, size) => {
    await db.items(data);
    const expected = await unpaged(orderBy);
    expect(await walkIds(items, { orderBy }, { size }, idOnly)).toEqual(expected);
    expect(await walkIds(items, { orderBy }, { size, backward: true }, idOnly)).toEqual(expected);
  });
  await fc.assert(property, { seed: 1, numRuns: 80 });
});

test.each(itemFields)("a walk over %s is right in every direction", async (field) => {
  await db.items(sampleItems(14, 2));
  for (const direction of directions) {
    const orderBy = [{ field, direction }];
    expect(await walkIds(items, { orderBy }, { size: 2 }, idOnly), direction).toEqual(await unpaged(orderBy));
  }
});

test("eight keys, all nullable, in mixed directions", async () => {
  await db.items(sampleItems(60, 3));
  const fields = ["flag", "level", "a", "b", "big", "at", "price", "name"];
  const orderBy = fields.map((field, index) => ({ field, direction: directions[(index * 5 + 1) % 6] }));
  const expected = await unpaged(orderBy);
  expect(await walkIds(items, { orderBy }, { size: 3 }, idOnly)).toEqual(expected);
  expect(await walkIds(items, { orderBy }, { size: 3, backward: true }, idOnly)).toEqual(expected);
});

test("rows inserted and deleted between pages disturb no other row", async () => {
  const writes = fc.array(fc.tuple(itemRow, fc.nat()), { minLength: 12, maxLength: 12 });
  const property = fc.asyncProperty(rows, order, writes, fc.boolean(), async (data, orderBy, changes, backward) => {
    await db.items([...data, ...changes.map(([row], index) => ({ ...row, id: 100 + index }))]);
    const everyRowInOrder = await unpaged(orderBy);
    await db.items(data);
    const deleted = new Set();
    let step = 0;
    const between = async (page) => {
      const [row, choice] = changes[step] ?? [];
      if (!row) return;
      await db.prisma.item.createMany({ data: [{ ...row, id: 100 + step++ }] });
      // Half the time, the very row that the cursor came from.
      const id = choice % 2 ? page.nodes.at(backward ? 0 : -1).id : (choice % data.length) + 1;
      await db.prisma.item.deleteMany({ where: { id } });
      deleted.add(id);
    };
    const seen = await walkIds(items, { orderBy }, { size: 2, backward, between }, idOnly);
    expect(seen).toEqual(everyRowInOrder.filter((id) => seen.includes(id)));
    expect(seen).toEqual(expect.arrayContaining(idsOf(data).filter((id) => !deleted.has(id))));
  });
  await fc.assert(property, { seed: 4, numRuns: 30 });
});

test("any two cursors bound the rows between them", async () => {
  await db.items(sampleItems(12, 5));
  const position = fc.nat(11);
  const property = fc.asyncProperty(order, position, position, fc.nat(6), async (orderBy, from, to, size) => {
    const { edges } = await items.paginate({ orderBy }, idOnly);
    const between = (await unpaged(orderBy)).slice(from + 1, to);
    const params = { orderBy, after: edges[from].cursor, before: edges[to].cursor };
    expect(idsOf(await items.list({ ...params, first: size }, idOnly))).toEqual(between.slice(0, size));
    expect(idsOf(await items.list({ ...params, last: size }, idOnly))).toEqual(size ? between.slice(-size) : []);
  });
  await fc.assert(property, { seed: 6, numRuns: 60 });
});

test("numbered pages, joined, equal the keyset walk", async () => {
  await db.items(sampleItems(17, 7));
  const property = fc.asyncProperty(order, fc.integer({ min: 2, max: 7 }), async (orderBy, pageSize) => {
    const joined = [];
    for (let page = 1; page !== null; ) {
      const result = await items.paginate({ orderBy, page, pageSize }, idOnly);
      joined.push(...idsOf(result.nodes));
      page = (await result.meta()).nextPage;
    }
    expect(joined).toEqual(await unpaged(orderBy));
    expect(joined).toEqual(await walkIds(items, { orderBy }, { size: pageSize }, idOnly));
  });
  await fc.assert(property, { seed: 8, numRuns: 30 });
});

test("cursors compare as the database orders their rows", async () => {
  await db.items(sampleItems(16, 9));
  const id = fc.integer({ min: 1, max: 16 });
  const property = fc.asyncProperty(order, id, id, async (orderBy, a, b) => {
    const expected = await unpaged(orderBy);
    const [first, second] = await Promise.all([a, b].map((id) => items.cursorOf({ id }, { orderBy })));
    const sign = Math.sign(expected.indexOf(a) - expected.indexOf(b));
    expect(await items.compareCursors(first, second, { orderBy })).toBe(sign);
  });
  await fc.assert(property, { seed: 10, numRuns: 250 });
});

test("direct mode gives the rows that findMany gives, for every column type", async () => {
  const fields = fc.subarray([...db.datamodel.models[0].columns.map(({ name }) => name)], { minLength: 1 });
  const fallsBack = ["tags", "nums", "levels", "cash"];
  const property = fc.asyncProperty(rows, fields, fc.boolean(), async (data, chosen, scalarsOnly) => {
    await db.items(data);
    const names = ["id", ...chosen.filter((name) => !(scalarsOnly && fallsBack.includes(name)))];
    const select = Object.fromEntries(names.map((name) => [name, true]));
    let found;
    const statements = await db.record(async () => {
      found = await items.list({}, { select, direct: true });
    });
    expect(found).toStrictEqual(await db.prisma.item.findMany({ select, orderBy: { id: "asc" } }));
    if (scalarsOnly) expect(statements).toHaveLength(1);
  });
  await fc.assert(property, { seed: 11, numRuns: 40 });
});
