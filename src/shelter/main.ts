import { closeOnSignals, StartError } from "seekline/server";
import { startShelter } from "./start.js";

try {
  const server = await startShelter(process.env);
  closeOnSignals(server);
  console.log(`The shelter API is at ${server.url}/graphql`);
} catch (error) {
  console.error(error instanceof StartError ? error.message : error);
  process.exit(1);
}
