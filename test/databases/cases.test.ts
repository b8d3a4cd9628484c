import { describe, expect, test } from "vitest";
import {
  database,
  directions,
  idsOf,
  issuesOf,
  openFixture,
  plainOrder,
  provider,
  walk,
  walkIds,
} from "../support/fixture.js";
import { itemFields } from "../support/item-values.js";

const db = await openFixture();
const seek = db.seekline();
const items = seek.resource("Item", { filterable: ["id", ...itemFields], sortable: ["id", ...itemFields] });

const by = (field, direction = "asc", mode?) => [{ field, direction, mode }];
const values = (field, list) => db.items(list.map((value, index) => ({ id: index + 1, [field]: value })));
const count = (rows) => values("a", Array(rows).fill(0));
const list = async (params) => idsOf(await items.list(params, { select: { id: true } }));
const cursorOf = async (id, orderBy?) =>
  (await items.paginate({ orderBy })).edges.find(({ node }) => node.id === id).cursor;
const bothWays = async (orderBy, expected, resource = items, call?) => {
  expect(await walkIds(resource, { orderBy }, {}, call)).toEqual(expected);
  expect(await walkIds(resource, { orderBy }, { backward: true }, call)).toEqual(expected);
};
const withKeys = (cursor, ...keys) => {
  const [version, fingerprint] = JSON.parse(Buffer.from(cursor, "base64url").toString());
  return Buffer.from(JSON.stringify([version, fingerprint, ...keys])).toString("base64url");
};

describe("NULLs and ties", () => {
  test.each(directions)("10, NULL, NULL walked %s", async (direction) => {
    await values("a", [10, null, null]);
    await bothWays(by("a", direction), await db.ids(`SELECT id FROM "Item List" ${plainOrder([["a", direction]])}`));
  });

  test("a NULL in the second key", async () => {
    await db.items([
      { id: 1, a: 0, b: 5 },
      { id: 2, a: 0, b: null },
    ]);
    const orderBy = [...by("a", "desc"), ...by("b", "descNullsLast")];
    expect(await list({ orderBy, after: await cursorOf(1, orderBy) })).toEqual([2]);
    expect(await list({ orderBy, before: await cursorOf(2, orderBy) })).toEqual([1]);
  });

  test("one shape, with a NULL cursor and then others: nothing is cached by value", async () => {
    await values("a", [null, null, 1, 2, 3]);
    const orderBy = by("a", "ascNullsFirst");
    for (const id of [1, 3, 2, 4]) {
      expect(await list({ orderBy, first: 1, after: await cursorOf(id, orderBy) })).toEqual([id + 1]);
    }
  });

  test("equal values", async () => {
    await values("name", ["x", "x"]);
    await bothWays(by("name"), [1, 2]);
  });

  test("a two-column key with no id", async () => {
    const data = [
      { left: 1, right: "a", value: 7 },
      { left: 1, right: "b", value: 7 },
      { left: 2, right: "a", value: 7 },
    ];
    await db.prisma.pair.createMany({ data });
    const pairs = seek.resource("Pair", { sortable: ["value"] });
    expect(await walk((window) => pairs.paginate({ ...window, orderBy: by("value") }))).toEqual(data);
  });

  test("a model with only a unique key; a nullable unique key does not end an order", async () => {
    await db.prisma.code.createMany({ data: ["b", "a", "c"].map((code) => ({ code, value: 1 })) });
    const codes = seek.resource("Code", { sortable: ["alias"] });
    const walked = await walk((window) => codes.paginate({ ...window, orderBy: by("alias") }));
    expect(walked.map(({ code }) => code)).toEqual(["a", "b", "c"]);
  });

  test("a repeated field is ignored", async () => {
    await values("name", ["b", "a", "c"]);
    await bothWays([...by("name"), ...by("name", "desc")], [2, 1, 3]);
  });
});

describe("cursors outlive their row", () => {
  test("deleted, or changed so that it leaves the filter", async () => {
    await values("a", [1, 2, 3]);
    const params = { orderBy: by("a"), filter: { a: { lt: 10 } }, after: await cursorOf(1, by("a")) };
    await db.prisma.item.update({ where: { id: 1 }, data: { a: 99 } });
    expect(await list(params)).toEqual([2, 3]);
    await db.prisma.item.delete({ where: { id: 1 } });
    expect(await list(params)).toEqual([2, 3]);
  });

  test("rows that an extension has cached stay in its cache", async () => {
    await db.items([{ id: 1 }, { id: 2 }]);
    const cache = new Map();
    const $allOperations = async ({ args, query, operation }) =>
      cache.get(operation) ?? cache.set(operation, await query(args)).get(operation);
    const cached = db.seekline({ prisma: db.prisma.$extends({ query: { $allOperations } }) }).resource("Item");
    expect([idsOf(await cached.list()), idsOf(await cached.list())]).toEqual([
      [1, 2],
      [1, 2],
    ]);
  });

  test("rows that the load does not return yield no edge, and the walk goes on", async () => {
    await count(7);
    const hiding = db.prisma.$extends({
      query: {
        item: { findMany: async ({ args, query }) => (await query(args)).filter(({ id }) => id === 1 || id === 6) },
      },
    });
    expect(await walkIds(items, {}, { size: 2 }, { client: hiding })).toEqual([1, 6]);
    expect(await walkIds(items, {}, { size: 2, backward: true }, { client: hiding })).toEqual([1, 6]);
  });
});

describe("exact keys", () => {
  const micros = ["0003", "0001", "0002", "0001"].map((digits) => `'2024-01-01 00:00:00.${digits}'`);

  test("timestamps 100 µs apart", async () => {
    await db.items([]);
    await db.query(
      `INSERT INTO "Item List" (id, "rank", at) VALUES ${micros.map((at, index) => `(${index + 1}, 0, ${at})`)}`,
    );
    await bothWays(by("at"), [2, 4, 3, 1]);
  });

  test.runIf(provider !== "sqlite")("a primary key of timestamps 100 µs apart", async () => {
    await db.query(`INSERT INTO "Reading" VALUES ${micros.slice(0, 3).map((at, index) => `(1, ${at}, ${index})`)}`);
    const readings = seek.resource("Reading");
    for (const size of [1, 2]) {
      const walked = await walk((window) => readings.paginate(window), { size });
      expect(walked.map(({ value }) => value)).toEqual([1, 2, 0]);
    }
  });

  test.each([
    ["big", [2n ** 53n + 2n, 2n ** 53n + 1n]],
    ["ratio", [2.75, 2.25]],
    ["price", provider === "sqlite" ? ["2.75", "2.25"] : [`1.${"0".repeat(29)}2`, `1.${"0".repeat(29)}1`]],
    ["exact", ["🐕", "🐈"]],
    ["body", ["x".repeat(9000).concat("b"), "x".repeat(9000).concat("a")]],
  ])("%s values that nearly tie", async (field, pair) => {
    await values(field, pair);
    await bothWays(by(field), [2, 1]);
    const nodes = await items.list({}, { direct: true, select: { [field]: true } });
    expect(nodes.map((node) => String(node[field]))).toEqual(pair.map(String));
    expect(await list({ filter: { [field]: { equals: pair[1] } } })).toEqual([2]);
  });

  test('"a" and "B" under a binary collation, ordered insensitively', async () => {
    await values("exact", ["a", "B"]);
    await bothWays(by("exact"), [2, 1]);
    await bothWays(by("exact", "asc", "insensitive"), [1, 2]);
  });

  test.each([
    ["level", ["HIGH", "LOW", "MID", "HIGH", null, "LOW"]],
    ["flag", [true, false, null, true, false]],
  ])("%s walks in the database's own order", async (field, all) => {
    await values(field, all);
    await bothWays(by(field), await db.ids(`SELECT id FROM "Item List" ORDER BY "${field}", id`));
  });

  test.runIf(provider === "postgresql")("infinities, NaN and years before Christ", async () => {
    await db.items([]);
    const rows = [
      "'infinity', 'NaN'",
      "'-infinity', '-Infinity'",
      "'0044-03-15 BC', 'Infinity'",
      "'12000-01-01', '-0'",
    ];
    await db.query(
      `INSERT INTO "Item List" (id, rank, zoned, ratio) VALUES ${rows.map((row, index) => `(${index + 1}, 0, ${row})`)}`,
    );
    await bothWays(by("zoned"), [2, 3, 4, 1], items, { select: { id: true } });
    await bothWays(by("ratio"), [2, 4, 3, 1], items, { select: { id: true } });
  });
});

describe.runIf(provider !== "sqlite")("on a connection in another time zone", () => {
  test("cursors are the same, and walks and filters are right", async () => {
    // In Berlin these are 02:30 twice, as summer time ends.
    await values(
      "zoned",
      ["2024-10-27T01:30:00Z", "2024-10-27T00:30:00Z", "2024-10-27T00:45:00Z"].map((at) => new Date(at)),
    );
    const inUtc = (await items.paginate({ orderBy: by("zoned") })).edges.map(({ cursor }) => cursor);
    await db.prisma.$transaction(async (client) => {
      const settings =
        provider === "mysql"
          ? ["SET time_zone = '+05:30'"]
          : [
              "SET LOCAL TIME ZONE 'Europe/Berlin'",
              "SET LOCAL DateStyle = 'German'",
              "SET LOCAL extra_float_digits = -3",
            ];
      for (const setting of settings) await client.$executeRawUnsafe(setting);
      const call = { client, select: { id: true } };
      expect((await items.paginate({ orderBy: by("zoned") }, call)).edges.map(({ cursor }) => cursor)).toEqual(inUtc);
      await bothWays(by("zoned"), [2, 3, 1], items, call);
      expect(idsOf(await items.list({ filter: { zoned: { gt: "2024-10-27T02:40:00+02:00" } } }, call))).toEqual([1, 3]);
      if (provider === "mysql") await client.$executeRawUnsafe("SET time_zone = DEFAULT");
    });
  });

  test.runIf(database === "postgres")("a timestamptz primary key still loads", async () => {
    const client = db.connect(undefined, { options: "-c TimeZone=Asia/Kolkata" });
    const readings = db.seekline({ client }).resource("Reading");
    expect((await walk((window) => readings.paginate(window))).map(({ value }) => value)).toEqual([1, 2, 0]);
  });
});

describe.runIf(provider === "sqlite")("SQLite's loose storage", () => {
  test("dates as SQL's text, Prisma's text and milliseconds", async () => {
    await values("at", [new Date("2024-01-01T08:00:00Z")]);
    await db.query(`INSERT INTO "Item List" (id, rank, at) VALUES
      (2, 0, '2024-01-01 09:00:00'), (3, 0, '2024-01-01 07:00:00'), (4, 0, ${Date.parse("2024-01-01T10:00:00Z")})`);
    await bothWays(by("at"), await db.ids('SELECT id FROM "Item List" ORDER BY at, id'), items, {
      select: { id: true },
    });
    expect(await list({ filter: { at: { gte: "2024-01-01T08:00:00Z" } } })).toEqual([1, 2, 4]);
    expect(await list({ filter: { at: { in: ["2024-01-01T10:00:00+01:00"] } } })).toEqual([2]);
    const hours = (await items.list({}, { direct: true })).map(({ at }) => at.getUTCHours());
    expect(hours).toEqual([8, 9, 7, 10]);
  });

  test("text, reals and blobs in an integer column", async () => {
    await db.items([]);
    const stored = ["'abc'", "1.5", "x'00'", "2", "1099511627776", "9e999", "'abc'"];
    await db.query(
      `INSERT INTO "Item List" (id, rank, a) VALUES ${stored.map((a, index) => `(${index + 1}, 0, ${a})`)}`,
    );
    await bothWays(by("a"), await db.ids('SELECT id FROM "Item List" ORDER BY a, id'), items, { select: { id: true } });
  });
});

describe("the Relay specification", () => {
  const sizes = [undefined, 0, 2];
  const grid = sizes.flatMap((first) =>
    sizes.flatMap((last) =>
      [undefined, 1, 3].flatMap((after) => [undefined, 2, 5].map((before) => ({ first, last, after, before }))),
    ),
  );

  test("every mix of first, last, after and before", async () => {
    await count(5);
    const cursors = (await items.paginate()).edges.map(({ cursor }) => cursor);
    for (const mix of grid) {
      const { first, last, after, before } = mix;
      const between = [1, 2, 3, 4, 5].filter((id) => id > (after ?? 0) && id < (before ?? 6));
      let expected = between.slice(0, first);
      if (last !== undefined) expected = expected.filter((_, index) => index >= expected.length - last);
      // With no size, the default limit stands in for first, or for last if only before is given.
      const unsized = first === undefined && last === undefined;
      const [hasFirst, hasLast] = unsized
        ? [!before || !!after, !!before && !after]
        : [first !== undefined, last !== undefined];
      const page = await items.paginate({ first, last, after: cursors[after - 1], before: cursors[before - 1] });
      expect({ mix, ids: idsOf(page.nodes), ...page.pageInfo }).toEqual({
        mix,
        ids: expected,
        hasNextPage: hasFirst ? between.length > (first ?? 50) : before !== undefined,
        hasPreviousPage: hasLast ? between.length > (last ?? 50) : after !== undefined,
        startCursor: cursors[expected[0] - 1] ?? null,
        endCursor: cursors[expected.at(-1) - 1] ?? null,
      });
    }
  });

  test("the flag for the side already walked is exact", async () => {
    await count(3);
    const [after, before] = [await cursorOf(1), await cursorOf(3)];
    await db.prisma.item.deleteMany({ where: { id: { in: [1, 3] } } });
    expect((await items.meta({ first: 1, after })).hasPreviousPage).toBe(false);
    expect((await items.meta({ last: 1, before })).hasNextPage).toBe(false);
  });

  test("last: 2 gives each edge its own cursor", async () => {
    await count(3);
    const { edges } = await items.paginate({ last: 2 });
    expect(edges.map(({ node, cursor }) => [node.id, cursor])).toEqual([
      [2, await cursorOf(2)],
      [3, await cursorOf(3)],
    ]);
  });

  test("last: 2 between two cursors", async () => {
    await count(5);
    expect(await list({ last: 2, after: await cursorOf(1), before: await cursorOf(5) })).toEqual([3, 4]);
  });

  test("an empty table", async () => {
    await db.items([]);
    const { edges, pageInfo } = await items.paginate();
    expect(edges).toEqual([]);
    expect(pageInfo).toEqual({ hasNextPage: false, hasPreviousPage: false, startCursor: null, endCursor: null });
  });

  test("null arguments and an empty cursor are not given", async () => {
    await count(2);
    expect(await list({ orderBy: null, filter: null, after: null, last: null, before: "" })).toEqual([1, 2]);
  });
});

describe("bad cursors", () => {
  test.each([["abc"], [String(2 ** 40)], [2 ** 40], [null], ["1", "2"], [["real", "x"]], []])(
    "a well-formed cursor holding %j names after, and sends no SQL",
    async (...keys) => {
      await count(1);
      const after = withKeys(await cursorOf(1), ...keys);
      const statements = await db.record(async () => {
        expect(await issuesOf(() => items.paginate({ after }))).toMatchObject([
          { path: ["after"], code: "INVALID_CURSOR" },
        ]);
      });
      expect(statements).toEqual([]);
    },
  );

  test("no forged key makes the database fail", async () => {
    await count(1);
    const forged = [
      "",
      "abc",
      "-1",
      "1e999",
      "1e-300",
      "0.1",
      "NaN",
      "40000",
      "9".repeat(30),
      "\0",
      "2023-02-30T00:00:00",
      "2024-01-01",
      "25:00:00",
      "12:00:00",
      "0000-01-01T00:00:00",
      "true",
      "zz",
      "1.2.3.4/33",
    ];
    for (const field of itemFields) {
      const cursor = await cursorOf(1, by(field));
      for (const key of forged) {
        const result = items.safeValidate({ orderBy: by(field), after: withKeys(cursor, key, "1") });
        if (result.ok) await expect(items.list(result.params), `${field} ${key}`).resolves.toBeInstanceOf(Array);
      }
    }
  });

  test("a cursor made under another order", async () => {
    await values("name", ["a"]);
    const issues = await issuesOf(async () =>
      items.paginate({ orderBy: by("name", "desc"), after: await cursorOf(1, by("name")) }),
    );
    expect(issues).toEqual([
      { path: ["after"], code: "CURSOR_ORDER_MISMATCH", message: expect.stringContaining("the order differs") },
    ]);
  });
});

describe("filters", () => {
  test.each(["_", "%", "\\", "!", "*", "?", "[", "."])("%s matches only itself", async (sign) => {
    await values("name", [`a${sign}c`, "abc", "ac", `é${sign}c`, "ébc"]);
    expect(await list({ filter: { name: { contains: sign } } })).toEqual([1, 4]);
    expect(await list({ filter: { name: { equals: `A${sign}c`, mode: "insensitive" } } })).toEqual([1]);
    expect(await list({ filter: { name: { equals: `É${sign}c`, mode: "insensitive" } } })).toEqual([4]);
  });

  test("OR: [] matches nothing, at any depth", async () => {
    await count(2);
    expect(await list({ filter: { AND: [{ id: { equals: 1 } }, { OR: [] }] } })).toEqual([]);
  });

  test("in with 1,000 values; with 70,000", async () => {
    await values("name", ["n1", "N999", "n1000"]);
    const numbers = (length) => Array.from({ length }, (_, index) => index);
    expect(await list({ filter: { id: { in: numbers(1000).map((n) => n + 2) } } })).toEqual([2, 3]);
    expect(await list({ filter: { name: { in: numbers(1000).map((n) => `n${n}`), mode: "insensitive" } } })).toEqual([
      1, 2,
    ]);
    const [issue] = await issuesOf(() => list({ filter: { id: { in: numbers(70_000) } } }));
    expect(issue.message).toBe("filter.id.in: the list has 70000 values, but the limit is 1000 (maxListValues).");
  });

  test("a full page of composite keys loads", async () => {
    const data = Array.from({ length: 1000 }, (_, index) => ({ left: 10 + index, right: "r", value: null }));
    await db.prisma.pair.createMany({ data });
    expect(await db.seekline().resource("Pair").list({ last: 1000 })).toEqual(data);
  });
});
