/** Every field of a JSON value, by its path, and again with its kind unless it is null. */
export function fieldsOf(value, path = "") {
  if (Array.isArray(value)) return [...new Set([`${path}[]`, ...value.flatMap((item) => fieldsOf(item, `${path}[]`))])];
  if (value === null) return [path];
  if (typeof value !== "object") return [path, `${path} as ${typeof value}`];
  return Object.entries(value).flatMap(([name, member]) => fieldsOf(member, `${path}.${name}`));
}
