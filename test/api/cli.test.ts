import { readdirSync } from "node:fs";
import { afterAll, describe, expect, test } from "vitest";
import { createDatabase } from "../support/connect.js";
import { globalId } from "../support/http.js";
import { folderWith, freePort, runCli, serveCli } from "../support/processes.js";

const schema = `datasource db {
  provider = "sqlite"
}

model Author {
  id       Int    @id
  tenant   Int
  name     String
  password String
  books    Book[]
}

model Book {
  id       Int    @id
  title    String
  authorId Int
  author   Author @relation(fields: [authorId], references: [id])
}

model Secret {
  id Int @id
}
`;

const db = await createDatabase("libsql");
afterAll(() => db.drop());
for (const statement of [
  "CREATE TABLE Author (id INTEGER PRIMARY KEY, tenant INTEGER, name TEXT, password TEXT)",
  "CREATE TABLE Book (id INTEGER PRIMARY KEY, title TEXT, authorId INTEGER)",
  "CREATE TABLE Secret (id INTEGER PRIMARY KEY)",
  "INSERT INTO Author VALUES (1, 1, 'One', 'p1'), (2, 2, 'Two', 'p2')",
  "INSERT INTO Book VALUES (1, 'B', 1), (2, 'A', 2)",
]) {
  await db.query(statement);
}

const project = (files = {}) => ({
  cwd: folderWith({ "prisma/schema.prisma": schema, ".env": `DATABASE_URL="${db.url}"\n`, ...files }),
});
const books = "{ books(orderBy: [{ field: TITLE }]) { nodes { databaseId author { name } } } }";
const allBooks = {
  books: {
    nodes: [
      { databaseId: 2, author: { name: "Two" } },
      { databaseId: 1, author: { name: "One" } },
    ],
  },
};

describe("finding the schema and the database", () => {
  const windows = (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`;
  const [datasource, ...models] = schema.split("\n\n");

  test.each([
    ["the usual places", {}],
    [
      "a byte-order mark and CRLF",
      { "prisma/schema.prisma": windows(schema), ".env": windows(`DATABASE_URL=${db.url}\nA=1\n`) },
    ],
    [
      "UTF-16",
      {
        "prisma/schema.prisma": Buffer.from(windows(schema), "utf16le"),
        ".env": Buffer.from(windows(`DATABASE_URL=${db.url}\n`), "utf16le"),
      },
    ],
    [
      "prisma.config.ts and a folder",
      {
        ".env": `OTHER_URL=${db.url}`,
        "prisma.config.ts": 'export default { schema: "db", datasource: { url: process.env.OTHER_URL as string } };',
        "prisma/schema.prisma": "not this one",
        "db/main.prisma": `${datasource}\ngenerator theirs {\n  provider = "must-not-run"\n}\n`,
        "db/models/all.prisma": models.join("\n"),
      },
    ],
  ])("%s", async (_, files) => {
    const options = project(files);
    const before = readdirSync(options.cwd, { recursive: true });
    const api = await serveCli([], options);
    expect(await api.data(books)).toEqual(allBooks);
    expect((await api.send("mutation { anything }")).errors[0].message).toMatch(/mutation/i);
    expect(await api.stop()).toMatchObject({ code: 0 });
    expect(readdirSync(options.cwd, { recursive: true })).toEqual(before);
  });
});

describe("a config", async () => {
  const config = `import { defineConfig, HttpError } from "seekline/server";
    export default defineConfig({
      context(request: Request) {
        const tenant = Number(request.headers.get("tenant"));
        if (!tenant) throw new HttpError(401, "Who are you?");
        return { tenant };
      },
      models: { Author: { hide: ["password"], scope: ({ tenant }) => ({ tenant }) }, Book: { maxLimit: 5 } },
    });`;
  const api = await serveCli([], project({ "seekline.config.ts": config }));
  const headers = { tenant: "1" };
  const rest = (path, init = { headers }) => fetch(`${api.url}/rest/${path}`, init);

  test("its hook authenticates, and its scopes and options hold", async () => {
    expect(await api.send(books)).toMatchObject({ status: 401, errors: [{ message: "Who are you?" }] });
    expect((await rest("books", {})).status).toBe(401);
    expect((await api.data(books, {}, headers)).books.nodes.map(({ author }) => author)).toEqual([
      null,
      { name: "One" },
    ]);
    expect(await api.data(`{ node(id: "${globalId("Author", 2)}") { id } }`, {}, headers)).toEqual({ node: null });
    expect((await (await rest("authors")).json()).data).toEqual([{ id: 1, tenant: 1, name: "One" }]);
    expect((await rest("books?limit=6")).status).toBe(400);
  });

  test("what it hides cannot be selected, filtered or sorted, through a relation either", async () => {
    const types = await api.data(
      "{ __schema { types { name fields { name } inputFields { name } enumValues { name } } } }",
      {},
      headers,
    );
    expect(JSON.stringify(types)).toContain("AUTHOR_NAME");
    expect(JSON.stringify(types)).not.toMatch(/password|secret/i);
    for (const path of [
      "authors?password[gt]=a",
      "authors?sort=password",
      "books?author.password=p1",
      "books?sort=author.password",
    ]) {
      expect((await rest(path)).status, path).toBe(400);
    }
    expect((await rest("secrets")).status).toBe(404);
  });

  test("CORS is off", async () => {
    const response = await rest("books", { headers: { ...headers, origin: "https://elsewhere.example" } });
    expect([response.status, response.headers.get("access-control-allow-origin")]).toEqual([200, null]);
  });
});

describe("failures", async () => {
  const postgres = { "prisma/schema.prisma": schema.replace("sqlite", "postgresql") };
  const configured = (config) => ({ "seekline.config.json": JSON.stringify(config) });

  test.each([
    [
      "a bad schema",
      [],
      { "prisma/schema.prisma": schema.replace("title    String", "title    Strng") },
      /schema\.prisma:15: .*Strng/,
    ],
    ["no schema", ["--schema", "nowhere.prisma"], {}, /no Prisma schema at nowhere/],
    [
      "a schema in another encoding",
      [],
      { "prisma/schema.prisma": Buffer.from(`// é\n${schema}`, "latin1") },
      /not UTF-8/,
    ],
    ["another provider", [], { "prisma/schema.prisma": schema.replace("sqlite", "sqlserver") }, /provider "sqlserver"/],
    ["no URL", [], { ".env": "" }, /Set DATABASE_URL/],
    ["no database file", ["--url", "file:gone.db"], {}, /no SQLite database at/],
    [
      "an unreachable database",
      ["--url", `postgresql://u:hunter2@127.0.0.1:${await freePort()}/x`],
      postgres,
      /Cannot connect.*ECONNREFUSED/,
    ],
    ["a malformed URL", ["--url", "postgresql://u:hunter2#@127.0.0.1/x"], postgres, /percent-encoded/],
    ["another host with no config", ["--host", "0.0.0.0"], {}, /names each model/],
    ["a misspelt option", [], configured({ models: { Book: { hidden: ["title"] } } }), /no option "hidden"/],
    [
      "a hidden field in an allowlist",
      [],
      configured({ models: { Author: { hide: ["password"] }, Book: { sortable: ["author.password"] } } }),
      /not exposed/,
    ],
  ])("%s is one line and exit code 1", async (_, args, files, cause) => {
    const { code, stderr } = await runCli(["serve", "--port", "0", ...args], project(files));
    expect([code, stderr]).toEqual([1, expect.stringMatching(/^seekline: .*\n$/)]);
    expect(stderr).toMatch(cause);
    expect(stderr).not.toContain("hunter2");
  });

  test("a busy port", async () => {
    const first = await serveCli([], project());
    const { code, stderr } = await runCli(["serve", "--port", new URL(first.url).port], project());
    expect([code, stderr]).toEqual([1, expect.stringMatching(/^seekline: .*already in use.*\n$/)]);
  });

  test("usage", async () => {
    expect(await runCli(["--help"])).toMatchObject({ code: 0, stdout: expect.stringMatching(/serve.*explain/s) });
    expect(await runCli(["--version"])).toMatchObject({ code: 0, stdout: expect.stringMatching(/^\d+\.\d+\.\d+\n$/) });
    for (const args of [[], ["serve", "--port", "x"], ["serv"], ["explain", "--order=name"]])
      expect((await runCli(args)).code).toBe(2);
  });
});

test("explain reports a missing index, and none after its advice is applied", async () => {
  const args = ["explain", "--model", "Book", "--check"];
  const before = await runCli(args, project());
  expect(before).toMatchObject({ code: 1, stdout: expect.stringContaining("@@index([title, id])") });
  for (const statement of before.stdout.match(/CREATE INDEX .*/g)) await db.query(statement);
  expect(await runCli(args, project())).toMatchObject({ code: 0, stdout: expect.not.stringContaining("missing") });

  const [{ request }] = JSON.parse((await runCli([...args, "--order=-title", "--json"], project())).stdout);
  expect(request).toMatchObject({
    sql: expect.stringContaining('"title" DESC'),
    plan: expect.stringContaining("Book_title"),
  });
});

test.runIf(process.env.TEST_POSTGRES_URL)(
  "an introspected schema, with all that is awkward",
  async ({ onTestFinished }) => {
    const pg = await createDatabase("postgres");
    onTestFinished(() => pg.drop());
    await pg.query(`
    CREATE SCHEMA audit;
    CREATE TYPE audit.mood AS ENUM ('so so', 'good');
    CREATE TABLE user_account (id uuid PRIMARY KEY, full_name text, place point, old text, data jsonb, photo bytea, tags text[]);
    CREATE TABLE audit.log_entry (account_id uuid, at timestamptz, mood audit.mood, PRIMARY KEY (account_id, at));
    CREATE VIEW account_name AS SELECT id, full_name FROM user_account;
    CREATE TABLE "Node" (id int PRIMARY KEY); CREATE TABLE "PageInfo" (id int PRIMARY KEY);
    CREATE TABLE sheep (tag text UNIQUE NOT NULL); CREATE TABLE "Status" (id int PRIMARY KEY);
    CREATE TABLE "Statuses" (id int PRIMARY KEY); CREATE TABLE "SheepOrder" (id int PRIMARY KEY);
    INSERT INTO user_account VALUES (gen_random_uuid(), 'Depot', '(1,2)', 'x', '{"a":[1]}', '\\x01ff', '{a}');
    INSERT INTO audit.log_entry SELECT id, '2024-01-01 00:00:00.000100Z', 'so so' FROM user_account;
    INSERT INTO "Node" VALUES (7); INSERT INTO "PageInfo" VALUES (8); INSERT INTO sheep VALUES ('s1');`);
    const simple = ["Node", "PageInfo", "Status", "Statuses", "SheepOrder"].map(
      (name) => `model ${name} {\n id Int @id\n @@schema("public")\n}`,
    );
    const awkward = `datasource db {
      provider = "postgresql"
      schemas  = ["public", "audit"]
    }
    model user_account {
      id        String @id @db.Uuid
      full_name String?
      place     Unsupported("point")?
      old       String? @ignore
      data      Json?
      photo     Bytes?
      tags      String[]
      log_entry log_entry[]
      @@schema("public")
    }
    model log_entry {
      account_id   String @db.Uuid
      at           DateTime @db.Timestamptz(6)
      mood         mood?
      user_account user_account @relation(fields: [account_id], references: [id])
      @@id([account_id, at])
      @@schema("audit")
    }
    enum mood {
      so_so @map("so so")
      good
      @@schema("audit")
    }
    view account_name {
      id        String @unique @db.Uuid
      full_name String?
      @@schema("public")
    }
    view keyless {
      n Int?
      @@schema("public")
    }
    model legacy {
      n Int?
      @@ignore
      @@schema("public")
    }
    model sheep {
      tag String @unique
      @@schema("public")
    }
    ${simple.join("\n")}`;
    const api = await serveCli(["--url", pg.url], project({ "prisma/schema.prisma": awkward }));
    const found = await api.data(`{
    userAccounts(filter: { tags: { has: "a" } }) { nodes { full_name data photo tags log_entry(filter: { mood: { equals: so_so } }) { nodes { mood } } } }
    logEntries(orderBy: [{ field: USER_ACCOUNT_FULL_NAME }]) { nodes { id } }
    accountNames { nodes { full_name } }
    nodeModels { nodes { databaseId } } pageInfoModels { nodes { databaseId } } sheep(orderBy: [{ field: TAG }]) { nodes { tag } }
    statuses { totalCount } statusesList { totalCount } sheepOrders { totalCount }
  }`);
    expect(found).toMatchObject({
      userAccounts: {
        nodes: [
          {
            full_name: "Depot",
            data: { a: [1] },
            photo: "Af8=",
            tags: ["a"],
            log_entry: { nodes: [{ mood: "so_so" }] },
          },
        ],
      },
      accountNames: { nodes: [{ full_name: "Depot" }] },
      nodeModels: { nodes: [{ databaseId: 7 }] },
      pageInfoModels: { nodes: [{ databaseId: 8 }] },
      sheep: { nodes: [{ tag: "s1" }] },
    });
    const entry = await api.data(
      `{ node(id: "${found.logEntries.nodes[0].id}") { ... on LogEntry { user_account { full_name } } } }`,
    );
    expect(entry.node).toEqual({ user_account: { full_name: "Depot" } });

    const { stdout } = await api.stop();
    for (const line of [
      /user_account\.place: .*support/,
      /user_account\.old: .*@ignore/,
      /legacy: .*@@ignore/,
      /keyless: .*no @id/,
      /Node is the type NodeModel/,
    ]) {
      expect(stdout).toMatch(line);
    }
  },
);
