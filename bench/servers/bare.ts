// The floor: no GraphQL, no validation, and one prepared statement written for each case.
import { createServer } from "node:http";
import pg from "pg";
import { type Case, columnOf, pageSize } from "../cases.js";
import { listen } from "./listen.js";

type Row = Record<string, unknown>;

const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL, idleTimeoutMillis: 0 });
const select = 'SELECT item_id AS "itemId", name, status, score, created_at::text AS "createdAt" FROM item';

function sqlFor({ kind, sort, status, backward, itemId }: Case & { itemId?: number }, hasCursor: boolean): string {
  const filter = itemId ? `item_id = ${itemId}` : status === undefined ? "true" : `status = ${status}`;
  if (kind === "count") return `SELECT count(*)::int AS "totalCount" FROM item WHERE ${filter}`;
  if (kind === "nested") {
    const children = `${select} WHERE parent_id = p.parent_id ORDER BY item_id LIMIT 5`;
    return `SELECT c.* FROM (SELECT * FROM parent ORDER BY 1 LIMIT 50) AS p, LATERAL (${children}) AS c`;
  }
  const [column, way] = [columnOf(sort), backward ? " DESC" : ""];
  const range = (condition: string): string =>
    `(${select} WHERE ${filter} AND ${condition} ORDER BY ${column}${way}, item_id${way} LIMIT ${pageSize + 1})`;
  if (!hasCursor) return range("true");
  const beyond = range(`(${column}, item_id) ${backward ? "<" : ">"} ($1, $2)`);
  return sort === "score" ? `${beyond} UNION ALL ${range("score IS NULL")} LIMIT ${pageSize + 1}` : beyond;
}

const names = new Map<string, string>();

async function answer(body: string): Promise<object> {
  const { query, variables } = JSON.parse(body);
  const each: Case = JSON.parse(query);
  const values = variables?.cursor ? JSON.parse(atob(variables.cursor)) : [];
  const text = sqlFor(each, values.length > 0);
  if (!names.has(text)) names.set(text, `s${names.size}`);
  const { rows } = await pool.query<Row>({ name: names.get(text), text, values });
  const page = each.kind === "page" ? rows.slice(0, pageSize) : rows;
  if (each.backward) page.reverse();
  const edges = page.map((node) => ({ cursor: btoa(JSON.stringify([node[each.sort], node.itemId])), node }));
  return { edges, hasMore: rows.length > page.length };
}

listen(
  createServer((request, response) => {
    let body = "";
    request.on("data", (chunk) => {
      body += chunk;
    });
    request.on("end", async () =>
      response.setHeader("content-type", "application/json").end(JSON.stringify(await answer(body))),
    );
  }),
);
