import { database } from "./connect.js";

function scanned(node) {
  const own =
    "Relation Name" in node ? (node["Actual Rows"] + (node["Rows Removed by Filter"] ?? 0)) * node["Actual Loops"] : 0;
  return (node.Plans ?? []).reduce((sum, child) => sum + scanned(child), own);
}

/** How many rows the database reads for a statement, by its own count. */
export async function rowsRead(db, { sql, parameters }) {
  if (database === "mariadb") {
    const reads = async () => {
      const counters = await db.query(
        "SHOW SESSION STATUS WHERE Variable_name REGEXP '^Handler_(read_(first|last|key|next|prev|rnd_next)|icp_attempts)$'",
      );
      return counters.reduce((sum, { Value }) => sum + Number(Value), 0);
    };
    const [start, before] = [await reads(), await reads()];
    await db.query(sql, parameters);
    return (await reads()) - before - (before - start);
  }
  const [{ "QUERY PLAN": plan }] = await db.query(`EXPLAIN (ANALYZE, FORMAT JSON) ${sql}`, parameters);
  return scanned(plan[0].Plan);
}

/** SQLite's count of virtual-machine steps for a statement, of which a row takes a few dozen. */
export async function stepsTaken(db, { sql, parameters }) {
  const { default: Database } = await import("libsql");
  const connection = new Database(db.url.replace("file:", ""));
  const statement = connection.prepare(sql);
  statement.all(parameters);
  const [{ nstep }] = connection.prepare("SELECT nstep FROM sqlite_stmt WHERE sql = ?").all([sql]);
  connection.close();
  return nstep;
}
