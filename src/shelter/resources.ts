import { createSeekline, type SeeklineOptions } from "seekline";
import type { Context } from "./context.js";
import { datamodel, type Models } from "./generated/datamodel.js";
import type { PrismaClient } from "./generated/prisma/client.js";

export type EngineOptions = Omit<SeeklineOptions<PrismaClient, Models, Context>, "datamodel">;
export type Resources = ReturnType<typeof defineResources>;

/** What clients may filter and sort each model by. The return type is inferred, as it holds those lists. */
export function defineResources(options: EngineOptions) {
  // Direct mode is safe here: the client is ours, and has no extensions.
  const seek = createSeekline({ ...options, datamodel, direct: true });

  const pets = seek.resource("Pet", {
    scope: { deletedAt: null },
    fields: (f) => ({
      search: f.compound(["name", "owner.name", "owner.email"], {
        description: "Searches the pet's name, and its owner's name and email.",
      }),
      toysCount: f.count("toys", { description: "By the number of toys." }),
      stayOverlaps: f.custom({
        description: "Has a stay that overlaps these dates, both included.",
        input: { from: "DateTime", to: "DateTime" },
        check: ({ from, to }) => (from > to ? "from must not be after to" : undefined),
        where: ({ from, to }) => ({
          stays: { some: { startsOn: { lte: to }, OR: [{ endsOn: null }, { endsOn: { gte: from } }] } },
        }),
      }),
    }),
    filterable: [
      "id",
      "name",
      "species",
      "age",
      "createdAt",
      "search",
      "stayOverlaps",
      "owner",
      "toys",
      "tags",
      "stays",
    ],
    sortable: ["name", "species", "age", "createdAt", "owner.name", "toysCount"],
  });

  const owners = seek.resource("Owner", {
    fields: (f) => ({ petsCount: f.count("pets", { description: "By the number of pets." }) }),
    filterable: ["id", "name", "email", "pets"],
    sortable: ["name", "email", "petsCount"],
  });

  // What belongs to an archived pet is hidden with it.
  const ofVisiblePet = { pet: { deletedAt: null } };

  const toys = seek.resource("Toy", {
    scope: ofVisiblePet,
    filterable: ["id", "name", "price", "pet"],
    sortable: ["name", "price"],
  });
  const stays = seek.resource("Stay", {
    scope: ofVisiblePet,
    filterable: ["id", "startsOn", "endsOn", "pet"],
    sortable: ["startsOn", "endsOn"],
    defaultOrder: [{ field: "startsOn" }],
  });
  const tags = seek.resource("Tag", { filterable: ["id", "name"], sortable: ["name"] });
  seek.resource("PetTag", { filterable: ["taggedAt", "tag"] });

  return { pets, owners, toys, stays, tags };
}
