import { GraphQLError } from "graphql";
import { InvalidParamsError } from "../params/issue.js";
import { HttpError, reportFailure } from "./failure.js";
import type { Logger } from "./logger.js";

/** Lets through the errors that were written for a client, and masks and logs the rest. */
export function maskError(error: unknown, logger: Logger): GraphQLError {
  // graphql-jit's errors are not GraphQLErrors, but wrap in the same way.
  const located = error as Partial<GraphQLError>;
  let root = error;
  while ((root as Partial<GraphQLError> | undefined)?.originalError) root = (root as GraphQLError).originalError;
  const answer = (message: string, extensions: GraphQLError["extensions"]): GraphQLError =>
    Object.assign(new GraphQLError(message, { path: located?.path, extensions }), { locations: located?.locations });

  if (root instanceof GraphQLError)
    return error instanceof GraphQLError ? error : answer(root.message, root.extensions);
  if (root instanceof InvalidParamsError) return answer(root.message, { code: root.code, issues: root.issues });
  if (root instanceof HttpError) {
    const code = { 401: "UNAUTHENTICATED", 403: "FORBIDDEN" }[root.status] ?? "REQUEST_REFUSED";
    return answer(root.message, { code, http: { status: root.status, headers: root.headers } });
  }
  const { status, code, message } = reportFailure(root, logger);
  return answer(message, status === 503 ? { code, http: { status, headers: { "retry-after": "1" } } } : { code });
}
