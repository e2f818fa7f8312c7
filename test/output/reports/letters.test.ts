import { basename } from "node:path";
import { expect, test, vi } from "vitest";
import {
  change,
  compatibility,
  examine,
  examplePath,
  load,
  loadIfic,
  saveLetters,
  screenIfic,
  station,
} from "../../../lib";
import { partsOf, scratchFolder, tagged, textOf } from "./support";

const at = scratchFolder();
const sender = "Planning <unit>";
const common = { channel: 27, effectiveHeightM: 200, planningConfiguration: "RPC2" };
const proposal = station({ ...common, id: "LUX-27", latitude: 49.62, longitude: 6.15, erpW: 100 });
const plan = [station({ ...common, id: "TRIER", latitude: 49.75, longitude: 6.64, erpKw: 10 })];
const examined = examine(proposal, { plan });
const screening = await screenIfic(await loadIfic(examplePath("br-ific", "brific9001.zip")), {
  administration: "D",
  threads: 1,
});
const [first] = screening.notices.filter(({ replyBy }) => replyBy);

test("each administration concerned gets a request, with the figures that are its own", async () => {
  const paths = await saveLetters(examined, at("requests"), { sender, publicationDate: "2027-01-12" });
  expect(paths.map((path) => basename(path))).toEqual(["BEL", "D", "F"].map((to) => `request-LUX-to-${to}.docx`));
  const [belgium, germany] = paths.map(textOf);
  const { increaseDb } = compatibility(proposal, { plan }).caused[0];
  // 12 January and 75 days: 19 in January, 28 in February and 28 in March.
  const expected = [
    sender,
    "Administration of Germany",
    "request your agreement",
    "2027-03-28 (unconfirmed",
    "21.0 dB(µV/m)",
    "49.6200° N",
    "TRIER",
    String(increaseDb),
    "no List was given",
    "[date]",
    "[name and signature]",
  ];
  for (const words of expected) expect(germany).toContain(words);
  expect(belgium).not.toContain("TRIER");
  expect(tagged(partsOf(paths[1])["word/document.xml"], "w:drawing")).toHaveLength(1);
});

test.each([
  ["agree", "agrees to", "objects"],
  ["object", "objects to", "agrees to"],
])("a reply says %s only as its sender decided", async (decision, said, unsaid) => {
  const options = {
    sender,
    decisions: { [first.id]: decision },
    reasons: "Our own\nreason.",
    date: "D-1",
    signatory: "Head of unit",
  };
  const paths = await saveLetters(screening, at(decision), options);
  expect(paths.map((path) => basename(path))).toEqual([`reply-D-to-${first.administration}.docx`]);
  const text = textOf(paths[0]);
  for (const words of [
    `Germany ${said}`,
    first.id,
    "BR IFIC 9001",
    `${first.replyBy} (unconfirmed`,
    "Our own reason.",
    "D-1",
    "Head of unit",
  ])
    expect(text).toContain(words);
  expect(text).not.toContain(unsaid);
});

test("a case from an e-mail can be answered too", async () => {
  const [path] = await saveLetters(examined, at("answer"), {
    sender,
    administration: "D",
    decisions: { "LUX-27": "object" },
  });
  expect(textOf(path)).toMatch(
    /Germany objects to LUX-27[^]*75 days from publication in Part A \(unconfirmed[^]*TRIER/,
  );
});

test("neither a sender nor a decision is made up, and no letter is not an all-clear", async () => {
  const refusal = (subject, options) => expect(saveLetters(subject, at("none"), options)).rejects;
  await refusal(examined, {}).toThrow(/sender/);
  await refusal(examined, undefined).toThrow(/sender/);
  await refusal(screening, { sender }).toThrow(`needs your decision`);
  await refusal(examined, { sender, decision: "object" }).toThrow("Give decisions, by id");
  await refusal(screening, { sender, decisions: { [first.id]: "yes" } }).toThrow('expected "agree" or "object"');
  await refusal(screening, { sender, decisions: { NONE: "agree" } }).toThrow(`no proposal NONE`);
  await refusal(examined, { sender, decisions: { "LUX-27": "agree" } }).toThrow("needs the administration");
  await refusal(examine({ ...proposal, erpDbw: undefined }), { sender }).toThrow("no contours under Article 4");

  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const inland = change(plan[0], { latitude: 50.9, longitude: 10, erpW: 1 });
  expect(await saveLetters(examine(inland), at("none"), { sender })).toEqual([]);
  expect(warn).toHaveBeenCalledWith(expect.stringMatching(/No letter was written on TRIER.*no List was given/));
  warn.mockRestore();
});

test("a letter says what its increase is measured from, and whose field it counts", async () => {
  const { records } = await load(examplePath("br-ific", "our-stations.csv"));
  const issue = await loadIfic(examplePath("br-ific", "brific9001.zip"));
  const notices = issue.notices.filter(({ kind }) => kind !== "other-service");
  const ranked = await screenIfic({ ...issue, notices }, { administration: "D", plan: records, threads: 1 });
  const decisions = { "EX-PLAN-DT1": "object", "EX-SFN-A": "object" } as const;
  const [network, modified] = (await saveLetters(ranked, at("increase"), { sender, decisions })).map(textOf);
  expect(modified).toMatch(
    /objects to the modification of[^]*“Before” is without any field of EX-PLAN-DT1.*a decrease/,
  );
  expect(network).toMatch(/whole network of EX-SFN-A and EX-SFN-B.*not of EX-SFN-A alone/);
  expect(network).not.toContain("modification");
});

test("a letter that rests on an extract says so once, and owns up to a contour's reservations", async () => {
  const issue = await loadIfic(examplePath("br-ific", "brific9001.zip"));
  const mast = { ...proposal, effectiveHeightsM: undefined, maxEffectiveHeightM: undefined, antennaHeightM: 100 };
  const [reply] = await saveLetters(screening, at("extract"), { sender, decisions: { [first.id]: "agree" } });
  const [request] = await saveLetters(examine(mast, { plan: issue.plan }), at("extract"), { sender });
  const [whole] = await saveLetters(examined, at("whole"), { sender });
  expect([reply, request, whole].map((path) => textOf(path).match(/extract|leaves out of/g))).toEqual([
    ["extract"],
    ["extract"],
    null,
  ]);
  expect(textOf(request)).toContain("may be too short");
});
