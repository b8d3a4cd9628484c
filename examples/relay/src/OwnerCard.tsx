import { type ReactNode, useState } from "react";
import { graphql, usePaginationFragment } from "react-relay";
import type { OwnerCard_owner$key } from "./generated/OwnerCard_owner.graphql";
import type { OwnerCardPageQuery } from "./generated/OwnerCardPageQuery.graphql";
import { SpeciesBadge } from "./Species";

const fragment = graphql`
  fragment OwnerCard_owner on Owner
  @refetchable(queryName: "OwnerCardPageQuery")
  @argumentDefinitions(first: { type: "Int", defaultValue: 4 }, after: { type: "String" }) {
    name
    email
    pets(first: $first, after: $after, orderBy: [{ field: NAME, mode: INSENSITIVE }]) @connection(key: "OwnerCard_pets") {
      totalCount
      edges { node { id name species } }
    }
  }
`;

export function OwnerCard({ owner }: { owner: OwnerCard_owner$key }): ReactNode {
  const { data, hasNext, loadNext, isLoadingNext } = usePaginationFragment<OwnerCardPageQuery, OwnerCard_owner$key>(
    fragment,
    owner,
  );
  const [error, onComplete] = useState<Error | null>(null);
  const { edges, totalCount } = data.pets;
  return (
    <article className="card owner">
      <h2>{data.name}</h2>
      <p>{data.email}</p>
      <ul>
        {edges.map(({ node }) => (
          <li key={node.id}>
            {node.name} <SpeciesBadge species={node.species} />
          </li>
        ))}
      </ul>
      {error && (
        <p role="alert" className="field-error">
          {error.message}
        </p>
      )}
      <footer>
        {edges.length} of {totalCount}
        {hasNext && (
          <button
            type="button"
            className="quiet"
            aria-label={`More pets of ${data.name}`}
            onClick={() => loadNext(10, { onComplete })}
          >
            {isLoadingNext ? "Loading…" : "More pets"}
          </button>
        )}
      </footer>
    </article>
  );
}
