import fc from "fast-check";

const range = (count) => Array.from({ length: count }, (_, index) => index + 1);

/**
 * Fills the relational part of the fixture with ties, NULLs, childless parents, and links between the two
 * tenants. Returns the rows, for tests that use them as an in-memory model.
 */
export async function seedPeople({ prisma }, seed = 1) {
  const dice = fc.sample(fc.noBias(fc.nat(9999)), { seed, numRuns: 3000 });
  const pick = (...values) => values[dice.pop() % values.length];
  const tenant = () => pick(1, 1, 2);
  const word = () => pick("Ada", "ada", "bo", "Bo", "Émile", "émile", "red", "Zed");
  const date = () => new Date(pick("2024-01-01", "2024-01-02", "2024-06-01T10:00:00.123Z"));
  const pairsOf = (left, right, share) =>
    range(left).flatMap((a) =>
      range(right)
        .filter(() => dice.pop() % share === 0)
        .map((b) => [a, b]),
    );

  const data = {
    team: range(6).map((id) => ({ id, tenant: tenant(), name: pick(word(), word(), null) })),
    member: range(24).map((id) => ({
      id,
      tenant: tenant(),
      name: word(),
      email: pick(word(), word(), null),
      age: pick(1, 2, 3, 5, null),
      teamId: pick(1, 1, 2, 3, 4, 5, null),
      bossId: id > 4 ? pick(1, 2, 3, 4, null) : null,
    })),
    profile: range(10).map((id) => ({ id, memberId: id * 2, bio: pick(word(), null) })),
    task: range(60).map((id) => ({
      id,
      tenant: tenant(),
      title: word(),
      points: pick(1, 2, 5, null),
      cost: pick("0.25", "2.75", null),
      weight: pick(0.5, 1.25, null),
      due: pick(date(), null),
      memberId: pick(...range(18)),
    })),
    skill: range(6).map((id) => ({ id, tenant: tenant(), name: word() })),
    badge: range(6).map((id) => ({ id, name: word() })),
    memberBadge: pairsOf(20, 6, 2).map(([memberId, badgeId]) => ({
      memberId,
      badgeId,
      tenant: tenant(),
      awardedAt: date(),
    })),
    award: range(30).map((id) => ({
      id,
      memberId: pick(1, 2, 3),
      badgeId: pick(1, 2, 3),
      year: pick(2020, 2021, null),
    })),
    pair: range(3).flatMap((left) => ["x", "y", "z"].map((right) => ({ left, right, value: pick(1, 2, 5, null) }))),
    note: range(24).map((id) => ({
      id,
      text: pick(word(), null),
      pairLeft: pick(1, 2, 3, null),
      pairRight: pick("x", "y"),
    })),
  };
  for (const [model, rows] of Object.entries(data)) await prisma[model].createMany({ data: rows });

  const skills = pairsOf(20, 6, 3);
  const follows = pairsOf(20, 20, 7);
  const linked = (pairs, id) => ({ connect: pairs.filter(([from]) => from === id).map(([, to]) => ({ id: to })) });
  for (const id of range(20)) {
    await prisma.member.update({ where: { id }, data: { skills: linked(skills, id), follows: linked(follows, id) } });
  }
  return { ...data, skills, follows };
}
