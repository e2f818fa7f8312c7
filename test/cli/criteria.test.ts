import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { fileWith, ge06, scratch } from "../io/support";

const ROW = "trigger.broadcasting.dvb-t.582-718,23,dB(µV/m),secondary,";

test("prints the figures as CSV", () => {
  const { status, stdout, stderr } = ge06("criteria");
  expect([status, stderr, stdout.split("\n")[0]]).toEqual([0, "", "id,value,unit,standing,source,description"]);
  expect(stdout).toContain(`\n${ROW}`);
});

test("export, edit, and see what changed", () => {
  const path = scratch("mine.csv");
  expect(ge06("criteria", "--out", path).status).toBe(0);
  writeFileSync(path, readFileSync(path, "utf8").replace(ROW, ROW.replace(",23,", ",20,")));
  const { stdout, stderr } = ge06("criteria", "--criteria", path);
  expect(stdout).toMatch(/582-718,20,dB\(µV\/m\),user,\d+-mine.csv,/);
  expect(stderr).toBe('Standing "user": 1 figure\n  trigger.broadcasting.dvb-t.582-718: 20 dB(µV/m), was 23\n');
  expect(ge06("criteria", "--criteria", path, "--out", path).status).toBe(2);
});

test("a bad row gives status 1 and its line", () => {
  const { status, stdout, stderr } = ge06(
    "criteria",
    "--criteria",
    fileWith("id,value,unit\ncontour.step,10,m\n", "mine.csv"),
  );
  expect([status, stdout]).toEqual([1, ""]);
  expect(stderr).toContain('mine.csv:2: error: contour.step is given in the unit "m"; expected "km"');
});
