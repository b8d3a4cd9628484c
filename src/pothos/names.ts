export function pascalCase(name: string): string {
  return name.replace(/(?:^|[._]+)(.)/g, (_, letter: string) => letter.toUpperCase());
}

/** A sortable field's value in the order enum: `CREATED_AT` for `createdAt`, `OWNER_NAME` for `owner.name`. */
export function orderFieldName(field: string): string {
  return field
    .replace(/([a-z\d])([A-Z])/g, "$1_$2")
    .replace(/([A-Z])([A-Z][a-z])/g, "$1_$2")
    .replaceAll(".", "_")
    .toUpperCase();
}
