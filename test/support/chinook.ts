import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { afterAll } from "vitest";
import { createDatabase, database, providerOf } from "./connect.js";

/** Where the Chinook sample lies. Without it, its tests are skipped. */
export const chinookDir = process.env.CHINOOK_DIR;

const read = (name) => readFileSync(`${chinookDir}/${name}`, "utf8");

/** A new database with Chinook's music tables, and their Prisma schema for that database. */
export async function openChinook(name = database) {
  const db = await createDatabase(name);
  afterAll(() => db.drop());
  const provider = providerOf(name);
  for (const statement of read("tables.sql").split(";")) if (statement.trim()) await db.query(statement);

  for (const table of ["artist", "album", "genre", "track", "playlist", "playlist_track"]) {
    const rows = parse(read(`${table}.csv`), {
      from_line: 2,
      cast: (text, { quoting }) => (text || quoting ? text : null),
    });
    for (let start = 0; start < rows.length; start += 1000) {
      const part = rows.slice(start, start + 1000);
      let count = 0;
      const tuples = part.map((row) => `(${row.map(() => (provider === "postgresql" ? `$${++count}` : "?"))})`);
      await db.query(`INSERT INTO ${table} VALUES ${tuples}`, part.flat());
    }
  }
  return { ...db, schema: read("schema.prisma").replace('"postgresql"', `"${provider}"`) };
}

/** Orders of tracks: as GraphQL's argument, as a query string's, and as plain SQL. */
export const trackOrders = [
  ["[{ field: COMPOSER, direction: DESC }, { field: NAME }]", "-composer,name", "composer DESC, name, track_id"],
  ["[{ field: UNIT_PRICE }]", "unitPrice", "unit_price, track_id"],
];
