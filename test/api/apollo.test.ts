import { expect, test } from "vitest";
import { createClient, petsQuery as query } from "../../examples/apollo/pets.js";
import { sampleData } from "../../src/shelter/database/sample-data.js";
import { globalId } from "../support/http.js";
import { folderWith, launch, serveShelter } from "../support/processes.js";

const api = await serveShelter({ DATA_DIR: folderWith() });
const expected = (species) =>
  sampleData()
    .Pet.filter((pet) => !pet.deletedAt && pet.species === species)
    .sort((a, b) => (a.age ?? 99) - (b.age ?? 99) || a.id - b.id)
    .map(({ id }) => globalId("Pet", id));

test("Apollo's cache is right after paging forward, paging backward and changing the filter", async () => {
  const client = createClient(`${api.url}/graphql`);
  const listOf = (species) => ({ filter: { species: { equals: species } }, orderBy: [{ field: "AGE" }] });
  const cached = (species) => client.readQuery({ query, variables: listOf(species) }).pets;
  const cachedIds = (species) => cached(species).edges.map(({ node }) => node.id);
  const more = (species, variables) =>
    client.watchQuery({ query, variables: listOf(species) }).fetchMore({ variables });

  await client.query({ query, variables: { ...listOf("CAT"), first: 7 } });
  for (const count of [14, 21]) {
    await more("CAT", { first: 7, after: cached("CAT").pageInfo.endCursor });
    expect(cachedIds("CAT")).toEqual(expected("CAT").slice(0, count));
    expect(cached("CAT").pageInfo).toMatchObject({ hasPreviousPage: false, hasNextPage: true });
  }

  await client.query({ query, variables: { ...listOf("BIRD"), last: 300 } });
  expect(cachedIds("BIRD")).toEqual(expected("BIRD").slice(-300));
  while (cached("BIRD").pageInfo.hasPreviousPage) {
    await more("BIRD", { last: 300, before: cached("BIRD").pageInfo.startCursor });
    expect(cachedIds("BIRD")).toEqual(expected("BIRD").slice(-cachedIds("BIRD").length));
  }
  expect(cached("BIRD")).toMatchObject({ totalCount: expected("BIRD").length, pageInfo: { hasNextPage: false } });
  expect(cachedIds("BIRD")).toEqual(expected("BIRD"));
  expect(cachedIds("CAT")).toEqual(expected("CAT").slice(0, 21));
});

test("the example prints three merged pages", async () => {
  const { stdout } = await launch(process.execPath, [
    "--import",
    "tsx",
    "examples/apollo/main.ts",
    `${api.url}/graphql`,
  ]).ended;
  expect(stdout.match(/│ 15 +│\n/g)).toHaveLength(15);
});
