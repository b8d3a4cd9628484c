// npm run bench -- [part…]. See docs/performance.md.
import { execSync } from "node:child_process";
import { cpus } from "node:os";
import { chart } from "./chart.js";
import { compare } from "./compare.js";
import { createItems, type Table } from "./data.js";
import { depth, size } from "./depth.js";
import { memory, stream } from "./memory.js";
import { peersNode } from "./server-process.js";

const parts: Record<string, (table: Table) => Promise<void>> = { compare, depth, size, memory, stream, chart };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : ["compare"];
if (chosen.some((name) => !Object.hasOwn(parts, name))) {
  console.error(`Usage: npm run bench -- [${Object.keys(parts).join("] [")}]`);
  process.exit(2);
}

process.env.TEST_POSTGRES_URL ??= "postgresql://postgres@127.0.0.1:5432/postgres";
process.env.TEST_MYSQL_URL ??= "mysql://root@127.0.0.1:3306/test";

console.error("Installing the peers, and building");
const env = { ...process.env, PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: "1" };
execSync("npm install --no-audit --no-fund", { cwd: "bench/peers", stdio: "pipe" });
execSync("npm run build && prisma generate --schema bench/schema.prisma", { env, stdio: "pipe" });

const table = await createItems("postgres", 1_000_000);
try {
  const [{ server_version }] = await table.query("SHOW server_version");
  console.log(
    `Node ${execSync(`${peersNode} -v`).toString().trim()}, PostgreSQL ${server_version}, ${cpus().length} × ${cpus()[0]?.model}`,
  );
  for (const name of chosen) await parts[name](table);
} finally {
  await table.drop();
}
