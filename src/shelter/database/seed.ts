import type { Transaction } from "./migrate.js";
import { sampleData } from "./sample-data.js";

/** Fills the tables with sample data, unless any of them has a row. */
export async function seedIfEmpty(transaction: Transaction): Promise<void> {
  const anyRow = ["Owner", "Pet", "Tag"].map((table) => `EXISTS (SELECT FROM "${table}")`).join(" OR ");
  // The other tables have a foreign key to Pet.
  if ((await transaction.query(`SELECT ${anyRow} AS filled`)).rows[0]?.filled) return;

  for (const [table, rows] of Object.entries(sampleData())) {
    const insert = `INSERT INTO "${table}" SELECT * FROM json_populate_recordset(NULL::"${table}", $1::text::json)`;
    await transaction.query(insert, [JSON.stringify(rows)]);
    if (table !== "PetTag")
      await transaction.exec(`SELECT setval(pg_get_serial_sequence('"${table}"', 'id'), ${rows.length})`);
    await transaction.exec(`ANALYZE "${table}"`);
  }
}
