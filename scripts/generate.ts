// Runs `prisma generate` for the shelter API, unless nothing that it reads has changed.
import { execSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";

const stamp = "src/shelter/generated/inputs.sha256";
const generator = readdirSync("src/generator").map((name) => `src/generator/${name}`);
const inputs = ["prisma/schema.prisma", "package-lock.json", ...generator].filter((path) => existsSync(path));
const hash = inputs.reduce((sum, path) => sum.update(readFileSync(path)), createHash("sha256")).digest("hex");

if (!existsSync(stamp) || readFileSync(stamp, "utf8") !== hash) {
  // Generating does not use the schema engine, but would download it if no file were named.
  const env = { ...process.env, PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: "1" };
  execSync("prisma generate --no-hints", { env, stdio: "pipe" });
  writeFileSync(stamp, hash);
}
