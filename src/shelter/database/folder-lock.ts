import { createHash } from "node:crypto";
import { once } from "node:events";
import { realpathSync, rmSync } from "node:fs";
import { connect, createServer, type Server } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { StartError } from "seekline/server";

/** The longest path that a socket can have, on every system. */
const longestPath = 100;

function answers(path: string): Promise<boolean> {
  const socket = connect(path);
  return once(socket, "connect").then(
    () => Boolean(socket.destroy()),
    () => false,
  );
}

/**
 * Keeps other processes out of a folder, by listening on sockets. The system closes those however the process
 * ends, whereas a file with a process ID outlives `kill -9` and can come to name another process.
 */
export async function lockFolder(given: string): Promise<() => void> {
  const folder = realpathSync(given);
  const name = `seekline-${createHash("sha256").update(folder).digest("hex").slice(0, 24)}`;
  const taken = new StartError(
    `Another server is using the database in ${given}. Stop it, or set DATA_DIR to another folder.`,
  );
  const servers: Server[] = [];
  const release = (): void => {
    for (const server of servers) server.close();
  };
  const hold = async (address: string): Promise<void> => {
    const server = createServer((socket) => socket.destroy()).unref();
    servers.push(server);
    await once(server.listen(address), "listening");
  };

  try {
    // A name that the kernel holds settles a race between two starts. A file is seen from other containers too.
    if (process.platform === "win32") await hold(`\\\\.\\pipe\\${name}`);
    else {
      if (process.platform === "linux") await hold(`\0${name}`);
      const inFolder = join(folder, "lock");
      const path = Buffer.byteLength(inFolder) <= longestPath ? inFolder : join(tmpdir(), name);
      if (await answers(path)) throw taken;
      rmSync(path, { force: true });
      await hold(path);
    }
    return release;
  } catch (error) {
    release();
    throw (error as NodeJS.ErrnoException).code === "EADDRINUSE" ? taken : error;
  }
}
