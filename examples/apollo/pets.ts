import { ApolloClient, HttpLink, InMemoryCache } from "@apollo/client";
import { relayStylePagination } from "@apollo/client/utilities";
import { graphql } from "./generated/index.js";

export const petsQuery = graphql(`
  query ApolloPets($first: Int, $after: String, $last: Int, $before: String, $filter: PetFilter, $orderBy: [PetOrder!]) {
    pets(first: $first, after: $after, last: $last, before: $before, filter: $filter, orderBy: $orderBy) {
      totalCount
      edges {
        cursor
        node { id name age }
      }
      pageInfo { hasNextPage hasPreviousPage startCursor endCursor }
    }
  }
`);

export function createClient(uri: string): ApolloClient {
  // Each filter and order is a list of its own. Without these key arguments, their pages would be merged.
  const pets = relayStylePagination(["filter", "orderBy"]);
  return new ApolloClient({
    link: new HttpLink({ uri }),
    cache: new InMemoryCache({ typePolicies: { Query: { fields: { pets } } } }),
  });
}
