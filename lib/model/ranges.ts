// The values that a record can hold at all. Files and records made in a program are held to the same ones.

export type Range = readonly [min: number, max: number, unit: string];

export const RANGES = {
  latitude: [-90, 90, "°"],
  longitude: [-180, 180, "°"],
  angle: [0, 360, "°"],
  radius: [0, 20_000, "km"],
  frequency: [0.001, 100_000, "MHz"],
  bandwidth: [0, 100_000, "MHz"],
  offset: [-8000, 8000, "kHz"],
  lineOffset: [-999, 999, "twelfths of the line frequency"],
  broadcastingErp: [-60, 70, "dBW"],
  power: [-100, 100, "dBW"],
  powerDensity: [-200, 100, "dB(W/Hz)"],
  decibels: [-100, 100, "dB"],
  attenuation: [0, 100, "dB"],
  effectiveHeight: [-3000, 3000, "m"],
  antennaHeight: [0, 800, "m"],
  siteAltitude: [-1000, 8850, "m"],
} as const satisfies Record<string, Range>;

export const CODES = {
  fragment: ["GE06D", "GE06A", "GE06L", "NTFD_RR"],
  planningConfiguration: ["RPC1", "RPC2", "RPC3", "RPC4", "RPC5"],
  referenceNetwork: ["RN1", "RN2", "RN3", "RN4", "RN5", "RN6"],
  spectrumMask: ["N", "S", "1", "2", "3"],
  assignmentCode: ["S", "L", "C"],
  receptionMode: ["FX", "PO", "PI", "MO"],
  polarisation: ["H", "V", "M", "U"],
} as const;

export const KNOWN_PROVISION = /^(RR11\.\d+|GE06-(4\.[12](\.\d+)*|5\.[12](\.\d+)*))$/;

/** The kind of record and the broadcasting system that each type of notice stands for. */
export const STATION_TYPES = {
  GT1: { kind: "assignment", system: "DVB-T" },
  GS1: { kind: "assignment", system: "T-DAB" },
  GB1: { kind: "assignment", system: "other" },
  G02: { kind: "assignment", system: "analogue-tv" },
  GT2: { kind: "allotment", system: "DVB-T" },
  GS2: { kind: "allotment", system: "T-DAB" },
  G11: { kind: "other-service" },
  G12: { kind: "other-service" },
  G13: { kind: "other-service" },
  G14: { kind: "other-service" },
} as const;
