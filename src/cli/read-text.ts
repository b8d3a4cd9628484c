import { readFileSync } from "node:fs";
import { StartError } from "../server/start-error.js";

/** A file that a person wrote, as text with plain line ends, whichever editor or shell saved it. */
export function readText(path: string): string {
  const bytes = readFileSync(path);
  const mark = bytes.subarray(0, 2).toString("hex");
  const encoding = mark === "fffe" ? "utf-16le" : mark === "feff" ? "utf-16be" : "utf-8";
  try {
    // The decoder drops a byte-order mark.
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    if (!text.includes("\0")) return text.replace(/\r\n?/g, "\n");
  } catch {
    // Reported below. A guess at the code page could change a table's name or a password.
  }
  throw new StartError(`${path} is not UTF-8 text. Save it as UTF-8.`);
}
