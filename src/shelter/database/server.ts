import pg from "pg";
import { type Database, type Deployment, type Logger, openDatabase } from "seekline/server";
import { PrismaClient } from "../generated/prisma/client.js";
import type { Transaction } from "./migrate.js";

/** A PostgreSQL server. `prepare` runs in one transaction, with no time limit. */
export async function openServer(
  url: string,
  options: Deployment & { readonly logger: Logger },
  prepare: (transaction: Transaction) => Promise<void>,
): Promise<Database<PrismaClient>> {
  const createClient = (adapter: never): PrismaClient => new PrismaClient({ adapter });
  const database = await openDatabase({ ...options, provider: "postgresql", url, createClient });

  const client = new pg.Client(url);
  try {
    await client.connect();
    const schema = client.escapeIdentifier(database.schema ?? "public");
    await client.query(`BEGIN; SET LOCAL statement_timeout = 0; SET LOCAL search_path = ${schema}`);
    const { rows } = await client.query("SELECT current_schema()");
    if (rows[0].current_schema === null) await client.query(`CREATE SCHEMA ${schema}`);
    await prepare({ exec: (sql) => client.query(sql), query: (sql, values) => client.query(sql, values) });
    await client.query("COMMIT");
    return database;
  } catch (error) {
    await database.close();
    throw error;
  } finally {
    await client.end();
  }
}
