import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import * as helpers from "seekline/params";
import { describe, expect, test } from "vitest";

const { buildLink, nextPage, parseQuery, previousPage, pushOrder } = helpers;
const frozen = (value) => {
  for (const member of Object.values(value)) if (typeof member === "object" && member) frozen(member);
  return Object.freeze(value);
};

const shape = {
  status: "String",
  amount: "Int",
  paid: "Boolean",
  at: "DateTime",
  tags: { type: "String", list: true },
  owner: { relation: "one", fields: { name: "String" } },
  toys: { relation: "many", fields: { name: "String" } },
};

describe("navigation", () => {
  const meta = { hasNextPage: true, hasPreviousPage: true, startCursor: "s", endCursor: "e" };

  test("pages and offsets stay within bounds, from any mode", () => {
    const bounds = { ...meta, totalPages: 4, totalCount: 35 };
    expect(helpers.toPage(frozen({ first: 10, after: "c" }), 9, bounds)).toEqual({ page: 4, pageSize: 10 });
    expect(helpers.toPage({}, -2)).toEqual({ page: 1 });
    expect(helpers.toOffset({ page: 2, pageSize: 10 }, 99, bounds)).toEqual({ offset: 34, limit: 10 });
    expect(previousPage({ offset: 3, limit: 10 }, meta)).toEqual({ offset: 0, limit: 10 });
    expect(nextPage({ page: 4 }, { ...bounds, hasNextPage: false })).toEqual({ page: 4 });
  });

  test("an emptied cursor page leads to the real first or last page", () => {
    const emptied = { ...meta, startCursor: null, endCursor: null };
    expect(nextPage({ last: 5, before: "c" }, emptied)).toEqual({ first: 5 });
    expect(previousPage({ first: 5, after: "c" }, emptied)).toEqual({ last: 5 });
  });

  test("resetCursors drops nothing else", () => {
    expect(helpers.resetCursors({ last: 5, before: "c", after: "d" })).toEqual({ last: 5 });
  });
});

describe("sorting", () => {
  const params = frozen({ first: 5, after: "c", orderBy: [{ field: "a" }, { field: "b", direction: "desc" }] });

  test("a click flips the front field, and brings any other to the front, on the first page", () => {
    expect(pushOrder(params, "a")).toEqual({
      first: 5,
      orderBy: [{ field: "a", direction: "desc" }, params.orderBy[1]],
    });
    expect(pushOrder(params, "b").orderBy).toEqual([{ field: "b", direction: "asc" }, { field: "a" }]);
  });

  test("custom directions", () => {
    const options = { directions: ["descNullsLast", "ascNullsLast"] };
    const clicks = [1, 2, 3].map((count) =>
      Array(count)
        .fill()
        .reduce((each) => pushOrder(each, "c", options), params),
    );
    expect(clicks.map((each) => helpers.directionOf(each, "c"))).toEqual([
      "descNullsLast",
      "ascNullsLast",
      "descNullsLast",
    ]);
  });

  test("reading and resetting", () => {
    expect(["a", "b", "c"].map((field) => helpers.directionOf(params, field))).toEqual(["asc", "desc", undefined]);
    expect(helpers.resetOrder(params)).toEqual({ first: 5 });
  });
});

describe("filters", () => {
  const [a, b] = [{ gt: 1 }, { equals: "x" }];
  const params = frozen({ page: 3, filter: { a, b } });

  test("a change returns to the first page", () => {
    expect(helpers.getFilter(params, "a")).toBe(a);
    expect(helpers.setFilter(params, "a", { lt: 2 })).toEqual({ page: 1, filter: { a: { lt: 2 }, b } });
    expect(helpers.setFilterIfAbsent(params, "c", a)).toEqual({ page: 1, filter: { a, b, c: a } });
    expect(helpers.updateFilter(params, "a", (old) => ({ ...old, lt: 9 })).filter.a).toEqual({ gt: 1, lt: 9 });
    expect(helpers.removeFilter(params, "a")).toEqual({ page: 1, filter: { b } });
    expect(helpers.pickFilters(params, ["a"])).toEqual({ page: 1, filter: { a } });
    expect(helpers.resetFilters(params)).toEqual({ page: 1 });
  });

  test("no change keeps the page", () => {
    expect(helpers.setFilterIfAbsent(params, "a", b)).toBe(params);
    expect(helpers.removeFilter(params, "c")).toBe(params);
  });

  test("form values, there and back", () => {
    const options = {
      shape,
      rename: { least: "amount", who: "owner.name" },
      operators: { least: "gte", who: "contains" },
    };
    const { filter, issues } = helpers.filterFromValues(
      { least: "3", who: "x", status: ["a", "b"], paid: "", submit: "Go" },
      options,
    );
    expect(issues).toEqual([]);
    expect(filter).toEqual({
      amount: { gte: 3 },
      owner: { is: { name: { contains: "x" } } },
      status: { in: ["a", "b"] },
    });
    expect(helpers.valuesFromFilter(filter, options)).toEqual({ least: 3, who: "x", status: ["a", "b"] });
  });
});

describe("query strings", () => {
  const insensitive = (conditions) => ({ status: { ...conditions, mode: "insensitive" } });

  test.each([
    ["status=open&amount[gte]=100", { status: { equals: "open" }, amount: { gte: 100 } }],
    ["status[in][]=a&status[in][]=b", { status: { in: ["a", "b"] } }],
    [
      "status[in]=a,b&status[not_in][]=c,d&amount[in]=1,2",
      { status: { in: ["a", "b"], notIn: ["c,d"] }, amount: { in: [1, 2] } },
    ],
    ["owner.name[contains]=x", { owner: { is: { name: { contains: "x" } } } }],
    ["toys.name=x&toys[count][gt]=1", { toys: { some: { name: { equals: "x" } }, count: { gt: 1 } } }],
    ["amount[eq]=1&status[ne]=a&status[not_in][]=b", { amount: { equals: 1 }, status: { not: "a", notIn: ["b"] } }],
    ["amount[empty]=true&status[not_empty]=1", { amount: { isNull: true }, status: { isNull: false } }],
    ["status[like]=a&status[not_like]=b", { status: { contains: "a", notContains: "b" } }],
    ["status[like_and]=a+b&status[like_or]=c", { status: { containsAll: ["a b"], containsAny: ["c"] } }],
    ["status[ilike]=a&status[not_ilike]=b", insensitive({ contains: "a", notContains: "b" })],
    ["status[ilike_and]=a&status[ilike_or]=b", insensitive({ containsAll: ["a"], containsAny: ["b"] })],
    ["status[search]=a", insensitive({ contains: "a" })],
    ["status[ilike]=a&status[ne]=A", { status: { not: "A" }, AND: [insensitive({ contains: "a" })] }],
    ["tags[contains]=a&tags[not_contains]=b", { tags: { has: "a", hasNot: "b" } }],
    ...["true", "TRUE", "1"].map((text) => [`paid=${text}`, { paid: { equals: true } }]),
    [
      "at[gte]=2024-01-31&at[lt]=2024-02-01T10:00:00+02:00",
      { at: { gte: "2024-01-31", lt: "2024-02-01T10:00:00+02:00" } },
    ],
    ["status=&amount[gte]=+", undefined],
  ])("%s", (query, filter) => {
    const { params, issues } = parseQuery(query, { shape });
    expect([params.filter, issues]).toEqual([filter, []]);
  });

  test("paging, sorting and the keys that are not ours", () => {
    const { params, rest } = parseQuery("limit=5&before=c&sort=-at,status&view=grid", { shape });
    const orderBy = [
      { field: "at", direction: "desc" },
      { field: "status", direction: "asc" },
    ];
    expect([params, String(rest)]).toEqual([{ last: 5, before: "c", orderBy }, "view=grid"]);
  });

  test.each([
    ["at=01/02/2024", /^at: .*ambiguous/],
    ["amount=1.5", /^amount: expected a whole number/],
    ["amount[near]=1", /no such operator/],
    ["amount[gt]=1&amount[gt]=2", /more than once/],
    ["page=two", /^page: /],
  ])("%s is refused", (query, message) => {
    expect(parseQuery(query, { shape }).issues).toMatchObject([{ message: expect.stringMatching(message) }]);
  });

  test("a link keeps other parameters and the fragment, and leaves out defaults", () => {
    const defaults = { first: 20, orderBy: [{ field: "at" }] };
    const link = buildLink(
      "/bills?view=grid&status=old&after=c#top",
      { ...defaults, filter: { paid: { equals: true } } },
      { shape, defaults },
    );
    expect(link).toBe("/bills?view=grid&paid=true#top");
  });
});

test("params in GraphQL's spelling", () => {
  const filter = { OR: [{ "owner.name": { contains: "mode", mode: "insensitive" } }] };
  expect(
    helpers.toVariables({ first: 2, filter, orderBy: [{ field: "owner.createdAt", direction: "descNullsLast" }] }),
  ).toEqual({
    first: 2,
    filter: { OR: [{ ownerName: { contains: "mode", mode: "INSENSITIVE" } }] },
    orderBy: [{ field: "OWNER_CREATED_AT", direction: "DESC_NULLS_LAST" }],
  });
});

test("it bundles for a browser from its own folder alone, and runs without Node's globals", async () => {
  const options = { bundle: true, platform: "browser", write: false, metafile: true, globalName: "params" };
  const { outputFiles, metafile } = await build({ entryPoints: ["dist/params/index.js"], ...options });
  expect(Object.keys(metafile.inputs).filter((path) => !path.startsWith("dist/params/"))).toEqual([]);
  const script = `${outputFiles[0].text}; String(params.toQuery(params.parseQuery("a[gt]=1", { shape: { a: "Int" } }).params))`;
  expect(runInNewContext(script, { URLSearchParams })).toBe("a%5Bgt%5D=1");
});
