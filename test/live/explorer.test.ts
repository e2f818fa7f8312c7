import { describe, expect, it } from "vitest";
import {
  Boundaries,
  change,
  compatibility,
  Criteria,
  examine,
  explore,
  findAssignment,
  load,
  loadExample,
  station,
  type ExploreOptions,
  type Ge06Record,
} from "../../lib";
import { noticeText } from "../../lib/io/notices/notice-text";
import { levelAt, PATTERN_PX, patternSvg } from "../../lib/live/pattern";
import { scenarioIn, scenarioJson, type Scenario } from "../../lib/live/scenario";
import { Session } from "../../lib/live/session";
import { fileWith } from "../io/support";

const files = await loadExample("coordination");
const dover = findAssignment(files.notices, "DOVER-12B");

/** As a page has it: after the way through JSON. */
function sessionOf(record: Ge06Record, options: ExploreOptions = {}, band?: Scenario["band"]) {
  return new Session(scenarioIn(scenarioJson({ record, options: explore(record, options).options, band })));
}
const frameOf = (session: Session, settings = {}) => session.frame(settings, { charts: false });
const symbolsIn = (html: string) => [...html.matchAll(/<b>([A-Z]+)<\/b>/g)].map(([, symbol]) => symbol);
const textOf = (html: string) => html.replace(/<[^>]+>/g, "");

describe("an explorer", () => {
  it("gives what examine gives for the line that it hands back", () => {
    const settings = { erpDbw: 47.5, maxEffectiveHeightM: 500, frequencyMhz: 223.936, latitude: 52.2 };
    const { code, panels } = frameOf(sessionOf(dover, files), settings);
    expect(code).toBe(
      `change(record, { erpDbw: 47.5, maxEffectiveHeightM: 500, channel: "12A", latitude: 52.2, longitude: ${dover.longitude} })`,
    );
    const examined = examine(new Function("change", "record", `return ${code}`)(change, dover), files);
    expect(symbolsIn(panels.status)).toEqual(examined.affected);
    expect(textOf(panels.summary)).toContain(examined.summary);
  });

  it("tells who joins and who leaves, apart from the status", () => {
    const session = sessionOf(dover);
    expect(textOf(frameOf(session, { erpDbw: 53 }).panels.moves)).toMatch(/^Join: .*D \(Germany\)/);
    const { moves, status } = frameOf(session, { erpDbw: 10 }).panels;
    expect(textOf(moves)).toMatch(/^Leaves?: .*HOL \(Netherlands\)/);
    expect(status).not.toContain("HOL");
  });

  it("lets nobody leave a notice that was not examined", () => {
    const { status, moves } = frameOf(sessionOf(dover, { controls: [{ control: "frequency", to: 240 }] }), {
      frequencyMhz: 235,
    }).panels;
    expect([textOf(status).trim(), moves]).toEqual(["Not receivable", ""]);
  });

  it("carries the user's criteria and boundaries", () => {
    const ring = [
      [1.5, 52],
      [1.8, 52],
      [1.8, 52.2],
      [1.5, 52.2],
      [1.5, 52],
    ];
    const island = { type: "Feature", properties: { itu: "SMR" }, geometry: { type: "Polygon", coordinates: [ring] } };
    const options = {
      criteria: Criteria.standard().with({ "trigger.broadcasting.t-dab.174-230": 30 }),
      boundaries: Boundaries.fromGeoJson({ type: "FeatureCollection", features: [island] }),
    };
    const affected = symbolsIn(frameOf(sessionOf(dover, options)).panels.status);
    expect(affected).toEqual(examine(dover, options).affected);
    expect([affected.includes("SMR"), affected.includes("HOL")]).toEqual([true, false]);
  });

  it("owns up to a list that could not all be read", async () => {
    const { records: list } = await load(
      fileWith("<HEAD>\nt_adm=F\n</HEAD>\n<NOTICE>\nt_notice_type=G11\n</NOTICE>\n"),
    );
    const { summary } = examine(dover, { list });
    expect(summary).not.toBe(examine(dover, { list: [] }).summary);
    expect(textOf(frameOf(sessionOf(dover, { list })).panels.summary)).toBe(summary);
  });

  it("draws the Plan's envelope, and where it is exceeded", async () => {
    const { notices, plan } = await loadExample("analogue-conformity");
    const session = sessionOf(findAssignment(notices, "ZYGRY-TV"), { plan });
    const [within, above] = [{}, { erpDbw: 53 }].map((settings) => frameOf(session, settings));
    expect(within.patterns?.plannedDbw?.[0]).toBe(findAssignment(plan, "ZYGRY-TV").erpDbw);
    expect(textOf(within.map.legend)).toMatch(/The Plan.*s envelope/);
    expect([within, above].map(({ map }) => map.legend.includes("Above the envelope"))).toEqual([false, true]);
  });

  it("offers only the channels whose records it carries", () => {
    const far = station({ latitude: 50, longitude: 3, channel: 40, erpKw: 1, effectiveHeightM: 100, id: "FAR" });
    const band = [223, 228] as const;
    const { choices } = sessionOf(dover, { plan: [far] }, band)
      .outline()
      .fields.find(({ type }) => type === "choice");
    expect(choices.map(({ text }) => text.split(" ")[0])).toEqual(["12A", "12B", "12C"]);
    expect(scenarioIn(scenarioJson({ record: dover, options: { plan: [far] }, band })).options.plan).toEqual([]);
  });

  it.each([
    [{ controls: ["powr"] }, /controls\[0\]/],
    [{ controls: ["distance"] }, /"distance" needs a site, and an assignment in the Plan, which DOVER-12B lacks/],
    [{ controls: ["channel", "frequency"] }, /Two of the controls/],
    [{ controls: [{ control: "power", from: 40 }] }, /is 32.8, so its slider cannot run from 40 to 53/],
    [{ controls: [{ control: "power", of: "NONE" }] }, /"NONE", but 0 entries/],
    [{ rule: "envelop" }, /rule is "envelop"/],
  ])("refuses %j", (options, message) => {
    expect(() => explore(dover, options as ExploreOptions)).toThrow(message);
  });

  it.each(files.notices.map((record) => [record.id, record] as const))(
    "writes %s as a notice that reads back",
    async (_, record) => {
      const named = { ...record, name: "Ślęża" };
      const { records, problems } = await load(fileWith(noticeText(named)));
      expect(problems.filter(({ severity }) => severity === "error")).toEqual([]);
      const bare = ({ source, warnings, ...fields }: Ge06Record) => fields;
      expect(records.map(bare)).toEqual([bare(named)]);
    },
  );
});

it("reads a point of the polar plot as the level that is drawn there", () => {
  const nowDbw = Array.from({ length: 36 }, (_, at) => 30 - at);
  const patterns = { maximumDbw: 30, nowDbw, notifiedDbw: nowDbw };
  const points = /points="([^"]+)"/
    .exec(patternSvg(patterns))[1]
    .split(" ")
    .map((point) => point.split(",").map(Number));
  expect(points.map(([x, y]) => levelAt(x, y, patterns))).toEqual(
    nowDbw.map((_, at) => ({ index: at, attenuationDb: at })),
  );
  // 90° is east: to the right of the centre, and level with it.
  expect([points[9][0] > PATTERN_PX / 2, points[9][1]]).toEqual([true, PATTERN_PX / 2]);
});

it("shows the harm that compatibility finds for the changed station", async () => {
  const { notices, plan } = await loadExample("tdab-protection");
  const camlough = findAssignment(notices, "CAMLOUGH-12B");
  const [worst] = compatibility(change(camlough, { erpDbw: 45 }), { plan }).caused;
  expect(textOf(frameOf(sessionOf(camlough, { plan }), { erpDbw: 45 }).panels.harm)).toContain(
    `(${worst.id})+${worst.increaseDb.toFixed(2)} dB`,
  );
});
