import { decodeGlobalID } from "@pothos/plugin-relay";
import { GraphQLError } from "graphql";
import type { AnyResource, Edge } from "seekline";
import { throwAsGraphQL } from "seekline/pothos";
import type { Context } from "../context.js";
import type { Pet, PrismaClient, Species } from "../generated/prisma/client.js";
import type { Resources } from "../resources.js";
import type { Builder } from "./builder.js";
import { checkPet, type FieldError } from "./pet-input.js";

interface Payload {
  readonly errors: readonly FieldError[];
}

function beginWrite(ctx: Context): void {
  ctx.hasWritten = true;
  if (ctx.mayWrite) return;
  throw new GraphQLError("Mutations need the header Authorization: Bearer <token>, with the server's SHELTER_TOKEN.", {
    extensions: { code: "UNAUTHENTICATED" },
  });
}

/** The primary key in a global ID, or null if it cannot be that of one of the resource's rows. */
function keyIn(resource: AnyResource, globalId: string): Record<string, unknown> | null {
  try {
    const { typename, id } = decodeGlobalID(globalId);
    return typename === resource.name ? resource.keyOf(id) : null;
  } catch {
    return null;
  }
}

export function addMutations(builder: Builder, prisma: PrismaClient, { pets, owners }: Resources): void {
  const fieldError = builder.objectRef<FieldError>("FieldError").implement({
    description: "What is wrong with one field of a mutation's input.",
    fields: (t) => ({
      field: t.exposeString("field", { nullable: false, description: "The input field's name." }),
      message: t.exposeString("message", { nullable: false, description: "The cause, fit to show beside the field." }),
    }),
  });
  const errorsField = {
    type: [fieldError] as [typeof fieldError],
    nullable: false as const,
    description: "If there are any, nothing was written.",
  };

  const addInput = builder.inputType("AddPetInput", {
    description: "A new pet.",
    fields: (t) => ({
      name: t.string({ required: true, description: "What it is called." }),
      species: t.field({
        type: builder.keysetEnum<Species>(pets, "species"),
        required: true,
        description: "Its kind.",
      }),
      age: t.int({ description: "In years, if known." }),
      ownerId: t.id({ description: "The global ID of its owner, if it has one." }),
    }),
  });
  const addPayload = builder.objectRef<Payload & { pet?: Pet; edge?: Edge<Pet> | null }>("AddPetPayload").implement({
    description: "The result of addPet.",
    fields: (t) => ({
      pet: t.prismaField({ type: "Pet", description: "The new pet.", resolve: (_, { pet }) => pet }),
      edge: t.expose("edge", {
        type: builder.keysetEdge(pets),
        description: "Its edge under orderBy. Null if it does not match filter.",
      }),
      errors: t.expose("errors", errorsField),
    }),
  });

  const archiveInput = builder.inputType("ArchivePetInput", {
    description: "The pet to archive.",
    fields: (t) => ({ id: t.id({ required: true, description: "Its global ID." }) }),
  });
  const archivePayload = builder.objectRef<Payload & { archivedId?: string }>("ArchivePetPayload").implement({
    description: "The result of archivePet.",
    fields: (t) => ({
      archivedId: t.exposeID("archivedId", { description: "The pet's global ID, for removing its edges." }),
      errors: t.expose("errors", errorsField),
    }),
  });

  builder.mutationType({
    description: "Changes to the shelter's pets.",
    fields: (t) => ({
      addPet: t.field({
        type: addPayload,
        nullable: false,
        description: "Registers a pet, and gives its edge in the list that the client is showing.",
        args: {
          input: t.arg({ type: addInput, required: true, description: "The new pet." }),
          filter: t.arg({ type: builder.keysetFilter(pets), description: "That list's filter." }),
          orderBy: t.arg({ type: [builder.keysetOrder(pets)], description: "That list's order." }),
        },
        async resolve(_, { input, filter, orderBy }, ctx) {
          beginWrite(ctx);
          // Before the write, so that a bad order leaves no pet behind.
          const options = { ctx, globalIds: builder.keysetGlobalIds(ctx) };
          const list = await Promise.resolve()
            .then(() => pets.validate({ filter, orderBy }, options))
            .catch(throwAsGraphQL);

          const name = input.name.trim();
          const errors = checkPet(name, input.age);
          const [owner] = await owners.load([input.ownerId == null ? null : keyIn(owners, input.ownerId)], { ctx });
          if (input.ownerId != null && !owner) errors.push({ field: "ownerId", message: "There is no such owner." });
          if (errors.length > 0) return { errors };

          const pet = await prisma.pet.create({
            data: { name, species: input.species, age: input.age, ownerId: owner?.id },
          });
          return { pet, edge: await pets.edgeOf(pet, list, { ctx }), errors };
        },
      }),

      archivePet: t.field({
        type: archivePayload,
        nullable: false,
        description: "Hides a pet from every list. Its row is kept.",
        args: { input: t.arg({ type: archiveInput, required: true, description: "The pet to archive." }) },
        async resolve(_, { input: { id } }, ctx) {
          beginWrite(ctx);
          const key = keyIn(pets, id);
          const archived =
            key &&
            (await prisma.pet.updateMany({ where: { ...key, deletedAt: null }, data: { deletedAt: new Date() } }));
          if (archived?.count) return { archivedId: id, errors: [] };
          return { errors: [{ field: "id", message: "There is no such pet, or it is already archived." }] };
        },
      }),
    }),
  });
}
