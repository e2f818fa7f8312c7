import type * as Model from "../../model/records";
import { entriesOf, entriesOfFields } from "./entries";
import * as keys from "./keys";
import { writeRing, writeShape, writeStations } from "./places";
import { writeBroadcastingRadiation, writeOtherRadiation } from "./radiation";
import { targetPlaceEntries } from "./targets";
import { section, withKept, type Section } from "./tree";

type Content = Pick<Section, "entries" | "sections">;

/** A record as a `<NOTICE>`, without its `t_adm`. An allotment's sub-areas are only named. */
export function recordToNotice(record: Model.Ge06Record): Section {
  const own = contentOf(record);
  const agreed = (record.coordinatedWith ?? []).flatMap((symbol) => entriesOf(keys.ADMINISTRATION, symbol));
  const entries = [
    ...entriesOf(keys.NOTICE_TYPE, record.noticeType),
    ...own.entries,
    ...targetPlaceEntries(record),
    ...entriesOf(keys.HOURS_FROM, record.hours?.fromMinute),
    ...entriesOf(keys.HOURS_TO, record.hours?.toMinute),
  ];
  const sections = agreed.length > 0 ? [...own.sections, section("COORD", agreed)] : own.sections;
  return withKept(section("NOTICE", entries, sections), record.uninterpreted);
}

/** A sub-area as a GA1 `<NOTICE>`, without its `t_adm`. */
export function subAreaToNotice({ id, area, points, uninterpreted }: Model.SubArea): Section {
  const entries = [
    ...entriesOf(keys.NOTICE_TYPE, "GA1"),
    ...entriesOf(keys.AREA, area),
    ...entriesOf(keys.CONTOUR_ID, id),
    ...entriesOf(keys.POINT_COUNT, points.length),
  ];
  return withKept(section("NOTICE", entries, writeRing(points)), uninterpreted);
}

function contentOf(record: Model.Ge06Record): Content {
  if (record.kind === "other-service") return otherServiceContent(record);
  if (record.kind === "assignment") {
    const { entries, sections } = writeBroadcastingRadiation(record);
    return { entries: [...entriesOfFields(keys.ASSIGNMENT_KEYS, record), ...entries], sections };
  }
  const named = [...record.subAreas.map(({ id }) => id), ...(record.missingSubAreaIds ?? [])];
  const contourIds = named.flatMap((id) => entriesOf(keys.CONTOUR_ID, id));
  return { entries: [...entriesOfFields(keys.ALLOTMENT_KEYS, record), ...contourIds], sections: [] };
}

function otherServiceContent(record: Model.OtherService): Content {
  const place =
    record.noticeType === "G14" && record.serviceArea
      ? writeShape(record.serviceArea)
      : { entries: entriesOfFields<Model.Position>(keys.POSITION_KEYS, record), sections: [] };
  return {
    entries: [
      ...entriesOfFields(keys.OTHER_SERVICE_KEYS, record),
      ...place.entries,
      ...entriesOfFields(keys.RECEIVER_KEYS, record.receiver ?? {}),
    ],
    sections: [...place.sections, ...record.antennas.map(antennaSection)],
  };
}

function antennaSection(antenna: Model.OtherServiceAntenna): Section {
  const radiation = writeOtherRadiation(antenna);
  const entries = [...radiation.entries, ...entriesOfFields(keys.OTHER_ANTENNA_KEYS, antenna)];
  const stations = [
    ...writeStations("RX_STATION", antenna.receivers),
    ...writeStations("TX_STATION", antenna.transmitters),
  ];
  return withKept(section("ANTENNA", entries, [...radiation.sections, ...stations]), antenna.uninterpreted);
}
