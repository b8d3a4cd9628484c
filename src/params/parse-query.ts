import { cast } from "./cast.js";
import { type Issue, issueAt } from "./issue.js";
import { paginationTypeOf } from "./navigation.js";
import { parseFilter } from "./parse-filter.js";
import type { FilterShape } from "./shape.js";
import { parseSort } from "./sort-text.js";
import type { Params } from "./types.js";

/** The keys that are never filters, and what each sets. A field of such a name needs an operator: `page[eq]`. */
export const reservedKeys = new Map([
  ...["limit", "first", "last", "after", "before", "offset", "page", "sort"].map((key) => [key, key] as const),
  ["page_size", "pageSize"],
  ["starting_after", "after"],
  ["ending_before", "before"],
]);

export interface QueryOptions {
  readonly shape?: FilterShape;
  /** The size, the order and the way of paging that hold when a query gives none. Links leave them out. */
  readonly defaults?: Pick<Params, "first" | "last" | "limit" | "pageSize" | "orderBy">;
}

export interface ParsedQuery {
  readonly params: Params;
  /** What could not be read. It is left out of `params`. */
  readonly issues: readonly Issue[];
  /** The keys that are neither filters nor paging. */
  readonly rest: URLSearchParams;
}

export const sizeNames = { first: "first", last: "last", offset: "limit", page: "pageSize" };

/**
 * Reads a query string. It never throws.
 *
 * @example
 * parseQuery("age[gte]=3&sort=-createdAt&limit=20", { shape: { age: "Int" } })
 */
export function parseQuery(
  query: string | URLSearchParams,
  { shape = {}, defaults = {} }: QueryOptions = {},
): ParsedQuery {
  const entries = [...new URLSearchParams(query)];
  const { filter, issues, rest } = parseFilter(
    entries.filter(([key]) => !reservedKeys.has(key)),
    shape,
  );
  const given = new Map<string, unknown>();
  const sorts: string[] = [];
  for (const [key, text] of entries) {
    const name = reservedKeys.get(key);
    if (!name || text.trim() === "") continue;
    const result = cast(["after", "before", "sort"].includes(name) ? "String" : "Int", text);
    if (name === "sort") sorts.push(text);
    else if (given.has(name)) issues.push(issueAt([key], "CONFLICT", "it is given more than once"));
    else if ("value" in result) given.set(name, result.value);
    else issues.push(issueAt([key], "INVALID_VALUE", result.problem));
  }

  // `limit` is the size in whichever way the other keys page.
  const { limit, ...position } = Object.fromEntries(given);
  const sizeName = sizeNames[paginationTypeOf(position, paginationTypeOf(defaults))];
  if (limit !== undefined && given.has(sizeName) && sizeName !== "limit") {
    issues.push(issueAt(["limit"], "CONFLICT", "the page's size is given more than once"));
  }
  const sort = parseSort(sorts.join());
  const params = {
    ...(limit !== undefined && { [sizeName]: limit }),
    ...position,
    ...(filter && { filter }),
    ...(sort.orderBy.length > 0 && { orderBy: sort.orderBy }),
  };
  return { params, issues: [...issues, ...sort.issues], rest: new URLSearchParams(rest) };
}
