import { deepStrictEqual } from "node:assert";
import { type Case, numbersIn, solve } from "./cases.js";
import type { Contender } from "./contenders.js";
import type { Table } from "./data.js";
import type { Server } from "./server-process.js";

export type Send = () => Promise<unknown>;

export interface Running {
  readonly contender: Contender;
  readonly server: Server;
}

/** For each contender, a function that sends a case's request, whose answer has been checked against plain SQL. */
export async function prepare(table: Table, each: Case, running: readonly Running[]): Promise<Send[]> {
  const { expected, cursorId } = await solve(table, each);
  const sends: Send[] = [];
  for (const { contender, server } of running) {
    const cursorOf = async (query: string): Promise<string> => {
      const answer = await server.post(JSON.stringify({ query }));
      return /"cursor":"([^"]+)"/.exec(answer)?.[1] ?? Promise.reject(new Error(`${contender.name}: ${answer}`));
    };
    const body = JSON.stringify(await contender.request(each, cursorId, cursorOf));
    const answer = await server.post(body);
    deepStrictEqual(
      numbersIn(answer),
      expected,
      `${contender.name} is wrong for "${each.name}": ${answer.slice(0, 500)}`,
    );
    sends.push(async () => {
      // A server may take another path once it is warm, and an error is quick.
      const again = await server.post(body);
      if (again !== answer)
        throw new Error(`${contender.name} changed its answer for "${each.name}": ${again.slice(0, 500)}`);
    });
  }
  return sends;
}

async function timeOf(send: Send): Promise<number> {
  const start = performance.now();
  await send();
  return performance.now() - start;
}

export const median = (values: readonly number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;

const [rounds, turnMs] = [60, 40];

/**
 * Each one's median milliseconds, with one request in flight. After a warm-up they take short turns, so that a
 * slow moment of the machine falls on all alike. One whose request outlasts a turn takes only every sixth.
 */
export async function latencies(sends: readonly Send[]): Promise<number[]> {
  const sample = async (send: Send, milliseconds: number): Promise<number[]> => {
    const times: number[] = [];
    for (const end = performance.now() + milliseconds; times.length === 0 || performance.now() < end; )
      times.push(await timeOf(send));
    return times;
  };
  for (const send of sends) await sample(send, 2000);
  const samples = sends.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, send] of sends.entries()) {
      if (round % 6 > 0 && median(samples[index]) > turnMs) continue;
      samples[index].push(...(await sample(send, turnMs)));
    }
  }
  return samples.map(median);
}

/** Each one's requests a second over 32 connections: the median of some turns of two seconds. */
export async function throughputs(sends: readonly Send[], turns: number): Promise<number[]> {
  const rates = sends.map((): number[] => []);
  for (let round = 0; round < turns; round++) {
    for (const [index, send] of sends.entries()) {
      const start = performance.now();
      let done = 0;
      const client = async (): Promise<void> => {
        for (; performance.now() - start < 2000; done++) await send();
      };
      await Promise.all(Array.from({ length: 32 }, client));
      rates[index].push((done / (performance.now() - start)) * 1000);
    }
  }
  return rates.map(median);
}

export const figure = (value: number): string =>
  value >= 100 ? Math.round(value).toLocaleString("en") : value.toPrecision(value >= 1 ? 3 : 2);

/** Prints a Markdown table. */
export function printTable(head: readonly string[], rows: readonly (readonly (string | number)[])[]): void {
  const line = (cells: readonly (string | number)[]): string =>
    `| ${cells.map((cell) => (typeof cell === "number" ? figure(cell) : cell)).join(" | ")} |`;
  console.log(
    ["", line(head), line(head.map((_, index) => (index ? "--:" : "---"))), ...rows.map(line), ""].join("\n"),
  );
}

/** Runs `work` on a table with these contenders' servers, and then stops them. */
export async function withServers<T>(
  table: Table,
  contenders: readonly Contender[],
  work: (running: Running[]) => Promise<T>,
): Promise<T> {
  const running: Running[] = [];
  try {
    for (const contender of contenders) running.push({ contender, server: await contender.start(table) });
    return await work(running);
  } finally {
    for (const { server } of running) await server.stop();
  }
}
