// Prisma's schema engine may be missing, so the fixture's tables are made here. Prisma's own queries
// against them, in every test, show that they are the tables that Prisma expects.
const types = {
  postgresql: {
    Int: "integer",
    BigInt: "bigint",
    Float: "double precision",
    Decimal: "numeric(65,30)",
    String: "text",
    Boolean: "boolean",
    DateTime: "timestamp(3)",
    Bytes: "bytea",
    Json: "jsonb",
    Enum: '"level kind"',
  },
  mysql: {
    Int: "int",
    BigInt: "bigint",
    Float: "double",
    Decimal: "decimal(65,30)",
    String: "varchar(191)",
    Boolean: "boolean",
    DateTime: "datetime(3)",
    Bytes: "longblob",
    Json: "json",
    Enum: "enum('low', 'HIGH', 'mid level')",
  },
  sqlite: {
    Int: "INTEGER",
    BigInt: "BIGINT",
    Float: "REAL",
    Decimal: "DECIMAL",
    String: "TEXT",
    Boolean: "BOOLEAN",
    DateTime: "DATETIME",
    Bytes: "BLOB",
    Json: "JSONB",
    Enum: "TEXT",
  },
};

const binary = { postgresql: ' COLLATE "C"', mysql: " COLLATE utf8mb4_bin", sqlite: "" };

/** Statements that create a data model's tables. Names are in double quotes. */
export function ddl({ provider, models }) {
  const statements = provider === "postgresql" ? [`CREATE TYPE "level kind" AS ENUM ('low', 'HIGH', 'mid level')`] : [];
  const joinTables = new Set();
  for (const model of models) {
    const names = (key) => key.map((name) => `"${model.columns.find((column) => column.name === name).dbName}"`);
    const columns = model.columns.map(({ name, dbName, scalar, native, nativeArgs, list, nullable }) => {
      const nativeType = native?.replace(/^Unsigned(.*)/, "$1 unsigned").concat(nativeArgs ? `(${nativeArgs})` : "");
      const type = (nativeType ?? types[provider][scalar]) + (list ? "[]" : "");
      return `"${dbName}" ${type}${name === "exact" ? binary[provider] : ""}${list || nullable ? " NULL" : " NOT NULL"}`;
    });
    const keys = model.uniques.map(
      (key) => `${key.join() === model.identity.join() ? "PRIMARY KEY" : "UNIQUE"} (${names(key)})`,
    );
    statements.push(`CREATE TABLE "${model.dbName}" (${[...columns, ...keys]})`);
    for (const index of model.indexes) {
      const key = index.map(({ name }) => name);
      if (model.uniques.some((unique) => unique.join() === key.join())) continue;
      const terms = names(key).map((name, position) => (index[position].descending ? `${name} DESC` : name));
      statements.push(`CREATE INDEX "${model.name}_${key.join("_")}" ON "${model.dbName}" (${terms})`);
    }
    for (const { joinTable } of model.relations) if (joinTable) joinTables.add(joinTable.dbName);
  }
  const joins = [...joinTables].map((name) => `CREATE TABLE "${name}" ("A" int, "B" int, PRIMARY KEY ("A", "B"))`);
  return [...statements, ...joins];
}
