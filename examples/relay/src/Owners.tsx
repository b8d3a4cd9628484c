import { type ReactNode, useState } from "react";
import { graphql, useLazyLoadQuery, usePaginationFragment } from "react-relay";
import type { Owners_query$key } from "./generated/Owners_query.graphql";
import type { OwnersPageQuery } from "./generated/OwnersPageQuery.graphql";
import type { OwnersQuery } from "./generated/OwnersQuery.graphql";
import { OwnerCard } from "./OwnerCard";

const query = graphql`
  query OwnersQuery($only: ID) { ...Owners_query }
`;

const fragment = graphql`
  fragment Owners_query on Query
  @refetchable(queryName: "OwnersPageQuery")
  @argumentDefinitions(first: { type: "Int", defaultValue: 9 }, after: { type: "String" }) {
    owners(first: $first, after: $after, filter: { id: { equals: $only } }, orderBy: [{ field: PETS_COUNT, direction: DESC }])
      @connection(key: "Owners_owners") {
      edges { node { id ...OwnerCard_owner } }
    }
  }
`;

/** Owners by how many pets they have, or with `only`, one of them. */
export function Owners({ only }: { only: string | null }): ReactNode {
  const root = useLazyLoadQuery<OwnersQuery>(query, { only });
  const { data, hasNext, loadNext, isLoadingNext } = usePaginationFragment<OwnersPageQuery, Owners_query$key>(
    fragment,
    root,
  );
  const [error, onComplete] = useState<Error | null>(null);
  return (
    <>
      <div className="owners">
        {data.owners.edges.map(({ node }) => (
          <OwnerCard key={node.id} owner={node} />
        ))}
      </div>
      {data.owners.edges.length === 0 && <p className="notice">No owners to show.</p>}
      {error && (
        <p role="alert" className="notice error">
          {error.message}
        </p>
      )}
      {hasNext && (
        <div className="more">
          <button type="button" onClick={() => loadNext(9, { onComplete })}>
            {isLoadingNext ? "Loading…" : "Load more owners"}
          </button>
        </div>
      )}
    </>
  );
}
