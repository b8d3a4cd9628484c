import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { afterAll } from "vitest";
import { clientFor } from "./http.js";

const children = new Set();
const folders = [];

// A file that fails while it is being collected runs no hooks.
process.on("exit", () => {
  for (const child of children) child.kill("SIGKILL");
});

afterAll(async () => {
  for (const child of children) child.kill("SIGKILL");
  await Promise.all([...children].map((child) => once(child, "close")));
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

/** A temporary folder with these files in it, removed when the test file ends. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "seekline-"));
  folders.push(folder);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

const { DATABASE_URL: _, ...inherited } = process.env;

/** Starts a program, which is killed when the test file ends. */
export function launch(command, args, { env = {}, ...options } = {}) {
  const all = { ...inherited, SEEKLINE_CACHE_DIR: resolve("test/generated/cache"), ...env };
  const child = spawn(command, args, { ...options, env: all });
  children.add(child);
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].on("data", (chunk) => (output[name] += chunk));
  const ended = once(child, "close").then(([code]) => {
    children.delete(child);
    return { code, ...output };
  });
  const stop = (signal = "SIGTERM") => child.kill(signal) && ended;
  return { child, output, ended, stop };
}

/** Waits until a launched server prints its address. */
export async function listening(launched) {
  const url = await new Promise((found, fail) => {
    launched.child.stdout.on("data", () => {
      const match = /(http:\S+)\/graphql/.exec(launched.output.stdout);
      if (match) found(match[1].replace("0.0.0.0", "127.0.0.1"));
    });
    launched.ended.then(({ stderr }) => fail(new Error(`The server did not start: ${stderr}`)));
  });
  return { ...launched, ...clientFor(url) };
}

/** The built command line. */
export const launchCli = (args, options?) => launch(process.execPath, [resolve("dist/cli/main.js"), ...args], options);
export const runCli = (args, options?) => launchCli(args, options).ended;
export const serveCli = (args, options?) => listening(launchCli(["serve", "--port", "0", ...args], options));

/** What `npm start` runs. */
export const launchShelter = (env) =>
  launch(process.execPath, ["--import", "tsx", "src/shelter/main.ts"], { env: { PORT: "0", ...env } });
export const serveShelter = (env) => listening(launchShelter(env));

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}
