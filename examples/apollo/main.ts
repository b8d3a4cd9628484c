// Prints three pages of the oldest cats, from a running shelter API: npx tsx examples/apollo/main.ts [url]
import type { ApolloPetsQueryVariables } from "./generated/graphql.js";
import { createClient, petsQuery } from "./pets.js";

const client = createClient(process.argv[2] ?? "http://127.0.0.1:4000/graphql");
const variables: ApolloPetsQueryVariables = {
  first: 5,
  filter: { species: { equals: "CAT" } },
  orderBy: [{ field: "AGE", direction: "DESC_NULLS_LAST" }],
};

const list = client.watchQuery({ query: petsQuery, variables });
let { data } = await client.query({ query: petsQuery, variables });
for (let page = 1; page < 3 && data?.pets.pageInfo.hasNextPage; page++) {
  ({ data } = await list.fetchMore({ variables: { after: data.pets.pageInfo.endCursor } }));
}

const merged = client.readQuery({ query: petsQuery, variables });
console.table(merged?.pets.edges.map(({ node: { name, age } }) => ({ name, age })));
