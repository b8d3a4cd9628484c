import { createHash, randomUUID } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { StartError } from "seekline/server";

/** One connection, inside a transaction. */
export interface Transaction {
  /** Runs any number of statements. */
  exec(sql: string): Promise<unknown>;
  query(sql: string, values?: unknown[]): Promise<{ rows: Record<string, unknown>[] }>;
}

const folder = new URL("../../../prisma/migrations/", import.meta.url);

/** The same lock as Prisma Migrate takes. */
export const takeMigrateLock = "SELECT pg_advisory_xact_lock(72707369)";

const historyTable = `CREATE TABLE IF NOT EXISTS _prisma_migrations (
  id varchar(36) PRIMARY KEY,
  checksum varchar(64) NOT NULL,
  finished_at timestamptz,
  migration_name varchar(255) NOT NULL,
  logs text,
  rolled_back_at timestamptz,
  started_at timestamptz NOT NULL DEFAULT now(),
  applied_steps_count integer NOT NULL DEFAULT 0
)`;

/**
 * Applies the migrations that are missing, and records them as `prisma migrate deploy` does, so that either
 * can follow the other. Prisma's own needs its schema engine, which is a separate download.
 */
export async function migrate(transaction: Transaction): Promise<void> {
  await transaction.exec(`${takeMigrateLock}; ${historyTable}`);
  const { rows } = await transaction.query("SELECT * FROM _prisma_migrations WHERE rolled_back_at IS NULL");
  const failed = rows.find((row) => row.finished_at === null);
  if (failed)
    throw new StartError(`The migration ${failed.migration_name} failed earlier. See: prisma migrate resolve`);

  const names = readdirSync(folder).filter((name) => /^\d/.test(name));
  for (const name of names.sort()) {
    if (rows.some((row) => row.migration_name === name)) continue;
    const script = readFileSync(new URL(`${name}/migration.sql`, folder), "utf8");
    await transaction.exec(script).catch((error: Error) => {
      throw new StartError(`The migration ${name} failed, and nothing was changed: ${error.message}.`);
    });
    await transaction.query(
      `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
       VALUES ($1, $2, $3, now(), 1)`,
      [randomUUID(), createHash("sha256").update(script).digest("hex"), name],
    );
  }
}
