import { createHash, timingSafeEqual } from "node:crypto";

export interface Context {
  readonly mayWrite: boolean;
  /** Set by a mutation. The rest of its request reads the primary, as a replica may not have the change yet. */
  hasWritten?: boolean;
}

export interface Access {
  /** If set, every mutation needs it. */
  readonly token: string | undefined;
  /** Whether only this machine can reach the server. */
  readonly isLocal: boolean;
}

const digest = (text: string): Buffer => createHash("sha256").update(text).digest();

export function contextFor(request: Request, { token, isLocal }: Access): Context {
  if (token === undefined) return { mayWrite: isLocal };
  const [, given = ""] = /^Bearer +(.+)$/i.exec(request.headers.get("authorization") ?? "") ?? [];
  return { mayWrite: timingSafeEqual(digest(given), digest(token)) };
}
