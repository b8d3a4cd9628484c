const iso =
  /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?(?: ?Z|([+-])(\d\d)(?::?(\d\d))?)?)?$/i;

export const instantFormat = "an ISO 8601 date, such as 2024-01-31 or 2024-01-31T09:30:00Z";

export function isDay(text: unknown): text is string {
  return typeof text === "string" && /^\d{4}-\d\d-\d\d$/.test(text);
}

export function daysInMonth(year: number, month: number): number {
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return [31, leap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1] ?? 0;
}

/**
 * ISO 8601 text as a UTC instant, `2024-01-31T09:30:00.000100Z`, or undefined if it is none. A time with no
 * zone is UTC. The fraction never passes through a Date, which would cut it to milliseconds.
 */
export function toInstant(text: string): string | undefined {
  const match = iso.exec(text);
  if (!match) return undefined;
  const [, year, month, day, hour = "00", minute = "00", second = "00", fraction = ""] = match;
  const [sign, zoneHours = "0", zoneMinutes = "0"] = match.slice(8);
  if (Number(day) < 1 || Number(day) > daysInMonth(Number(year), Number(month))) return undefined;
  if (Number(hour) > 23 || Number(zoneHours) > 23 || Number(zoneMinutes) > 59) return undefined;
  const shift = (sign === "-" ? -60_000 : 60_000) * (Number(zoneHours) * 60 + Number(zoneMinutes));
  const date = new Date(Date.parse(`${year}-${month}-${day}T${hour}:${minute}:${second}Z`) - shift);
  if (!(date.getUTCFullYear() >= 1 && date.getUTCFullYear() <= 9999)) return undefined;
  const digits = fraction.slice(0, 6).replace(/0+$/, "");
  return `${date.toISOString().slice(0, 19)}${digits ? `.${digits}` : ""}Z`;
}
