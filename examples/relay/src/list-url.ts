import { buildLink, type FormOptions, type Params, parseQuery, type QueryOptions } from "seekline/params";

export const pageSize = 25;

const shape = { search: { type: "String", compound: true }, species: { type: "Enum" }, age: "Int" } as const;

/** Ties the toolbar's inputs to filters. */
export const form: FormOptions = {
  shape,
  rename: { minAge: "age", maxAge: "age" },
  operators: { minAge: "gte", maxAge: "lte" },
};

const defaults: QueryOptions["defaults"] = { first: pageSize, orderBy: [{ field: "createdAt", direction: "desc" }] };

export function paramsIn(search: string): Params {
  return { orderBy: defaults?.orderBy, ...parseQuery(search, { shape, defaults }).params };
}

/** This page's URL with other params. What else is in it, such as the view, stays. */
export function linkTo(params: Params): string {
  return buildLink(location.pathname + location.search, params, { shape, defaults });
}
