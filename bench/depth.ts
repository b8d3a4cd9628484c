import type { Case, SortField } from "./cases.js";
import { pageSize } from "./cases.js";
import { serve } from "./contenders.js";
import { createItems, type Table } from "./data.js";
import { latencies, prepare, printTable, type Running, type Send, withServers } from "./measure.js";

const sorts: readonly SortField[] = ["itemId", "createdAt", "status", "score"];

async function pageAt(table: Table, running: Running[], sort: SortField, row: number): Promise<Send> {
  const each: Case = { name: `${sort} at ${row}`, kind: "page", sort, row };
  return (await prepare(table, each, running))[0];
}

/** `serve` at 90% depth against its second page, on each database. */
export async function depth(postgres: Table): Promise<void> {
  const rows: (string | number)[][] = [];
  for (const name of ["postgres", "mariadb", "libsql"] as const) {
    const table = name === "postgres" ? postgres : await createItems(name, postgres.rows);
    await withServers(table, [serve], async (running) => {
      for (const sort of sorts) {
        const pages = [
          await pageAt(table, running, sort, pageSize),
          await pageAt(table, running, sort, table.rows * 0.9),
        ];
        const [second, deep] = await latencies(pages);
        rows.push([`${table.provider}, ${sort}`, second, deep, deep / second]);
      }
    }).finally(() => table !== postgres && table.drop());
  }
  printTable(["Median ms", "second page", "90% deep", "ratio"], rows);
}

/** `serve` at 90% depth, on ten million rows against one million. */
export async function size(small: Table): Promise<void> {
  const large = await createItems("postgres", small.rows * 10);
  const rows: (string | number)[][] = [];
  await withServers(small, [serve], (onSmall) =>
    withServers(large, [serve], async (onLarge) => {
      for (const sort of sorts) {
        const pages = [
          await pageAt(small, onSmall, sort, small.rows * 0.9),
          await pageAt(large, onLarge, sort, large.rows * 0.9),
        ];
        const [one, ten] = await latencies(pages);
        rows.push([sort, one, ten, ten / one]);
      }
    }),
  ).finally(() => large.drop());
  printTable(["Median ms, 90% deep", "a million rows", "ten million", "ratio"], rows);
}
