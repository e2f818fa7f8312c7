import {
  formulaTriggerDbuvm,
  type OtherServiceTrigger,
  otherServiceTriggers,
  distinctTriggers,
} from "../../analysis/triggers/other-service-triggers";
import { analogueCarriers, type Carrier, relativeProtection } from "../../analysis/triggers/relative-protection";
import { isAnalogue, isProposal } from "../../model/kinds";
import { round } from "../../model/numbers";
import type { Assignment, OtherService, ReceiverParameters } from "../../model/records";
import { counted, listed, someOf } from "../../model/wording";
import type { Context } from "../../records/context";
import type { StationKind } from "../../records/other-service";
import { bandwidthMhz } from "../../records/spectrum/emission";
import type { Rule } from "../rule";
import { CARRIER_NAMES, explainTrigger, showAcrossChannel, triggerValues } from "../steps/analogue-triggers";
import { NO_LIST, ownGaps } from "../steps/contours";
import { mhz, triggerText } from "../wording";

const TRIGGERS_IN_STEPS = 12;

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

/**
 * The decision: for each system type, the trigger from the receiver's parameters, or else that against DVB-T, less the RPR.
 * @param tunedMhz Where the receiver is taken to lie in the channel, to draw its trigger across it.
 */
export function triggersAgainstAnalogue(
  record: OtherService,
  kind: StationKind,
  proposal: Assignment,
  ctx: Context,
  tunedMhz = record.frequencyMhz,
): AnalogueTrigger[] {
  const centreMhz = proposal.frequencyMhz;
  const interferer = { system: "DVB-T", centreMhz, bandwidthMhz: bandwidthMhz(proposal, ctx) } as const;
  const receiver = { frequencyMhz: tunedMhz, bandwidthMhz: bandwidthMhz(record, ctx), mobileService: kind !== "fixed" };
  const { rprDb, near } = relativeProtection(receiver, analogueCarriers(proposal, ctx), ctx);
  const factorDb = givenFactorDb(record, ctx);
  const route = factorDb === undefined ? "circular" : "receiver-parameters";
  const { interferenceToNoiseDb } = record.receiver ?? {};
  return distinctTriggers(
    otherServiceTriggers(record, kind, interferer, ctx).map(({ triggerId, ...digital }) => {
      const baseDbuvm =
        factorDb === undefined
          ? digital.triggerDbuvm
          : formulaTriggerDbuvm(factorDb, receiver.bandwidthMhz, centreMhz, ctx.criteria, interferenceToNoiseDb);
      return { ...digital, triggerDbuvm: round(baseDbuvm - rprDb, 2), route, baseDbuvm, rprDb, near };
    }),
  );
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

export const analogueTrigger: Rule<"analogue-trigger", Assignment> = {
  id: "analogue-trigger",
  number: 13,
  title: "Triggers against analogue television",
  provision: "Annex 4 Section I § 5.1.2",
  appliesTo: "Analogue television proposals under Article 4",
  says:
    "Tables AP1.2 to AP1.8 give no triggers that protect other primary services from analogue television. They come " +
    "from the latest ITU-R Recommendations (F.758, F.759, SM.851). For what those do not cover, the trigger is that " +
    "against DVB-T less the relative protection ratio (RPR) of SM.851-1.",
  values: {
    triggers:
      "for each selected assignment and system type, `{ id, triggerDbuvm, rprDb, route, provisional }`; `route` is " +
      "`receiver-parameters` or `circular`, and a provisional trigger also has the `recommendation` to consult",
  },

  applies: (record) => isAnalogue(record) && isProposal(record),

  examine(notice, work) {
    if (!work.ctx.records.list) work.notExamined(NO_LIST);
    const result = work.coordination();
    if (!work.ctx.records.list && !result.selection) {
      return {
        outcome: "informative",
        summary: "A trigger against analogue television is worked out for each assignment that step 3 selects.",
      };
    }
    const missing = ownGaps(notice, result, work);
    if (missing.length > 0) return work.incomplete(missing);

    const kinds = new Map(result.protected.map(({ record, trigger }) => [record, trigger.kind]));
    const all = [...kinds].flatMap(([record, kind]) =>
      triggersAgainstAnalogue(record, kind, notice, work.ctx).map((trigger) => ({ record, trigger })),
    );
    work.record({ triggers: all.map(triggerValues) });
    if (all.length === 0) {
      work.step("Step 3 leaves no assignment of another primary service to be given a trigger.");
      return { outcome: "informative", summary: "No selected assignment of another primary service needs a trigger." };
    }
    const carriers = analogueCarriers(notice, work.ctx).map(({ name, frequencyMhz }) => ({
      label: CARRIER_NAMES[name],
      frequencyMhz,
    }));
    work.step(
      `The proposal has its ${listed(carriers.map(({ label, frequencyMhz }) => `${label} at ${mhz(frequencyMhz)}`))}.`,
    );
    for (const each of all.slice(0, TRIGGERS_IN_STEPS)) explainTrigger(each, work);
    if (all.length > TRIGGERS_IN_STEPS)
      work.step(`The same is done for ${counted(all.length - TRIGGERS_IN_STEPS, "more trigger")}.`);
    const [first] = all;
    const tunedTo = (frequencyMhz: number): AnalogueTrigger =>
      triggersAgainstAnalogue(first.record, first.trigger.kind, notice, work.ctx, frequencyMhz)[0];
    showAcrossChannel(notice, all, carriers, tunedTo, work);

    const circular = all.filter(({ trigger }) => trigger.route === "circular");
    const provisional = [...new Set(circular.map(({ record }) => record))].map(({ id }) => id);
    if (provisional.length > 0) {
      work.follows("trigger-provisional");
      work.warn(
        `The trigger against analogue television is provisional for ${someOf(provisional)}: no receiver parameters were given.`,
      );
    }
    if (provisional.length < kinds.size) work.follows("trigger-receiver-parameters");
    const levels = all.map(({ trigger }) => trigger.triggerDbuvm).sort((a, b) => a - b);
    const [least, most] = [levels[0], levels[levels.length - 1]];
    const range =
      least === most ? `is ${triggerText(most)}` : `lies between ${triggerText(least, "")} and ${triggerText(most)}`;
    const share = provisional.length < kinds.size ? ` for ${provisional.length} of them` : "";
    const standing = provisional.length > 0 ? `, and is provisional${share}` : "";
    return {
      outcome: "informative",
      summary: `For ${counted(kinds.size, "selected assignment")} the trigger ${range}${standing}.`,
    };
  },
};
