import { findManyCursorConnection } from "../peers/devoxa.js";
import { schemaWith } from "./plain-connections.js";

// With resolveInfo, it counts only if totalCount is selected.
export const schema = schemaWith(({ key, findMany, count }, window, resolveInfo) =>
  findManyCursorConnection(findMany, count, window, {
    resolveInfo,
    getCursor: (row: object) => ({ [key]: Reflect.get(row, key) }),
    encodeCursor: (cursor: object) => String(Reflect.get(cursor, key)),
    decodeCursor: (text: string) => ({ [key]: Number(text) }),
  }),
);
