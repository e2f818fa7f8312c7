import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { allReadings } from "../../lib/criteria/readings";
import { allRules } from "../../lib/rules/rules";
import { packagePath } from "../../lib/runtime/package-files";
import { pages } from "../../scripts/build-docs.mjs";

it("has current pages of rules, readings and public names (npm run docs)", async () => {
  const data = { rules: allRules(), readings: allReadings() };
  for (const { stored, current } of await pages(data)) expect(stored).toBe(current);
});

it("has a text for each reading that the code names, and names each reading that has a text", () => {
  const files = readdirSync(packagePath("lib"), { recursive: true, encoding: "utf8" }).filter((file) =>
    file.endsWith(".ts"),
  );
  const code = files.map((file) => readFileSync(packagePath("lib", file), "utf8")).join("\n");
  const calls = code.match(/(\.follows|readings(\s*\.add\([^)]*\))*\s*\.add)\([^)]*\)/g) ?? [];
  const named = new Set(calls.flatMap((call) => [...call.matchAll(/"([^"]+)"/g)].map(([, id]) => id)));
  expect([...named].sort()).toEqual(
    allReadings()
      .map(({ id }) => id)
      .sort(),
  );
});
