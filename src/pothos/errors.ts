import { GraphQLError } from "graphql";
import { InvalidParamsError } from "../params/issue.js";

/** Throws bad input as an error that Yoga's masking lets through, and anything else as it is. */
export function rethrow(error: unknown): never {
  if (!(error instanceof InvalidParamsError)) throw error;
  throw new GraphQLError(error.message, { extensions: { code: error.code, issues: error.issues } });
}
