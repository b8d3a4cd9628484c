import { type ReactNode, useState } from "react";
import { graphql, useLazyLoadQuery, usePaginationFragment } from "react-relay";
import { type Params, toVariables } from "seekline/params";
import { AddPet } from "./AddPet";
import type { PetList_query$key } from "./generated/PetList_query.graphql";
import type { PetListPageQuery } from "./generated/PetListPageQuery.graphql";
import type { PetListQuery, PetListQuery$variables } from "./generated/PetListQuery.graphql";
import { pageSize } from "./list-url";
import { useArchivePet } from "./mutations";
import { PetRow } from "./PetRow";
import { PetTable } from "./PetTable";
import { usePlaceInUrl, useWhenNear } from "./scrolling";

const query = graphql`
  query PetListQuery($first: Int, $after: String, $filter: PetFilter, $orderBy: [PetOrder!]) {
    ...PetList_query @arguments(first: $first, after: $after, filter: $filter, orderBy: $orderBy)
    # Outside the fragment, so that later pages do not count again.
    counted: pets(filter: $filter) { __id totalCount }
  }
`;

const fragment = graphql`
  fragment PetList_query on Query
  @refetchable(queryName: "PetListPageQuery")
  @argumentDefinitions(
    first: { type: "Int" }
    after: { type: "String" }
    last: { type: "Int" }
    before: { type: "String" }
    filter: { type: "PetFilter" }
    orderBy: { type: "[PetOrder!]" }
  ) {
    pets(first: $first, after: $after, last: $last, before: $before, filter: $filter, orderBy: $orderBy)
      @connection(key: "PetList_pets") {
      __id
      edges { cursor node { id ...PetRow_pet } }
    }
  }
`;

export function PetList({ params }: { params: Params }): ReactNode {
  const variables = toVariables<PetListQuery$variables>({ ...params, first: pageSize });
  const root = useLazyLoadQuery<PetListQuery>(query, variables);
  const page = usePaginationFragment<PetListPageQuery, PetList_query$key>(fragment, root);
  const { edges, __id: connectionId } = page.data.pets;
  const { totalCount, __id: countId } = root.counted;

  const [isInfinite, setInfinite] = useState(() => localStorage.getItem("infinite") !== "false");
  const [error, setError] = useState<Error | null>(null);
  const [news, setNews] = useState("");
  const list = { connectionId, countId, variables };
  const archive = useArchivePet(list, setNews, setError);

  const loadNext = (): unknown => page.loadNext(pageSize, { onComplete: setError });
  const end = useWhenNear(isInfinite && page.hasNext && !page.isLoadingNext && !error, loadNext);
  const body = usePlaceInUrl(params, page.hasPrevious ? params.after : null);

  return (
    <>
      <div className="summary">
        <p role="status">
          <strong>
            {totalCount.toLocaleString("en")} {totalCount === 1 ? "pet" : "pets"}
          </strong>{" "}
          {news}
        </p>
        <label className="inline">
          <input
            type="checkbox"
            checked={isInfinite}
            onChange={({ target }) => {
              localStorage.setItem("infinite", String(target.checked));
              setInfinite(target.checked);
            }}
          />
          Infinite scroll
        </label>
        <AddPet list={list} onAdded={setNews} />
      </div>

      {page.hasPrevious && (
        <div className="more">
          <button type="button" onClick={() => page.loadPrevious(pageSize, { onComplete: setError })}>
            {page.isLoadingPrevious ? "Loading…" : "Load previous"}
          </button>
        </div>
      )}
      <PetTable
        params={params}
        bodyRef={body}
        hasActions
        rows={edges.map(({ cursor, node }) => <PetRow key={node.id} pet={node} cursor={cursor} onArchive={archive} />)}
      />
      {error && (
        <p role="alert" className="notice error toast">
          {error.message}
        </p>
      )}
      <div ref={end} className="more">
        {page.hasNext ? (
          <button type="button" onClick={loadNext}>
            {page.isLoadingNext ? "Loading…" : "Load more"}
          </button>
        ) : (
          edges.length > 0 && <p>That is all of them.</p>
        )}
      </div>
    </>
  );
}
