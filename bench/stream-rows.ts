// Streams some rows, checks their order, and prints the process's peak resident megabytes.
import { PrismaPg } from "@prisma/adapter-pg";
import { createSeekline } from "../dist/index.js";
import { datamodel } from "./generated/datamodel.js";
import { PrismaClient } from "./generated/prisma/client.js";

const [url, mode, count] = process.argv.slice(2);
const prisma = new PrismaClient({ adapter: new PrismaPg({ connectionString: url }) });
const items = createSeekline({ prisma, datamodel, direct: mode === "direct" }).resource("Item");

let seen = 0;

/** For comparison: the loop that one would write by hand. */
async function* byFindMany(): AsyncGenerator<{ itemId: number }> {
  while (seen < Number(count))
    yield* await prisma.item.findMany({ where: { itemId: { gt: seen } }, orderBy: { itemId: "asc" }, take: 500 });
}

const rows =
  mode === "findMany" ? byFindMany() : items.stream({ first: 500 }, { where: { itemId: { lte: Number(count) } } });
for await (const { itemId } of rows) {
  if (itemId !== ++seen) throw new Error(`Row ${seen} is ${itemId}.`);
}
if (seen !== Number(count)) throw new Error(`Only ${seen} rows came.`);
await prisma.$disconnect();
console.log(process.resourceUsage().maxRSS / 1024);
