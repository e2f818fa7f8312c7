/** A copy without the properties that are undefined, since a record leaves out what its file does not give. */
export function defined<T extends object>(values: T): T {
  const copy: Partial<T> = {};
  for (const key in values) if (values[key] !== undefined) copy[key] = values[key];
  return copy as T;
}
