import { createLogger, startServer } from "seekline/server";
import { afterAll } from "vitest";

/** A GraphQL client for a server's base URL. `send` gives the whole result, and `data` throws on an error. */
export function clientFor(url, usualHeaders = {}) {
  const send = async (query, variables?, headers = {}) => {
    const response = await fetch(`${url}/graphql`, {
      method: "POST",
      headers: { "content-type": "application/json", ...usualHeaders, ...headers },
      body: JSON.stringify({ query, variables }),
    });
    return Object.defineProperty(await response.json(), "status", { value: response.status });
  };
  const data = async (query, variables?, headers?) => {
    const result = await send(query, variables, headers);
    if (result.errors) throw new Error(JSON.stringify(result.errors));
    return result.data;
  };
  return { url, send, data };
}

/** Serves an API on a free port until the file's tests end. Call it outside any test. */
export async function serveApi(options) {
  const server = await startServer({ port: 0, compile: true, logger: createLogger("silent"), ...options });
  afterAll(() => server.close());
  return clientFor(server.url);
}

/** For `walk`: pages of a root connection, over HTTP. */
export function pagesOf(client, field, args, selection) {
  const query = `query ($first: Int, $after: String, $last: Int, $before: String) {
    list: ${field}(first: $first, after: $after, last: $last, before: $before ${args}) {
      nodes { ${selection} }
      pageInfo { hasNextPage hasPreviousPage startCursor endCursor }
    }
  }`;
  return async (window) => (await client.data(query, window)).list;
}

export const globalId = (type, id) => btoa(`${type}:${id}`);
