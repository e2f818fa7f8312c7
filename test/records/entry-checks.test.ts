// Every record of a Plan, a List or a register gets the checks of `load`, whether or not a search reaches it.
import { describe, expect, it } from "vitest";
import { Boundaries, compatibility, coordinationContours, examine, examineAll, load, save } from "../../lib";
import { scratch } from "../io/support";
import { all36, allotment, ARTICLE_5, dvbt, ops, place, square } from "../rules/builders";

const swapped = ({ latitude, longitude }) => place(longitude, latitude);

describe("a Plan entry that a slip would hide", () => {
  const vienna = dvbt({ id: "VIENNA", administration: "AUT", area: "AUT", ...place(48.28, 16.33), frequencyMhz: 586 });
  const entry = { ...vienna, id: "KAMZIK", administration: "SVK", area: "SVK", ...place(48.18, 17.09) };
  const saidOf = (plan) => {
    const { caused, notExamined } = compatibility(vienna, { plan, list: [] });
    return { victims: caused.map(({ id }) => id), reasons: notExamined.map(({ reason }) => reason).join() };
  };

  it("is a victim, with nothing left unexamined, while it is right", () => {
    expect(saidOf([entry])).toEqual({ victims: ["KAMZIK"], reasons: "" });
  });

  const SLIPS = [
    ...[58.6, 5860, 0.586, 586_000, 35, 568, "586", NaN].map((frequencyMhz) => ({ frequencyMhz })),
    { system: "T-DAB", noticeType: "GS1" },
    swapped(entry),
    { ...swapped(entry), area: undefined },
    { ...swapped(entry), area: "YEM" },
    { longitude: -17.09 },
    { latitude: 38.18 },
    { latitude: 4818 },
    { pending: "no" },
  ];

  it.each(SLIPS)("is named when it is typed with %o", (slip) => {
    expect(saidOf([{ ...entry, ...slip }]).reasons).toContain("KAMZIK");
  });

  it.each(SLIPS)("is named when it is edited to %o between two cases", (slip) => {
    const plan = [{ ...entry }];
    saidOf(plan);
    Object.assign(plan[0], slip);
    expect(saidOf(plan).reasons).toContain("KAMZIK");
  });

  it.each([{ frequencyMhz: 58.6 }, { frequencyMhz: 568 }, swapped(entry)])(
    "is named when a file has %o",
    async (slip) => {
      const path = scratch();
      await save([{ ...entry, ...slip }], path);
      expect(saidOf((await load(path)).records).reasons).toContain("KAMZIK");
    },
  );

  it.each([{ id: 5 }, { action: null }, { action: "MODIFY", targetId: 7 }])(
    "is named, with no crash, for %o",
    (slip) => {
      const notice = { ...entry, ...ARTICLE_5, id: "SOUND" };
      const plan = [
        { ...entry, id: "SOUND" },
        { ...entry, frequencyMhz: 706, ...slip },
      ];
      expect(examine(notice, { plan }).summary).toContain("in the Plan (for a bad value)");
    },
  );

  it("is named when it is an allotment with its corners swapped", () => {
    const area = (points) => allotment({ id: "ZONE", administration: "SVK", area: "SVK", frequencyMhz: 586 }, points);
    const points = square(place(48.4, 17.6), 0.1);
    expect(saidOf([area(points)])).toEqual({ victims: ["ZONE"], reasons: "" });
    expect(saidOf([area(points.map(swapped))]).reasons).toContain("ZONE");
  });

  it("is refused for a mistaken key that would move it, also one added between two cases", () => {
    const plan = [{ ...entry, frequencyMhz: 706 }];
    saidOf(plan);
    plan[0].channel = 35;
    expect(() => saidOf(plan)).toThrow("KAMZIK: channel is no key here");
    expect(() => saidOf([{ ...entry, frequencyMhz: 706, targetID: "X" }])).toThrow("Did you mean targetId?");
  });

  describe("that cannot bear on the case", () => {
    const elsewhere = { ...entry, frequencyMhz: 706 };

    it.each([
      [swapped(entry), "if latitude and longitude were swapped"],
      [{ attenuationDb: all36(-3) }, "attenuationDb at 0° is -3"],
      [{ attenuationDb: [0, ...all36(9).slice(1)] }, "called non-directional"],
      [{ erpDbW: 10 }, "Did you mean erpDbw?"],
      [{ area: "SK" }, "SK, which is no ITU symbol"],
    ])("gets its warning for %o, and leaves the result whole", (slip, warning) => {
      const { warnings, notExamined } = compatibility(vienna, { plan: [{ ...elsewhere, ...slip }], list: [] });
      expect(warnings.filter((each) => each.startsWith("KAMZIK: "))).toEqual([expect.stringContaining(warning)]);
      expect(notExamined).toEqual([]);
    });

    it("leaves it whole when it is misplaced on another continent, or on a block beside the band", () => {
      const kenyan = { ...entry, administration: "KEN", area: "KEN", ...place(-10, 10) };
      const block13F = { ...entry, id: "13F", system: "T-DAB", noticeType: "GS1", frequencyMhz: 239.2 };
      expect(saidOf([kenyan, block13F]).reasons).toBe("");
    });

    it("takes a few lines, however many there are", () => {
      const plan = Array.from({ length: 200 }, (_, at) => ({ ...elsewhere, id: `E${at}`, latitude: 10 + at / 100 }));
      const { warnings } = compatibility(vienna, { plan, list: [] });
      expect(warnings.length).toBeLessThan(12);
      expect(warnings.join()).toContain("and 182 more");
    });
  });

  it("is not misplaced where the user's own map has it at home", () => {
    const ring = [...square(place(38.18, 17.09), 1), place(39.18, 16.09)].map((at) => [at.longitude, at.latitude]);
    const geometry = { type: "Polygon", coordinates: [ring] };
    const features = [{ type: "Feature", properties: { itu: "SVK" }, geometry }];
    const boundaries = Boundaries.fromGeoJson({ type: "FeatureCollection", features });
    expect(compatibility(vienna, { plan: [{ ...entry, latitude: 38.18 }], boundaries }).notExamined).toEqual([]);
  });
});

describe("a List entry that a slip would hide", () => {
  const czech = dvbt({ administration: "CZE", area: "CZE", ...place(49.7, 15.4), erpDbw: 20 });
  const site = place(48.5, 15.5);
  const receiver = (changes = {}, at = site) =>
    ops(
      {
        id: "LINK",
        administration: "AUT",
        frequencyMhz: 650,
        bandwidthMhz: 0.2,
        systemTypes: ["BD"],
        ...site,
        ...changes,
      },
      { receivers: [{ shape: "point", ...at }] },
    );
  const inland = { ...czech, effectiveHeightsM: all36(100) };

  it("makes its administration affected while it is right", () => {
    expect(examine(inland, { list: [] }).summary).toBe("No other administration is affected.");
    expect(examine(inland, { list: [receiver()] }).summary).toBe("The agreement of AUT (Austria) is required.");
  });

  it.each([
    ["a frequency ten times too low", receiver({ frequencyMhz: 65 })],
    ["a negative bandwidth", receiver({ bandwidthMhz: -0.2 })],
    ["a swapped receiver", receiver({}, swapped(site))],
    ["Australia for Austria", receiver({ administration: "AUS", area: undefined })],
    ["the notifier for its administration", receiver({ administration: "CZE", area: "AUT", latitude: 47.5 })],
  ])("leaves no all-clear with %s", async (_, entry) => {
    const options = { list: [entry] };
    const { results } = await examineAll([inland], { ...options, progress: false });
    for (const { summary } of [examine(inland, options), coordinationContours(inland, options), ...results])
      expect(summary).toMatch(/not examined: LINK/);
  });

  it("is passed over in silence where neither its site nor its administration is in reach", () => {
    const rodrigues = place(-19.7, 63.4);
    const list = [receiver({ administration: "MAU", ...rodrigues }, rodrigues)];
    expect(examine(inland, { list }).summary).toBe("No other administration is affected.");
  });

  it("brings the warnings that it came with", () => {
    const list = [receiver({ warnings: ["<RX_STATON> is not known"] })];
    expect(examine(inland, { list }).warnings).toContain("LINK: <RX_STATON> is not known.");
  });
});

describe("a partner in a sum that a slip would take out of it", () => {
  const [own, partner] = ["OWN", "PARTNER"].map((id) => dvbt({ id, sfnId: "N", erpDbw: 10 }));
  const SLIPS = [{ frequencyMhz: 65 }, swapped(partner), { latitude: -51.8 }];

  it.each(SLIPS)("is named under Article 4, with %o", (slip) => {
    const { summary } = coordinationContours(own, { notices: [own, { ...partner, ...slip }], plan: [], list: [] });
    expect(summary).toContain("not examined: PARTNER");
  });

  it.each(SLIPS)("is named under Article 5, with %o", (slip) => {
    const register = [{ ...partner, ...ARTICLE_5, planEntryId: "OWN", ...slip }];
    expect(examine({ ...own, ...ARTICLE_5 }, { plan: [own], register }).summary).toContain("not examined: PARTNER");
  });
});

it("a proposal that a slip has put out at sea gets no all-clear", () => {
  const adrift = dvbt({ longitude: -19.4, erpDbw: 20 });
  expect(coordinationContours(adrift, { list: [] }).summary).toContain("may be too short: a place of A lies far");
  expect(compatibility(adrift, { plan: [] }).summary).toContain("Examined in part");
});
