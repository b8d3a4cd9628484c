import { writeFileSync } from "node:fs";
import type { SortField } from "./cases.js";
import { contenders } from "./contenders.js";
import type { Table } from "./data.js";
import { latencies, prepare, withServers } from "./measure.js";

const colours: Record<string, string> = {
  "seekline serve": "#0b7a5c",
  prismaConnection: "#c2410c",
  OFFSET: "#6b7280",
  PostGraphile: "#2563eb",
};
const panels: Record<string, SortField> = {
  "Ordered by a timestamp": "createdAt",
  "Ordered by a nullable key": "score",
};
const depths = [20, 100_000, 300_000, 500_000, 700_000, 880_000];

const x = (row: number): number => Math.round(60 + (row / 900_000) * 320);
const y = (milliseconds: number): number => 250 - Math.log10(milliseconds / 0.1) * 45;
const text = (left: number, top: number, content: string, more = ""): string =>
  `<text x="${left}" y="${top}" ${more}>${content}</text>`;

function panel(title: string, series: readonly (readonly [string, number[]])[]): string {
  const grid = [0.1, 1, 10, 100, 1000].map(
    (ms) => `<path d="M60 ${y(ms)}h320" stroke="#e5e7eb"/>${text(54, y(ms) + 4, `${ms} ms`, 'text-anchor="end"')}`,
  );
  const ticks = [0, 300_000, 600_000, 900_000].map((row) =>
    text(x(row), 268, row.toLocaleString("en"), 'text-anchor="middle"'),
  );
  const lines = series.map(([name, times]) => {
    const points = times.map((ms, index) => `${x(depths[index])},${y(ms).toFixed(1)}`);
    return `<polyline points="${points.join(" ")}" fill="none" stroke="${colours[name]}" stroke-width="2.5"/>`;
  });
  return [
    text(60, 24, title, 'font-weight="bold"'),
    ...grid,
    ...ticks,
    text(220, 286, "rows before the page", 'text-anchor="middle"'),
    ...lines,
  ].join("\n");
}

/** Draws docs/depth.svg. */
export async function chart(table: Table): Promise<void> {
  const shown = contenders.filter(({ name }) => name in colours);
  const drawn = await withServers(table, shown, async (running) => {
    const parts: string[] = [];
    for (const [title, sort] of Object.entries(panels)) {
      const times: number[][] = [];
      for (const row of depths) {
        console.error(`${title}, row ${row}`);
        times.push(await latencies(await prepare(table, { name: title, kind: "page", sort, row }, running)));
      }
      const series = shown.map(({ name }, index) => [name, times.map((each) => each[index])] as const);
      parts.push(`<g transform="translate(${parts.length * 410})">\n${panel(title, series)}\n</g>`);
    }
    return parts;
  });
  const legend = Object.entries(colours).map(([name, colour], index) =>
    text(130 + index * 160, 316, `━ ${name}`, `fill="${colour}" font-weight="bold"`),
  );
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 830 330" font-family="sans-serif" font-size="12" fill="#374151">
<title>Median latency against depth, on a logarithmic scale</title>
<rect width="830" height="330" fill="#fff"/>
${[...drawn, ...legend].join("\n")}
</svg>\n`;
  writeFileSync("docs/depth.svg", svg);
}
