import fc from "fast-check";
import { expect, test } from "vitest";
import { idsOf, openFixture, provider } from "../support/fixture.js";
import { itemFields, itemLists, itemValues, sampleItems } from "../support/item-values.js";

const db = await openFixture();
const items = db.seekline().resource("Item", { filterable: [...itemFields, ...Object.keys(itemLists)] });
const rows = sampleItems(50, 1).map((row) => ({ ...row, rank: row.rank ?? 0 }));
const list = async (filter) => idsOf(await items.list({ filter }, { select: { id: true }, direct: true }));

// The in-memory model: true, false, null for unknown, and undefined for "no condition".
const and = (all) => (all.length === 0 ? undefined : all.includes(false) ? false : all.includes(null) ? null : true);
const or = (all) => (all.length === 0 ? undefined : all.includes(true) ? true : all.includes(null) ? null : false);
const not = (result) => (result == null ? result : !result);
const given = (results) => results.filter((result) => result !== undefined);

function plain(field, value) {
  if (value instanceof Uint8Array) return value.join();
  if (field !== "price" && field !== "cash") return value.valueOf();
  const [whole, fraction = ""] = value.split(".");
  return BigInt(whole + fraction.padEnd(30, "0"));
}

function holds(field, stored, operator, argument, insensitive) {
  if (field in itemLists) {
    const has = (value) => (stored ?? []).includes(value);
    if (operator === "isEmpty") return !stored?.length === argument;
    if (operator === "has" || operator === "hasNot") return has(argument) === (operator === "has");
    return operator === "hasEvery" ? argument.every(has) : argument.some(has);
  }
  if (operator === "isNull") return (stored === undefined) === argument;
  if (Array.isArray(argument) && argument.length === 0) return { in: false, notIn: true, containsAny: false }[operator];
  const terms =
    operator.startsWith("containsA") && argument.length === 1 ? argument[0].split(/\s/).filter(Boolean) : argument;
  if (Array.isArray(terms) && terms.length === 0) return undefined;
  if (stored === undefined) return null;
  const fold = (value) => (insensitive ? value.toLowerCase() : plain(field, value));
  const [value, other] = [fold(stored), Array.isArray(terms) ? terms.map(fold) : fold(terms)];
  return {
    equals: () => value === other,
    not: () => value !== other,
    in: () => other.includes(value),
    notIn: () => !other.includes(value),
    lt: () => value < other,
    lte: () => value <= other,
    gt: () => value > other,
    gte: () => value >= other,
    contains: () => value.includes(other),
    notContains: () => !value.includes(other),
    startsWith: () => value.startsWith(other),
    endsWith: () => value.endsWith(other),
    containsAll: () => other.every((term) => value.includes(term)),
    containsAny: () => other.some((term) => value.includes(term)),
  }[operator]();
}

function matches(row, filter) {
  const results = Object.entries(filter).map(([name, value]) => {
    if (value === null) return undefined;
    if (name === "NOT") return not(matches(row, value));
    if (name === "OR" && value.length === 0) return false;
    if (name === "AND" || name === "OR")
      return (name === "AND" ? and : or)(given(value.map((branch) => matches(row, branch))));
    const { mode, ...operators } = value;
    const each = Object.entries(operators).map(([operator, argument]) =>
      argument === null ? undefined : holds(name, row[name], operator, argument, mode === "insensitive"),
    );
    return and(given(each));
  });
  return and(given(results));
}

const some = (members) =>
  fc
    .uniqueArray(fc.constantFrom(...Object.keys(members)), { minLength: 1, maxLength: 2 })
    .chain((names) =>
      fc.record(Object.fromEntries(names.map((name) => [name, fc.option(members[name], { freq: 12 })]))),
    );

function conditions(field, value) {
  const many = fc.array(value, { maxLength: 3 });
  const equality = { equals: value, not: value, in: many, notIn: many, isNull: fc.boolean() };
  if (["flag", "bit", "level", "blob", "uuid", "host", "fixed"].includes(field)) return some(equality);
  if (!["name", "exact", "body"].includes(field))
    return some({ ...equality, lt: value, lte: value, gt: value, gte: value });
  const search = {
    contains: value,
    notContains: value,
    startsWith: value,
    endsWith: value,
    containsAll: many,
    containsAny: many,
  };
  // Plain equality follows the column's collation, which the model does not know.
  return fc.oneof(
    some(search),
    some({ ...search, ...equality }).map((filter) => ({ ...filter, mode: "insensitive" })),
  );
}

test("random filters select the rows that an in-memory model selects", async () => {
  await db.items(rows);
  const fields = Object.fromEntries([
    ...Object.entries(itemValues).map(([field, value]) => [field, conditions(field, value)]),
    ...Object.entries(itemLists).map(([field, values]) => {
      const one = values.filter((all) => all.length > 0).map(([value]) => value);
      return [field, some({ has: one, hasNot: one, hasEvery: values, hasSome: values, isEmpty: fc.boolean() })];
    }),
  ]);
  const tree = (depth) => {
    const own = fc.oneof(some(fields), some({ name: fields.name, exact: fields.exact }));
    if (depth === 0) return own;
    const branches = fc.array(tree(depth - 1), { maxLength: 3 });
    return fc.oneof(own, some({ AND: branches, OR: branches, NOT: tree(depth - 1) }));
  };
  const property = fc.asyncProperty(tree(2), async (filter) => {
    const expected = rows.filter((row) => [true, undefined].includes(matches(row, filter)));
    expect(await list(filter)).toEqual(idsOf(expected));
  });
  await fc.assert(property, { seed: 1, numRuns: 1000 });
});

test("plain equality and order follow the column's collation", async () => {
  await db.items(rows);
  for (const [operator, sign] of Object.entries({ equals: "=", lt: "<", gte: ">=" })) {
    const expected = await db.ids(`SELECT id FROM "Item List" WHERE "Full Name" ${sign} 'b' ORDER BY id`);
    expect(await list({ name: { [operator]: "b" } })).toEqual(expected);
  }
});

test("a date alone means that whole day", async () => {
  const instants = [
    "2024-02-28T23:59:59.999Z",
    "2024-02-29T00:00:00Z",
    "2024-02-29T23:59:59.999Z",
    "2024-03-01T00:00:00Z",
  ];
  await db.items(instants.map((at, index) => ({ id: index + 1, at: new Date(at) })));
  const expected = { equals: [2, 3], not: [1, 4], lt: [1], lte: [1, 2, 3], gt: [4], gte: [2, 3, 4] };
  for (const [operator, ids] of Object.entries(expected)) {
    expect(await list({ at: { [operator]: "2024-02-29" } }), operator).toEqual(ids);
  }
});

test.runIf(provider !== "sqlite")("a narrow column can be compared with a wide number", async () => {
  await db.items([{ id: 1, small: 7 }]);
  expect(await list({ small: { lt: 100_000 }, a: { in: [2 ** 40, 2 ** 41] } })).toEqual([]);
  expect(await list({ small: { lt: 100_000 } })).toEqual([1]);
});
