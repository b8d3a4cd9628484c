import { afterAll } from "vitest";
import { migrate } from "../../src/shelter/database/migrate.js";
import { seedIfEmpty } from "../../src/shelter/database/seed.js";
import { PrismaClient } from "../../src/shelter/generated/prisma/client.js";
import { createDatabase } from "./connect.js";

/** A client on the shelter's tables and sample data, in memory. */
export async function openShelterDatabase() {
  const db = await createDatabase("pglite");
  afterAll(() => db.drop());
  await migrate(db.pglite);
  await seedIfEmpty(db.pglite);
  return new PrismaClient({ adapter: db.adapter() });
}
