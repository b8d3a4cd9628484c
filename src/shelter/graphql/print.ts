import { PrismaPg } from "@prisma/adapter-pg";
import { printSchema } from "graphql";
import { PrismaClient } from "../generated/prisma/client.js";
import { defineResources } from "../resources.js";
import { createSchema } from "./schema.js";

/** The text of schema.graphql. The client never connects. */
export function printShelterSchema(): string {
  const prisma = new PrismaClient({ adapter: new PrismaPg({}) });
  return `${printSchema(createSchema(prisma, defineResources({ prisma })))}\n`;
}
