import type { Example } from "../yoga-options.js";
import { fieldNameOf } from "./naming.js";
import type { Served } from "./schema.js";

/** A first query for each of the first few models. */
export function deriveExamples(served: Iterable<Served>): Example[] {
  const withConnections = [...served].filter(({ resource }) =>
    resource.spec.settings.paginationTypes.includes("first"),
  );
  return withConnections.slice(0, 5).map((each) => {
    const { type, plural, columns, resource } = each;
    const fields = ["id", ...columns.slice(0, 6).map(({ name }) => fieldNameOf(each, name))];
    return {
      query: `# For the next page, set "after" in the variables to this page's endCursor.
query ${type}List($after: String) {
  ${plural}(first: ${Math.min(10, resource.spec.settings.maxLimit)}, after: $after) {
    nodes {
      ${fields.join("\n      ")}
    }
    pageInfo {
      hasNextPage
      endCursor
    }
  }
}
`,
      variables: '{ "after": null }',
    };
  });
}
