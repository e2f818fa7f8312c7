import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { packagePath } from "../../lib/runtime/package-files";

const filesIn = (folder: string) =>
  readdirSync(packagePath(folder), { recursive: true, encoding: "utf8" })
    .filter((name) => /\.(md|ipynb)$/.test(name) && !name.includes(".ipynb_checkpoints"))
    .map((name) => join(folder, name));

function proseOf(file: string): string {
  const text = readFileSync(packagePath(file), "utf8");
  if (file.endsWith(".md")) return text;
  const cells = JSON.parse(text).cells.filter(({ cell_type }) => cell_type === "markdown");
  return cells.map(({ source }) => [source].flat().join("")).join("\n\n");
}

test("every relative link in the README, the docs and the notebooks leads to a file", () => {
  const links = ["README.md", ...filesIn("docs"), ...filesIn("notebooks")].flatMap((file) =>
    [
      ...proseOf(file)
        .replace(/```[^]*?```|`[^`\n]*`/g, "")
        .matchAll(/\]\((?![a-z]+:)([^)#\s]+)[^)]*\)/g),
    ].map(([, target]) => ({ file, target })),
  );
  expect(links.length).toBeGreaterThan(20);
  expect(links.filter(({ file, target }) => !existsSync(packagePath(dirname(file), decodeURI(target))))).toEqual([]);
});
