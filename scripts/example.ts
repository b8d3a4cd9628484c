// Starts the shelter API and, in front of it, the Relay example.
import { execSync, spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { startShelter } from "../src/shelter/start.js";

const cwd = "examples/relay";
if (!existsSync(`${cwd}/node_modules`)) execSync("npm ci --no-audit --no-fund", { cwd, stdio: "inherit" });
execSync("npm run -s relay", { cwd, stdio: "inherit" });

const api = await startShelter({ ...process.env, PORT: process.env.PORT || "0" });
const vite = spawn(process.execPath, ["node_modules/vite/bin/vite.js", ...process.argv.slice(2)], {
  cwd,
  env: { ...process.env, API_URL: api.url },
  stdio: "inherit",
});

for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => vite.kill());
vite.on("exit", (code) => api.close().then(() => process.exit(code ?? 0)));
