import type { Decimal } from "@prisma/client/runtime/client";

/** A column's value as it travels: BigInt and Decimal as strings, dates in ISO 8601, bytes in base64. */
export function toJsonValue(value: unknown): unknown {
  if (typeof value === "bigint") return String(value);
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Date) return value.toISOString();
  if (value instanceof Uint8Array) return Buffer.from(value).toString("base64");
  if (Array.isArray(value)) return value.map(toJsonValue);
  return typeof (value as Decimal).toFixed === "function" ? (value as Decimal).toFixed() : value;
}
