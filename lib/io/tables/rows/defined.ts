/** The properties of some objects that are not undefined, since a record leaves out what its file does not give. */
export function defined<T extends object>(values: T, ...more: readonly (object | false)[]): T {
  const copy: Record<string, unknown> = {};
  for (const part of [values, ...more] as Record<string, unknown>[]) {
    for (const key in part) if (part[key] !== undefined) copy[key] = part[key];
  }
  return copy as T;
}
