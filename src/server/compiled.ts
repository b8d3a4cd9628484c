import { type ExecutionResult, getOperationAST, getVariableValues, versionInfo } from "graphql";
import { type CompiledQuery, compileQuery, isCompiledQuery } from "graphql-jit";
import type { Plugin } from "graphql-yoga";
import type { Variables } from "./node-budget.js";
import { type Operation, perOperation } from "./per-operation.js";

/** Runs an operation, or returns undefined to leave it to the usual executor. */
export type Executor = (
  context: object,
  variables: Variables,
) => ExecutionResult | Promise<ExecutionResult> | undefined;

/** Compiling costs as much as dozens of executions, so an operation must show that it recurs. */
const usesBeforeCompiling = 8;

function compile({ schema, document, operationName }: Operation): CompiledQuery | undefined {
  // graphql-jit is written for graphql 16, and merges @skip and @include across fragments in its own way.
  if (versionInfo.major !== 16 || /@|__schema|__type\b/.test(document.loc?.source.body ?? "@")) return undefined;
  const compiled = compileQuery(schema, document, operationName ?? undefined);
  return isCompiledQuery(compiled) ? compiled : undefined;
}

export const executorOf = perOperation((operation): Executor => {
  const definition = getOperationAST(operation.document, operation.operationName);
  let uses = 0;
  let compiled: CompiledQuery | undefined;
  return (context, variables) => {
    if (definition?.operation === "query" && ++uses === usesBeforeCompiling) compiled = compile(operation);
    if (!compiled) return undefined;
    // graphql-jit lets some bad variables through, and words its errors differently.
    const { errors } = getVariableValues(operation.schema, definition?.variableDefinitions ?? [], variables, {
      maxErrors: 1,
    });
    return errors ? undefined : compiled.query(undefined, context, variables);
  };
});

/** A Yoga plugin that compiles the queries that recur. It caches no result. */
export function useCompiledExecution(): Plugin {
  return {
    onExecute({ executeFn, setExecuteFn }) {
      setExecuteFn((args) => executorOf(args)(args.contextValue, args.variableValues ?? {}) ?? executeFn(args));
    },
  };
}
