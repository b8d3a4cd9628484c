import { createSeekline, DefinitionError, sealedCursors } from "seekline";
import { nextPage, previousPage } from "seekline/params";
import { describe, expect, test } from "vitest";
import { idsOf, issuesOf, openFixture, walkIds } from "../support/fixture.js";

const db = await openFixture();
const all = Array.from({ length: 10 }, (_, index) => index + 1);
await db.items(all.map((id) => ({ id, a: id % 3, name: `secret ${id}` })));

const lists = { filterable: ["a", "name"], sortable: ["a", "name"] };
const itemsWith = (options = {}, instance = {}) => db.seekline(instance).resource("Item", { ...lists, ...options });
const items = itemsWith();
const collect = async (iterable) => {
  const found = [];
  for await (const each of iterable) found.push(each);
  return found;
};

describe("numbered pages", () => {
  test.each([
    [
      { page: 1, pageSize: 4 },
      [1, 2, 3, 4],
      { currentPage: 1, previousPage: null, nextPage: 2, nextOffset: 4, totalPages: 3 },
    ],
    [{ page: 3, pageSize: 4 }, [9, 10], { currentOffset: 8, nextPage: null, previousOffset: 4, hasNextPage: false }],
    [
      { offset: 1, limit: 4 },
      [2, 3, 4, 5],
      { currentPage: 2, previousOffset: 0, nextOffset: 5, hasPreviousPage: true },
    ],
    [{ page: 9, pageSize: 4 }, [], { currentPage: 9, previousPage: 3, previousOffset: 8, nextPage: null }],
  ])("%j", async (params, ids, meta) => {
    expect(idsOf(await items.list(params))).toEqual(ids);
    expect(await items.meta(params)).toMatchObject({ ...meta, totalCount: 10 });
  });

  test.each([{ first: 3 }, { page: 1, pageSize: 3 }, { offset: 0, limit: 3 }])(
    "next and previous, from %j",
    async (start) => {
      const firstIds = [];
      let params = start;
      for (const move of [...Array(4).fill(nextPage), ...Array(5).fill(previousPage)]) {
        const page = await items.paginate(params);
        firstIds.push(page.nodes[0].id);
        params = move(params, await page.meta());
      }
      expect(firstIds).toEqual([1, 4, 7, 10, 10, 7, 4, 1, 1]);
    },
  );
});

describe("options", () => {
  test("the call wins over the resource, and the resource over the instance", async () => {
    const instance = { defaultLimit: 4 };
    expect(await itemsWith({}, instance).list()).toHaveLength(4);
    expect(await itemsWith({ defaultLimit: 3 }, instance).list()).toHaveLength(3);
    expect(await itemsWith({ defaultLimit: 3 }, instance).list({}, { defaultLimit: 2 })).toHaveLength(2);
  });

  test("ways of paging", async () => {
    const backward = itemsWith({ paginationTypes: ["last", "page"], defaultLimit: 2 });
    expect(idsOf(await backward.list())).toEqual([9, 10]);
    expect(await issuesOf(() => backward.list({ first: 1 }))).toMatchObject([{ path: ["first"], code: "NOT_ALLOWED" }]);
    expect(await backward.meta({}, { defaultPaginationType: "page" })).toMatchObject({ totalPages: 5 });
  });

  test("with filtering and ordering off, such params are ignored and the default order holds", async () => {
    const fixed = itemsWith({ filtering: false, ordering: false, defaultOrder: [{ field: "id", direction: "desc" }] });
    expect(idsOf(await fixed.list({ first: 2, filter: { a: { equals: 2 } }, orderBy: [{ field: "a" }] }))).toEqual([
      10, 9,
    ]);
  });

  test("invalidParams: replace keeps what is valid, and reports the rest", async () => {
    const lenient = itemsWith({ invalidParams: "replace", defaultLimit: 2 });
    const page = await lenient.paginate({
      first: -1,
      after: "x",
      filter: { a: { equals: 0 }, no: {} },
      orderBy: [{ field: "no" }],
    });
    expect(idsOf(page.nodes)).toEqual([3, 6]);
    expect(page.replaced.map(({ path }) => path[0]).sort()).toEqual(["after", "filter", "first", "orderBy"]);
  });

  test("a known count sends no SQL", async () => {
    const estimated = itemsWith({ count: ({ filtered }) => (filtered ? undefined : 1234) });
    expect(await db.record(async () => expect(await estimated.count()).toBe(1234))).toEqual([]);
    expect(await estimated.count({ filter: { a: { equals: 0 } } })).toBe(3);
  });

  test("the steps, singly", async () => {
    expect(items.safeValidate({ first: "2", x: 1 })).toMatchObject({
      ok: false,
      issues: [{ path: ["x"] }, { path: ["first"] }],
    });
    const valid = items.validate({ first: 2, filter: { name: { contains: "'; --" } } });
    expect(await items.list(valid)).toEqual([]);
    expect(items.toSql(valid).sql).not.toContain("--");
    expect(items.toSql(valid).parameters.join()).toContain("'; --");
    expect(items.operators("a")).toEqual(["equals", "not", "in", "notIn", "isNull", "lt", "lte", "gt", "gte"]);
    expect(items.operators("b")).toEqual([]);
  });

  test("the statement hook is told each step's kind, time and rows, and no value", async () => {
    const events = [];
    const page = await itemsWith({}, { onStatement: (event) => events.push(event) }).paginate({
      first: 2,
      filter: { name: { contains: "secret" } },
    });
    await page.totalCount();
    expect(events.map(({ kind, rows }) => [kind, rows])).toEqual([
      ["seek", 3],
      ["load", 2],
      ["count", 1],
    ]);
    expect(events.every(({ durationMs }) => durationMs > 0)).toBe(true);
    expect(JSON.stringify(events)).not.toContain("secret");
  });

  test.each([
    [{ sortable: ["nmae"] }, /nmae.*name/s],
    [{ scopes: {} }, /no option "scopes"/],
    [{ sortable: ["doc"] }, /doc/],
    [{ defaultLimit: 5, maxLimit: 2 }, /must not exceed/],
    [{ defaultOrder: [{ field: "a", direction: "up" }] }, /direction "up"/],
  ])("the mistake %j throws at once", (options, message) => {
    expect(() => itemsWith(options)).toThrow(DefinitionError);
    expect(() => itemsWith(options)).toThrow(message);
  });

  test("a provider that is not supported is refused by name", () => {
    const datamodel = { ...db.datamodel, provider: "sqlserver" };
    expect(() => createSeekline({ prisma: db.prisma, datamodel })).toThrow(/"sqlserver"/);
  });
});

describe("streams and walkers", () => {
  test("rows and pages, from a cursor, either way", async () => {
    const cursor = await items.cursorOf({ id: 4 });
    expect(idsOf(await collect(items.stream({ first: 4, after: cursor })))).toEqual([5, 6, 7, 8, 9, 10]);
    expect(idsOf(await collect(items.stream({ last: 2, before: cursor })))).toEqual([3, 2, 1]);
    expect((await collect(items.streamPages({ first: 5 }))).map(({ nodes }) => nodes.length)).toEqual([5, 5]);
  });

  test("an abort ends the stream, and nothing more is read", async () => {
    const controller = new AbortController();
    const seen = [];
    const statements = await db.record(async () => {
      const reading = (async () => {
        for await (const { id } of items.stream({ first: 3 }, { signal: controller.signal }))
          if (seen.push(id) === 2) controller.abort();
      })();
      await expect(reading).rejects.toMatchObject({ name: "AbortError" });
    });
    expect([seen, statements.length]).toEqual([[1, 2], 2]);
  });

  test("a walker never changes", async () => {
    const start = items.walker({ first: 3 });
    const { pages, walker } = await start.take(2);
    expect(pages.map(({ nodes }) => idsOf(nodes))).toEqual([
      [1, 2, 3],
      [4, 5, 6],
    ]);
    expect(idsOf((await start.next()).nodes)).toEqual([1, 2, 3]);
    expect(idsOf(await items.list({ after: walker.cursor }))).toEqual([7, 8, 9, 10]);
    expect([walker.done, (await walker.take(9)).walker.done]).toEqual([false, true]);
  });
});

test("a row's edge is the one that a page gives, and widens a range", async () => {
  const params = { orderBy: [{ field: "a", direction: "desc" }] };
  const { edges } = await items.paginate(params);
  expect(await items.edgeOf(edges[4].node, params)).toEqual(edges[4]);
  expect(await items.edgeOf({ id: 1 }, { filter: { a: { equals: 2 } } })).toBeNull();

  const at = edges.map(({ cursor }) => cursor);
  const widen = (index) => items.widenRange({ start: at[3], end: at[5] }, at[index], params);
  expect(await Promise.all([1, 4, 8].map(widen))).toEqual([
    { start: at[1], end: at[5] },
    { start: at[3], end: at[5] },
    { start: at[3], end: at[8] },
  ]);
});

describe("sealed cursors", () => {
  const [oldKey, newKey] = ["o", "n"].map((letter) => letter.repeat(32));
  const sealedWith = (keys, more?) => itemsWith({}, { cursors: sealedCursors({ keys, ...more }) });
  const byName = { orderBy: [{ field: "name" }] };
  const refusal = [{ path: ["after"], code: "INVALID_CURSOR" }];

  test("walk as plain ones do, are the same each time, and show no key", async () => {
    expect(await walkIds(sealedWith([oldKey]), byName, { size: 3 })).toEqual([1, 10, 2, 3, 4, 5, 6, 7, 8, 9]);
    const [one, two] = await Promise.all([0, 1].map(() => sealedWith([oldKey]).cursorOf({ id: 2 }, byName)));
    expect(one).toBe(two);
    expect(Buffer.from(one, "base64url").toString("latin1")).not.toContain("secret");
  });

  test("no changed bit is accepted", async () => {
    const sealed = sealedWith([oldKey]);
    const bytes = Buffer.from(await sealed.cursorOf({ id: 2 }), "base64url");
    for (let bit = 0; bit < bytes.length * 8; bit++) {
      const forged = Buffer.from(bytes);
      forged[bit >> 3] ^= 1 << (bit & 7);
      expect(sealed.safeValidate({ after: forged.toString("base64url") }).issues).toMatchObject(refusal);
    }
  });

  test("keys rotate, and plain cursors pass only while they are allowed", async () => {
    const after = await sealedWith([oldKey]).cursorOf({ id: 8 });
    expect(idsOf(await sealedWith([newKey, oldKey]).list({ after }))).toEqual([9, 10]);
    expect(await issuesOf(() => sealedWith([newKey]).list({ after }))).toMatchObject(refusal);

    const plain = { after: await items.cursorOf({ id: 8 }) };
    expect(await issuesOf(() => sealedWith([newKey]).list(plain))).toMatchObject(refusal);
    expect(idsOf(await sealedWith([newKey], { acceptPlain: true }).list(plain))).toEqual([9, 10]);
    expect(() => sealedCursors({ keys: ["short"] })).toThrow(/32 characters/);
  });
});
