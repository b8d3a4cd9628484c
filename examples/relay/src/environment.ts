import { Environment, type FetchFunction, Network } from "relay-runtime";

const fetchGraphQL: FetchFunction = async ({ text }, variables) => {
  const response = await fetch("/graphql", {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ query: text, variables }),
  }).catch(() => undefined);
  const result = await response?.json().catch(() => undefined);
  if (!result) throw new Error("The server cannot be reached.");
  // Seekline's messages name the argument and the cause, so they can be shown as they are.
  if (result.errors) throw new Error(result.errors[0].message);
  return result;
};

export function createEnvironment(): Environment {
  return new Environment({ network: Network.create(fetchGraphQL) });
}
