import { relative } from "node:path";
import { afterAll, it } from "vitest";
import { CURATED_FOLDER, findNotebooks } from "../../lib/notebook/find-notebooks";
import { Kernels } from "../../lib/notebook/kernel/kernels";
import { readNotebook, textOf } from "../../lib/notebook/notebook-file";
import { packagePath } from "../../lib/runtime/package-files";
import { faultsOfStored } from "./stored-outputs";

const kernels = new Kernels();
afterAll(() => kernels.stop());

for (const file of findNotebooks([CURATED_FOLDER])) {
  const name = relative(packagePath(), file);
  it.concurrent(`${name} runs, and its stored outputs are current`, { timeout: 600_000 }, async ({ expect }) => {
    expect(await faultsOfStored(file, kernels), `to refresh it: npm run notebooks -- ${name}`).toEqual([]);
  });

  it(`${name} has an exercise with a folded answer, and any credits at its end`, ({ expect }) => {
    const prose = readNotebook(file).cells.flatMap((cell) =>
      cell.cell_type === "markdown" ? textOf(cell.source) : [],
    );
    const [body, credits = ""] = prose.join("\n").split("## Credits");
    expect(body).toMatch(/<details>\s*<summary>(Answer|Solution)<\/summary>/);
    expect(body).not.toMatch(/CC BY|Open Government Licence/);
    expect(credits).not.toMatch(/^#/m);
  });
}
