// What a wanted service needs (Annex 2 Chapter 3).
import { MissingDataError } from "../../model/missing-data";
import type { BroadcastingRecord } from "../../model/records";
import type { Context } from "../../records/context";
import { nearestBand } from "../../records/spectrum/emission";
import { nearestColumn } from "../triggers/triggers";

export interface Reception {
  /** "RPC2", "C2 FX" or "analogue". */
  readonly name: string;
  readonly minimumFieldDbuvm: number;
  /** µ √(σw² + σi²), which every nuisance field takes in. */
  readonly locationCorrectionDb: number;
  /** The viewer's antenna discriminates by direction and polarisation. */
  readonly hasFixedAntenna: boolean;
  /** Its row in the tables that go by configuration, such as `rpc2`. */
  readonly configuration?: string;
  /** Its row in the tables that go by DVB-T variant, such as `c2.fx`. */
  readonly variant?: string;
}

/** The configurations of each system. */
export const CONFIGURATIONS: Readonly<Record<string, readonly string[]>> = {
  "DVB-T": ["RPC1", "RPC2", "RPC3"],
  "T-DAB": ["RPC4", "RPC5"],
};
const INDOORS = ["rpc3", "rpc5", "pi"];
const VARIANT_OF_CONFIGURATION: Readonly<Record<string, string>> = { rpc1: "c3.fx", rpc2: "b3.po", rpc3: "b2.pi" };
/** A variant of 7 MHz shares its row with one of 8 MHz. */
const ROW_LETTERS: Readonly<Record<string, string>> = { a: "a", b: "b", c: "c", d: "a", e: "b", f: "c" };

/** Whether a digital record says nothing of how it is received. */
export function lacksConfiguration(record: BroadcastingRecord): boolean {
  return record.system in CONFIGURATIONS && !record.planningConfiguration && !namesVariant(record);
}

/** A record's own configuration or, if it has none, that of the `assumed` ones which suits its system. */
export function configurationOf(record: BroadcastingRecord, assumed: readonly string[]): string | undefined {
  if (!lacksConfiguration(record)) return record.planningConfiguration;
  return assumed.find((each) => CONFIGURATIONS[record.system].includes(each));
}

export function receptionOf(record: BroadcastingRecord, assumed: readonly string[], ctx: Context): Reception {
  if (record.system === "other") throw new MissingDataError(record.id, ["protection criteria for its system"]);
  if (record.system === "analogue-tv") {
    const { id } = nearestColumn("minimum-field.analogue-tv", record.frequencyMhz, ctx.criteria);
    return {
      name: "analogue",
      minimumFieldDbuvm: ctx.criteria.value(id),
      locationCorrectionDb: 0,
      hasFixedAntenna: true,
    };
  }
  ctx.readings.add("location-correction");
  if (record.system === "DVB-T") ctx.readings.add("variant-first");
  return namesVariant(record) ? byVariant(record, ctx) : byConfiguration(record, configurationOf(record, assumed), ctx);
}

type WithVariant = BroadcastingRecord & { readonly systemVariant: string; readonly receptionMode: string };

function namesVariant(record: BroadcastingRecord): record is WithVariant {
  return record.kind === "assignment" && record.system === "DVB-T" && !!record.systemVariant && !!record.receptionMode;
}

function byVariant(record: WithVariant, ctx: Context): Reception {
  const { criteria } = ctx;
  const name = `${record.systemVariant} ${record.receptionMode}`.toUpperCase();
  const [letter, ...rate] = record.systemVariant.toLowerCase();
  const mode = record.receptionMode.toLowerCase();
  const variant = `${ROW_LETTERS[letter]}${rate.join("")}.${mode}`;
  const band = nearestBand(record.frequencyMhz, criteria);
  if (!criteria.has(`dvb-t.minimum-field.${band}.${variant}`)) {
    throw new MissingDataError(record.id, [`a system variant and reception mode of Table A.3.2-2 (not ${name})`]);
  }
  const decades = Math.log10(record.frequencyMhz / criteria.value(`dvb-t.reference-frequency.${band}`));
  const scalingDb = criteria.value(`dvb-t.frequency-scaling.${mode === "fx" ? "fixed" : "other"}`) * decades;
  return {
    name,
    variant,
    minimumFieldDbuvm: criteria.value(`dvb-t.minimum-field.${band}.${variant}`) + scalingDb,
    locationCorrectionDb: locationCorrectionDb(criteria.value("dvb-t.locations"), mode, band, ctx),
    hasFixedAntenna: mode === "fx",
  };
}

function byConfiguration(record: BroadcastingRecord, given: string | undefined, ctx: Context): Reception {
  const { criteria } = ctx;
  const name = given?.toUpperCase() ?? "";
  const configuration = name.toLowerCase();
  const band = nearestBand(record.frequencyMhz, criteria);
  if (!CONFIGURATIONS[record.system].includes(name) || !criteria.has(`${configuration}.minimum-field.${band}`)) {
    const suited = given ? ` that suits ${record.system} at ${record.frequencyMhz} MHz, which ${name} does not` : "";
    const hasOther = record.kind === "assignment" && record.system === "DVB-T" && !given;
    const other = hasOther ? ", or the system variant and reception mode (t_sys_var, t_rx_mode)" : "";
    throw new MissingDataError(record.id, [`the reference planning configuration (t_ref_plan_cfg)${suited}${other}`]);
  }
  const figure = (part: string): number => criteria.value(`${configuration}.${part}`);
  const decades = Math.log10(record.frequencyMhz / criteria.value(`rpc.reference-frequency.${band}`));
  return {
    name,
    configuration,
    variant: VARIANT_OF_CONFIGURATION[configuration],
    minimumFieldDbuvm: figure(`minimum-field.${band}`) + figure("frequency-scaling") * decades,
    locationCorrectionDb: locationCorrectionDb(figure("locations"), configuration, band, ctx),
    hasFixedAntenna: record.kind === "assignment" && configuration === "rpc1",
  };
}

function locationCorrectionDb(locationsPercent: number, mode: string, band: string, { criteria }: Context): number {
  const sigmaDb = criteria.value(INDOORS.includes(mode) ? `rpc.sigma.indoor.${band}` : "rpc.sigma.outdoor");
  return criteria.value(`interference.location-factor.${locationsPercent}`) * Math.hypot(sigmaDb, sigmaDb);
}
