// Nothing drops out of a sum unseen. Where the files leave a member in doubt, the result says so.
import { utils, write } from "@e965/xlsx";
import { describe, expect, it, vi } from "vitest";
import { change, compatibility, conformingPattern, coordinationContours, examine, findingOf, load } from "../../lib";
import { fileWith, noticeFile } from "../io/support";
import { all36, allotment, analogue, ARTICLE_5, dvbt, finding, north, place, square, sumDb } from "../rules/builders";

const SITE = place(51.1, 16);
const X = dvbt({ id: "X", ...SITE, erpDbw: 40 });
const notified = (changes = {}) => ({ ...X, ...ARTICLE_5, planEntryId: "X", ...changes });
const excessDb = (notice, options) => finding("digital-conformity", notice, options).values.worstExcessDb;

describe("two stations on one mast", () => {
  it("are both summed when one is filed as a MODIFY of a recorded station", () => {
    const changed = notified({ id: "R", action: "MODIFY", targetId: "R", erpDbw: 39 });
    const notices = [changed, notified({ id: "NEW", action: "ADD", erpDbw: 39 })];
    const options = { plan: [X], register: [notified({ id: "R", erpDbw: 30 })], notices };
    for (const notice of notices) expect(excessDb(notice, options)).toBeCloseTo(sumDb(39, 39) - 40, 0);
  });

  it.each(["R2", "GONE"])("are both in the register when one came as a MODIFY of %s", (targetId) => {
    const register = [notified({ id: "R1" }), notified({ id: "R2", action: "MODIFY", targetId, erpDbw: 20 })];
    expect(excessDb(notified({ id: "NEW", erpDbw: 37 }), { plan: [X], register })).toBeCloseTo(
      sumDb(40, 20, 37) - 40,
      0,
    );
  });

  it("are two when an ADD takes an id that a MODIFY gave up", () => {
    const register = [notified({ id: "R1" }), notified({ id: "R2", action: "MODIFY", targetId: "R1" })];
    expect(examine(notified({ id: "R1", action: "ADD" }), { plan: [X], register }).summedWith).toEqual(["R2"]);
  });

  it("are owned up to when both are filed as changes of one record", () => {
    const notices = ["R", "R-B"].map((id) => notified({ id, action: "MODIFY", targetId: "R" }));
    expect(examine(notices[0], { plan: [X], notices }).summary).toContain("not examined: the sum with R-B");
  });
});

const member = (id, latitude, longitude, changes = {}) =>
  dvbt({ id, sfnId: "S1", latitude, longitude, erpDbw: 26, effectiveHeightsM: all36(150), ...changes });
const partners = [member("P1", 51.6, 16.6), member("P2", 51.65, 16.7)];
const third = member("NEW", 51.6, 16.7);

describe("tables without ids", () => {
  const read = async (name, ...sites) => {
    const rows = sites.map((site) => `${name},POL,${site},43,25,150,RPC1,S1,DVB-T\n`).join("");
    const header = "Name,Adm,Latitude,Longitude,Channel,ERP (dBW),Effective height (m),RPC,SFN id,System\n";
    return (await load(fileWith(header + rows, "list.csv"))).records;
  };

  it.each(["", "Głogów"])(
    "hold two stations when rows called %j stand apart, and one when they do not",
    async (name) => {
      const [plan, [apart], [same]] = await Promise.all(
        ["51.6,16.6", "51.6,16.7", "51.601,16.6"].map((site) => read(name, site)),
      );
      expect(apart.id).toBe(plan[0].id);
      expect(examine(apart, { plan })).toMatchObject({ affected: ["CZE", "D"], summedWith: [plan[0].id] });
      expect(examine(same, { plan }).summedWith).toEqual([]);
      expect(examine(change(plan[0], { longitude: 16.7 }), { plan }).summedWith).toEqual([]);
    },
  );
});

it("rows on one line of two sheets are two stations", async () => {
  const header = "Adm,Latitude,Longitude,Channel,ERP (dBW),Effective height (m),RPC,SFN id,System".split(",");
  const book = utils.book_new();
  for (const [name, longitude] of Object.entries({ Plan: 16.6, New: 16.7 })) {
    const row = ["POL", 51.6, longitude, 43, 25, 150, "RPC1", "S1", "DVB-T"];
    utils.book_append_sheet(book, utils.aoa_to_sheet([header, row]), name);
  }
  const path = fileWith(write(book, { type: "buffer", bookType: "xlsx" }), "both.xlsx");
  const [plan, [proposal]] = await Promise.all(
    ["Plan", "New"].map(async (sheet) => (await load(path, { sheet })).records),
  );
  expect(examine(proposal, { plan }).affected).toEqual(["CZE", "D"]);
});

it("an SFN that is called NO is summed, and owned up to", () => {
  const [proposal, ...plan] = [third, ...partners].map((each) => ({ ...each, sfnId: "NO" }));
  expect(examine(proposal, { plan })).toMatchObject({
    affected: ["CZE", "D"],
    summary: expect.stringContaining("may only say yes or no"),
  });
});

it("a proposal says when its id alone puts it in the place of a distant entry", () => {
  const said = (km) => compatibility(X, { plan: [{ ...X, ...north(SITE, km) }] }).warnings.join();
  expect(said(80)).toContain("X takes the place of the entry with that id, 80 km away");
  expect(said(0.5)).not.toContain("takes the place");
});

describe("a proposal's network", () => {
  it.each([
    ["name no SFN", partners.map((each) => ({ ...each, sfnId: undefined }))],
    ["are analogue", partners.map(({ id }) => analogue({ id, frequencyMhz: 546 }))],
  ])("holds its recorded members, when the Plan's entries with their ids %s", (_, plan) => {
    const register = partners.map((each) => ({ ...each, ...ARTICLE_5 }));
    expect(examine(third, { plan, register })).toMatchObject({ affected: ["CZE", "D"], summedWith: ["P1", "P2"] });
  });

  it.each([
    ["no Plan is given", third, undefined, "the members of its network that are in the Plan"],
    ["its SFN id is spelt otherwise", { ...third, sfnId: "s-01" }, partners, "the sum with the SFN S1"],
    [
      "its allotment is not found",
      { ...third, sfnId: undefined, allotmentId: "area" },
      [allotment()],
      "its allotment area",
    ],
    [
      "its frequency has an offset in it",
      { ...third, frequencyMhz: 650.167 },
      partners,
      "P1 (for a slip in its frequency)",
    ],
    [
      "its MODIFY leaves the SFN id out",
      { ...third, sfnId: undefined, action: "MODIFY" },
      [...partners, third],
      "the sum with the SFN S1",
    ],
  ])("is examined in part when %s", (_, proposal, plan, part) => {
    for (const { summary } of [examine, coordinationContours].map((call) => call(proposal, { plan, list: [] }))) {
      expect(summary).toContain(part);
      expect(summary).not.toContain("No other administration is affected");
    }
  });

  it("is whole for the first station of a new SFN", () => {
    const { summary } = coordinationContours({ ...third, sfnId: "S10", erpDbw: 20 }, { plan: partners, list: [] });
    expect(summary).toBe("No other administration is affected.");
  });

  it("is one with the others that name its Plan entry", () => {
    const notices = [...partners, third].map((each) => ({ ...each, sfnId: undefined, planEntryId: "E" }));
    expect(examine(notices[2], { notices })).toMatchObject({ affected: ["CZE", "D"], summedWith: ["P1", "P2"] });
  });
});

describe("a station that is both planned and on the air", () => {
  const onAir = (record, changes = {}) => ({ ...record, ...ARTICLE_5, ...changes });
  const [first] = partners;

  it("counts once when its entry is tied to the network through the allotment", () => {
    const plan = [allotment({ sfnId: "S1" }), { ...first, sfnId: undefined, allotmentId: "AREA" }];
    const register = [onAir(first, { id: "R", planEntryId: "P1" })];
    expect(examine(third, { plan, register }).summedWith).toEqual(["AREA", "P1"]);
  });

  it("counts once when its entry has been renamed", () => {
    const plan = [first, { ...first, id: "P1B", action: "MODIFY", targetId: "P1" }];
    expect(examine(third, { plan, register: [onAir(first, { action: "ADD" })] }).summedWith).toEqual(["P1B"]);
  });

  it("is not mistaken for another on its mast", () => {
    const proposal = { ...first, id: "NEW", action: "MODIFY", targetId: "P1" };
    expect(examine(proposal, { plan: [first], register: [onAir(first, { id: "R" })] }).summedWith).toEqual(["R"]);
  });
});

describe("an allotment's linked assignments", () => {
  const [area, linked] = [allotment(), dvbt({ id: "LINKED", allotmentId: "AREA" })];
  const renamed = { ...area, id: "NEW", action: "MODIFY", targetId: "AREA" };
  const contoursOf = (record, plan) => coordinationContours(record, { plan, list: [] });

  it("stay with it under a new id, and through a second change", () => {
    const again = { ...renamed, targetId: undefined };
    expect(examine(renamed, { plan: [area, linked] }).summedWith).toEqual(["LINKED"]);
    expect(examine(again, { plan: [area, renamed, linked] }).summedWith).toEqual(["LINKED"]);
  });

  it.each([
    ["no Plan is given", renamed, undefined, "no Plan was given"],
    [
      "it leaves them on the old channel",
      { ...renamed, frequencyMhz: 658 },
      [area, linked],
      "another frequency (LINKED)",
    ],
    ["its code promises one", { ...area, planEntryCode: 5 }, [], "its linked assignments"],
  ])("are owned up to when %s", (_, record, plan, part) => {
    expect(contoursOf(record, plan).summary).toContain(part);
  });

  it("are not those of the Plan that only name it as their entry", () => {
    const plan = [area, dvbt({ id: "F", planEntryId: "AREA" })];
    const notice = dvbt({ id: "N", ...ARTICLE_5, planEntryId: "AREA" });
    expect(finding("digital-conformity", notice, { plan }).values.planEntryCode).toBe(3);
  });
});

describe("a sub-area whose GA1 notice was not read", () => {
  const bare = (changes) => allotment({ subAreas: [], missingSubAreaIds: ["1"], ...changes });
  const examined = (record, entry = allotment()) => examine(record, { plan: [entry], list: [] });

  it("is that of the entry which the notice modifies, with a warning", () => {
    const { summary, warnings } = examined(bare({ action: "MODIFY" }));
    expect(summary).not.toContain("not examined");
    expect(warnings).toContainEqual(expect.stringContaining("Sub-area 1 of AREA was taken from AREA"));
  });

  it("is another allotment's only with a reservation, and never from another area", () => {
    expect(examined(bare({ id: "NEW" })).summary).toContain("not examined: the outline of sub-area 1 of NEW");
    expect(examined(bare({ id: "NEW" }), allotment({ area: "CZE" })).conclusion).toBe("incomplete");
  });
});

it("an analogue station on the mast of a digital one is no stray of its entry", () => {
  const register = [analogue({ id: "OLD", ...SITE, ...ARTICLE_5 })];
  expect(examine(notified(), { plan: [X], register }).summary).not.toContain("not examined");
});

it("a typed station that names an entry is not summed with that entry for its remedy", () => {
  const typed = { ...X, id: "TYPED", planEntryId: "X", erpDbw: 37 };
  expect(conformingPattern(typed, { plan: [X] }).summary).toContain("needs no cut");
});

describe("a change within an SFN's entry", () => {
  const plan = [
    { ...X, id: "WEAK", sfnId: "S", erpDbw: 20 },
    { ...X, id: "STRONG", sfnId: "S" },
  ];
  const raised = { ...plan[0], action: "MODIFY", erpDbw: 37 };
  const coordination = (proposal) => findingOf(examine(proposal, { plan }), "coordination");

  it.each(["S", undefined])("counts the members that stay, with the SFN id %s", (sfnId) => {
    const { values, summary } = coordination({ ...raised, sfnId });
    expect(values.withinEntry).toBe(false);
    expect(Number(/by up to ([\d.]+) dB/.exec(summary)[1])).toBeCloseTo(sumDb(37, 40) - sumDb(20, 40), 0);
  });

  it("has a remedy that counts them too", () => {
    const { record } = conformingPattern(raised, { plan });
    expect(coordination(record).values.withinEntry).toBe(true);
  });
});

describe("a word in the place of an SFN id", () => {
  const planWith = (sfnId) => [
    { ...X, sfnId, erpDbw: 20 },
    { ...X, id: "Y", sfnId, erpDbw: 45, ...north(SITE, 30) },
  ];

  it.each(["MFN", "no", "none"])("%s lends no entry the envelope of another", (sfnId) => {
    expect(excessDb(notified({ erpDbw: 32 }), { plan: planWith(sfnId) })).toBeCloseTo(12, 0);
  });

  it.each(["0", "yes", "SFN"])("%s is owned up to", (sfnId) => {
    expect(examine(notified({ erpDbw: 32 }), { plan: planWith(sfnId) }).summary).toContain("whether X and Y are one");
  });
});

it.each([
  ["names no target", {}],
  ["names a site 100 m off", { targetFrequencyMhz: 650, targetSite: north(SITE, 0.1) }],
  ["names the id in small letters", { targetId: "x", ...north(SITE, 50) }],
])("a MODIFY in the Plan that %s, and so changes nothing, is owned up to", (_, target) => {
  const cut = { ...X, id: "Z", action: "MODIFY", erpDbw: 20, ...north(SITE, 1), ...target };
  expect(examine(notified(), { plan: [X, cut] }).summary).toContain("not examined: whether X is changed by Z");
});

it("a MODIFY that stands in the Plan in its own right is not", () => {
  const other = { ...X, id: "Z", action: "MODIFY", ...north(SITE, 50) };
  expect(examine(notified(), { plan: [{ ...X, action: "MODIFY" }, other] }).summary).not.toContain("not examined");
});

it("stations in two allotments of one SFN each stand in their own", () => {
  const centres = [place(51.3, 16.5), place(51.3, 17.4)];
  const plan = centres.map((centre, at) => allotment({ id: `AREA-${at}`, sfnId: "S" }, square(centre, 0.3)));
  const notices = centres.map((centre, at) =>
    notified({ id: `N${at}`, sfnId: "S", planEntryId: `AREA-${at}`, ...centre, erpDbw: 20 }),
  );
  expect(examine(notices[0], { plan, notices })).toMatchObject({ conclusion: "favourable", summedWith: ["N1"] });
});

it("load warns aloud when a SUPPRESS has no record to travel with", async () => {
  const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  const path = fileWith(noticeFile("<NOTICE>\nt_notice_type=GT1\nt_action=SUPPRESS\nt_trg_adm_ref_id=X\n</NOTICE>\n"));
  await load(path);
  const said = warn.mock.calls.flat();
  warn.mockRestore();
  expect(said).toEqual([expect.stringContaining("Load it in one call with the file that it changes")]);
});

it("compatibility names a co-channel notice that it does not sum", () => {
  const other = { ...X, id: "Y", ...north(SITE, 60) };
  expect(compatibility(X, { plan: [], notices: [X, other] }).warnings.join()).toContain("not Y, filed on the same");
});
