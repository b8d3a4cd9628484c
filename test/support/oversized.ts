const times = (count, make, separator = " ") =>
  Array.from({ length: count }, (_, index) => make(index)).join(separator);
const nested = (count, open, inner, close) => open.repeat(count) + inner + close.repeat(count);

const post = (what, limit, query, variables = "{}") => ({
  what,
  limit,
  path: "/graphql",
  init: {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: `{"query":${JSON.stringify(query)},"variables":${variables}}`,
  },
});
const filtered = (what, limit, filter) =>
  post(what, limit, "query ($f: PetFilter) { pets(filter: $f) { totalCount } }", `{"f":${filter}}`);
const get = (what, limit, query) => ({ what: `REST: ${what}`, limit, path: `/rest/pets?${query}`, init: {} });

/** Requests to the shelter API that each pass one limit. */
export const oversized = [
  post("a large page", "maxLimit", "{ pets(first: 1001) { totalCount } }"),
  post("a large offset", "maxOffset", "{ petsPage(offset: 100001) { totalCount } }"),
  post("a far page", "maxOffset", "{ petsPage(page: 2147483647) { totalCount } }"),
  post("nine sort keys", "maxSortKeys", `{ pets(orderBy: [${times(9, () => "{ field: NAME }")}]) { totalCount } }`),
  filtered("101 conditions", "maxFilterConditions", `{"OR":[${times(101, (n) => `{"age":{"equals":${n}}}`, ",")}]}`),
  filtered("40,000 conditions", "maxVariableObjects", `{"OR":[${times(40_000, () => '{"age":{"equals":1}}', ",")}]}`),
  filtered("300,000 empty branches", "maxVariableObjects", `{"OR":[${times(300_000, () => "{}", ",")}]}`),
  filtered("a filter 11 deep", "maxFilterDepth", nested(11, '{"NOT":', '{"age":{"equals":1}}', "}")),
  filtered("a filter 100,000 deep", "maxVariableDepth", nested(100_000, '{"NOT":', "{}", "}")),
  filtered("70,000 values", "maxListValues", `{"age":{"in":[${times(70_000, String, ",")}]}}`),
  filtered("33 terms", "maxSearchTerms", `{"search":{"containsAll":["${times(33, String)}"]}}`),
  filtered("a long search", "maxSearchLength", `{"name":{"contains":"${"é".repeat(400_000)}","mode":"INSENSITIVE"}}`),
  post("a 2 MB body", "maxBodyBytes", `{ __typename } #${"x".repeat(2_000_000)}`),
  post("200,000 tokens", "maxTokens", `{ ${times(200_000, () => "a")} }`),
  post("a deep query", "maxDepth", `{ ${nested(8, "pets(first: 1) { nodes { owner { ", "id", " } } }")} }`),
  post("a very deep literal", "maxDepth", `{ pets(filter: ${nested(100_000, "[", "", "]")}) { totalCount } }`),
  post("1,001 global IDs", "maxIds", `{ nodes(ids: [${times(1001, () => '"x"')}]) { id } }`),
  post("101 aliases", "maxAliases", `{ ${times(101, (n) => `a${n}: __typename`)} }`),
  post("one field, 4,000 times", "maxFieldMerges", `{ ${times(4000, () => "__typename")} }`),
  post(
    "fragments that double",
    "maxFieldMerges",
    `{ ...F0 } ${times(40, (n) => `fragment F${n} on Query { ...F${n + 1} ...F${n + 1} }`)} fragment F40 on Query { __typename }`,
  ),
  post("6,000 fields", "maxFields", `{ ${times(6000, (n) => `f${n}`)} }`),
  post(
    "nested sizes, in variables, fragments and aliases",
    "maxNodes",
    "query ($n: Int, $m: Int = 60) { a: owners(first: $n) { ...F } b: owners(last: $n) { ...F } } fragment F on OwnerConnection { nodes { pets(first: $m) { nodes { id } } } }",
    '{"n":1000}',
  ),
  post("nested default sizes", "maxNodes", "{ owners { nodes { pets { nodes { toys { nodes { id } } } } } } }"),
  post(
    "many values of many rows",
    "maxValues",
    `{ owners(first: 1000) { nodes { pets(first: 90) { nodes { ${times(30, (n) => `a${n}: name`)} } } } } }`,
  ),
  get("a large page", "maxLimit", "limit=1001"),
  get("a large offset", "maxOffset", "offset=100001"),
  get("nine sort keys", "maxSortKeys", `sort=${times(9, () => "name", ",")}`),
  get(
    "101 conditions",
    "maxFilterConditions",
    times(101, (n) => `OR[${n}][age]=1`, "&"),
  ),
  get("a deep filter", "maxFilterDepth", `${"NOT.".repeat(2000)}age=1`),
  get(
    "1,001 values",
    "maxListValues",
    times(1001, (n) => `age=${n}`, "&"),
  ),
  get("33 terms", "maxSearchTerms", `search=${times(33, String, "+")}`),
];
