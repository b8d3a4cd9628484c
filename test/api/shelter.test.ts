import { readFileSync } from "node:fs";
import { print } from "graphql";
import { auditServer } from "graphql-http";
import { afterAll, describe, expect, test } from "vitest";
import { sampleData } from "../../src/shelter/database/sample-data.js";
import { examples } from "../../src/shelter/graphql/examples.js";
import { printShelterSchema } from "../../src/shelter/graphql/print.js";
import { graphql } from "../generated/gql/index.js";
import { createDatabase } from "../support/connect.js";
import { walk } from "../support/fixture.js";
import { globalId } from "../support/http.js";
import { folderWith, serveShelter } from "../support/processes.js";

// The sample rows are the in-memory model.
const sample = sampleData();
const visible = sample.Pet.filter(({ deletedAt }) => !deletedAt);
const petIds = (pets) => pets.map(({ id }) => globalId("Pet", id));
const ownerOf = (pet) => sample.Owner[pet.ownerId - 1];

const Pets = graphql(`
  query Pets($first: Int, $after: String, $last: Int, $before: String, $filter: PetFilter, $orderBy: [PetOrder!]) {
    pets(first: $first, after: $after, last: $last, before: $before, filter: $filter, orderBy: $orderBy) {
      totalCount
      edges { cursor }
      nodes { id }
      pageInfo { hasNextPage hasPreviousPage startCursor endCursor }
    }
  }
`);
const OwnersByPets = graphql(`
  query OwnersByPets {
    owners(first: 10, orderBy: [{ field: PETS_COUNT, direction: DESC }]) { nodes { email pets { totalCount } } }
  }
`);
const PetById = graphql(`
  query PetById($id: ID!) {
    node(id: $id) {
      ... on Pet { name tags(orderBy: [{ field: TAGGED_AT }]) { edges { taggedAt node { name } } } }
      ... on Toy { name }
    }
  }
`);
const AddPet = graphql(`
  mutation AddPet($input: AddPetInput!, $filter: PetFilter, $orderBy: [PetOrder!]) {
    addPet(input: $input, filter: $filter, orderBy: $orderBy) {
      pet { id name owner { email } }
      edge { cursor node { id } }
      errors { field message }
    }
  }
`);
const ArchivePet = graphql(`
  mutation ArchivePet($id: ID!) { archivePet(input: { id: $id }) { archivedId errors { field } } }
`);

test("schema.graphql is up to date (npm run schema)", () => {
  expect(readFileSync("schema.graphql", "utf8").replaceAll("\r", "")).toBe(printShelterSchema());
});

test("the sample has 5,000 pets, with ties, NULLs and names beyond ASCII", () => {
  expect(visible.length).toBeGreaterThan(5000);
  expect(new Set(visible.map(({ createdAt }) => createdAt)).size).toBeLessThan(visible.length);
  expect(visible.some(({ age }) => age === null) && visible.some(({ name }) => /\P{ASCII}/u.test(name))).toBe(true);
});

describe.each(["pglite", ...(process.env.TEST_POSTGRES_URL ? ["postgres"] : [])])("on %s", async (name) => {
  const db = name === "postgres" ? await createDatabase(name) : undefined;
  const api = await serveShelter(db ? { DATABASE_URL: db.url } : { DATA_DIR: folderWith() });
  afterAll(async () => {
    await api.stop();
    await db?.drop();
  });
  const run = (document, variables?) => api.data(print(document), variables);
  const walkPets = async (variables, backward = false) =>
    (await walk(async (window) => (await run(Pets, { ...variables, ...window })).pets, { size: 700, backward })).map(
      ({ id }) => id,
    );

  test.each([
    ["AGE", "ASC_NULLS_FIRST", (a, b) => (a.age ?? -1) - (b.age ?? -1) || a.id - b.id],
    ["CREATED_AT", "DESC", (a, b) => (a.createdAt === b.createdAt ? b.id - a.id : a.createdAt < b.createdAt ? 1 : -1)],
  ])("every pet that is not archived, by %s %s", async (field, direction, compare) => {
    for (const backward of [false, true]) {
      expect(await walkPets({ orderBy: [{ field, direction }] }, backward)).toEqual(petIds(visible.toSorted(compare)));
    }
  });

  test("one search over the pet's name and its owner's name and email", async () => {
    const text = (pet) => [pet.name, ownerOf(pet)?.name, ownerOf(pet)?.email].join(" ").toLowerCase();
    const expected = visible.filter((pet) => ["éclair", "río", "@example"].every((term) => text(pet).includes(term)));
    expect(expected).not.toEqual([]);
    expect(
      await walkPets({ filter: { search: { containsAll: ["ÉCLAIR RÍO @example"], mode: "INSENSITIVE" } } }),
    ).toEqual(petIds(expected));
  });

  test("a stay that overlaps these dates", async () => {
    const [from, to] = ["2026-01-10", "2026-01-12"];
    const staying = new Set(
      sample.Stay.filter((stay) => stay.startsOn <= to && (stay.endsOn ?? to) >= from).map(({ petId }) => petId),
    );
    expect(await walkPets({ filter: { stayOverlaps: { from, to } } })).toEqual(
      petIds(visible.filter(({ id }) => staying.has(id))),
    );
  });

  test("owners by pet count, which leaves out archived pets", async () => {
    const counted = sample.Owner.map(({ id, email }) => ({
      email,
      pets: { totalCount: visible.filter(({ ownerId }) => ownerId === id).length },
    }));
    const expected = counted.reverse().sort((a, b) => b.pets.totalCount - a.pets.totalCount);
    expect((await run(OwnersByPets)).owners.nodes).toEqual(expected.slice(0, 10));
  });

  test("tags with their dates; an archived pet and its toys are no nodes", async () => {
    const linksOf = (pet) => sample.PetTag.filter(({ petId }) => petId === pet.id);
    const pet = visible.find((each) => linksOf(each).length > 3);
    const edges = linksOf(pet)
      .sort((a, b) => a.taggedAt.localeCompare(b.taggedAt))
      .map(({ taggedAt, tagId }) => ({ taggedAt, node: { name: sample.Tag[tagId - 1].name } }));
    expect((await run(PetById, { id: globalId("Pet", pet.id) })).node).toEqual({ name: pet.name, tags: { edges } });

    const toy = sample.Toy.find(({ petId }) => sample.Pet[petId - 1].deletedAt);
    for (const id of [globalId("Toy", toy.id), globalId("Pet", toy.petId)])
      expect(await run(PetById, { id })).toEqual({ node: null });
  });

  test("REST hides archived pets and unlisted columns", async () => {
    const { data, meta } = await (await fetch(`${api.url}/rest/pets?species=CAT&age[gte]=3&page=1&page_size=1`)).json();
    expect(meta.totalCount).toBe(visible.filter(({ species, age }) => species === "CAT" && age >= 3).length);
    expect(Object.keys(data[0])).toEqual(["id", "name", "species", "age", "createdAt", "ownerId"]);
  });

  test("bad input to addPet gets field errors, and writes nothing", async () => {
    const input = { name: "  ", species: "CAT", age: -1, ownerId: globalId("Owner", 999_999) };
    const { addPet } = await run(AddPet, { input });
    expect(addPet).toMatchObject({
      pet: null,
      edge: null,
      errors: [{ field: "name" }, { field: "age" }, { field: "ownerId" }],
    });
    expect((await run(AddPet, { input: { name: "a\0", species: "CAT", ownerId: "?" } })).addPet.errors).toHaveLength(2);

    const badList = await api.send(print(AddPet), {
      input: { name: "Fine", species: "CAT" },
      filter: { createdAt: { gt: "soon" } },
    });
    expect(badList.errors[0].extensions.code).toBe("BAD_USER_INPUT");
    expect((await run(Pets, { first: 0 })).pets.totalCount).toBe(visible.length);
  });

  test("an added pet's edge is the list's own, and an archived pet leaves the list", async () => {
    const orderBy = [{ field: "CREATED_AT", direction: "DESC" }];
    const input = { name: " Sorrel ", species: "DOG", ownerId: globalId("Owner", 2) };
    const { pet, edge } = (await run(AddPet, { input, orderBy })).addPet;
    expect(pet).toMatchObject({ name: "Sorrel", owner: { email: sample.Owner[1].email } });
    expect((await run(Pets, { first: 1, orderBy })).pets).toMatchObject({
      edges: [{ cursor: edge.cursor }],
      nodes: [edge.node],
    });

    expect((await run(ArchivePet, { id: pet.id })).archivePet).toEqual({ archivedId: pet.id, errors: [] });
    expect((await run(ArchivePet, { id: pet.id })).archivePet).toEqual({ archivedId: null, errors: [{ field: "id" }] });
    expect((await run(Pets, { first: 0 })).pets.totalCount).toBe(visible.length);
    expect((await run(AddPet, { input, filter: { species: { equals: "CAT" } } })).addPet).toMatchObject({
      edge: null,
      errors: [],
    });
  });

  test("each of GraphiQL's examples finds something", async () => {
    for (const query of examples) expect(JSON.stringify(await api.data(query))).toContain('"name"');
  });

  test("the server passes every MUST of the graphql-http audit", async () => {
    const musts = (await auditServer({ url: `${api.url}/graphql` })).filter((audit) => audit.name.startsWith("MUST"));
    expect(musts.length).toBeGreaterThan(10);
    expect(musts.filter(({ status }) => status !== "ok").map((audit) => audit.name)).toEqual([]);
  });
});
