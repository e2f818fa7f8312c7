import { combineComponents, type Antenna, type Polarisation, type Radiation } from "../../../model/antenna";
import { DIPOLE_GAIN_DBI } from "../../../model/decibels";
import type { OtherServiceAntenna, Place, Position } from "../../../model/records";
import { ERP_H, IS_EIRP, RADIATED_POWER } from "../../notices/keys";
import { plusDb, type Codec } from "../../notices/values";
import { readStructure } from "../cells/structures";
import { nameOf } from "../columns/column";
import { allows, expectedBy, FIELDS } from "../columns/meanings";
import { wordValue } from "../columns/words";
import { COLUMNS_OPTION, quoted, TableError } from "../table";
import { defined } from "./defined";
import { patternWord, readEffectiveHeights, readPattern } from "./patterns";
import { readOtherSite } from "./position";
import type { RowReader } from "./row-reader";

/** More than rounding each figure to a tenth of a decibel can explain. */
const DISAGREEMENT_DB = 0.2;

export function readPolarisation(row: RowReader): Polarisation | undefined {
  return row.read("polarisation", (cell) => {
    const polarisation = wordValue("polarisation", String(cell));
    if (!polarisation) throw new RangeError("expected H, V or M (mixed)");
    return polarisation as Polarisation;
  });
}

/** The power, pattern and effective heights of a broadcasting station. */
export function readBroadcastingAntenna(row: RowReader): Antenna {
  const antenna = readAntenna(row, ERP_H.codec);
  if (antenna.erpDbw === undefined) row.warn(NO_POWER);
  return antenna;
}

const NO_POWER = `The row gives no e.r.p., so no contour can be drawn for it. If a column holds it, name that with ${COLUMNS_OPTION}`;

/** The antennas of another service: those of a JSON cell, or else the one that the ordinary columns describe. */
export function readOtherAntennas(row: RowReader, site?: Position): OtherServiceAntenna[] {
  const listed = readStructure(row, "antennas");
  if (listed) return listed;
  const gain = row.filled("gain");
  const gainUnit = gain && (/db[id]/i.exec(row.text("gain") ?? "")?.[0] ?? row.unitOf(gain));
  const antenna: OtherServiceAntenna = defined({
    gainReference: ({ dbi: "isotropic", dbd: "dipole" } as const)[gainUnit?.toLowerCase() as "dbi" | "dbd"],
    ...row.fields(FIELDS.antenna.filter(({ meaning }) => meaning !== "power-density")),
    ...readAntenna(row, RADIATED_POWER.codec),
    notifiedAsEirp: isEirp(row) || (row.filled("eirp") && !row.filled("erp")) ? true : undefined,
    receivers: readStructure(row, "receivers") ?? readReceiver(row, site),
    transmitters: readStructure(row, "transmitters"),
  });
  if (antenna.erpDbw === undefined && antenna.inputPowerDbw === undefined && !row.filled("notice-type"))
    row.warn(NO_POWER);
  return Object.keys(antenna).length > 0 ? [antenna] : [];
}

/** A radius with no receiver's position is a circle round the transmitter. */
function readReceiver(row: RowReader, site?: Position): Place[] | undefined {
  const [position, radiusKm] = [readOtherSite(row, "rx"), row.number("rx-radius")];
  if (!position && radiusKm === undefined) return undefined;
  if (/^G13$/i.test(row.text("notice-type") ?? "")) {
    throw new TableError(
      "A G13 row is the receiving station itself; expected its site as the position, and no Rx columns",
    );
  }
  const centre = position ?? site;
  if (!centre) throw new TableError("The row gives a receiver's radius but no position");
  return [radiusKm === undefined ? { shape: "point", ...centre } : { shape: "circle", ...centre, radiusKm }];
}

/** 0 W in one polarisation says that the station does not radiate it. */
function readComponentPower(row: RowReader, meaning: string, codec: Codec<number>): number | undefined {
  const isNil = row.read(meaning, (cell, column) => row.quantity(cell, column) === -Infinity);
  return isNil ? undefined : row.number(meaning, codec);
}

function readAntenna(row: RowReader, codec: Codec<number>): Antenna {
  const total = readPattern(row, "", readTotalPower(row, codec));
  const horizontal = defined(readPattern(row, "-h", readComponentPower(row, "erp-h", codec)));
  const vertical = defined(readPattern(row, "-v", readComponentPower(row, "erp-v", codec)));
  const radiation = combined(row, total, readStructure(row, "components") ?? { horizontal, vertical });
  if (radiation.erpDbw !== undefined && !allows(codec, radiation.erpDbw)) {
    throw new TableError(`The e.r.p. comes to ${radiation.erpDbw.toFixed(1)} dBW; ${expectedBy(codec)}`);
  }
  return defined(radiation, { directional: readDirectional(row, radiation) }, readEffectiveHeights(row));
}

const isEirp = (row: RowReader): boolean => row.code("power-reference", IS_EIRP.codec) ?? false;

function readTotalPower(row: RowReader, codec: Codec<number>): number | undefined {
  const [stated, eirpDbw] = [row.number("erp", codec), row.number("eirp", codec)];
  const erpDbw = stated !== undefined && isEirp(row) ? plusDb(stated, -DIPOLE_GAIN_DBI) : stated;
  const fromEirp = eirpDbw === undefined ? undefined : plusDb(eirpDbw, -DIPOLE_GAIN_DBI);
  if (erpDbw !== undefined && fromEirp !== undefined && Math.abs(erpDbw - fromEirp) > DISAGREEMENT_DB) {
    row.warn(`The e.i.r.p. is not ${DIPOLE_GAIN_DBI} dB above the e.r.p. The e.r.p. was used`);
  }
  return erpDbw ?? fromEirp;
}

function combined(row: RowReader, total: Radiation, components: NonNullable<Antenna["components"]>): Antenna {
  const { horizontal, vertical } = components;
  const [hasH, hasV] = [horizontal.erpDbw !== undefined, vertical.erpDbw !== undefined];
  const polarisation = readPolarisation(row) ?? (hasV ? (hasH ? "M" : "V") : undefined);
  const both = (hasH && hasV) || (horizontal.attenuationDb && vertical.attenuationDb);
  if (polarisation === "M" && (hasH || hasV || both)) {
    const sum = combineComponents(horizontal, vertical);
    checkTotal(row, total, sum);
    if (!horizontal.attenuationDb !== !vertical.attenuationDb && !total.attenuationDb) {
      row.warn("Only one of the two polarisations has a pattern, so the other is taken as non-directional");
    }
    return { polarisation, components, ...sum, ...defined(total) };
  }
  if (both) {
    const column = row.filled("polarisation");
    const cause = "the row gives both a horizontal and a vertical component; expected the polarisation M";
    return column
      ? row.fail(column, cause)
      : row.fail(row.layout.of("attenuation-v")[0] ?? row.layout.columns[0], cause);
  }
  const single = { ...horizontal, ...vertical };
  const unexpected = polarisation === "H" ? vertical : polarisation === "V" ? horizontal : {};
  if (Object.keys(unexpected).length > 0) {
    row.warn(
      `The polarisation is ${polarisation}, but the e.r.p. or pattern stands under the other one. It was used all the same`,
    );
  }
  checkTotal(row, total, single);
  return { polarisation, ...single, ...defined(total) };
}

function checkTotal(row: RowReader, total: Radiation, parts: Radiation): void {
  const differ = (a?: number, b?: number): boolean =>
    a !== undefined && b !== undefined && Math.abs(a - b) > DISAGREEMENT_DB;
  if (
    differ(total.erpDbw, parts.erpDbw) ||
    total.attenuationDb?.some((db, at) => differ(db, parts.attenuationDb?.[at]))
  ) {
    row.warn(
      "The total e.r.p. or pattern is not the sum of the horizontal and vertical components. The total was used",
    );
  }
}

/** Only a notice's D, or a pattern, makes a record directional, since one without its pattern cannot be calculated. */
function readDirectional(row: RowReader, { attenuationDb }: Radiation): boolean | undefined {
  const shaped = attenuationDb?.some((db) => db > 1e-9);
  const column = row.filled("directional") ?? row.filled("described-as") ?? patternWord(row);
  if (!column) {
    const aimed = !shaped && row.filled("azimuth") && !row.filled("beamwidth") && row.text("azimuth") !== "0";
    if (aimed && !row.filled("notice-type"))
      row.warn(`The row gives a direction of maximum radiation but no pattern. ${ALL_ROUND}`);
    return shaped && !row.layout.has("directional", "kind") ? true : undefined;
  }
  const word = wordValue("direction", String(row.cell(column)));
  // A table with a "kind" column holds records as the toolkit itself wrote them.
  const binding = column.meaning === "directional" || row.layout.has("kind");
  if (!word && binding) row.fail(column, "expected D or ND");
  if (word === "non-directional") {
    if (shaped && !row.filled("warnings"))
      row.warn(
        `${nameOf(column)} calls the antenna non-directional, but the row gives a pattern. The pattern was used`,
      );
    return Boolean(shaped) && !binding;
  }
  if (binding || shaped) return true;
  const says = word ? "calls the antenna directional" : `says ${quoted(row.cell(column))}`;
  if (!attenuationDb && !row.filled("beamwidth"))
    row.warn(`${nameOf(column)} ${says}, but the row gives no pattern. ${ALL_ROUND}`);
  return undefined;
}

const ALL_ROUND = "The maximum e.r.p. is taken on every azimuth, which overstates its reach";
