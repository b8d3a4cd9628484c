import { readFileSync } from "node:fs";

/** The code blocks of one language in a Markdown file. */
export function blocksIn(path, language) {
  const text = readFileSync(path, "utf8").replaceAll("\r", "");
  return [...text.matchAll(/^```(\w*)\n(.*?)^```$/gms)]
    .filter(([, name]) => name === language)
    .map(([, , code]) => code);
}
