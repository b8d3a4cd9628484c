import { sealedCursors } from "seekline";
import { expect, test } from "vitest";
import { builderFor, columns } from "../support/builder.js";
import { idsOf, openFixture, provider } from "../support/fixture.js";
import { serveApi } from "../support/http.js";
import stored from "./formats-1.json" with { type: "json" };

// Clients hold cursors and global IDs like those in formats-1.json. Never change that file: add another.

const db = await openFixture();
const values = {
  name: ["a", "é 🐕", "日本"],
  flag: [false, false, true],
  level: ["LOW", "LOW", "MID"],
  big: [2n ** 53n, 2n ** 53n + 1n, 2n ** 53n + 2n],
  price: ["2.25", "2.5", "2.75"],
  ratio: [0.1, 0.1 + 0.2, 1e21],
  at: ["2024-02-29T12:00:00.001Z", "2024-02-29T12:00:00.002Z", "2024-02-29T12:00:00.003Z"],
  blob: [[0], [0, 255], [1]].map((bytes) => Uint8Array.from(bytes)),
};
await db.items(
  [0, 1, 2].map((index) => ({
    id: index + 1,
    ...Object.fromEntries(Object.entries(values).map(([name, each]) => [name, each[index]])),
  })),
);

const sortable = [...Object.keys(values), "a"];
const cursors = sealedCursors({ keys: ["the key that sealed the stored samples"], acceptPlain: true });
const items = db.seekline({ cursors }).resource("Item", { sortable });

test.each(stored.cursors[provider])("the cursor of row 2 under $orderBy", async ({ orderBy, plain, sealed }) => {
  for (const cursor of [plain, sealed]) {
    expect(idsOf(await items.list({ orderBy, after: cursor }))).toEqual([3]);
    expect(idsOf(await items.list({ orderBy, before: cursor }))).toEqual([1]);
  }
});

await db.prisma.pair.create({ data: { left: 1, right: 'é"', value: 5 } });
await db.prisma.reading.create({ data: { sensor: 1, at: "2024-02-29T12:00:00.001Z", value: 6 } });
await db.prisma.code.create({ data: { code: "a:b", value: 7 } });
const seek = db.seekline();
const builder = builderFor(db);
for (const model of ["Pair", "Reading", "Code"])
  builder.keysetNode(seek.resource(model), { fields: (t) => ({ value: t.keysetColumn("value", { nullable: true }) }) });
builder.keysetNode(seek.resource("Item"), { fields: (t) => columns(t, "name") });
builder.queryType({});
const api = await serveApi({ schema: builder.toSchema() });

test("global IDs", async () => {
  const fragments = ["Pair", "Reading", "Code"].map((type) => `... on ${type} { value }`);
  const { nodes } = await api.data(
    `query ($ids: [ID!]!) { nodes(ids: $ids) { id ... on Item { name } ${fragments} } }`,
    { ids: stored.ids },
  );
  expect(nodes).toEqual(
    [{ name: "é 🐕" }, { value: 5 }, { value: 6 }, { value: 7 }].map((node, index) => ({
      ...node,
      id: stored.ids[index],
    })),
  );
});
