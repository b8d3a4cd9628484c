import fc from "fast-check";
import { sql } from "seekline";
import { describe, expect, test } from "vitest";
import { directions, idsOf, issuesOf, openFixture, plainOrder, walk, walkIds } from "../support/fixture.js";
import { seedPeople } from "../support/people.js";

const db = await openFixture();
const data = await seedPeople(db);
const seek = db.seekline();

/** For each sortable field, the same keys in plain SQL. */
const ofTasks = (what) => `(SELECT ${what} FROM "Task" k WHERE k."memberId" = m.id)`;
const teamName = '(SELECT name FROM "Team" t WHERE t.id = m.team_id)';
const keysInSql = {
  age: ["m.age"],
  "team.name": [teamName],
  "profile.bio": ['(SELECT bio FROM "Profile" p WHERE p."memberId" = m.id)'],
  "boss.team.name": ['(SELECT t.name FROM "Member" b JOIN "Team" t ON t.id = b.team_id WHERE b.id = m."bossId")'],
  taskCount: [ofTasks("count(*)")],
  skillCount: ['(SELECT count(*) FROM "_MemberToSkill" WHERE "A" = m.id)'],
  points: [ofTasks("sum(points)")],
  cost: [ofTasks("sum(cost)")],
  weight: [ofTasks("sum(weight)")],
  firstDue: [ofTasks("min(due)")],
  lastTitle: [ofTasks("max(title)")],
  search: ["m.name", "m.email"],
  distance: ["abs(m.age - 3)"],
  third: ["m.age / 3.0"],
};

const members = seek.resource("Member", {
  fields: (f) => ({
    taskCount: f.count("tasks"),
    skillCount: f.count("skills"),
    points: f.sum("tasks.points"),
    cost: f.sum("tasks.cost"),
    weight: f.sum("tasks.weight"),
    firstDue: f.min("tasks.due"),
    lastTitle: f.max("tasks.title"),
    search: f.compound(["name", "email"]),
    anyName: f.compound(["name", "email", "team.name"]),
    years: f.column("age", { operators: ["gte"] }),
    distance: f.computed({ type: "Int", sql: ({ column, ctx }) => sql`abs(${column("age")} - ${ctx.age})` }),
    third: f.computed({
      type: "Float",
      sql: ({ column }) => db.Prisma.sql`${db.Prisma.raw(column("age").text)} / 3.0`,
    }),
    wrong: f.computed({ type: "Int", nullable: false, sql: ({ column }) => column("name") }),
    seniors: f.order([{ field: "age", direction: "descNullsLast" }, { field: "taskCount" }]),
    busy: f.custom({
      input: { from: "DateTime", to: "DateTime?" },
      check: ({ from, to }) => (to && to < from ? "to is before from" : undefined),
      where: ({ from, to }) => ({ tasks: { some: { due: { gte: from, ...(to && { lte: to }) } } } }),
    }),
    idAbove: f.custom({ input: "Int", where: (id, { column }) => sql`${column("id")} > ${id} OR ${column("id")} = 1` }),
  }),
  filterable: [
    ...["name", "age", "years", "team.name", "anyName", "distance", "points", "busy", "idAbove"],
    ...["team", "boss", "profile", "tasks", "skills", "follows", "followers", "badges"],
  ],
  sortable: [...Object.keys(keysInSql), "seniors", "wrong"],
});
const teams = seek.resource("Team", { filterable: ["name", "members"] });
const tasks = seek.resource("Task", { filterable: ["points"], sortable: ["points", "title"] });
const skills = seek.resource("Skill", { filterable: ["id"], sortable: ["name"] });
const badges = seek.resource("Badge", { filterable: ["id"], sortable: ["name"] });
const notes = seek.resource("Note", { filterable: ["pair"], sortable: ["text", "pair.value"] });
seek.resource("Profile", { filterable: ["bio"] });
seek.resource("MemberBadge", { filterable: ["badge"] });
seek.resource("Pair", { filterable: ["value"] });
seek.check();

const call = { ctx: { age: 3 } };
const list = async (filter, resource = members) => idsOf(await resource.list({ filter }, call));
const found = async (where, model = "member") =>
  idsOf(await db.prisma[model].findMany({ where, orderBy: { id: "asc" } }));
const tasksOf = (id) => data.task.filter(({ memberId }) => memberId === id);

describe("orders", () => {
  const bothWays = async (orderBy, terms, size) => {
    const expected = await db.ids(`SELECT m.id FROM "Member" m ${plainOrder(terms, ["m.id"])}`);
    expect(await walkIds(members, { orderBy }, { size }, call)).toEqual(expected);
    expect(await walkIds(members, { orderBy }, { size, backward: true }, call)).toEqual(expected);
  };

  test.each(Object.keys(keysInSql))("the walk property holds for orders that start with %s", async (leading) => {
    const direction = fc.constantFrom(...directions);
    const others = fc.shuffledSubarray(
      Object.keys(keysInSql).filter((field) => field !== leading),
      { maxLength: 2 },
    );
    const ways = fc.array(direction, { minLength: 3, maxLength: 3 });
    const property = fc.asyncProperty(others, ways, fc.integer({ min: 3, max: 7 }), (rest, way, size) => {
      const orderBy = [leading, ...rest].map((field, index) => ({ field, direction: way[index] }));
      const terms = orderBy.flatMap(({ field, direction }) => keysInSql[field].map((key) => [key, direction]));
      return bothWays(orderBy, terms, size);
    });
    await fc.assert(property, { seed: leading.length, numRuns: 6 });
  });

  test("a related column, insensitively", () =>
    bothWays([{ field: "team.name", mode: "insensitive" }], [[`lower(${teamName})`, "asc"]], 2));

  test("a named order, and its reverse", async () => {
    await bothWays(
      [{ field: "seniors" }],
      [
        ["m.age", "descNullsLast"],
        [ofTasks("count(*)"), "asc"],
      ],
      2,
    );
    await bothWays(
      [{ field: "seniors", direction: "desc" }],
      [
        ["m.age", "ascNullsFirst"],
        [ofTasks("count(*)"), "desc"],
      ],
      2,
    );
  });

  test("a path over a composite foreign key", async () => {
    const value = '(SELECT value FROM "Pair" p WHERE p."left" = n."pairLeft" AND p."right" = n."pairRight")';
    const expected = await db.ids(`SELECT id FROM "Note" n ORDER BY ${value}, id`);
    expect(await walkIds(notes, { orderBy: [{ field: "pair.value" }] }, { size: 4 })).toEqual(expected);
  });

  test("a parent with no children appears in an order by count", async () => {
    const childless = idsOf(data.member).filter((id) => tasksOf(id).length === 0);
    expect(idsOf(await members.list({ first: childless.length, orderBy: [{ field: "taskCount" }] }))).toEqual(
      childless,
    );
  });

  test("cursors compare under related, aggregate and computed keys", async () => {
    for (const field of Object.keys(keysInSql)) {
      const params = { orderBy: [{ field }] };
      const { edges } = await members.paginate(params, call);
      for (const [a, b] of [
        [0, 23],
        [12, 11],
        [20, 21],
      ]) {
        expect(await members.compareCursors(edges[a].cursor, edges[b].cursor, params, call), field).toBe(
          Math.sign(a - b),
        );
      }
    }
  });

  test("only the joins that a request needs are made, each once", () => {
    const joins = (params) => members.toSql(params, call).sql.match(/JOIN|EXISTS/g)?.length ?? 0;
    expect(joins({ filter: { age: { gt: 1 } } })).toBe(0);
    expect(
      joins({
        filter: { "team.name": { equals: "x" }, anyName: { contains: "a" } },
        orderBy: [{ field: "team.name" }],
      }),
    ).toBe(1);
  });
});

describe("filters", () => {
  const named = { name: { equals: data.team[0].name ?? data.team[1].name } };

  test.each([
    [{ team: { is: named } }],
    [{ team: { isNot: named } }],
    [{ boss: { is: { team: { is: { members: { some: { age: { equals: 5 } } } } } } } }],
    [{ profile: { is: { bio: { not: "red" } } } }],
    [{ tasks: { some: { points: { gte: 5 } } } }],
    [{ tasks: { every: { points: { lt: 5 } } } }],
    [{ tasks: { none: {} } }],
    [{ skills: { some: { id: { in: [1, 2] } } } }],
    [{ follows: { some: { age: { equals: 1 } } } }],
    [{ followers: { some: { age: { equals: 1 } } } }],
    [{ badges: { none: { badge: { is: { id: { equals: 2 } } } } } }],
    [{ NOT: { team: { is: named } } }],
  ])("%j agrees with findMany", async (filter) => {
    const expected = await found(filter);
    expect(expected.length).toBeGreaterThan(0);
    expect(await list(filter)).toEqual(expected);
  });

  test("isNull, a path, and a composite foreign key", async () => {
    expect(await list({ profile: { isNull: true } })).toEqual(await found({ profile: null }));
    expect(await list({ team: { isNull: false } })).toEqual(await found({ teamId: { not: null } }));
    expect(await list({ "team.name": named.name })).toEqual(await found({ team: named }));
    expect(await list({ pair: { is: { value: { gt: 1 } } } }, notes)).toEqual(
      await found({ pair: { value: { gt: 1 } } }, "note"),
    );
  });

  test("counts, aggregates and computed fields", async () => {
    const where = (keep) => idsOf(data.member.filter(keep));
    const points = (id) => tasksOf(id).reduce((sum, task) => sum + task.points, 0);
    expect(await list({ tasks: { count: { gte: 4 } } })).toEqual(where(({ id }) => tasksOf(id).length >= 4));
    expect(await list({ tasks: { count: { equals: 0 } } })).toEqual(where(({ id }) => tasksOf(id).length === 0));
    expect(await list({ points: { gt: "7" } })).toEqual(where(({ id }) => points(id) > 7));
    expect(await list({ distance: { equals: 2 } })).toEqual(where(({ age }) => age === 1 || age === 5));
  });

  test("a relation filter that loses its conditions is dropped", async () => {
    expect(await list({ tasks: { some: { points: { gt: null } } } })).toEqual(idsOf(data.member));
  });

  test("a compound search: each term matches some member, and notContains keeps rows with NULLs", async () => {
    const texts = ({ name, email, teamId }) => [name, email, data.team[teamId - 1]?.name].join(" ").toLowerCase();
    const having = (keep) => idsOf(data.member.filter((member) => keep(texts(member))));
    const mode = "insensitive";
    expect(await list({ anyName: { containsAll: [" ÉMI  ada "], mode } })).toEqual(
      having((text) => /émi/.test(text) && /ada/.test(text)),
    );
    expect(await list({ anyName: { notContains: "ADA", mode } })).toEqual(having((text) => !/ada/.test(text)));
  });

  test("custom filters", async () => {
    const [from, to] = ["2024-01-02", "2024-02-01"];
    expect(await list({ busy: { from, to } })).toEqual(await found({ tasks: { some: { due: new Date(from) } } }));
    expect(await list({ idAbove: 22, age: { gte: 0 } })).toEqual(
      await found({ id: { in: [1, 23, 24] }, age: { gte: 0 } }),
    );
    expect(await issuesOf(() => list({ busy: { from: to, to: from } }))).toMatchObject([
      { message: "filter.busy: to is before from." },
    ]);
    expect(await issuesOf(() => list({ busy: { to: "soon", x: 1 } }))).toHaveLength(3);
  });

  test("a related model's own allowlist applies, as do a field's operators", async () => {
    const issues = await issuesOf(() => list({ tasks: { some: { title: { equals: "x" } } }, years: { lt: 1 } }));
    expect(issues.map(({ message }) => message)).toEqual([
      "filter.tasks.some.title: this field cannot be filtered. Allowed: points.",
      "filter.years.lt: this operator is not allowed here. Allowed: gte.",
    ]);
  });

  test("a to-many filter repeats no parent and inflates no count", async () => {
    const filter = { members: { some: { age: { gte: 1 } } } };
    const expected = await found(filter, "team");
    const page = await teams.paginate({ first: 2, filter });
    expect([idsOf(page.nodes), await page.totalCount()]).toEqual([expected.slice(0, 2), expected.length]);
  });
});

describe("nested pages", () => {
  const parents = data.member;

  test.each([
    ["tasks", tasks],
    ["skills", skills],
    ["follows", members],
    ["followers", members],
    ["staff", members],
  ])("Member.%s: each parent's first and last rows, flags and count", async (relation, resource) => {
    const all = await db.prisma.member.findMany({
      orderBy: { id: "asc" },
      include: { [relation]: { orderBy: { id: "asc" } } },
    });
    const nested = resource.under("Member", relation);
    const [firsts, lasts] = [await nested.paginate(parents, { first: 2 }), await nested.paginate(parents, { last: 2 })];
    for (const [index, { [relation]: children }] of all.entries()) {
      expect(firsts[index].nodes).toEqual(children.slice(0, 2));
      expect(lasts[index].nodes).toEqual(children.slice(-2));
      expect(firsts[index].pageInfo.hasNextPage).toBe(children.length > 2);
      expect([await firsts[index].totalCount(), await firsts[index].totalCount(1)]).toEqual([
        children.length,
        Math.min(children.length, 1),
      ]);
    }
  });

  test("one cursor applies to every parent, in every direction", async () => {
    const nested = tasks.under("Member", "tasks");
    for (const direction of directions) {
      const orderBy = [{ field: "points", direction }];
      const ordered = await db.ids(`SELECT id FROM "Task" ${plainOrder([["points", direction]])}`);
      const after = await tasks.cursorOf({ id: ordered[20] }, { orderBy });
      for (const [index, page] of (await nested.paginate(parents, { orderBy, after, first: 2 })).entries()) {
        const own = (id) => data.task[id - 1].memberId === parents[index].id;
        expect(idsOf(page.nodes)).toEqual(ordered.slice(21).filter(own).slice(0, 2));
        expect(page.pageInfo.hasPreviousPage).toBe(ordered.slice(0, 21).some(own));
      }
    }
  });

  test("all parents share one seek, one load and one count", async () => {
    const statements = await db.record(async () => {
      const pages = await tasks.under("Member", "tasks").paginate(parents, { first: 2 });
      await Promise.all(pages.map((page) => page.totalCount()));
    });
    expect(statements).toHaveLength(3);
  });

  test("thousands of parents, some repeated", async () => {
    const many = Array.from({ length: 2500 }, (_, index) => ({ id: (index % 2400) + 1 }));
    const filter = { points: { notIn: Array.from({ length: 40 }, (_, index) => index + 10) } };
    const pages = await tasks.under("Member", "tasks").paginate(many, { first: 1, filter });
    const expected = many.map(({ id }) => idsOf(tasksOf(id).filter(({ points }) => points !== null)).slice(0, 1));
    expect(pages.map(({ nodes }) => idsOf(nodes))).toEqual(expected);
  });

  test("parents with a composite key", async () => {
    const pages = await notes.under("Pair", "notes").paginate(data.pair, { first: 2 });
    const own = ({ left, right }) => data.note.filter((note) => note.pairLeft === left && note.pairRight === right);
    expect(pages.map(({ nodes }) => nodes)).toEqual(data.pair.map((pair) => own(pair).slice(0, 2)));
  });

  const edgesOf = (nested, id, orderBy, backward) =>
    walk(
      async (window) => {
        const [page] = await nested.paginate([{ id }], { ...window, orderBy });
        return { ...page, nodes: page.edges };
      },
      { backward },
    );

  test.each([false, true])("edge fields are shown and sorted by (backward: %s)", async (backward) => {
    const nested = badges.under("Member", "badges", { through: "badge", edgeFields: ["awardedAt"] });
    for (const memberId of [1, 2, 3, 24]) {
      const expected = await db.prisma.memberBadge.findMany({
        where: { memberId },
        orderBy: [{ awardedAt: "desc" }, { badgeId: "desc" }],
      });
      const edges = await edgesOf(nested, memberId, [{ field: "awardedAt", direction: "desc" }], backward);
      expect(edges.map(({ node, awardedAt }) => [node.id, awardedAt])).toEqual(
        expected.map((row) => [row.badgeId, row.awardedAt]),
      );
    }
  });

  test("a node that is joined to its parent twice has two edges", async () => {
    const nested = badges.under("Member", "awards", { through: "badge", edgeFields: ["year"] });
    const expected = await db.prisma.award.findMany({
      where: { memberId: 1 },
      orderBy: [{ badgeId: "asc" }, { id: "asc" }],
    });
    expect(expected.length).toBeGreaterThan(3);
    const edges = await edgesOf(nested, 1, [], false);
    expect(edges.map(({ node, year }) => [node.id, year])).toEqual(expected.map((row) => [row.badgeId, row.year]));
  });
});
