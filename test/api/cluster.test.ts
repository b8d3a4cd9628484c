import pg from "pg";
import { afterAll, describe, expect, test } from "vitest";
import { startCluster, startPgBouncer } from "../support/cluster.js";
import { walk } from "../support/fixture.js";
import { globalId, pagesOf } from "../support/http.js";
import { folderWith, serveCli, serveShelter } from "../support/processes.js";

describe.runIf(process.env.TEST_CLUSTERS)("on clusters of its own", async () => {
  if (!process.env.TEST_CLUSTERS) return test.skip("needs TEST_CLUSTERS");

  const primary = await startCluster();
  afterAll(() => primary.stop());
  const env = { DATABASE_URL: primary.url, SEEKLINE_STATEMENT_TIMEOUT_MS: "4000" };
  const api = await serveShelter(env);

  const byAge = "orderBy: [{ field: AGE, direction: DESC_NULLS_LAST }, { field: NAME }]";
  const expected = async () => {
    const rows = await primary.query(
      'SELECT id FROM "Pet" WHERE "deletedAt" IS NULL ORDER BY age DESC NULLS LAST, name, id',
    );
    return rows.map(({ id }) => ({ id: globalId("Pet", id) }));
  };
  const statusOf = async (server, path) => (await fetch(server.url + path)).status;
  const untilReady = (server, status) =>
    expect.poll(() => statusOf(server, "/health/ready"), { timeout: 20_000 }).toBe(status);
  const waiting = async () =>
    (await primary.query("SELECT FROM pg_stat_activity WHERE wait_event_type = 'Lock'")).length;

  /** Makes every statement on pets wait while `work` runs. */
  async function whileLocked(work) {
    const holder = new pg.Client(primary.url);
    await holder.connect();
    await holder.query('BEGIN; LOCK "Pet"');
    return work().finally(() => holder.end());
  }

  test("20 concurrent walkers each see every untouched row exactly once, while writers insert and delete", async () => {
    const untouched = await expected();
    const writer = new pg.Pool({ connectionString: primary.url, max: 2 });
    let [isWalking, writes] = [true, 0];
    const write = async () => {
      while (isWalking) {
        await writer.query(
          `INSERT INTO "Pet" (name, species, age) SELECT name, species, age FROM "Pet" TABLESAMPLE BERNOULLI (0.3)`,
        );
        await writer.query(
          'DELETE FROM "Pet" WHERE id IN (SELECT id FROM "Pet" WHERE id > 6000 AND random() < 0.1 FOR UPDATE SKIP LOCKED)',
        );
        writes++;
      }
    };
    const writing = Promise.all([write(), write()]);
    const walks = await Promise.all(
      Array.from({ length: 20 }, (_, index) =>
        walk(pagesOf(api, "pets", byAge, "id"), { size: 150 + index * 7, backward: index % 2 === 1 }),
      ),
    ).finally(() => {
      isWalking = false;
    });
    await writing;
    await writer.query('DELETE FROM "Pet" WHERE id > 6000');
    await writer.end();

    const known = new Set(untouched.map(({ id }) => id));
    expect(writes).toBeGreaterThan(20);
    for (const seen of walks) {
      expect(seen.length).toBeGreaterThan(untouched.length);
      expect(new Set(seen.map(({ id }) => id)).size).toBe(seen.length);
      expect(seen.filter(({ id }) => known.has(id))).toEqual(untouched);
    }
  });

  test("killed in mid-walk: clean errors, readiness goes down and up, and the walk resumes", async () => {
    let pages = 0;
    const between = async () => {
      if (++pages !== 3) return;
      await primary.kill();
      const failure = await api.send('{ pets(filter: { name: { equals: "private text" } }) { totalCount } }');
      expect(failure).toMatchObject({ status: 503, errors: [{ extensions: { code: "SERVICE_UNAVAILABLE" } }] });
      expect(JSON.stringify(failure)).not.toMatch(/SELECT|127\.0|prisma/i);
      expect(
        await Promise.all(["/rest/pets", "/health/ready", "/health/live"].map((path) => statusOf(api, path))),
      ).toEqual([503, 503, 200]);
      await primary.start();
      await untilReady(api, 200);
    };
    expect(await walk(pagesOf(api, "pets", byAge, "id"), { size: 500, between })).toEqual(await expected());
    const lines = api.output.stderr.trim().split("\n");
    expect(lines.map((line) => JSON.parse(line).message)).toContain("request failed");
    expect(api.output.stderr).not.toContain("private text");
  });

  test("a slow statement is cancelled in the database at the time-out", () =>
    whileLocked(async () => {
      const answer = api.send("{ pets { totalCount } }");
      await expect.poll(waiting).toBe(1);
      expect((await answer).errors).toMatchObject([{ extensions: { code: "STATEMENT_TIMEOUT" } }]);
      expect(await waiting()).toBe(0);
    }));

  test("a swamped pool answers 503, and SIGTERM lets requests in progress finish", async () => {
    const small = await serveShelter({ DATABASE_URL: primary.url, SEEKLINE_POOL_SIZE: "1" });
    let inProgress;
    await whileLocked(async () => {
      inProgress = small.send("{ pets(first: 1) { nodes { id } } }");
      await expect.poll(waiting).toBe(1);
      expect(await small.send("{ tags { totalCount } }")).toMatchObject({ status: 503 });
      small.stop();
      await expect.poll(() => small.output.stderr).toContain("draining");
    });
    expect((await inProgress).data.pets.nodes).toHaveLength(1);
    expect(await small.ended).toMatchObject({ code: 0 });
  });

  test("one walk alternates between two servers, over a streaming replica and through PgBouncer", async ({
    onTestFinished,
  }) => {
    const replica = await startCluster(primary);
    const [toPrimary, toReplica] = [await startPgBouncer(primary), await startPgBouncer(replica)];
    onTestFinished(() => replica.stop());
    const SEEKLINE_CURSOR_KEYS = "k".repeat(32);
    const servers = [
      await serveShelter({ DATABASE_URL: toPrimary.url, SEEKLINE_CURSOR_KEYS }),
      await serveShelter({ DATABASE_URL: toPrimary.url, SEEKLINE_REPLICA_URLS: toReplica.url, SEEKLINE_CURSOR_KEYS }),
    ];
    const alternating = () => {
      let turn = 0;
      return (window) => pagesOf(servers[turn++ % 2], "pets", byAge, "id owner { id }")(window);
    };
    const walks = await Promise.all(
      [false, true, false, true].map((backward) => walk(alternating(), { size: 200, backward })),
    );
    for (const seen of walks) expect(seen.map(({ id }) => ({ id }))).toEqual(await expected());

    // With replay paused, only the server that reads the replica misses a new pet. A mutation sees its own.
    await replica.query("SELECT pg_wal_replay_pause()");
    await expect
      .poll(() => replica.query("SELECT pg_get_wal_replay_pause_state() AS state"))
      .toEqual([{ state: "paused" }]);
    const { addPet } = await servers[1].data(
      'mutation { addPet(input: { name: "Late", species: CAT }) { edge { node { name } } } }',
    );
    expect(addPet.edge.node.name).toBe("Late");
    const late = async (server) =>
      (await server.send('{ pets(filter: { name: { equals: "Late" } }) { totalCount } }')).data?.pets.totalCount;
    expect([await late(servers[0]), await late(servers[1])]).toEqual([1, 0]);

    await toReplica.stop("SIGKILL");
    await expect.poll(() => late(servers[1]), { timeout: 20_000 }).toBe(1);
    await Promise.all(servers.map((server) => server.stop()));
  });

  test("a partitioned table", async () => {
    await primary.query(`
      CREATE TABLE event (id int, year int, score int, PRIMARY KEY (year, id)) PARTITION BY LIST (year);
      CREATE TABLE event_a PARTITION OF event FOR VALUES IN (1); CREATE TABLE event_b PARTITION OF event DEFAULT;
      CREATE INDEX ON event (score, year, id);
      INSERT INTO event SELECT n / 3, n % 3, nullif(n % 7, 0) FROM generate_series(1, 900) AS n`);
    const model = "model event {\n id Int\n year Int\n score Int?\n @@id([year, id])\n}";
    const cwd = folderWith({ "schema.prisma": `datasource db {\n provider = "postgresql"\n}\n${model}` });
    const served = await serveCli(["--url", primary.url], { cwd });
    const pages = pagesOf(
      served,
      "events",
      "orderBy: [{ field: SCORE, direction: ASC_NULLS_FIRST }]",
      "year id: databaseId",
    );
    const rows = await primary.query("SELECT year, id FROM event ORDER BY score NULLS FIRST, year, id");
    for (const backward of [false, true]) expect(await walk(pages, { size: 50, backward })).toEqual(rows);
    await served.stop();
  });
});
