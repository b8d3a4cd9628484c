import { type AnyParams, firstPage } from "./navigation.js";
import type { Direction, TextMode } from "./types.js";

type FieldOf<P extends AnyParams> = NonNullable<P["orderBy"]>[number]["field"];

export interface PushOptions {
  /** The direction of a first click, and of a second. Default: asc, desc. */
  readonly directions?: readonly [Direction, Direction];
  readonly mode?: TextMode;
  /** The oldest fields are dropped past this many. Default: 8. */
  readonly maxFields?: number;
}

/** What a click on a table's header does: the field goes to the front, or flips if it is there already. */
export function pushOrder<P extends AnyParams>(params: P, field: FieldOf<P>, options: PushOptions = {}): P {
  const { directions: [initial, flipped] = ["asc", "desc"], maxFields = 8 } = options;
  const order = params.orderBy ?? [];
  const front = order[0]?.field === field ? order[0] : undefined;
  const runsAsInitial = (front?.direction ?? "asc").startsWith("asc") === initial.startsWith("asc");
  const sameWay = initial.startsWith("asc") === flipped.startsWith("asc");
  const flips = front && (sameWay ? (front.direction ?? "asc") === initial : runsAsInitial);
  const mode = options.mode ?? order.find((entry) => entry.field === field)?.mode;
  const entry = { field, direction: flips ? flipped : initial, ...(mode && { mode }) };
  return firstPage({
    ...params,
    orderBy: [entry, ...order.filter((other) => other.field !== field)].slice(0, maxFields),
  });
}

/** The direction of a field anywhere in the order, or undefined if it is not in it. */
export function directionOf<P extends AnyParams>(params: P, field: FieldOf<P>): Direction | undefined {
  const entry = params.orderBy?.find((candidate) => candidate.field === field);
  return entry && (entry.direction ?? "asc");
}

export function resetOrder<P extends AnyParams>(params: P): P {
  const { orderBy: _orderBy, ...rest } = params;
  return firstPage(rest as P);
}
