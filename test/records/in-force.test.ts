import { describe, expect, it } from "vitest";
import { coordinationContours, examine, examineAll, findingOf, load } from "../../lib";
import { fileWith, notice, noticeFile } from "../io/support";
import { all36, allotment, analogue, ARTICLE_5, dvbt, finding, north, ops, place, square } from "../rules/builders";

const SITE = place(51.1, 16);
const X = dvbt({ id: "X", ...SITE });
const notified = (changes = {}) => ({ ...X, ...ARTICLE_5, ...changes });
const conformity = (record, options) => finding("digital-conformity", record, options);
const bothOrders = (records) => [records, [...records].reverse()];

/** X as the text of a notice. */
const written = (changes = {}) =>
  notice({
    t_adm_ref_id: "X",
    t_fragment: "GE06D",
    t_freq_assgn: "650",
    t_long: "+0160000",
    t_lat: "+510600",
    t_eff_hgtmax: "300",
    ...changes,
  });
const suppression = (keys: string) => `<NOTICE>\nt_notice_type=GT1\nt_action=SUPPRESS\n${keys}\n</NOTICE>\n`;
const read = async (...files: string[][]) =>
  (await load(files.map((notices) => fileWith(noticeFile(...notices))))).records;

describe("a MODIFY in the Plan", () => {
  it.each([
    ["its own id", { id: "X" }],
    ["its target's id", { id: "X2", targetId: "X" }],
    ["its target's frequency and site", { id: "X2", targetFrequencyMhz: 650, targetSite: SITE }],
    ["its own frequency and site", { id: "X2" }],
    ["its own frequency and site, when no entry has the id that it names", { id: "X2", targetId: "x" }],
  ])("takes the place of the entry that it finds by %s", (_, reference) => {
    for (const plan of bothOrders([X, { ...X, action: "MODIFY", erpDbw: 30, ...reference }])) {
      const { outcome, values } = conformity(notified(), { plan });
      expect([outcome, values.entry]).toEqual(["unfavourable", reference.id]);
      expect(values.worstExcessDb).toBeCloseTo(20, 0);
    }
  });

  it("follows a chain of changes to its end", () => {
    const second = { ...X, id: "X2", action: "MODIFY", targetId: "X", erpDbw: 40 };
    const third = { ...X, id: "X3", action: "MODIFY", targetId: "X2", erpDbw: 45 };
    for (const plan of bothOrders([third, X, second])) expect(conformity(notified(), { plan }).values.entry).toBe("X3");
  });

  it("ends the continuity of rule 3", () => {
    const entry = analogue();
    const recorded = { ...entry, ...ARTICLE_5, recordedFinding: "favourable", recordedDate: "1999-01-01" };
    for (const plan of bothOrders([entry, { ...entry, action: "MODIFY", erpDbw: 40 }])) {
      const { outcome, values } = finding("analogue-continuity", recorded, { plan, register: [recorded] });
      expect([outcome, values.planEntryChanged]).toEqual(["unfavourable", true]);
    }
  });

  it("leaves an analogue entry with the same id alone", () => {
    const plan = [analogue({ id: "X", ...SITE }), X, { ...X, action: "MODIFY", erpDbw: 30 }];
    expect(examine(analogue({ id: "X", ...SITE, ...ARTICLE_5 }), { plan }).conclusion).toBe("favourable");
  });
});

describe("a SUPPRESS", () => {
  it.each([
    ["id", "t_fragment=GE06D\nt_trg_adm_ref_id=X"],
    ["frequency and site", "t_trg_freq_assgn=650\nt_trg_long=+0160000\nt_trg_lat=+510600"],
  ])("that names its target by %s removes it from the Plan, also after a filter", async (_, keys) => {
    for (const files of bothOrders([[written()], [suppression(keys)]])) {
      const plan = (await read(...files)).filter(() => true);
      expect(examine(notified(), { plan }).conclusion).toBe("incomplete");
    }
  });

  it("reaches the workers of a batch", async () => {
    const plan = await read([written(), suppression("t_trg_adm_ref_id=X")]);
    const { results } = await examineAll([notified(), notified()], { plan, threads: 2, progress: false });
    expect(results.map(({ conclusion }) => conclusion)).toEqual(["incomplete", "incomplete"]);
  });

  it("filed with a replacement takes the recorded station out of the sum", async () => {
    const replacement = written({ t_adm_ref_id: "NEW", t_fragment: "NTFD_RR", t_plan_adm_ref_id: "X" });
    const against = { plan: [X], register: [notified()] };
    const conclusion = (notices) => examine(notices[0], { ...against, notices }).conclusion;
    expect(conclusion(await read([replacement, suppression("t_fragment=NTFD_RR\nt_trg_adm_ref_id=X")]))).toBe(
      "favourable",
    );
    // Taking the entry out of the Plan takes nothing off the air.
    expect(conclusion(await read([replacement, suppression("t_fragment=GE06D\nt_trg_adm_ref_id=X")]))).toBe(
      "unfavourable",
    );
  });

  it("does not hide a new notice that has the old station's id", () => {
    const [again, partner] = [notified(), notified({ id: "Y", planEntryId: "X" })];
    const notices = [notified({ action: "SUPPRESS" }), again, partner];
    expect(conformity(partner, { plan: [X], register: [notified()], notices }).values.summedWith).toEqual(["X"]);
  });

  it("is itself no station to examine", () => {
    const { findings, affected, summary } = examine({ ...X, action: "SUPPRESS" });
    expect([findings.map(({ rule }) => rule), affected]).toEqual([["receivability"], []]);
    expect(summary).toContain("describes no station");
  });
});

it("an ADD under another id is summed with the recorded station of its entry", () => {
  const { outcome, values } = conformity(notified({ id: "NEW", action: "ADD", planEntryId: "X" }), {
    plan: [X],
    register: [notified()],
  });
  expect([outcome, values.summedWith]).toEqual(["unfavourable", ["X"]]);
  expect(values.worstExcessDb).toBeCloseTo(3, 0);
});

it("a second analogue station does not inherit the finding of the first", () => {
  const recorded = analogue({ ...ARTICLE_5, recordedFinding: "favourable", recordedDate: "1999-01-01" });
  const twin = analogue({ ...ARTICLE_5, id: "TWIN", action: "ADD", planEntryId: "A" });
  expect(examine(twin, { plan: [analogue()], register: [recorded] }).conclusion).toBe("unfavourable");
});

describe("records that differ, with nothing to settle them", () => {
  const modified = (id, erpDbw) => ({ ...X, id, action: "MODIFY", targetId: "X", erpDbw });

  it.each([
    ["two copies", [X, { ...X, erpDbw: 30 }]],
    ["two changes to one id", [X, modified("X", 50), modified("X", 30)]],
    ["two changes under new ids", [X, modified("A", 50), modified("B", 30)]],
    ["changes in a circle", [{ ...modified("X", 50), targetId: "B" }, modified("B", 30)]],
  ])("%s leave the finding incomplete, and both are named", (_, records) => {
    const [first, second] = bothOrders(records).map((plan) => conformity(notified(), { plan }));
    expect(first.outcome).toBe("incomplete");
    expect(first.summary).toMatch(/50 dBW/);
    expect(first.summary).toMatch(/30 dBW/);
    expect(second.summary).toBe(first.summary);
  });

  it("are named by file and line", async () => {
    const plan = await read([written()], [written({ t_erp_h_dbw: "30" })]);
    expect(conformity(notified(), { plan }).summary).toMatch(/X \(.+notices.txt:4\) and X \(.+notices.txt:4\)/);
  });

  it("do not hold up a notice that does not need them", () => {
    const plan = [X, dvbt({ id: "Z" }), dvbt({ id: "Z", erpDbw: 1 })];
    expect(conformity(notified(), { plan }).outcome).toBe("favourable");
  });

  it("in the List leave a proposal incomplete, if it overlaps them", () => {
    const listed = (km) => ops({ administration: "CZE", frequencyMhz: 650, ...north(place(49.5, 16), km) });
    const list = [listed(0), listed(5)];
    expect(examine(X, { list }).conclusion).toBe("incomplete");
    expect(examine({ ...X, frequencyMhz: 666 }, { list }).conclusion).toBe("agreement-required");
  });
});

describe("a network is whole", () => {
  const member = (id, latitude, longitude, changes = {}) =>
    dvbt({ id, sfnId: "N", latitude, longitude, erpDbw: 26, effectiveHeightsM: all36(150), ...changes });
  const plan = [member("P1", 51.6, 16.6), member("P2", 51.65, 16.7)];

  it("a proposal is summed with the Plan's members", () => {
    const third = member("NEW", 51.6, 16.7);
    expect(examine(third).affected).toEqual([]);
    expect(examine(third, { plan })).toMatchObject({ affected: ["CZE", "D"], summedWith: ["P1", "P2"] });
  });

  it("but not with the one that it modifies, nor twice with one that is on the air", () => {
    const register = plan.map((each) => ({ ...each, ...ARTICLE_5, id: `ON-AIR-${each.id}`, planEntryId: each.id }));
    const proposal = member("NEW", 51.6, 16.7, { action: "MODIFY", targetId: "P1" });
    expect(examine(proposal, { plan, register }).summedWith).toEqual(["P2"]);
  });

  it("an assignment with two allotments of its SFN has one answer", () => {
    const areas = [place(51.2, 15.8), place(52.2, 22.9)].map((centre, at) =>
      allotment({ id: `AREA-${at}`, sfnId: "N", referenceNetwork: "RN2" }, square(centre, 0.1)),
    );
    const [first, second] = bothOrders(areas).map((notices) => coordinationContours(plan[0], { notices }));
    expect(first.affected).toEqual(expect.arrayContaining(["BLR", "CZE", "D"]));
    expect(second.features).toEqual(first.features);
  });
});

describe("input that could not be read", () => {
  const inland = dvbt({ erpDbw: 10 });
  const partial = (examined) => findingOf(examined, "coordination").values.notExamined?.join() ?? "";

  it("nothing is said of an empty List that was typed", () => {
    expect(examine(inland, { list: [] }).summary).toBe("No other administration is affected.");
  });

  it.each([
    ["a bad record", [written({ t_lat: "north" })], /could not be read of the List/],
    ["no other service", [written()], /holds no assignment of another primary service/],
    ["no record at all", [], /the List/],
  ])("a List with %s is examined in part", async (_, notices, part) => {
    const list = await read(notices);
    const examined = examine(inland, { list });
    expect(partial(examined)).toMatch(part);
    expect(examined.summary).not.toContain("No other administration is affected");
    expect(coordinationContours(inland, { list }).notExamined.join()).toMatch(part);
  });

  it("so is a network whose partner may be the bad record, and not a station that stands alone", async () => {
    const notices = await read([
      written({ t_sfn_id: "N" }),
      written({ t_adm_ref_id: "B" }),
      written({ t_lat: "north" }),
    ]);
    expect(notices.map((each) => partial(examine(each, { notices, list: [] })))).toEqual([
      expect.stringContaining("could not be read of the notices"),
      "",
    ]);
  });
});

describe("a list that is edited between two examinations", () => {
  it.each([
    ["power", { erpDbw: 30 }, "unfavourable"],
    ["id", { id: "Y" }, "incomplete"],
    ["action", { action: "SUPPRESS" }, "incomplete"],
  ])("gives the new result for a changed %s", (_, edit, conclusion) => {
    const plan = [dvbt({ id: "Z" }), { ...X }];
    expect(examine(notified(), { plan }).conclusion).toBe("favourable");
    Object.assign(plan[1], edit);
    expect(examine(notified(), { plan }).conclusion).toBe(conclusion);
  });
});

it("a notice of a BR IFIC is no entry of the Plan", () => {
  const pending = { ...X, action: "MODIFY", erpDbw: 53, pending: true };
  expect(conformity(notified({ erpDbw: 53 }), { plan: [X, pending] }).outcome).toBe("unfavourable");
});

describe("a slip that would hide a record from a search is owned up to", () => {
  it.each([
    [
      "an administration in small letters",
      { register: [notified({ id: "OLD", planEntryId: "X", administration: "pol" })] },
    ],
    ["an unknown action", { plan: [X, { ...X, id: "X2", action: "MOD", targetId: "X", erpDbw: 30 }] }],
    ["the register given as the Plan", { plan: [notified()] }],
    ["two different notices with this one's id", { notices: [notified(), notified({ erpDbw: 40 })] }],
  ])("%s", (_, options) => {
    expect(examine(notified(), { plan: [X] }).summary).not.toContain("not examined");
    expect(examine(notified(), { plan: [X], ...options }).summary).toContain("not examined");
  });

  it("a List entry with no frequency", () => {
    const list = [ops({ administration: "CZE", frequencyMhz: undefined })];
    expect(examine(X, { list }).summary).toContain("OPS in the List");
  });

  it("a recorded station in the entry's place and on its channel that names no entry", () => {
    const summaryWith = (km) =>
      examine(notified(), { plan: [X], register: [notified({ id: "OLD", ...north(SITE, km) })] }).summary;
    for (const km of [0, 19]) expect(summaryWith(km)).toContain("not examined: the sum with OLD");
    expect(summaryWith(21)).not.toContain("not examined");
  });
});
