// Every control of the explorer: the fields that a page shows for it, and the change that their values stand for.
import { Criteria } from "../criteria/criteria";
import { Boundaries } from "../geography/boundaries";
import { azimuthDeg, destination, distanceKm } from "../geography/geodesy";
import { AZIMUTHS_DEG, type Antenna } from "../model/antenna";
import { procedureOf } from "../model/kinds";
import { round } from "../model/numbers";
import type { Ge06Record, Position, Procedure } from "../model/records";
import { antennasOf } from "../present/document/characteristics";
import { siteOf } from "../records/changes";
import type { Context } from "../records/context";
import { entryOf } from "../records/entries";
import { channelsAt, channelsNamed, channelsOf, rastersOf, type RasterId } from "../records/spectrum/channels";
import type { Field, Settings } from "./protocol";

/**
 * `power`, `height`, `channel`, `site` and `pattern` are what their names say. `frequency` moves the assigned frequency
 * freely, `distance` takes the site away from its Plan site, and `receiver` takes the first receiver away from the
 * transmitter. `hours` are those of operation, and `procedure` chooses between Articles 4 and 5.
 */
export type ControlName =
  "power" | "height" | "channel" | "frequency" | "site" | "distance" | "receiver" | "pattern" | "hours" | "procedure";

export interface Control {
  readonly fields: readonly Field[];
  /** The argument of `change`, given a value for each field. */
  changes(values: Settings): object;
}

/** The control for a record, or what the record lacks for it. */
type Maker = (record: Ge06Record, ctx: Context) => Control | string;

/** 200 kW. */
const MOST_DBW = 53;
const DAY_MINUTES = 1440;

const PROCEDURES: Readonly<Record<Procedure, { text: string; fragment?: string; provision?: string }>> = {
  "article-4": { text: "Article 4" },
  "article-5": { text: "Article 5, § 5.1.2", fragment: "NTFD_RR", provision: "RR11.2" },
  "article-5.1.3": { text: "Article 5, § 5.1.3", fragment: "NTFD_RR", provision: "GE06-5.1.3" },
};

export const CONTROLS: Readonly<Record<ControlName, Maker>> = {
  power(record) {
    const dbw = greatest(record, ({ erpDbw }) => [erpDbw]);
    if (dbw === undefined) return "an e.r.p.";
    const field = slider("erpDbw", "e.r.p. (dBW)", dbw, [Math.min(0, Math.floor(dbw)), Math.max(MOST_DBW, dbw)], 0.1);
    return { fields: [{ ...field, reads: "power" }], changes: (values) => values };
  },

  height(record) {
    const heightM = greatest(record, (antenna) => antenna.effectiveHeightsM ?? [antenna.maxEffectiveHeightM]);
    if (heightM === undefined || !soleAntenna(record)) return "one antenna with an effective height";
    const range = [Math.min(10, Math.floor(heightM)), Math.max(1200, Math.ceil(heightM))];
    return {
      fields: [slider("maxEffectiveHeightM", "Greatest effective height (m)", heightM, range, 1)],
      changes: (values) => values,
    };
  },

  channel(record, { criteria }) {
    if (record.kind === "other-service" || record.system === "other") return "a raster of channels";
    const [own] = channelsAt(record.frequencyMhz, criteria, rastersOf(record.system));
    const vhf = own && own.raster !== "uhf" ? own.raster : "a3-1-3";
    const rasters: RasterId[] = record.system === "T-DAB" ? ["t-dab"] : [vhf, "uhf"];
    const channels = rasters.flatMap((raster) => channelsOf(raster, criteria));
    const choices = channels.map(({ channel, centreMhz }) => ({
      value: centreMhz,
      text: `${channel} · ${centreMhz} MHz`,
    }));
    if (!own) choices.unshift({ value: record.frequencyMhz, text: `Off the raster · ${record.frequencyMhz} MHz` });
    return {
      fields: [
        {
          type: "choice",
          key: "frequencyMhz",
          label: "Channel",
          value: own?.centreMhz ?? record.frequencyMhz,
          choices,
        },
      ],
      changes({ frequencyMhz }) {
        const { raster, channel } = channels.find(({ centreMhz }) => centreMhz === frequencyMhz) ?? {};
        // `change` reads a channel on our raster, which may not be the user's.
        if (!channelsNamed(`${channel}`, Criteria.standard()).some(({ centreMhz }) => centreMhz === frequencyMhz))
          return { frequencyMhz };
        // The number of a television channel in Band III means different things in different countries.
        return raster === "t-dab" ? { channel } : raster === "uhf" ? { channel: Number(channel) } : { frequencyMhz };
      },
    };
  },

  frequency({ frequencyMhz }) {
    const range = [-4, 4].map((mhz) => round(frequencyMhz + mhz, 6));
    return {
      fields: [slider("frequencyMhz", "Frequency (MHz)", frequencyMhz, range, 0.025)],
      changes: (values) => values,
    };
  },

  site(record, ctx) {
    const site = siteOf(record);
    if (!site) return "a site";
    return {
      fields: [
        { type: "number", key: "latitude", label: "Latitude (° N)", value: site.latitude, min: -90, max: 90 },
        { type: "number", key: "longitude", label: "Longitude (° E)", value: site.longitude, min: -180, max: 180 },
      ],
      changes: ({ latitude, longitude }) => movedTo({ latitude: Number(latitude), longitude: Number(longitude) }, ctx),
    };
  },

  distance(record, ctx) {
    const entry = entryOf(record, "plan", ctx);
    const [site, planSite] = [siteOf(record), entry && siteOf(entry)];
    if (!site || !planSite) return "a site, and an assignment in the Plan";
    return away(planSite, site, "Distance from the Plan site (km)", 50, (place) => movedTo(place, ctx));
  },

  receiver(record) {
    const site = siteOf(record);
    const [first, ...others] = (record.kind === "other-service" && record.antennas[0]?.receivers) || [];
    if (!site || !soleAntenna(record) || !first || !("latitude" in first)) return "one antenna with a receiving site";
    const radius = first.shape === "circle" && { radiusKm: first.radiusKm };
    return away(site, first, "Distance to the receiver (km)", 400, (place) => ({
      receivers: [{ ...place, ...radius }, ...others],
    }));
  },

  pattern(record) {
    const antenna = soleAntenna(record);
    const isUnknown = !antenna?.attenuationDb && (antenna?.directional || (antenna && "beamwidthDeg" in antenna));
    if (antenna?.erpDbw === undefined || isUnknown) return "one antenna with an e.r.p. and a pattern";
    const value = antenna.attenuationDb ?? AZIMUTHS_DEG.map(() => 0);
    return {
      fields: [{ type: "pattern", key: "attenuationDb", label: "Pattern", value }],
      changes: (values) => values,
    };
  },

  hours({ hours }) {
    if (!hours) return "hours of operation";
    const clock = (key: keyof typeof hours, label: string): Field => ({
      ...slider(key, label, hours[key], [0, DAY_MINUTES], 15),
      reads: "clock",
    });
    return {
      fields: [clock("fromMinute", "On the air from (UTC)"), clock("toMinute", "On the air until (UTC)")],
      changes: (values) => ({ hours: values }),
    };
  },

  procedure(record) {
    const choices = Object.entries(PROCEDURES).map(([value, { text }]) => ({ value, text }));
    const planFragment =
      record.kind === "other-service" ? "GE06L" : record.system === "analogue-tv" ? "GE06A" : "GE06D";
    return {
      fields: [{ type: "choice", key: "procedure", label: "Procedure", value: procedureOf(record), choices }],
      changes({ procedure }) {
        const { fragment = planFragment, provision } = PROCEDURES[procedure as Procedure];
        return { fragment, provision };
      },
    };
  },
};

function slider(key: string, label: string, value: number, [min, max]: number[], step: number) {
  return { type: "slider", key, label, value, min, max, step } as const;
}

/** `change` finds a site's area on our map, so it is told where the user's boundaries have it. */
function movedTo(site: Position, { boundaries }: Context): object {
  const area = boundaries === Boundaries.standard() ? undefined : boundaries.areaAt(site);
  return { ...site, ...(area && { area }) };
}

/** A slider that takes a place away from a fixed one, on the azimuth that it has; eastwards if the two coincide. */
function away(
  fixed: Position,
  moving: Position,
  label: string,
  mostKm: number,
  changes: (place: Position) => object,
): Control {
  const km = round(distanceKm(fixed, moving), 3);
  const onDeg = km > 0 ? azimuthDeg(fixed, moving) : 90;
  return {
    fields: [slider("km", label, km, [0, Math.max(mostKm, Math.ceil(km))], mostKm > 100 ? 1 : 0.1)],
    changes(values) {
      const { latitude, longitude } = destination(fixed, onDeg, Number(values.km));
      return changes({ latitude: round(latitude, 6), longitude: round(longitude, 6) });
    },
  };
}

export function soleAntenna(record: Ge06Record): Antenna | undefined {
  const antennas = antennasOf(record, "");
  return antennas.length === 1 ? antennas[0].antenna : undefined;
}

function greatest(
  record: Ge06Record,
  values: (antenna: Antenna) => readonly (number | undefined)[],
): number | undefined {
  const given = antennasOf(record, "").flatMap(({ antenna }) => values(antenna).filter((value) => value !== undefined));
  return given.length > 0 ? Math.max(...given) : undefined;
}
