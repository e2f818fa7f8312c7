import type { Allotment, Assignment, Ge06Record, OtherService, Position } from "../../lib/model/records";
import { examine, findingOf } from "../../lib/rules/examine";
import type { RuleId } from "../../lib/rules/values";
import type { ExamineOptions } from "../../lib/rules/rule";

export const ARTICLE_5 = { fragment: "NTFD_RR", provision: "GE06-5.1.2" };
export const UNDER_513 = { fragment: "NTFD_RR", provision: "GE06-5.1.3" };

/** Central Poland: temperate land for 250 km all round, and 190 km from the nearest border. */
export const LODZ = { latitude: 51.8, longitude: 19.4 };

export const all36 = (value: number) => Array<number>(36).fill(value);
export const place = (latitude: number, longitude: number) => ({ latitude, longitude });

/** Along a meridian, a degree is 6371 π / 180 km. */
export const north = ({ latitude, longitude }: Position, km: number) => place(latitude + km / 111.194927, longitude);

export function dvbt(changes: Partial<Assignment> = {}): Assignment {
  return {
    kind: "assignment",
    noticeType: "GT1",
    system: "DVB-T",
    id: "A",
    administration: "POL",
    area: "POL",
    ...LODZ,
    frequencyMhz: 650,
    erpDbw: 50,
    polarisation: "H",
    directional: false,
    effectiveHeightsM: all36(300),
    spectrumMask: "N",
    planningConfiguration: "RPC1",
    ...changes,
  };
}

export function tdab(changes: Partial<Assignment> = {}): Assignment {
  const block = { frequencyMhz: 225.648, erpDbw: 37, spectrumMask: "1", planningConfiguration: "RPC4" };
  return dvbt({ noticeType: "GS1", system: "T-DAB", polarisation: "V", ...block, ...changes });
}

/** System G, PAL, on channel 43: the vision carrier is at 647.25 MHz. */
export function analogue(changes: Partial<Assignment> = {}): Assignment {
  const digitalOnly = { spectrumMask: undefined, planningConfiguration: undefined };
  return dvbt({
    noticeType: "G02",
    system: "analogue-tv",
    televisionSystem: "G",
    colourSystem: "PAL",
    ...digitalOnly,
    ...changes,
  });
}

export function square({ latitude, longitude }: Position, halfDeg: number): Position[] {
  const corners = [
    [1, -1],
    [1, 1],
    [-1, 1],
    [-1, -1],
  ];
  return corners.map(([up, right]) => place(latitude + up * halfDeg, longitude + right * halfDeg));
}

export function allotment(changes: Partial<Allotment> = {}, points = square(LODZ, 0.4)): Allotment {
  return {
    kind: "allotment",
    noticeType: "GT2",
    system: "DVB-T",
    id: "AREA",
    administration: "POL",
    area: "POL",
    frequencyMhz: 650,
    planningConfiguration: "RPC2",
    referenceNetwork: "RN1",
    spectrumMask: "N",
    subAreas: [{ id: "1", points }],
    ...changes,
  };
}

/** A base station of 12.5 kHz whose receiver stands at its own site. */
export function ops(
  changes: Partial<OtherService> = {},
  antenna: Partial<OtherService["antennas"][0]> = {},
): OtherService {
  const site = place(changes.latitude ?? LODZ.latitude, changes.longitude ?? LODZ.longitude);
  return {
    kind: "other-service",
    noticeType: "G12",
    id: "OPS",
    administration: "POL",
    area: changes.administration ?? "POL",
    ...site,
    frequencyMhz: 200,
    bandwidthMhz: 0.0125,
    stationClass: "FB",
    systemTypes: ["NV"],
    hours: { fromMinute: 0, toMinute: 1440 },
    antennas: [
      {
        erpDbw: 14,
        polarisation: "V",
        directional: false,
        effectiveHeightsM: all36(75),
        receivers: [{ shape: "point", ...site }],
        ...antenna,
      },
    ],
    ...changes,
  };
}

export const finding = (rule: RuleId, record: Ge06Record, options?: ExamineOptions) =>
  findingOf(examine(record, options), rule);

export const rulesOf = (record: Ge06Record, options?: ExamineOptions) =>
  examine(record, options).findings.map(({ rule }) => rule);

export const sumDb = (...levels: number[]) =>
  10 * Math.log10(levels.reduce((sum, level) => sum + 10 ** (level / 10), 0));
