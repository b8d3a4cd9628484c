/** A reason not to start that the user can mend. Its message is one line, and holds no secret. */
export class StartError extends Error {
  override readonly name = "StartError";
}

/** Text on one line, with the password of any URL in it hidden. */
export function oneLine(text: string): string {
  return text
    .replace(/(\w:\/\/[^\s:/]*:)\S*@/g, "$1***@")
    .replace(/(password=)[^\s&]*/gi, "$1***")
    .replace(/\s*\n\s*/g, " ")
    .trim();
}
