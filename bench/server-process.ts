import { spawn } from "node:child_process";
import { once } from "node:events";
import { Agent, request } from "node:http";

export interface Server {
  readonly pid: number;
  /** Sends a GraphQL request's body on a kept-alive connection, and gives the response's. */
  post(body: string): Promise<string>;
  stop(): Promise<void>;
}

/** Every server runs on this Node, since PostGraphile needs version 22. */
export const peersNode = "bench/peers/node_modules/node/bin/node";

/** Starts a server in production mode, and waits until it prints its address. */
export async function startProcess(args: readonly string[], url: string): Promise<Server> {
  const env = {
    ...process.env,
    NODE_ENV: "production",
    GRAPHILE_ENV: "production",
    DATABASE_URL: url,
    SEEKLINE_LOG_LEVEL: "error",
  };
  const child = spawn(peersNode, [...(process.env.BENCH_NODE_FLAGS?.split(" ") ?? []), ...args], {
    env,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const closed = once(child, "close");
  const port = await new Promise<number>((resolve, reject) => {
    child.stdout.on("data", (chunk) => {
      const [, digits] = /127\.0\.0\.1:(\d+)/.exec(String(chunk)) ?? [];
      if (digits) resolve(Number(digits));
    });
    closed.then(() => reject(new Error(`${args.join(" ")} did not start.`)));
  });

  const agent = new Agent({ keepAlive: true, timeout: 4000 });
  const options = {
    host: "127.0.0.1",
    port,
    path: "/graphql",
    method: "POST",
    agent,
    headers: { "content-type": "application/json" },
  };
  return {
    pid: child.pid ?? 0,
    post: (body) =>
      new Promise((resolve, reject) => {
        const sent = request(options, (response) => {
          let text = "";
          response.setEncoding("utf8").on("data", (chunk) => {
            text += chunk;
          });
          response.on("end", () => resolve(text));
        });
        sent.on("error", reject).end(body);
      }),
    async stop() {
      agent.destroy();
      child.kill();
      await closed;
    },
  };
}
