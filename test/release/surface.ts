// What outside programs can see of the toolkit, as sorted lists that can be compared with those of a release.
import { readdirSync } from "node:fs";
import ts from "typescript";
import * as library from "../../lib";
import { packagePath } from "../../lib/runtime/package-files";
import { ge06 } from "../io/support";

const sorted = (items: Iterable<string>) => [...new Set(items)].sort();

/** "value examine", "type Case", "Case.findings", "static Criteria.standard": what the declarations show as public. */
export function declaredNames(): string[] {
  const entry = packagePath("dist", "index.d.ts");
  const program = ts.createProgram([entry], { types: [], lib: ["lib.es2022.d.ts"] });
  const checker = program.getTypeChecker();
  const ours = (node: ts.Node) => !program.isSourceFileFromExternalLibrary(node.getSourceFile());
  const membersOf = (type: ts.Type) =>
    type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)
      ? type.getProperties().filter(({ declarations: [node] = [] }) => {
          if (!node || !ours(node) || program.isSourceFileDefaultLibrary(node.getSourceFile())) return false;
          return !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier);
        })
      : [];

  const names: string[] = [];
  for (const exported of checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)))) {
    const { name } = exported;
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    if (name in library) names.push(`value ${name}`);
    if (symbol.flags & ts.SymbolFlags.Class)
      names.push(...membersOf(checker.getTypeOfSymbol(symbol)).map((member) => `static ${name}.${member.name}`));
    if (!(symbol.flags & ts.SymbolFlags.Type)) continue;
    const members = membersOf(checker.getDeclaredTypeOfSymbol(symbol));
    names.push(`type ${name}`, ...members.map((member) => `${name}.${member.name}`));
  }
  return sorted(names);
}

/** "examine --plan", for each flag in the help of these commands. */
export function flagsOf(commands: string[]): string[] {
  return sorted(
    commands.flatMap((command) =>
      [...ge06(command, "--help").stdout.matchAll(/^ {2}(?:-\w, )?(--[\w-]+)/gm)].map(
        ([, flag]) => `${command} ${flag}`,
      ),
    ),
  );
}

/** The path of every key. A finding goes by its rule, since the rule decides its values. */
function keysOf(value: unknown, path: string): string[] {
  if (Array.isArray(value)) return value.flatMap((item) => keysOf(item, `${path}[]`));
  if (value === null || typeof value !== "object") return [];
  return Object.entries(value).flatMap(([key, item]) => {
    const inner = key === "values" && "rule" in value ? `${path}.values(${value.rule})` : `${path}.${key}`;
    return [inner, ...keysOf(item, inner)];
  });
}

export function commandLineKeys(): string[] {
  const example = (name: string) => library.examplePath(`investigation/${name}.txt`);
  const against = ["--plan", example("plan"), "--list", example("list")];
  const calls = [
    ["read", packagePath("test", "fixtures", "format-1", "records.txt"), "no-such-file.txt"],
    [
      "contour",
      library.examplePath("coordination/notices.txt"),
      "--list",
      library.examplePath("coordination/list.txt"),
    ],
    ["examine", example("notices"), ...against, "--remedies"],
  ];
  return sorted(calls.flatMap((call) => keysOf(JSON.parse(ge06(...call, "--json").stdout), call[0])));
}

/** The keys of the findings' values, over all the examples. */
export async function valueKeys(): Promise<string[]> {
  const keys: string[] = [];
  for (const name of readdirSync(library.examplePath("."))) {
    if (
      name.includes(".") ||
      name === "your-own-data" ||
      !readdirSync(library.examplePath(name)).includes("notices.txt")
    )
      continue;
    const files = await library.loadExample(name);
    for (const notice of files.notices)
      for (const { rule, values } of library.examine(notice, files).findings)
        keys.push(...keysOf(JSON.parse(JSON.stringify(values)), rule));
  }
  return sorted(keys);
}
