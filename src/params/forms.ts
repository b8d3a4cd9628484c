import { toQueryText } from "./cast.js";
import { resolveKey, stepsOf } from "./filter-key.js";
import { type ParsedFilter, parseFilter } from "./parse-filter.js";
import { isPlainObject, own } from "./plain.js";
import type { FilterShape } from "./shape.js";

export interface FormOptions {
  readonly shape: FilterShape;
  /** For inputs that are not named after their field: the field, or a path such as "owner.name". */
  readonly rename?: Readonly<Record<string, string>>;
  /** Each input's operator, by the input's name. Default: equals, or `in` for several values. */
  readonly operators?: Readonly<Record<string, string>>;
}

function keyOf(input: string, { rename = {}, operators = {} }: FormOptions): string {
  const operator = own(operators, input);
  return `${own(rename, input) ?? input}${operator ? `[${operator}]` : ""}`;
}

/**
 * Flat form values as a filter. Blank values, and inputs that are not filters, are ignored.
 *
 * @example
 * filterFromValues({ minAge: "3" }, { shape, rename: { minAge: "age" }, operators: { minAge: "gte" } })
 */
export function filterFromValues(
  values: Readonly<Record<string, unknown>> | Iterable<readonly [string, unknown]>,
  options: FormOptions,
): Pick<ParsedFilter, "filter" | "issues"> {
  const inputs =
    Symbol.iterator in values ? [...(values as Iterable<readonly [string, unknown]>)] : Object.entries(values);
  const entries = inputs.flatMap(([input, value]) =>
    [value ?? []].flat().map((item) => [keyOf(input, options), toQueryText(item)] as const),
  );
  const { filter, issues } = parseFilter(entries, options.shape, { commas: false });
  return { filter, issues };
}

function valueAt(filter: unknown, path: readonly (string | number)[]): unknown {
  return path.reduce((node: unknown, step) => (isPlainObject(node) ? own(node, String(step)) : undefined), filter);
}

/** The inverse: the value of each input that the filter sets, to fill the form with. */
export function valuesFromFilter(filter: object | null | undefined, options: FormOptions): Record<string, unknown> {
  const { shape, rename = {}, operators = {} } = options;
  const renamed = new Set(Object.values(rename));
  const plain = Object.keys(shape).filter((field) => !renamed.has(field));
  const inputs = new Set([...plain, ...Object.keys(rename), ...Object.keys(operators)]);
  const values = [...inputs].flatMap((input) => {
    const target = resolveKey(shape, stepsOf(keyOf(input, options)));
    if (!target || !("path" in target)) return [];
    const { path, whenRepeated, inverted } = target;
    const value = valueAt(filter, path) ?? (whenRepeated && valueAt(filter, [...path.slice(0, -1), whenRepeated]));
    if (value == null) return [];
    const isSearchBox = Array.isArray(value) && value.length === 1 && /^containsA/.test(String(path.at(-1)));
    return [[input, inverted ? !value : isSearchBox ? value[0] : value]];
  });
  return Object.fromEntries(values);
}
