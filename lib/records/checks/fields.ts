// The fields of each kind of record, with the values that a file may give them.
import type { Antenna, Radiation } from "../../model/antenna";
import { objectOf } from "../../model/object-shape";
import { CODES, RANGES, STATION_TYPES, type Range } from "../../model/ranges";
import type * as Model from "../../model/records";
import * as is from "../../model/shapes";
import { listOf, oneOf, required, within, type Shape, type Shapes } from "../../model/shapes";

/** Another program's way of leaving a text out is null. */
const text: Shape = { ...is.text, isType: (value) => value === null || is.text.isType(value) };
const decibels = within(RANGES.decibels);
const powerDensityDbwHz = within(RANGES.powerDensity);
const minute = required(within([0, 1440, "minutes after 00:00"]));
const FEWEST_CORNERS = 3;

/** For a code that the calculations read in either case. */
function inAnyCase(codes: readonly string[]): Shape {
  return { ...oneOf(codes), allows: (code: string) => codes.includes(code.toUpperCase()) };
}

function noticeTypesOf(kind: Model.Ge06Record["kind"]): Shape {
  const types = Object.entries(STATION_TYPES).filter(([, type]) => type.kind === kind);
  return required(oneOf(types.map(([name]) => name)));
}

const LOOSE_POSITION = { latitude: within(RANGES.latitude), longitude: within(RANGES.longitude) };
const POSITION = { latitude: required(LOOSE_POSITION.latitude), longitude: required(LOOSE_POSITION.longitude) };
const position = objectOf<Model.Position>(POSITION);
export const corners = required(listOf(position, FEWEST_CORNERS));

const PLACE = { shape: is.text, area: text, uninterpreted: is.anyObject };
const radius = { shape: is.number, advice: 'Give shape: "circle" with it', agrees: () => false };
const PLACES: Readonly<Record<Model.Place["shape"], Shape>> = {
  point: objectOf({ ...PLACE, ...POSITION }, { misplaced: { radiusKm: radius } }),
  circle: objectOf({ ...PLACE, ...POSITION, radiusKm: required(within(RANGES.radius)) }),
  polygon: objectOf({ ...PLACE, points: corners }),
  zone: objectOf({ ...PLACE, area: required(is.text) }),
};

const place: Shape = {
  expected: `a place whose shape is ${oneOf(Object.keys(PLACES)).expected}`,
  isType: is.isObject,
  allows: ({ shape }: Model.Place) => Object.hasOwn(PLACES, shape),
  inspectParts: (value: Model.Place, name, faults) => is.inspect(value, name, PLACES[value.shape], faults),
};

function antennaFields(erpRange: Range): Shapes<Antenna> {
  const radiation = { erpDbw: within(erpRange), attenuationDb: is.byAzimuth(RANGES.attenuation) };
  // The totals decide, and the components of a changed antenna are moved to fit them, even out of range.
  const component = required(
    objectOf<Radiation>({ erpDbw: is.number, attenuationDb: is.byAzimuth([-200, 200, "dB"]) }),
  );
  return {
    ...radiation,
    polarisation: oneOf(CODES.polarisation),
    directional: is.flag,
    components: objectOf({ horizontal: component, vertical: component }),
    antennaHeightM: within(RANGES.antennaHeight),
    maxEffectiveHeightM: within(RANGES.effectiveHeight),
    effectiveHeightsM: is.byAzimuth(RANGES.effectiveHeight),
  };
}

export const BUREAU_FIELDS: Shapes<Model.BureauFacts> = {
  terrakey: is.number,
  pending: is.flag,
  // A user's records may have had keys of these names before we did.
  part: is.anything,
  publication: is.anything,
  affectedPerBureau: listOf(is.text),
  findingsPerBureau: listOf(is.anyObject),
  planRemarks: listOf(is.anyObject),
};

const RECORD_FIELDS: Shapes<Model.RecordBase> = {
  ...BUREAU_FIELDS,
  id: required(is.text),
  name: text,
  administration: required(is.text),
  area: text,
  frequencyMhz: required(within(RANGES.frequency)),
  fragment: inAnyCase(CODES.fragment),
  provision: text,
  action: inAnyCase(["ADD", "MODIFY", "SUPPRESS"]),
  planEntryId: text,
  targetId: text,
  targetFrequencyMhz: within(RANGES.frequency),
  targetSite: position,
  inUseDate: is.date,
  hours: objectOf<Model.Hours>({ fromMinute: minute, toMinute: minute }),
  coordinatedWith: listOf(is.text),
  remarks: listOf(is.text),
  recordedFinding: oneOf(["favourable", "unfavourable"]),
  recordedDate: is.date,
  uninterpreted: is.anyObject,
  warnings: listOf(is.text),
  source: is.anything,
};

const BROADCASTING_FIELDS: Shapes<Model.BroadcastingBase> = {
  ...RECORD_FIELDS,
  systemName: oneOf(["DVB-T2", "DAB+"]),
  planEntryCode: oneOf([1, 2, 3, 4, 5]),
  sfnId: text,
  planningConfiguration: inAnyCase(CODES.planningConfiguration),
  spectrumMask: inAnyCase(CODES.spectrumMask),
  offsetKhz: within(RANGES.offset),
};

const STATION_FIELDS = {
  siteAltitudeM: within(RANGES.siteAltitude),
  bandwidthMhz: within(RANGES.bandwidth),
  emissionClass: text,
  powerDensityDbwHz,
};

export const ASSIGNMENT_FIELDS: Shapes<Model.Assignment> = {
  kind: oneOf(["assignment"]),
  ...POSITION,
  ...BROADCASTING_FIELDS,
  ...antennaFields(RANGES.broadcastingErp),
  ...STATION_FIELDS,
  noticeType: noticeTypesOf("assignment"),
  system: required(oneOf(["DVB-T", "T-DAB", "analogue-tv", "other"])),
  assignmentCode: inAnyCase(CODES.assignmentCode),
  allotmentId: text,
  systemVariant: text,
  receptionMode: inAnyCase(CODES.receptionMode),
  televisionSystem: text,
  colourSystem: oneOf(["PAL", "SECAM"]),
  visionOffsetKhz: within(RANGES.offset),
  visionOffsetTwelfths: within(RANGES.lineOffset),
  visionSoundRatioDb: decibels,
};

export const ALLOTMENT_FIELDS: Shapes<Model.Allotment> = {
  kind: oneOf(["allotment"]),
  ...BROADCASTING_FIELDS,
  noticeType: noticeTypesOf("allotment"),
  system: required(oneOf(["DVB-T", "T-DAB"])),
  referenceNetwork: inAnyCase(CODES.referenceNetwork),
  polarisation: oneOf(CODES.polarisation),
  subAreas: required(
    listOf(objectOf<Model.SubArea>({ id: is.text, area: text, points: corners, uninterpreted: is.anyObject })),
  ),
  missingSubAreaIds: listOf(is.text),
  wholeArea: text,
};

export const OTHER_ANTENNA_FIELDS: Shapes<Model.OtherServiceAntenna> = {
  ...antennaFields(RANGES.power),
  notifiedAsEirp: is.flag,
  inputPowerDbw: within(RANGES.power),
  powerDensityDbwHz,
  gainDb: decibels,
  gainReference: oneOf(["dipole", "isotropic"]),
  azimuthDeg: within(RANGES.angle),
  beamwidthDeg: within(RANGES.angle),
  receivers: listOf(place),
  transmitters: listOf(place),
  uninterpreted: is.anyObject,
};

export const OTHER_SERVICE_FIELDS: Shapes<Model.OtherService> = {
  kind: oneOf(["other-service"]),
  ...LOOSE_POSITION,
  ...RECORD_FIELDS,
  ...STATION_FIELDS,
  noticeType: noticeTypesOf("other-service"),
  stationClass: text,
  // One code, given without its list.
  systemTypes: {
    ...listOf(is.text),
    resembles: (value) => Array.isArray(value) || /^[A-Z]{2}\d?$/i.test(String(value)),
  },
  serviceArea: place,
  antennas: required(listOf(is.anyObject)),
  receiver: objectOf<Model.ReceiverParameters>({
    noiseFigureDb: decibels,
    gainDbi: decibels,
    feederLossDb: decibels,
    manMadeNoiseDb: decibels,
    interferenceToNoiseDb: decibels,
  }),
};
