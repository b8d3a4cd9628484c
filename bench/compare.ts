import { cases } from "./cases.js";
import { contenders } from "./contenders.js";
import type { Table } from "./data.js";
import { latencies, prepare, printTable, throughputs, withServers } from "./measure.js";

/** Every contender in every case, and the ratios between them. */
export function compare(table: Table): Promise<void> {
  return withServers(table, contenders, async (running) => {
    const firstPages = await prepare(table, cases[0], running);
    console.error("Throughput");
    // The first turn only gives every server's compiler time to settle.
    await throughputs(firstPages, 1);
    const rates = await throughputs(firstPages, 3);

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
      ["Ratio", "serve ÷ fastest peer", "plugin ÷ prismaConnection", "plugin, direct ÷ prismaConnection"],
      rows.map(([name, serve, plugin, direct, prismaConnection, devoxa, offset, postGraphile]) => [
        name,
        serve / Math.min(prismaConnection, devoxa, offset, postGraphile),
        plugin / prismaConnection,
        direct / prismaConnection,
      ]),
    );
  });
}
