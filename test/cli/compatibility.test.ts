import { readFileSync } from "node:fs";
import { join } from "node:path";
import { read, utils } from "@e965/xlsx";
import { expect, test } from "vitest";
import { compatibility, examplePath, loadExample } from "../../lib";
import { ge06 } from "../io/support";
import { scratchFolder } from "../notebook/support";

const [NOTICES, PLAN] = ["notices.txt", "plan.txt"].map((file) => examplePath("compatibility", file));

test("--json gives the library's rows", async () => {
  const files = await loadExample("compatibility");
  const { caused, received } = compatibility(files.notices[0], files);
  const { status, stdout } = ge06("compatibility", NOTICES, "--plan", PLAN, "--json");
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    cases: [{ id: "LUX-27", caused, received, notExamined: [] }],
    problems: [],
  });
});

test("--out writes the victims to a workbook", () => {
  const out = join(scratchFolder(), "harm.xlsx");
  expect(ge06("compatibility", NOTICES, "--plan", PLAN, "--out", out).status).toBe(0);
  const text = Object.values(read(readFileSync(out)).Sheets).map((sheet) => utils.sheet_to_csv(sheet));
  expect(text.join()).toMatch(/TRIER-27.*38\.1/);
});

test.each([
  [[], "add --plan"],
  [["--plan", PLAN, "--planning-configuration", "RPC9"], "--planning-configuration"],
])("refuses %j", (args, message) => {
  expect(ge06("compatibility", NOTICES, ...args)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});
