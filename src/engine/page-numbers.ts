import type { PageNumbers } from "../params/types.js";

/** An offset between pages rounds the page number up. A page past the end leads back to the last one. */
export function pageNumbers(
  { offset, limit }: { readonly offset: number; readonly limit: number },
  hasNextPage: boolean,
  totalCount: number,
): PageNumbers {
  const totalPages = Math.ceil(totalCount / limit);
  const currentPage = Math.ceil(offset / limit) + 1;
  const lastPage = Math.max(totalPages, 1);
  const isPastEnd = offset >= totalCount;
  return {
    totalCount,
    totalPages,
    pageSize: limit,
    currentPage,
    nextPage: hasNextPage ? currentPage + 1 : null,
    previousPage: offset > 0 ? Math.min(currentPage - 1, lastPage) : null,
    currentOffset: offset,
    nextOffset: hasNextPage ? offset + limit : null,
    previousOffset:
      offset > 0 ? Math.max(Math.min(offset - limit, isPastEnd ? (lastPage - 1) * limit : offset), 0) : null,
  };
}
