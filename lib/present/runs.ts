/** A list cut into runs, wherever an item does not continue the one before it. */
export function runs<T>(items: readonly T[], continues: (before: T, item: T) => boolean): T[][] {
  const all: T[][] = [];
  items.forEach((item, index) => {
    if (index === 0 || !continues(items[index - 1], item)) all.push([]);
    all[all.length - 1].push(item);
  });
  return all;
}
