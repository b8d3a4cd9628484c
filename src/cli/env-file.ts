import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { parseEnv } from "node:util";
import { readText } from "./read-text.js";

/** Adds the variables of each folder's .env that are not set yet. A value may use another, as `${NAME}`. */
export function loadEnvFiles(folders: readonly string[]): void {
  for (const path of new Set(folders.map((folder) => join(folder, ".env")))) {
    if (!existsSync(path) || !statSync(path).isFile()) continue;
    // Node's parser trips over indentation, and over lines of white space.
    const values = parseEnv(
      readText(path)
        .replace(/^[ \t]+/gm, "")
        .replace(/^(\w+)[ \t]*=[ \t]*/gm, "$1="),
    ) as NodeJS.Dict<string>;
    const expand = (text: string, depth: number): string =>
      text.replace(/\$\{(\w+)\}/g, (whole, name: string) => {
        const other = depth < 8 ? values[name] : undefined;
        return process.env[name] ?? (other === undefined ? whole : expand(other, depth + 1));
      });
    for (const [name, value = ""] of Object.entries(values)) process.env[name] ??= expand(value, 0);
  }
}
