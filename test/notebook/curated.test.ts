import { relative } from "node:path";
import { afterAll, it } from "vitest";
import { CURATED_FOLDER, findNotebooks } from "../../lib/notebook/find-notebooks";
import { Kernels } from "../../lib/notebook/kernel/kernels";
import { packagePath } from "../../lib/runtime/package-files";
import { faultsOfStored } from "./stored-outputs";

const kernels = new Kernels();
afterAll(() => kernels.stop());

for (const file of findNotebooks([CURATED_FOLDER])) {
  const name = relative(packagePath(), file);
  it.concurrent(`${name} runs, and its stored outputs are current`, { timeout: 600_000 }, async ({ expect }) => {
    expect(await faultsOfStored(file, kernels), `to refresh it: npm run notebooks -- ${name}`).toEqual([]);
  });
}
