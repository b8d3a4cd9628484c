import type { CodegenConfig } from "@graphql-codegen/cli";

const typedDocuments = (documents: string): CodegenConfig["generates"][string] => ({
  documents,
  preset: "client",
  presetConfig: { fragmentMasking: false },
  config: { useTypeImports: true, enumsAsTypes: true, scalars: { DateTime: "string", Decimal: "string" } },
});

const config: CodegenConfig = {
  schema: "schema.graphql",
  emitLegacyCommonJSImports: false,
  generates: {
    "test/generated/gql/": typedDocuments("test/api/shelter*.test.ts"),
    "examples/apollo/generated/": typedDocuments("examples/apollo/*.ts"),
  },
};

export default config;
