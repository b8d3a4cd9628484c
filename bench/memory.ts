import { execFileSync } from "node:child_process";
import { serve } from "./contenders.js";
import type { Table } from "./data.js";
import { printTable, withServers } from "./measure.js";

/** A request whose text, SQL or both differ from those of most others. One in four recurs, and is compiled. */
function variedRequest(n: number): string {
  const seed = n % 4 === 0 ? Math.floor(n / 80) : n;
  const pick = (items: readonly string[], stride: number): string => items[Math.floor(seed / stride) % items.length];
  const order = `{ field: ${pick(["ITEM_ID", "CREATED_AT", "STATUS", "SCORE"], 3)}, direction: ${pick(["ASC", "DESC", "ASC_NULLS_FIRST"], 7)} }`;
  const filter = pick(
    [
      "",
      "status: { gte: 0 }",
      `itemId: { not: ${seed} }`,
      `name: { notContains: "x${seed}" }`,
      "parent: { isNull: false }",
    ],
    11,
  );
  const fields = ["itemId", "name", "status", "score", "createdAt", "id"].filter((_, bit) => (seed >> bit) % 2 === 0);
  const args = `${pick(["first", "last"], 13)}: ${1 + (seed % 29)}, orderBy: [${order}], filter: { ${filter} }`;
  return JSON.stringify({
    query: `query Q${seed} { items(${args}) { edges { cursor node { __typename ${fields.join(" ")} } } } }`,
  });
}

/** `serve`'s resident memory over 200,000 requests of varied shapes. */
export function memory(table: Table): Promise<void> {
  return withServers(table, [serve], async ([{ server }]) => {
    const marks: string[] = [];
    const sizes: number[] = [];
    let sent = 0;
    for (let mark = 20_000; mark <= 200_000; mark += 20_000) {
      const client = async (): Promise<void> => {
        while (sent < mark) {
          const answer = await server.post(variedRequest(sent++));
          if (answer.includes('"errors"')) throw new Error(answer);
        }
      };
      await Promise.all(Array.from({ length: 8 }, client));
      marks.push(`${mark / 1000}k`);
      sizes.push(Number(execFileSync("ps", ["-o", "rss=", "-p", String(server.pid)])) / 1024);
      console.error(`${mark} requests`);
    }
    printTable(["Requests", ...marks], [["Resident MB", ...sizes]]);
  });
}

/** The peak resident memory of a process that streams 100,000 rows, and of one that streams a million. */
export async function stream({ url }: Table): Promise<void> {
  const { buildSync } = await import("esbuild");
  // Bundled first, so that no TypeScript loader's memory is counted.
  const outfile = "bench/generated/stream-rows.js";
  buildSync({
    entryPoints: ["bench/stream-rows.ts"],
    outfile,
    bundle: true,
    packages: "external",
    platform: "node",
    format: "esm",
  });
  const runs = [["direct"], ["two-step"], ["two-step", "--max-old-space-size=64"], ["findMany"]];
  const rows = runs.map(([mode, ...flags]) => {
    const peak = (count: number): number =>
      Number(execFileSync(process.execPath, [...flags, outfile, url, mode, String(count)]));
    const [few, all] = [peak(100_000), peak(1_000_000)];
    return [[mode, ...flags].join(" "), few, all, all / few];
  });
  printTable([`Peak resident MB, Node ${process.versions.node}`, "100,000 rows", "a million", "ratio"], rows);
}
