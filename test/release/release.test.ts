// A program or notebook written against a release keeps working. The lists were taken from the release itself.
import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { executeNotebook } from "../../lib/notebook/execute";
import { readNotebook } from "../../lib/notebook/notebook-file";
import { scratchFolder } from "../notebook/support";
import { commandLineKeys, declaredNames, flagsOf, valueKeys } from "./surface";

const RELEASE = join(__dirname, "../fixtures/release-596a2aa");
const pinned = (name: string) => readFileSync(join(RELEASE, name), "utf8").trim().split("\n");
const lost = (name: string, now: string[]) => pinned(name).filter((item) => !now.includes(item));

describe("release 596a2aa", () => {
  it("keeps its names and their public members", () => {
    expect(lost("names.txt", declaredNames())).toEqual([]);
  });

  it("keeps its commands and flags", () => {
    const commands = new Set(pinned("flags.txt").map((line) => line.split(" ")[0]));
    expect(lost("flags.txt", flagsOf([...commands]))).toEqual([]);
  });

  it("keeps the keys of its JSON", () => {
    expect(lost("json-keys.txt", commandLineKeys())).toEqual([]);
  });

  it("keeps the values of its findings", async () => {
    expect(lost("value-keys.txt", await valueKeys())).toEqual([]);
  });

  it.each(readdirSync(RELEASE).filter((name) => name.endsWith(".ipynb")))("still runs %s", async (name) => {
    const file = join(scratchFolder(), name);
    copyFileSync(join(RELEASE, name), file);
    const stored = readNotebook(file);
    const speaks = ({ outputs }) => outputs?.length > 0;
    const silenced = (await executeNotebook(stored, file)).cells.filter(
      (cell, index) => speaks(stored.cells[index]) && !speaks(cell),
    );
    expect(silenced).toEqual([]);
  });
});
