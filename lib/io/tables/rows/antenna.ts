import { combineComponents, type Antenna, type Polarisation, type Radiation } from "../../../model/antenna";
import { DIPOLE_GAIN_DBI } from "../../../model/decibels";
import type { OtherServiceAntenna, Place, Position } from "../../../model/records";
import { ERP_H, IS_EIRP, RADIATED_POWER } from "../../notices/keys";
import { plusDb, type Codec } from "../../notices/values";
import { amountOf } from "../cells/amounts";
import { nameOf } from "../columns/column";
import { allows, expectedBy, FIELDS } from "../columns/meanings";
import { wordValue } from "../columns/words";
import { COLUMNS_OPTION, defined, quoted, TableError } from "../table";
import { patternWord, readEffectiveHeights, readPattern } from "./patterns";
import { readOtherSite } from "./position";
import type { RowReader } from "./row-reader";
import { readStructure } from "./structures";

/** More than rounding each figure to a tenth of a decibel can explain. */
const DISAGREEMENT_DB = 0.2;
const NO_POWER = `The row gives no e.r.p., so no contour can be drawn for it. If a column holds it, use ${COLUMNS_OPTION}`;
const NO_PATTERN = "but the row gives no pattern. The maximum e.r.p. is taken all round, which overstates its reach";

const differ = (a?: number, b?: number) => a !== undefined && b !== undefined && Math.abs(a - b) > DISAGREEMENT_DB;

export function readPolarisation(row: RowReader): Polarisation | undefined {
  return row.read("polarisation", (cell, column) => {
    return (wordValue("polarisation", `${cell}`) as Polarisation) ?? row.fail(column, "expected H, V or M (mixed)");
  });
}

export function readBroadcastingAntenna(row: RowReader): Antenna {
  const antenna = readAntenna(row, ERP_H.codec);
  if (antenna.erpDbw === undefined) row.warn(NO_POWER);
  return antenna;
}

/** The antennas of another service: those of a JSON cell, or else the one that the ordinary columns describe. */
export function readOtherAntennas(row: RowReader, site?: Position): readonly OtherServiceAntenna[] {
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
  if (/^G13$/i.test(row.text("notice-type") ?? ""))
    throw new TableError("A G13 row is the receiving station itself; expected no Rx columns");
  const centre = position ?? site;
  if (!centre) throw new TableError("The row gives a receiver's radius but no position");
  return [radiusKm === undefined ? { shape: "point", ...centre } : { shape: "circle", ...centre, radiusKm }];
}

/** 0 W says that the station does not radiate that polarisation, or that the list does not know its power. */
function readPower(row: RowReader, meaning: string, codec: Codec<number>): number | undefined {
  const isNil = row.read(meaning, (cell, column) => amountOf(row, cell, column) === -Infinity);
  return isNil ? undefined : row.number(meaning, codec);
}

function readAntenna(row: RowReader, codec: Codec<number>): Antenna {
  const total = readPattern(row, "", readTotalPower(row, codec));
  const horizontal = defined(readPattern(row, "-h", readPower(row, "erp-h", codec)));
  const vertical = defined(readPattern(row, "-v", readPower(row, "erp-v", codec)));
  const radiation = combined(row, total, readStructure(row, "components") ?? { horizontal, vertical });
  if (radiation.erpDbw !== undefined && !allows(codec, radiation.erpDbw))
    throw new TableError(`The e.r.p. comes to ${radiation.erpDbw.toFixed(1)} dBW; ${expectedBy(codec)}`);
  return defined(radiation, { directional: readDirectional(row, radiation) }, readEffectiveHeights(row));
}

const isEirp = (row: RowReader) => row.code("power-reference", IS_EIRP.codec) ?? false;

function readTotalPower(row: RowReader, codec: Codec<number>): number | undefined {
  const [stated, eirpDbw] = [readPower(row, "erp", codec), readPower(row, "eirp", codec)];
  const erpDbw = stated !== undefined && isEirp(row) ? plusDb(stated, -DIPOLE_GAIN_DBI) : stated;
  const fromEirp = eirpDbw === undefined ? undefined : plusDb(eirpDbw, -DIPOLE_GAIN_DBI);
  if (differ(erpDbw, fromEirp))
    row.warn(`The e.i.r.p. is not ${DIPOLE_GAIN_DBI} dB above the e.r.p. The e.r.p. was used`);
  return erpDbw ?? fromEirp;
}

function combined(row: RowReader, total: Radiation, components: NonNullable<Antenna["components"]>): Antenna {
  const { horizontal, vertical } = components;
  const [hasH, hasV] = [horizontal.erpDbw !== undefined, vertical.erpDbw !== undefined];
  const polarisation = readPolarisation(row) ?? (hasV ? (hasH ? "M" : "V") : undefined);
  const both = (hasH && hasV) || (horizontal.attenuationDb && vertical.attenuationDb);
  const isMixed = polarisation === "M" && (hasH || hasV || both);
  if (both && !isMixed) throw new TableError("The row gives both an H and a V component; expected the polarisation M");
  const parts = isMixed ? { components, ...combineComponents(horizontal, vertical) } : { ...horizontal, ...vertical };
  if (Object.keys(polarisation === "H" ? vertical : polarisation === "V" ? horizontal : {}).length > 0)
    row.warn(`The polarisation is ${polarisation}, but the e.r.p. or pattern stands under the other one. It was used`);
  const patternsDiffer = total.attenuationDb?.some((db, at) => differ(db, parts.attenuationDb?.[at]));
  if (patternsDiffer || differ(total.erpDbw, parts.erpDbw))
    row.warn("The total e.r.p. or pattern is not the sum of the horizontal and vertical ones. The total was used");
  if (isMixed && !horizontal.attenuationDb !== !vertical.attenuationDb && !total.attenuationDb)
    row.warn("Only one of the two polarisations has a pattern, so the other is taken as non-directional");
  return defined({ polarisation, ...parts }, total);
}

/** Only a notice's D, or a pattern, makes a record directional, since one without its pattern cannot be calculated. */
function readDirectional(row: RowReader, { attenuationDb }: Radiation): boolean | undefined {
  const shaped = attenuationDb?.some((db) => db > 1e-9);
  const column = row.filled("directional") ?? row.filled("described-as") ?? patternWord(row);
  if (!column) {
    const aimed = !shaped && row.filled("azimuth") && !row.filled("beamwidth") && row.text("azimuth") !== "0";
    if (aimed && !row.filled("notice-type")) row.warn(`The antenna has a direction, ${NO_PATTERN}`);
    return shaped && !row.layout.has("directional", "kind") ? true : undefined;
  }
  const word = wordValue("direction", String(row.cell(column)));
  // A table with a "kind" column holds records as the toolkit itself wrote them.
  const binding = column.meaning === "directional" || row.layout.has("kind");
  if (!word && binding) row.fail(column, "expected D or ND");
  if (word === "non-directional") {
    if (shaped && !row.filled("warnings"))
      row.warn(`${nameOf(column)} calls the antenna non-directional, but the row gives a pattern, which was used`);
    return Boolean(shaped) && !binding;
  }
  if (binding || shaped) return true;
  const says = word ? "calls the antenna directional" : `says ${quoted(row.cell(column))}`;
  if (!attenuationDb && !row.filled("beamwidth")) row.warn(`${nameOf(column)} ${says}, ${NO_PATTERN}`);
  return undefined;
}
