import { fieldNameOf } from "./naming.js";
import type { Served } from "./schema.js";

/** A first query for each of the first few models. */
export function deriveExamples(served: Iterable<Served>): string[] {
  const withConnections = [...served].filter(({ resource }) =>
    resource.spec.settings.paginationTypes.includes("first"),
  );
  return withConnections.slice(0, 5).map((each) => {
    const { type, plural, columns, resource } = each;
    const fields = ["id", ...columns.slice(0, 6).map(({ name }) => fieldNameOf(each, name))];
    return `# For the next page, add
# after: "<the endCursor>"
query ${type}List {
  ${plural}(first: ${Math.min(10, resource.spec.settings.maxLimit)}) {
    nodes {
      ${fields.join("\n      ")}
    }
    pageInfo { hasNextPage endCursor }
  }
}
`;
  });
}
