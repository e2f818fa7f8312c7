// Notebooks are compiled by tslab's own TypeScript 5.0, so that is the compiler asked here.
import { createRequire } from "node:module";
import { expect, it } from "vitest";
import { packagePath } from "../../lib/runtime/package-files";

const ts = createRequire(packagePath("node_modules", "tslab", "package.json"))("@tslab/typescript-for-tslab");
const FILE = packagePath("cell.ts").replaceAll("\\", "/");

const SOURCE = `
import { type Case, type Finding, findingOf, type RuleId, type Value } from "./dist";
declare const c: Case, name: string, rule: RuleId;

const margin: number = findingOf(c, "envelope").values.densityMarginDb;
const ids: string[] = findingOf(c, "tdab-protection").values.entries.map(({ id }) => id);
// @ts-expect-error A number is no string.
const wrong: string = findingOf(c, "envelope").values.densityMarginDb;

// As programs were written before the values had types.
const byName: Value | undefined = findingOf(c, "envelope").values[name];
const ofAnyRule: Value | undefined = findingOf(c, rule).values.anything;
const ofAnother = findingOf(c, "envelope").values.sameChannel;
const plain: Finding[] = [findingOf(c, "envelope"), findingOf(c, "coordination")];
const all: { readonly [name: string]: Value | undefined } = findingOf(c, "coordination").values;
const excess = findingOf(c, "digital-conformity").values.worstExcessDb as number;
const affected = findingOf(c, "coordination").values.affected as string[];
const some = findingOf(c, "tdab-protection").values.entries as { id: string; increaseDb: number }[];
const loose = findingOf(c, "tdab-protection").values.entries as Record<string, number>[];
const whole = findingOf(c, "envelope").values as { densityMarginDb: number; missing?: string[] };
const record = findingOf(c, "envelope").values as Record<string, number>;
const listed = c.findings[0].values.missing as string[];
findingOf(c, "envelope").values.dens`;

const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  getScriptFileNames: () => [FILE],
  getScriptVersion: () => "1",
  getScriptSnapshot: (file) => ts.ScriptSnapshot.fromString(file === FILE ? SOURCE : (ts.sys.readFile(file) ?? "")),
  getCompilationSettings: () => ({ strict: true, target: ts.ScriptTarget.ES2022, moduleResolution: 2, types: [] }),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
});

it("a finding's values have types, and programs that index or cast them still compile", () => {
  expect(ts.version).toMatch(/^5\.0\./);
  const errors = service.getSemanticDiagnostics(FILE);
  expect(errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"))).toEqual([]);
});

it("Tab completes them", () => {
  const offered = service.getCompletionsAtPosition(FILE, SOURCE.length, {}).entries.map(({ name }) => name);
  expect(offered).toEqual(expect.arrayContaining(["densityMarginDb", "worstExcessDb", "missing"]));
  expect(offered).not.toContain("relation");
});
