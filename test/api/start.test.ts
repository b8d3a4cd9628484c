import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { describe, expect, onTestFinished, test } from "vitest";
import { createDatabase } from "../support/connect.js";
import { walk } from "../support/fixture.js";
import { pagesOf } from "../support/http.js";
import { folderWith, launchShelter, serveShelter } from "../support/processes.js";

const addPet = (name) => `mutation { addPet(input: { name: "${name}", species: CAT }) { pet { id } } }`;
const countOf = async (api) => (await api.data("{ pets { totalCount } }")).pets.totalCount;

describe("the embedded database", () => {
  const DATA_DIR = folderWith();

  test("a first start that is killed leaves nothing that spoils the next", async () => {
    const first = launchShelter({ DATA_DIR });
    await setTimeout(2500);
    await first.stop("SIGKILL");
    const api = await serveShelter({ DATA_DIR });
    expect(await countOf(api)).toBeGreaterThan(5000);
    expect(await api.stop()).toMatchObject({ code: 0 });
  });

  test("it refuses a second server, and opens whole after kill -9 during writes", async () => {
    let api = await serveShelter({ DATA_DIR });
    const before = await countOf(api);
    expect(await launchShelter({ DATA_DIR }).ended).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^Another server is using/),
    });

    const confirmed = [];
    for (const target of [40, 80]) {
      const server = api;
      const write = async () => {
        for (;;)
          if (confirmed.push((await server.data(addPet("Survivor"))).addPet.pet.id) === target) server.stop("SIGKILL");
      };
      await Promise.allSettled([write(), write(), write(), write(), server.ended]);
      api = await serveShelter({ DATA_DIR });
    }

    const survivors = await walk(pagesOf(api, "pets", 'filter: { name: { equals: "Survivor" } }', "id"), { size: 100 });
    expect(confirmed.length).toBeGreaterThanOrEqual(80);
    expect(survivors.map(({ id }) => id)).toEqual(expect.arrayContaining(confirmed));
    expect(await walk(pagesOf(api, "pets", "orderBy: [{ field: NAME }]", "id"), { size: 1000 })).toHaveLength(
      before + survivors.length,
    );
    await api.stop();
  });

  test("behind a proxy, mutations need the token", async () => {
    const SHELTER_TOKEN = "a-token-of-some-length";
    const codeFor = async (api, token) =>
      (await api.send(addPet("Guest"), {}, { authorization: `Bearer ${token}` })).errors?.[0].extensions.code;
    for (const env of [{}, { SHELTER_TOKEN }]) {
      const api = await serveShelter({ DATA_DIR, SEEKLINE_ALLOWED_HOSTS: "shelter.example.com", ...env });
      const before = await countOf(api);
      expect([await codeFor(api, ""), await codeFor(api, "wrong")]).toEqual(["UNAUTHENTICATED", "UNAUTHENTICATED"]);
      expect(await codeFor(api, SHELTER_TOKEN)).toBe(env.SHELTER_TOKEN ? undefined : "UNAUTHENTICATED");
      expect(await countOf(api)).toBe(before + (env.SHELTER_TOKEN ? 1 : 0));
      await api.stop();
    }
  });
});

test("a migration that databases have applied never changes", () => {
  const script = readFileSync("prisma/migrations/20261220000000_init/migration.sql");
  expect(createHash("sha256").update(script).digest("hex")).toBe(
    "454d0653fa6d9f4eabf4a71c9f91903e909482dced0e7c7532389f1687ca8f51",
  );
});

test("bad settings stop the start, each by name and with no value shown", async () => {
  const { code, stderr } = await launchShelter({ SEEKLINE_POOL_SIZE: "many", SEEKLINE_CURSOR_KEYS: "hunter2" }).ended;
  expect([code, stderr]).toEqual([1, expect.stringMatching(/SEEKLINE_POOL_SIZE .* SEEKLINE_CURSOR_KEYS/)]);
  expect(stderr).not.toContain("hunter2");
});

describe.runIf(process.env.TEST_POSTGRES_URL)("with DATABASE_URL", () => {
  const fresh = async () => {
    const db = await createDatabase("postgres");
    onTestFinished(() => db.drop());
    return db;
  };

  test("two servers that start together migrate once, in Prisma's format, and existing data is never seeded over", async () => {
    const db = await fresh();
    const env = { DATABASE_URL: `${db.url}?schema=kennel` };
    for (const api of await Promise.all([serveShelter(env), serveShelter(env)])) await api.stop();
    const history = await db.query("SELECT * FROM kennel._prisma_migrations");
    const script = readFileSync(`prisma/migrations/${history[0].migration_name}/migration.sql`);
    expect(history).toMatchObject([
      { checksum: createHash("sha256").update(script).digest("hex"), finished_at: expect.any(Date) },
    ]);

    await db.query('TRUNCATE kennel."Pet" CASCADE');
    const api = await serveShelter(env);
    expect(await countOf(api)).toBe(0);
    await api.stop();
  });

  test("a database with someone else's tables is left as it was", async () => {
    const db = await fresh();
    await db.query('CREATE TABLE "Toy" (id int)');
    expect(await launchShelter({ DATABASE_URL: db.url }).ended).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/"Toy" already exists/),
    });
    expect(await db.query("SELECT tablename FROM pg_tables WHERE schemaname = 'public'")).toEqual([
      { tablename: "Toy" },
    ]);
  });
});
