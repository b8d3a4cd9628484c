import fc from "fast-check";
import { provider } from "./connect.js";

const texts = [
  "",
  "a",
  "A",
  "b",
  "B",
  "ab",
  "a b",
  "é",
  "É",
  "e",
  "ß",
  "Ω",
  "ω",
  "日本",
  "🐕",
  "🐈",
  "a'b",
  'a"b',
  "a%",
  "a_c",
  "a\\c",
  "[a]*?",
  "a\nb",
  "!",
];

const dates = [
  "1970-01-02",
  "1999-12-31T23:59:59.999Z",
  "2024-02-29T12:00:00Z",
  "2024-02-29T12:00:00.001Z",
  "2024-10-27T00:30:00Z",
  "2024-10-27T01:30:00Z",
].map((text) => new Date(text));
const days = ["1969-07-20", "2024-02-29", "2024-03-01"].map((text) => new Date(text));
const clocks = ["00:00:00", "09:30:00.250", "23:59:59"].map((time) => new Date(`1970-01-01T${time}Z`));
const oneOf = (...values) => fc.constantFrom(...values);

const shared = {
  a: oneOf(-1, 0, 1, 2),
  b: oneOf(5, 6, 2147483647, -2147483648),
  rank: oneOf(0, 1, 2),
  name: oneOf(...texts),
  exact: oneOf(...texts),
  body: oneOf(...texts),
  flag: fc.boolean(),
  level: oneOf("LOW", "HIGH", "MID"),
  big: oneOf(2n ** 53n + 1n, 2n ** 53n + 2n, -(2n ** 63n), 2n ** 63n - 1n, 0n),
  price: oneOf(
    "2.75",
    "2.25",
    "-0.5",
    "10",
    "0",
    ...(provider === "sqlite" ? [] : [`0.${"1".repeat(29)}2`, `0.${"1".repeat(29)}3`]),
  ),
  ratio: fc.oneof(
    oneOf(0.1, 0.1 + 0.2, 0.3, 2.75, 2.25, -1, 1e21, 1e-7),
    fc.double({ min: -1e30, max: 1e30, noNaN: true }).filter((value) => Math.abs(value) > 1e-30),
  ),
  at: oneOf(...dates),
  blob: oneOf([], [0], [0, 0], [1, 255], [92, 34], [255]).map((bytes) => new Uint8Array(bytes)),
};

const typed = {
  zoned: oneOf(...dates),
  day: oneOf(...days),
  clock: oneOf(...clocks),
  single: oneOf(0.1, 0.3, 2.75, 1.5e10, -1),
  small: oneOf(-32768, 0, 7),
  fixed: oneOf("a", "ab", "abcd", "B"),
};

/** For each sortable column of Item on this database, values with many ties and many traps. */
export const itemValues = {
  ...shared,
  ...(provider !== "sqlite" && typed),
  ...(provider === "postgresql" && {
    uuid: oneOf(
      "00000000-0000-4000-8000-00000000000a",
      "ffffffff-0000-4000-8000-000000000000",
      "0a000000-0000-4000-8000-000000000000",
    ),
    host: oneOf("10.0.0.2", "10.0.0.10", "::1", "10.0.0.0/8"),
    cash: oneOf("1.5", "2", "999.99"),
  }),
  ...(provider === "mysql" && {
    count: oneOf(0, 1, 2147483647),
    huge: oneOf(0n, 2n ** 63n - 1n, 2n ** 63n - 2n),
    bit: fc.boolean(),
  }),
};

export const itemFields = Object.keys(itemValues);

export const documents = [
  { a: 1 },
  { a: 2.5, b: "x" },
  { a: "Apple" },
  { a: "banana" },
  { a: [1, "x"] },
  { a: null },
  [1, 2],
  ["x"],
  "Apple",
  3,
  true,
];

const lists = {
  tags: fc.subarray(["a", "b", 'q"\\', "NULL"]),
  nums: fc.subarray([1, 2, 3]),
  levels: fc.subarray(["LOW", "HIGH", "MID"]),
};
export const itemLists = provider === "postgresql" ? lists : {};

/** A row of Item without its id. About a quarter of its values are NULL. */
export const itemRow = fc.record(
  Object.fromEntries(
    Object.entries({ ...itemValues, ...itemLists, doc: oneOf(...documents) }).map(([name, values]) => [
      name,
      fc.option(values, { nil: undefined, freq: 4 }),
    ]),
  ),
  { noNullPrototype: true },
);

export const sampleItems = (count, seed) =>
  fc.sample(itemRow, { numRuns: count, seed }).map((row, index) => ({ ...row, id: index + 1 }));

export const columnOf = (field) => `"${{ b: "order", name: "Full Name" }[field] ?? field}"`;
