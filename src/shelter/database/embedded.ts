import { existsSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { PGlite } from "@electric-sql/pglite";
import { PrismaPGlite } from "pglite-prisma-adapter";
import type { Database } from "seekline/server";
import { PrismaClient } from "../generated/prisma/client.js";
import { lockFolder } from "./folder-lock.js";
import type { Transaction } from "./migrate.js";

/** PGlite in `folder`, created on the first start. `prepare` runs in one transaction. */
export async function openEmbedded(
  folder: string,
  prepare: (transaction: Transaction) => Promise<void>,
): Promise<Database<PrismaClient>> {
  mkdirSync(folder, { recursive: true });
  const unlock = await lockFolder(folder);

  const data = join(folder, "shelter");
  if (!existsSync(data)) {
    // A first start that is cut short must not leave half a database under the real name.
    const draft = `${data}.new`;
    rmSync(draft, { recursive: true, force: true });
    await (await PGlite.create(draft)).close();
    renameSync(draft, data);
  }

  const pglite = await PGlite.create(data);
  await pglite.exec("SET TIME ZONE 'UTC'");
  await pglite.transaction(prepare);
  const prisma = new PrismaClient({ adapter: new PrismaPGlite(pglite) });
  return {
    prisma,
    schema: undefined,
    reader: () => ({ prisma }),
    isReady: async () => pglite.ready,
    async close() {
      await prisma.$disconnect();
      await pglite.close();
      unlock();
    },
  };
}
