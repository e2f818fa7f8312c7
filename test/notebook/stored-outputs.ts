import { statSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { executeNotebook } from "../../lib/notebook/execute";
import type { Kernels } from "../../lib/notebook/kernel/kernels";
import { type Cell, isText, type Notebook, readNotebook, textOf } from "../../lib/notebook/notebook-file";
import { packagePath } from "../../lib/runtime/package-files";

const MAX_BYTES = 500_000;
const TEXT_TYPES = ["text/plain", "text/html", "text/markdown"];
const PICTURES = /data:image\/[\w+]+;base64,[\w+/=]+/g;
const USUAL_ROOTS = /(?<![\w.:/<-])\/(home|Users|root|tmp|work|var|usr|opt|mnt)\/[\w.-]+|\b[A-Z]:\\+[\w.-]+\\/;

/** What a cell says in words and numbers. Of a figure that is its title: its drawing may differ in the last digit. */
function wordsOf(cell: Cell): string {
  return (cell.outputs ?? [])
    .flatMap((output) =>
      output.output_type === "stream" ? [output.text] : TEXT_TYPES.map((type) => output.data?.[type]),
    )
    .filter(isText)
    .map(textOf)
    .join("\n")
    .replace(PICTURES, "");
}

/** The code in the folded answers, which has to run after the notebook's own cells. */
export function solutionsOf({ cells }: Notebook): Cell[] {
  const prose = cells.filter(({ cell_type }) => cell_type === "markdown").map(({ source }) => textOf(source));
  const folded = prose.join("\n").match(/<details>[^]*?<\/details>/g) ?? [];
  return [...folded.join("\n").matchAll(/```ts\n([^]*?)```/g)].map(([, source]) => ({ cell_type: "code", source }));
}

function machinePathIn(cell: Cell): string | undefined {
  const text = JSON.stringify(cell).replace(PICTURES, "").replaceAll("\\n", " ");
  const here = [packagePath(), homedir(), tmpdir()].map((path) => JSON.stringify(path).slice(1, -1));
  return USUAL_ROOTS.exec(text)?.[0] ?? here.find((path) => path.length > 8 && text.includes(path));
}

function firstDifference(stored: string, fresh: string): string {
  let index = 0;
  while (stored[index] === fresh[index]) index++;
  const around = (text: string) => JSON.stringify(text.slice(Math.max(0, index - 40), index + 40));
  return `it has ${around(stored)} and now gives ${around(fresh)}`;
}

/** Everything that keeps a stored notebook from being fit to commit. Rejects if a cell or a solution fails. */
export async function faultsOfStored(file: string, kernels?: Kernels): Promise<string[]> {
  const stored = readNotebook(file);
  const fresh = await executeNotebook({ cells: [...stored.cells, ...solutionsOf(stored)] }, file, { kernels });
  const { size } = statSync(file);
  const faults = size > MAX_BYTES ? [`it takes ${size} bytes, and ${MAX_BYTES} are allowed`] : [];
  for (const [index, cell] of stored.cells.entries()) {
    const [before, now, path] = [wordsOf(cell), wordsOf(fresh.cells[index]), machinePathIn(cell)];
    if (before !== now) faults.push(`cell ${index + 1} is stale: ${firstDifference(before, now)}`);
    if (path) faults.push(`cell ${index + 1} holds a path of one machine: ${path}`);
  }
  return faults;
}
