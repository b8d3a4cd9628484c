import type { Example } from "seekline/server";

/** The tabs that GraphiQL opens with. */
export const examples: readonly Example[] = [
  {
    query: `# For the next page, set "after" in the variables to this page's endCursor.
query OldestPets($after: String) {
  pets(
    first: 5
    after: $after
    orderBy: [{ field: AGE, direction: DESC_NULLS_LAST }, { field: NAME }]
  ) {
    totalCount
    edges {
      cursor
      node { id name species age }
    }
    pageInfo { hasNextPage hasPreviousPage endCursor }
  }
}
`,
    variables: '{ "after": null }',
  },
  {
    query: `# Each word must be in the pet's name, or in its owner's name or email.
query Search {
  pets(
    first: 10
    filter: {
      search: { containsAll: ["ÉCLAIR maple"], mode: INSENSITIVE }
      species: { in: [CAT, DOG] }
    }
  ) {
    totalCount
    nodes { name species owner { name email } }
  }
}
`,
  },
  {
    query: `# Each level of nesting is one statement, however many parents there are.
query OwnersAndPets {
  owners(first: 3, orderBy: [{ field: PETS_COUNT, direction: DESC }]) {
    nodes {
      name
      pets(first: 2, orderBy: [{ field: NAME }]) {
        totalCount
        nodes {
          name
          tags(first: 2, orderBy: [{ field: TAGGED_AT, direction: DESC }]) {
            edges { taggedAt node { name } }
          }
        }
      }
    }
  }
}
`,
  },
  {
    query: `query StayingOverNewYear {
  pets(first: 5, filter: { stayOverlaps: { from: "2025-12-31", to: "2026-01-01" } }) {
    totalCount
    nodes { name stays { nodes { startsOn endsOn } } }
  }
}
`,
  },
  {
    query: `# Any of these cursors goes on by keyset, in pets(after:) with the same order.
query PageForty {
  petsPage(page: 40, pageSize: 5, orderBy: [{ field: CREATED_AT }]) {
    currentPage
    totalPages
    edges { cursor node { name createdAt } }
  }
}
`,
  },
  {
    query: `mutation AddPet {
  addPet(
    input: { name: "Parsnip", species: RABBIT, age: 2 }
    orderBy: [{ field: CREATED_AT, direction: DESC }]
  ) {
    edge { cursor node { id name } }
    errors { field message }
  }
}
`,
  },
];
