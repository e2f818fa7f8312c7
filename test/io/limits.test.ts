import { truncateSync } from "node:fs";
import { expect, test } from "vitest";
import { load } from "../../lib/io/load";
import { fileWith, loadText, notice, noticeFile } from "./support";

const refusal = (message) => ({
  records: [],
  problems: [{ severity: "error", message: expect.stringContaining(message) }],
});

test("a file above 500 MB is refused unread", async () => {
  const path = fileWith(noticeFile(notice()));
  truncateSync(path, 500_000_001);
  expect(await load(path)).toMatchObject({ ...refusal("500 MB"), sources: [] });
});

test("more than a million notices are refused with one problem", async () => {
  expect(await loadText("<NOTICE>\n</NOTICE>\n".repeat(1_000_001))).toMatchObject(refusal("1,000,000 records"));
});

test("16 levels of nesting are read, and a deeper notice is refused alone", async () => {
  const nested = (id, levels) =>
    notice({ t_adm_ref_id: id }, `${"<A>\n".repeat(levels - 1)}k=v\n${"</A>\n".repeat(levels - 1)}`);
  const { records, problems } = await loadText(noticeFile(nested("17", 17), nested("deep", 200_000), nested("16", 16)));
  expect(records.map(({ id }) => id)).toEqual(["16"]);
  expect(problems.map(({ message }) => message)).toEqual([
    expect.stringMatching(/^17: .*16 levels/),
    expect.stringMatching(/^deep: .*16 levels/),
  ]);
});

test.each([
  ["bad lines", "?\n".repeat(500_000)],
  ["keys", "k=v\n".repeat(500_000)],
  ["repeats that disagree", "t_polar=V\n".repeat(50_000)],
  ["bad azimuths", `<ANT_HGT>\n${"t_eff_hgt@azm5=1\n".repeat(50_000)}</ANT_HGT>\n`],
  ["digits", `t_hgt_agl=${"1".repeat(2_000_000)}x\n`],
  ["spaces in a tag", `<${" ".repeat(2_000_000)}x\n`],
])("a flood of %s gives a few short problems", async (_, lines) => {
  const { records, problems } = await loadText(noticeFile(notice({}, lines), notice({ t_adm_ref_id: "B" })));
  expect(records.map(({ id }) => id)).toEqual(["B"]);
  expect(problems.length).toBeGreaterThan(0);
  expect(problems.map(({ message }) => message).join("").length).toBeLessThan(5000);
});
