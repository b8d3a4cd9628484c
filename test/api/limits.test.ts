import { request } from "node:http";
import { getIntrospectionQuery } from "graphql";
import { afterAll, describe, expect, test } from "vitest";
import { builderFor } from "../support/builder.js";
import { createDatabase } from "../support/connect.js";
import { openFixture } from "../support/fixture.js";
import { serveApi } from "../support/http.js";
import { oversized } from "../support/oversized.js";
import { folderWith, serveShelter } from "../support/processes.js";

describe("with the heap capped at 256 MB", async () => {
  const db = process.env.TEST_POSTGRES_URL && (await createDatabase("postgres"));
  const api = await serveShelter({
    NODE_OPTIONS: "--max-old-space-size=256",
    ...(db ? { DATABASE_URL: db.url } : { DATA_DIR: folderWith() }),
  });
  afterAll(async () => {
    await api.stop();
    if (db) await db.drop();
  });

  test.each(oversized)(
    "$what is refused, naming $limit, and the next request is served",
    async ({ limit, path, init }) => {
      const response = await fetch(api.url + path, init);
      const text = await response.text();
      expect(response.status).toBeLessThan(500);
      expect(text).toContain(`(${limit})`);
      expect(text.length).toBeLessThan(20_000);
      expect((await api.data("{ pets(first: 1) { nodes { id } } }")).pets.nodes).toHaveLength(1);
    },
  );

  test("introspection, and the largest result that the limits allow, are served", async () => {
    expect(await api.data(getIntrospectionQuery({ inputValueDeprecation: true, specifiedByUrl: true }))).toHaveProperty(
      "__schema",
    );
    const pages = Array.from(
      { length: 100 },
      (_, index) => `p${index}: pets(first: 1000) { edges { cursor node { id name createdAt } } }`,
    );
    expect(Object.values(await api.data(`{ ${pages.join(" ")} }`)).flatMap(({ edges }) => edges)).toHaveLength(100_000);
  });

  test("a form cannot post a mutation, and a page that borrows a name for loopback is refused", async () => {
    const form = await fetch(`${api.url}/graphql`, {
      method: "POST",
      body: new URLSearchParams({ query: "{ __typename }" }),
    });
    expect(form.status).toBe(415);
    const status = await new Promise((resolve) => {
      request(`${api.url}/rest/pets`, { headers: { host: "borrowed.example" } }, (response) =>
        resolve(response.resume().statusCode),
      ).end();
    });
    expect(status).toBe(403);
  });
});

describe("past maxConcurrent", async () => {
  const builder = builderFor(await openFixture());
  const held = [];
  builder.queryType({
    fields: (t) => ({ held: t.int({ resolve: () => new Promise((resolve) => held.push(resolve)) }) }),
  });
  const api = await serveApi({ schema: builder.toSchema(), limits: { maxConcurrent: 2 } });

  test("a request gets a 503 without waiting", async () => {
    const answers = [api.data("{ held }"), api.data("{ held }")];
    await expect.poll(() => held.length).toBe(2);
    expect(await api.send("{ held }")).toMatchObject({
      status: 503,
      errors: [{ message: expect.stringContaining("(maxConcurrent)") }],
    });
    for (const resolve of held) resolve(1);
    expect(await Promise.all(answers)).toEqual([{ held: 1 }, { held: 1 }]);
  });
});
