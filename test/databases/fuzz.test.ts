import fc from "fast-check";
import { InvalidParamsError, sealedCursors } from "seekline";
import { createRestHandler } from "seekline/rest";
import { expect, test } from "vitest";
import { directions, openFixture } from "../support/fixture.js";
import { itemFields, itemLists, sampleItems } from "../support/item-values.js";
import { seedPeople } from "../support/people.js";

// Whatever is accepted also runs, since a value that the database refuses would reach a client as a masked error.
const inputs = Number(process.env.FUZZ_INPUTS ?? 4500);
const settings = { seed: Number(process.env.FUZZ_SEED ?? 8), numRuns: Math.ceil(inputs / 3), endOnFailure: true };
const timeout = Math.max(120_000, inputs * 5);

const db = await openFixture();
await db.items(sampleItems(12, 5));
await seedPeople(db);
const seek = db.seekline({ direct: true });
const itemNames = [...itemFields, ...Object.keys(itemLists)];
const items = seek.resource("Item", { filterable: itemNames, sortable: itemFields });
const sealed = db
  .seekline({ cursors: sealedCursors({ keys: ["k".repeat(32)] }) })
  .resource("Item", { sortable: itemFields });
const memberNames = ["name", "age", "boss", "staff", "search", "busy", "staffCount"];
const members = seek.resource("Member", {
  fields: (f) => ({
    search: f.compound(["name", "boss.email"]),
    staffCount: f.count("staff"),
    busy: f.custom({
      input: { from: "DateTime", ages: "Int[]" },
      where: ({ from, ages }) => ({ age: { in: ages }, tasks: { some: { due: { gte: from } } } }),
    }),
  }),
  filterable: memberNames,
  sortable: ["name", "search"],
});

const oneOf = (...values) => fc.constantFrom(...values);
const hostile = ["__proto__", "constructor", "prototype", "toString", "polluted", "", "$json", "0", "1", "999999"];
const operators = [...new Set(itemNames.flatMap((field) => items.operators(field)))];
const structure = ["AND", "OR", "NOT", "is", "isNot", "some", "every", "none", "count", "from", "ages"];
const awkward = oneOf(
  ...[
    "0",
    "-0",
    "1",
    "-1",
    "2.5",
    "1e400",
    "1e-400",
    "1e39",
    "NaN",
    "Infinity",
    "-infinity",
    "2147483648",
    "9223372036854775808",
    `1${"0".repeat(70)}`,
  ],
  ...[
    "2024-02-29",
    "2023-02-29",
    "0000-01-01",
    "9999-12-31",
    "2024-01-01T10:00:00.1234567Z",
    "2024-01-01 25:00",
    "10:00:00",
    "24:00:00",
  ],
  ...["true", "LOW", "low", "insensitive", "::1", "10.0.0.1/33", "00000000-0000-4000-8000-00000000000a", "AQ==", "ff"],
  ...["", " ", "\0", "\ud800", "%", "\\", "(", "[", "'", "é", "🐕", "{}", "[]", '{"__proto__":{"polluted":1}}'],
);
const text = fc.oneof({ weight: 4, arbitrary: awkward }, fc.string({ unit: "binary", maxLength: 6 }));
const scalar = fc.oneof(text, text, fc.integer({ min: -2, max: 3 }), fc.double(), fc.boolean(), fc.constant(null));
const objectOf = (key, value) => fc.array(fc.tuple(key, value), { minLength: 1, maxLength: 2 }).map(Object.fromEntries);
const mostly = (usual, rare) => fc.oneof({ weight: 12, arbitrary: usual }, rare);

async function fuzz(arbitrary, attempt) {
  const outcomes = { accepted: 0, refused: 0 };
  const run = async (input) => {
    const isAccepted = await attempt(input).catch((error) =>
      error instanceof InvalidParamsError ? false : Promise.reject(error),
    );
    outcomes[isAccepted ? "accepted" : "refused"]++;
  };
  await fc.assert(fc.asyncProperty(arbitrary, run), settings);
  if (process.env.FUZZ_INPUTS) console.log(outcomes);
  expect(Math.min(outcomes.accepted, outcomes.refused)).toBeGreaterThan(settings.numRuns / 100);
  expect([Object.keys(Object.prototype), Object.keys(Object), Object.keys(Array.prototype)]).toEqual([[], [], []]);
}

test("cursors give only results or input errors", { timeout }, async () => {
  const orders = await Promise.all(
    itemFields.flatMap((field, index) => {
      const orderBy = [{ field, direction: directions[index % 6] }];
      return [items, sealed].map(async (resource) => ({
        resource,
        orderBy,
        cursor: await resource.cursorOf({ id: 1 }, { orderBy }),
      }));
    }),
  );
  const key = mostly(text, fc.oneof(scalar, fc.tuple(oneOf("real", "integer", "blob", "text"), text), fc.jsonValue()));
  const rekeyed = fc.tuple(key, mostly(oneOf("1", "7"), key)).map((keys) => (cursor) => {
    const [start] = /^\[1,"[\w-]+"/.exec(Buffer.from(cursor, "base64url").toString()) ?? ["[1"];
    return Buffer.from(`${start},${JSON.stringify(keys).slice(1)}`).toString("base64url");
  });
  const spliced = fc.tuple(fc.nat(60), fc.nat(3), fc.string({ maxLength: 3 })).map(
    ([at, cut, added]) =>
      (cursor) =>
        cursor.slice(0, at) + added + cursor.slice(at + cut),
  );
  await fuzz(
    fc.tuple(fc.nat(orders.length - 1), fc.oneof(rekeyed, rekeyed, spliced), oneOf("after", "before")),
    ([index, change, side]) => {
      const { resource, orderBy, cursor } = orders[index];
      return resource.paginate({ orderBy, [side]: change(cursor) });
    },
  );
});

test("filters give only results or input errors", { timeout }, () => {
  const operand = mostly(fc.oneof(scalar, scalar, fc.array(scalar, { maxLength: 2 })), fc.jsonValue());
  const conditions = objectOf(mostly(oneOf(...operators), oneOf(...hostile, ...structure)), operand);
  const filterOver = (names) =>
    fc.letrec((tie) => ({
      filter: fc.oneof(
        { maxDepth: 4 },
        { weight: 3, arbitrary: objectOf(mostly(oneOf(...names), oneOf(...hostile)), mostly(conditions, operand)) },
        objectOf(
          oneOf(...structure, ...names.slice(2, 4)),
          fc.oneof(tie("filter"), fc.array(tie("filter"), { maxLength: 2 })),
        ),
      ),
    })).filter;
  const input = fc.oneof(
    fc.tuple(fc.constant(0), filterOver(itemNames)),
    fc.tuple(fc.constant(1), filterOver(memberNames)),
  );
  return fuzz(input, ([index, filter]) => [items, members][index].paginate({ filter }));
});

test("query strings give only results or input errors", { timeout }, () => {
  const handlers = [items, members].map((resource) => createRestHandler(resource, { fields: ["id", "name"] }));
  const paging = ["limit", "first", "last", "after", "before", "page", "page_size", "offset", "sort"];
  const step = mostly(
    oneOf(...operators, ...structure, "eq", "ilike", "not_empty", "like_or"),
    fc.oneof(oneOf(...hostile, ...memberNames), text),
  );
  const key = fc
    .tuple(
      mostly(oneOf(...itemNames, ...memberNames, ...paging, "AND", "OR", "NOT"), oneOf(...hostile)),
      fc.array(fc.tuple(step, fc.boolean()), { maxLength: 3 }),
    )
    .map(([first, steps]) => first + steps.map(([name, dotted]) => (dotted ? `.${name}` : `[${name}]`)).join(""));
  const entries = fc
    .array(fc.tuple(key, mostly(text, oneOf(...itemFields))), { maxLength: 3 })
    .map((pairs) => String(new URLSearchParams(pairs)));
  return fuzz(fc.tuple(fc.nat(1), mostly(entries, fc.string())), async ([index, query]) => {
    const { status } = await handlers[index](new Request(`http://localhost/list?${query}`));
    expect([200, 400]).toContain(status);
    return status === 200;
  });
});
