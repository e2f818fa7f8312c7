import { readFileSync } from "node:fs";
import { utils, write } from "@e965/xlsx";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { loadPattern } from "../../lib/io/antennas/load-pattern";
import { load } from "../../lib/io/load";
import { valueAtAzimuth } from "../../lib/model/antenna";
import { by36, fileWith } from "./support";

const PANEL = "test/fixtures/geo/panel.msi";
/** Straight in dB between the tens of degrees, so that 36 values hold it exactly. It is lopsided, to tell the direction. */
const dbAt = (deg) => (deg <= 120 ? deg / 6 : (360 - deg) / 12);
const fieldAt = (deg) => 10 ** (-dbAt(deg) / 20);
const lines = (line, step = 1) => Array.from({ length: 360 / step }, (_, at) => line(at * step)).join("\n") + "\n";
const comma = (value) => value.toFixed(4).replace(".", ",");
const expectTurned = (values, turnDeg = 0) =>
  expect(values).toEqual(by36((at) => expect.closeTo(dbAt((10 * at - turnDeg + 360) % 360), 1)));

const horizontal = `HORIZONTAL 360\n${lines((deg) => `${deg}.0 ${dbAt(deg).toFixed(4)}`)}`;
const vertical = `VERTICAL 360\n${lines((deg) => `${deg} 7`)}`;
const sheet = utils.aoa_to_sheet([["Azimuth", "E/Emax"], ...by36((at) => [10 * at, fieldAt(10 * at)])]);

describe("files as makers write them", () => {
  test.each([
    ["a.msi", `NAME K 123\nGAIN 11 dBd\nCOMMENT 45° # x\n${horizontal}${vertical}`],
    ["vertical-first.PLN", `NAME x\n${vertical}${horizontal}`.replaceAll("\n", "\r\n")],
    ["msi-as.txt", `NAME x\nHORIZONTAL\t720\n${lines((deg) => `${comma(deg)}\t${comma(dbAt(deg))}`, 0.5)}${vertical}`],
    ["negative-closed.msi", `HORIZONTAL 360\n${lines((deg) => `${deg} ${-dbAt(deg)}`)}360 0\n`],
    ["utf-16.msi", iconv.encode(`NAME é\n${horizontal}`, "utf-16le", { addBOM: true })],
    ["a.az", `0.0 ; rotation\n${lines((deg) => `${deg}\t${fieldAt(deg).toFixed(7)}`)}360\t1.0\n`],
    ["a.ant", lines((deg) => (-dbAt(deg)).toFixed(4)) + lines(() => "-3")],
    ["commas.ant", lines((deg) => comma(-dbAt(deg)))],
    ["bare-db.csv", lines((deg) => `${deg},${dbAt(deg)}`, 5)],
    ["bare-field.txt", lines((deg) => `  ${deg}   ${fieldAt(deg)}`, 10)],
    ["bare-percent.txt", lines((deg) => `${deg}, ${100 * fieldAt(deg)}`, 10)],
    ["german.csv", `Antenne 10 kW\nAzimut;Dämpfung [dB]\n${lines((deg) => `${deg};${comma(dbAt(deg))};`, 10)}`],
    ["quoted.csv", `"az","rel_field"\n${lines((deg) => `"${deg}","${comma(fieldAt(deg))}"`, 10)}`],
    ["units-in-cells.tsv", lines((deg) => `${deg}°\t${100 * fieldAt(deg)} %`, 10)],
    ["gain.csv", `angle,gain\ndeg,dBi\n${lines((deg) => `${deg - 180},${13 - dbAt((deg + 180) % 360)}`)}`],
    ["erp.csv", `# comment\nazimuth,ERP (kW)\n${lines((deg) => `${deg},${50 * fieldAt(deg) ** 2}`, 10)}`],
    ["level.csv", `azimuth,level dB\n${lines((deg) => `${deg},${20 - dbAt(deg)}`, 10)}`],
    ["strength.csv", `azimuth,field (dBµV/m)\n${lines((deg) => `${deg},${80 - dbAt(deg)}`, 10)}`],
    ["reduction.csv", `azimuth,ERP reduction (dB)\n${lines((deg) => `${deg},${dbAt(deg)}`, 10)}`],
    ["titled.csv", `High gain panel\nazimuth,dB\n${lines((deg) => `${deg},${dbAt(deg)}`, 10)}`],
    ["negative.csv", `azimuth,dB\n${lines((deg) => `${deg},${-dbAt(deg)}`, 10)}`],
    ["ccw.csv", `angle (counter-clockwise),attenuation dB\n${lines((deg) => `${360 - deg},${dbAt(deg)}`, 10)}`],
    ["commented.txt", `# phi_ccw gain_dB\n${lines((deg) => `${-deg} ${20 - dbAt(deg)}`, 10)}`],
    ["a.xlsx", write({ SheetNames: ["HRP"], Sheets: { HRP: sheet } }, { type: "buffer" })],
  ])("%s", async (name, content) => {
    const path = fileWith(content, name);
    expectTurned(await loadPattern(path));
    expectTurned(await loadPattern(path, { azimuthDeg: 250 }), 250);
  });

  test("an .az file's rotation holds, unless an azimuth replaces it", async () => {
    const path = fileWith(`90\n${lines((deg) => `${deg} ${fieldAt(deg)}`)}`, "a.az");
    expectTurned(await loadPattern(path), 90);
    expectTurned(await loadPattern(path, { azimuthDeg: 0 }), 0);
  });

  test("a null is 40 dB", async () => {
    const path = fileWith(`az,field\n${lines((deg) => `${deg},${deg < 180 ? 1 : 0}`, 10)}`, "a.csv");
    expect(await loadPattern(path)).toEqual(by36((at) => (at < 18 ? 0 : 40)));
  });

  test.each([0, 95, 123.4])("a panel that is turned to %d° is nowhere understated", async (azimuthDeg) => {
    const values = await loadPattern(PANEL, { azimuthDeg });
    const given = readFileSync(PANEL, "utf8")
      .split("\n")
      .slice(6, 366)
      .map((line) => line.split(" ").map(Number));
    const excesses = given.map(([deg, db]) => db - valueAtAzimuth(values, deg + azimuthDeg));
    expect(Math.min(...excesses)).toBeGreaterThan(-1e-9);
    expect(Math.max(...excesses)).toBeLessThan(3);
  });
});

describe("refusals", () => {
  test.each([
    ["cut.msi", horizontal.slice(0, 2000), /cut.msi:\d+: it (announces 360 horizontal values|holds)/],
    ["two.msi", horizontal + horizontal, "two.msi:362: a second horizontal pattern"],
    ["none.msi", vertical, 'no line "HORIZONTAL 360"'],
    ["field.msi", `HORIZONTAL 360\n${lines((deg) => `${deg} ${fieldAt(deg)}`)}`, "as attenuations in dB do not"],
    ["no-rotation.az", lines((deg) => `${deg} 1`), "no-rotation.az:1: expected the rotation"],
    ["db.az", `0\n${lines((deg) => `${deg} ${dbAt(deg)}`)}`, "is out of range"],
    ["positive.ant", lines(dbAt), "positive.ant:2: it holds"],
    ["short.ant", lines(() => 0, 10), "it has 36 values"],
    ["half.csv", lines((deg) => `${deg / 2},${dbAt(deg)}`), "no value between 179.5° and 0°"],
    ["cut.csv", lines((deg) => (deg > 300 ? "" : `${deg},${dbAt(deg)}`)), "no value between 300° and 0°"],
    ["stacked.csv", lines((deg) => `${deg},0`).repeat(2), "stacked.csv:361: 0° is also on line 1"],
    ["three.csv", lines((deg) => `${deg},1,0`), "expected two numbers"],
    ["vertical.csv", `Elevation,dB\n${lines((deg) => `${deg},0`)}`, "it is a vertical pattern"],
    [
      "level.csv",
      `azimuth,dB\n${lines((deg) => `${deg},${21 - dbAt(deg)}`)}`,
      /"attenuation" gives 21.0.*"gain" gives 0.0/,
    ],
    ["floor.csv", lines((deg) => `${deg},${Math.max(10 - dbAt(deg), 0)}`), "does not say what they are"],
    ["heights.csv", `azimuth,effective height m\n${lines((deg) => `${deg},${dbAt(deg)}`)}`, "is not understood"],
    ["no-unit.csv", `azimuth,power\n${lines((deg) => `${deg},${40 - dbAt(deg)}`)}`, "is not understood"],
    ["relative.csv", `azimuth,relative ERP dB\n${lines((deg) => `${deg},${dbAt(deg)}`)}`, "is not understood"],
    ["loss.csv", `azimuth,loss %\n${lines((deg) => `${deg},${90 - 4 * dbAt(deg)}`)}`, "is not understood"],
    ["east.csv", `angle from east,attenuation\n${lines((deg) => `${deg},0`)}`, "Give the option azimuthDeg"],
    ["aside.csv", `# anticlockwise\naz,dB\n${lines((deg) => `${deg},0`)}`, "aside.csv:1: the angles may count"],
    ["first.csv", `az,attenuation\n${lines((deg) => `${deg},${deg || "n/a"}`, 10)}`, 'first.csv:2: it holds "0,n/a"'],
    ["empty.csv", "", "it is no antenna file"],
  ])("%s", async (name, content, message) => {
    await expect(loadPattern(fileWith(content, name))).rejects.toThrow(message);
  });

  test("values with two readings are listed, and the option settles them", async () => {
    const path = fileWith("0,1\n90,0.5\n180,0\n270,0.5\n", "a.csv");
    await expect(loadPattern(path)).rejects.toThrow(
      /"attenuation" gives 1.0, 0.5, 0.0, 0.5 dB;.* "relative-field" gives 0.0, 6.0, 40.0, 6.0 dB/,
    );
    expect((await loadPattern(path, { values: "relative-field" }))[9]).toBe(6.02);
  });

  test("a misspelt option", async () => {
    await expect(loadPattern(PANEL, { azimuth: 90 })).rejects.toThrow("azimuthDeg");
  });

  test("load says that such a file is for loadPattern", async () => {
    const others = [
      fileWith(
        lines(() => -1),
        "a.ant",
      ),
      fileWith(`azimuth,dB\n${lines((deg) => `${deg},0`, 10)}`, "a.csv"),
    ];
    const { problems } = await load([PANEL, ...others]);
    expect(problems.map(({ message }) => message)).toEqual(Array(3).fill(expect.stringContaining("loadPattern")));
  });
});
