import { writeFileSync } from "node:fs";
import { printShelterSchema } from "../src/shelter/graphql/print.js";

writeFileSync("schema.graphql", printShelterSchema());
