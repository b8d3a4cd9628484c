export const logLevels = ["debug", "info", "warn", "error", "silent"] as const;

export type LogLevel = (typeof logLevels)[number];

/** The same calls as pino's, so that one of those can be given instead. */
export type Logger = Readonly<Record<Exclude<LogLevel, "silent">, (fields: object, message: string) => void>>;

/** One JSON object a line, on standard error. */
export function createLogger(least: LogLevel = "info"): Logger {
  const at =
    (level: LogLevel): Logger["info"] =>
    (fields, message) => {
      if (logLevels.indexOf(level) < logLevels.indexOf(least)) return;
      process.stderr.write(`${JSON.stringify({ time: new Date().toISOString(), level, message, ...fields })}\n`);
    };
  return { debug: at("debug"), info: at("info"), warn: at("warn"), error: at("error") };
}
