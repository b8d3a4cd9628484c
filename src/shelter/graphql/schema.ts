import type { GraphQLSchema } from "graphql";
import type { PrismaClient } from "../generated/prisma/client.js";
import type { Resources } from "../resources.js";
import { createBuilder } from "./builder.js";
import { addMutations } from "./mutations.js";

export function createSchema(prisma: PrismaClient, resources: Resources): GraphQLSchema {
  const { pets, owners, toys, stays, tags } = resources;
  const builder = createBuilder(prisma);

  builder.keysetNode(pets, {
    fields: (t) => ({
      name: t.keysetColumn("name"),
      species: t.keysetColumn("species"),
      age: t.keysetColumn("age"),
      createdAt: t.keysetColumn("createdAt"),
      owner: t.keysetRelation("owner", { resource: owners }),
      toys: t.relatedKeysetConnection("toys", { resource: toys }),
      stays: t.relatedKeysetConnection("stays", { resource: stays }),
      tags: t.relatedKeysetConnection("tags", { resource: tags, through: "tag", edgeFields: ["taggedAt"] }),
    }),
  });

  builder.keysetNode(owners, {
    fields: (t) => ({
      name: t.keysetColumn("name"),
      email: t.keysetColumn("email"),
      pets: t.relatedKeysetConnection("pets", { resource: pets }),
    }),
  });

  builder.keysetNode(toys, {
    fields: (t) => ({
      name: t.keysetColumn("name"),
      price: t.keysetColumn("price"),
      pet: t.keysetRelation("pet", { resource: pets }),
    }),
  });

  builder.keysetNode(stays, {
    fields: (t) => ({
      startsOn: t.keysetColumn("startsOn"),
      endsOn: t.keysetColumn("endsOn"),
      pet: t.keysetRelation("pet", { resource: pets }),
    }),
  });

  builder.keysetNode(tags, {
    fields: (t) => ({
      name: t.keysetColumn("name"),
      pets: t.relatedKeysetConnection("pets", { resource: pets, through: "pet", edgeFields: ["taggedAt"] }),
    }),
  });

  builder.queryType({
    description: "The shelter's lists, and any row by its global ID.",
    fields: (t) => ({
      pets: t.keysetConnection({ resource: pets }),
      petsPage: t.keysetPage({ resource: pets }),
      owners: t.keysetConnection({ resource: owners }),
      ownersPage: t.keysetPage({ resource: owners }),
      toys: t.keysetConnection({ resource: toys }),
      stays: t.keysetConnection({ resource: stays }),
      tags: t.keysetConnection({ resource: tags }),
    }),
  });

  addMutations(builder, prisma, resources);
  return builder.toSchema();
}
