import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { examplePath } from "../../lib/io/examples";
import { fileWith, ge06 } from "../io/support";
import { scratchFolder } from "../notebook/support";

const NOTICES = examplePath("coordination", "notices.txt");

test("writes one page under 8 MB, whose still picture has the status", () => {
  const out = join(scratchFolder(), "dover.html");
  expect(ge06("explore", NOTICES, "--id", "DOVER-12B", "--out", out).status).toBe(0);
  expect(statSync(out).size).toBeLessThan(8e6);
  const [, status] = /<p role="status">(.*?)<\/p>/.exec(readFileSync(out, "utf8"));
  expect(status.replace(/<[^>]+>/g, "")).toMatch(/^Agreement required Affected: BEL Belgium F France HOL Netherlands/);
});

test.each([
  [[NOTICES], 2, "choose one record with --id. The ids are DOVER-12B, "],
  [[NOTICES, "--id", "CALAIS"], 2, "0 records have the id CALAIS"],
  [[fileWith("nothing here")], 1, "nothing to explore"],
])("writes nothing for %j", (args, status, message) => {
  const out = join(scratchFolder(), "page.html");
  expect(ge06("explore", ...args, "--out", out)).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect(existsSync(out)).toBe(false);
});
