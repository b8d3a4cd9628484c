import type { AnyParams } from "./navigation.js";
import { isPlainObject } from "./plain.js";

/** A sortable field's value in the order enum: `CREATED_AT` for `createdAt`, `OWNER_NAME` for `owner.name`. */
export function orderFieldName(field: string): string {
  return field
    .replace(/([a-z\d])([A-Z])/g, "$1_$2")
    .replace(/([A-Z])([A-Z][a-z])/g, "$1_$2")
    .replaceAll(".", "_")
    .toUpperCase();
}

/** A filterable path's name in GraphQL: `ownerName` for `owner.name`. */
export function undotted(name: string): string {
  return name.replace(/\.(.)/g, (_, letter: string) => letter.toUpperCase());
}

function filterInGraphQL(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(filterInGraphQL);
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([name, member]) => {
      const isMode = name === "mode" && (member === "insensitive" || member === "default");
      return [undotted(name), isMode ? member.toUpperCase() : filterInGraphQL(member)];
    }),
  );
}

/**
 * Params as the variables of a connection or a page, in GraphQL's spelling. The server checks the values.
 *
 * @example
 * toVariables({ orderBy: [{ field: "createdAt", direction: "desc" }] }).orderBy // CREATED_AT, DESC
 */
export function toVariables<Variables = Record<string, unknown>>({
  filter,
  orderBy,
  ...position
}: AnyParams): Variables {
  const keys = orderBy?.map(({ field, direction, mode }) => ({
    field: orderFieldName(field),
    direction: orderFieldName(direction ?? "asc"),
    ...(mode && { mode: orderFieldName(mode) }),
  }));
  return {
    ...position,
    ...(filter && { filter: filterInGraphQL(filter) }),
    ...(keys && { orderBy: keys }),
  } as Variables;
}
