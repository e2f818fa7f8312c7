// The triggers that protect other primary services from analogue television (the rule on Annex 4 Section I § 5.1.2).
import { round } from "../../model/numbers";
import type { Assignment, OtherService, ReceiverParameters } from "../../model/records";
import type { Context } from "../../records/context";
import { bandwidthMhz } from "../../records/spectrum/emission";
import type { StationKind } from "../../records/other-service";
import { formulaTriggerDbuvm, type OtherServiceTrigger, otherServiceTrigger } from "./other-service-triggers";
import { analogueCarriers, type Carrier, relativeProtection } from "./relative-protection";

export interface AnalogueTrigger extends OtherServiceTrigger {
  /** From the analyst's receiver parameters, or from the DVB-T trigger by the circular's formula. */
  readonly route: "receiver-parameters" | "circular";
  /** The trigger before the relative protection ratio is taken off. */
  readonly baseDbuvm: number;
  readonly rprDb: number;
  /** The carrier that the receiver lies near, if any. */
  readonly near?: Carrier["name"];
}

/** I/N has a tabulated default; these four have none. */
const NEEDED_PARAMETERS = {
  noiseFigureDb: "x_noise_figure_db",
  gainDbi: "x_gain_dbi",
  feederLossDb: "x_feeder_loss_db",
  manMadeNoiseDb: "x_man_made_noise_db",
} as const;

/** The keys that a record with some receiver parameters still lacks. Empty when it has all of them, or none. */
function missingReceiverParameters({ receiver }: OtherService): string[] {
  if (!receiver || Object.values(receiver).every((value) => value === undefined)) return [];
  return Object.entries(NEEDED_PARAMETERS)
    .filter(([name]) => receiver[name as keyof ReceiverParameters] === undefined)
    .map(([, key]) => key);
}

/** @param tunedMhz Where the receiver is taken to lie in the channel, to draw its trigger across it. */
export function analogueTrigger(
  record: OtherService,
  kind: StationKind,
  proposal: Assignment,
  ctx: Context,
  tunedMhz = record.frequencyMhz,
): AnalogueTrigger {
  const centreMhz = proposal.frequencyMhz;
  const interferer = { system: "DVB-T", centreMhz, bandwidthMhz: bandwidthMhz(proposal, ctx) } as const;
  const { triggerId, ...digital } = otherServiceTrigger(record, kind, interferer, ctx);
  const receiver = { frequencyMhz: tunedMhz, bandwidthMhz: bandwidthMhz(record, ctx), mobileService: kind !== "fixed" };
  const { rprDb, near } = relativeProtection(receiver, analogueCarriers(proposal, ctx), ctx);
  const factorDb = givenFactorDb(record, ctx);
  const baseDbuvm =
    factorDb === undefined
      ? digital.triggerDbuvm
      : formulaTriggerDbuvm(
          factorDb,
          receiver.bandwidthMhz,
          centreMhz,
          ctx.criteria,
          record.receiver?.interferenceToNoiseDb,
        );
  const route = factorDb === undefined ? "circular" : "receiver-parameters";
  return { ...digital, triggerDbuvm: round(baseDbuvm - rprDb, 2), route, baseDbuvm, rprDb, near };
}

function givenFactorDb(record: OtherService, ctx: Context): number | undefined {
  const { noiseFigureDb, gainDbi, feederLossDb, manMadeNoiseDb } = record.receiver ?? {};
  if (
    noiseFigureDb !== undefined &&
    gainDbi !== undefined &&
    feederLossDb !== undefined &&
    manMadeNoiseDb !== undefined
  ) {
    return noiseFigureDb - gainDbi + feederLossDb + manMadeNoiseDb;
  }
  const missing = missingReceiverParameters(record);
  if (missing.length > 0) {
    ctx.warnings.add(`${record.id} lacks ${missing.join(", ")}, so its other receiver parameters are not used.`);
  }
  return undefined;
}
