import { existsSync, readdirSync } from "node:fs";
import { checkChoice } from "../model/numbers";
import type { Ge06Record } from "../model/records";
import { packagePath } from "../runtime/package-files";
import { loadNamed } from "./load";
import { describeProblem } from "./files/problems";

/** The records of one example, named as `examine` takes them: `examine(record, files)`. */
export interface ExampleFiles {
  readonly notices: Ge06Record[];
  readonly plan?: Ge06Record[];
  readonly list?: Ge06Record[];
  readonly register?: Ge06Record[];
}

/** The path of an example file that ships with the toolkit: `examplePath("stations", "notices.txt")`. */
export function examplePath(...parts: string[]): string {
  return packagePath("data", "examples", ...parts);
}

/** One of the toolkit's examples, such as `"stations"`. Their notices are constructed: no administration filed them. */
export async function loadExample(name: string): Promise<ExampleFiles> {
  const names = readdirSync(examplePath()).filter((folder) => existsSync(examplePath(folder, "notices.txt")));
  checkChoice("The example", name, names.sort());
  const files: { -readonly [Part in keyof ExampleFiles]: Ge06Record[] } = { notices: [] };
  for (const part of ["notices", "plan", "list", "register"] as const) {
    const path = examplePath(name, `${part}.txt`);
    if (!existsSync(path)) continue;
    const { records, problems } = await loadNamed([{ path, file: `examples/${name}/${part}.txt` }]);
    const errors = problems.filter(({ severity }) => severity === "error");
    if (errors.length > 0) throw new Error(errors.map(describeProblem).join("\n"));
    files[part] = records;
  }
  return files;
}
