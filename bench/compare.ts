import { cases } from "./cases.js";
import { contenders } from "./contenders.js";
import type { Table } from "./data.js";
import { latencies, prepare, printTable, throughputs, withServers } from "./measure.js";

/** Every contender in every case, and the ratios between them. */
export function compare(table: Table): Promise<void> {
  return withServers(table, contenders, async (running) => {
    const firstPages = await prepare(table, cases[0], running);
    console.error("Throughput");
    // This goes first, as it also gives every server's compiler time to settle.
    const rates = await throughputs(firstPages);

    const rows: [string, ...number[]][] = [];
    for (const each of cases) {
      console.error(each.name);
      rows.push([each.name, ...(await latencies(await prepare(table, each, running)))]);
    }
    printTable(
      ["Median ms", ...contenders.map(({ name }) => name)],
      [...rows, ["first pages a second, 32 connections", ...rates]],
    );
    printTable(
      ["Ratio", "serve ÷ fastest peer", "plugin ÷ prismaConnection"],
      rows.map(([name, serve, plugin, ...others]) => [
        name,
        serve / Math.min(...others.slice(0, -1)),
        plugin / others[0],
      ]),
    );
  });
}
