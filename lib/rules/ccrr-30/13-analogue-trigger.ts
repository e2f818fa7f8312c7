import { type AnalogueTrigger, analogueTrigger as triggerFor } from "../../analysis/triggers/analogue-triggers";
import { emissionBand } from "../../records/spectrum/emission";
import { analogueCarriers, type Carrier } from "../../analysis/triggers/relative-protection";
import { round } from "../../model/numbers";
import type { Assignment, OtherService } from "../../model/records";
import { coordinationOf, NO_LIST, ownGaps } from "../steps/contours";
import { isAnalogue, isProposal } from "../../model/kinds";
import type { Reasoning, Rule } from "../rule";
import { db, labelOf, mhz, named, triggerText } from "../wording";
import { counted, listed, someOf } from "../../model/wording";

const CARRIER_NAMES: Record<Carrier["name"], string> = {
  vision: "vision carrier",
  sound: "sound carrier",
  colour: "colour subcarrier",
  nicam: "NICAM carrier",
};
const RECEIVER_NAMES: Record<AnalogueTrigger["kind"], string> = {
  fixed: "a fixed station",
  base: "a base station",
  mobile: "a mobile station",
};
const PARAMETERS = [
  ["noiseFigureDb", "noise figure", "dB"],
  ["gainDbi", "gain", "dBi"],
  ["feederLossDb", "feeder loss", "dB"],
  ["manMadeNoiseDb", "man-made noise", "dB"],
  ["interferenceToNoiseDb", "I/N", "dB"],
] as const;
const TRIGGERS_IN_STEPS = 12;
const CURVE_SAMPLES = 320;

interface Triggered {
  readonly record: OtherService;
  readonly trigger: AnalogueTrigger;
}

export const analogueTrigger: Rule<Assignment> = {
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
      "for each selected assignment, `{ id, triggerDbuvm, rprDb, route, provisional }`; `route` is " +
      "`receiver-parameters` or `circular`, and a provisional trigger also has the `recommendation` to consult",
  },

  applies: (record) => isAnalogue(record) && isProposal(record),

  examine(notice, work) {
    if (!work.ctx.list) work.notExamined(NO_LIST);
    const result = coordinationOf(notice, work);
    if (!work.ctx.list && !result.selection) {
      return {
        outcome: "informative",
        summary: "A trigger against analogue television is worked out for each assignment that step 3 selects.",
      };
    }
    const missing = ownGaps(notice, result, work);
    if (missing.length > 0) return work.incomplete(missing);

    // These are the very triggers that the contours were drawn with.
    const all = result.protected.map(({ record, trigger }) => ({ record, trigger: trigger as AnalogueTrigger }));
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
    for (const each of all.slice(0, TRIGGERS_IN_STEPS)) explain(each, work);
    if (all.length > TRIGGERS_IN_STEPS)
      work.step(`The same is done for ${counted(all.length - TRIGGERS_IN_STEPS, "more assignment")}.`);
    showAcrossChannel(notice, all, carriers, work);

    const provisional = all.filter(({ trigger }) => trigger.route === "circular").map(({ record }) => record.id);
    if (provisional.length > 0) {
      work.follows("trigger-provisional");
      work.warn(
        `The trigger against analogue television is provisional for ${someOf(provisional)}: no receiver parameters were given.`,
      );
    }
    if (provisional.length < all.length) work.follows("trigger-receiver-parameters");
    const levels = all.map(({ trigger }) => trigger.triggerDbuvm).sort((a, b) => a - b);
    const [least, most] = [levels[0], levels[levels.length - 1]];
    const range =
      least === most ? `is ${triggerText(most)}` : `lies between ${triggerText(least, "")} and ${triggerText(most)}`;
    const share = provisional.length < all.length ? ` for ${provisional.length} of them` : "";
    const standing = provisional.length > 0 ? `, and is provisional${share}` : "";
    return {
      outcome: "informative",
      summary: `For ${counted(all.length, "selected assignment")} the trigger ${range}${standing}.`,
    };
  },
};

function triggerValues({ record, trigger }: Triggered) {
  const { triggerDbuvm, rprDb, route } = trigger;
  const provisional = route === "circular";
  return {
    id: record.id,
    triggerDbuvm,
    rprDb,
    route,
    provisional,
    ...(provisional && { recommendation: recommendationFor({ record, trigger }) }),
  };
}

/** The second symbol of a class of emission tells a digital signal (1, 2, 7) from an analogue one (3, 8). */
function recommendationFor({ record, trigger }: Triggered): string {
  if (trigger.kind !== "fixed") return "ITU-R SM.851-1";
  const signal = record.emissionClass?.[1] ?? "?";
  if ("38".includes(signal)) return "ITU-R F.758-2 and F.759";
  return "127".includes(signal)
    ? "ITU-R F.758-4 and F.759"
    : "ITU-R F.758-4 (F.758-2 for an analogue system) and F.759";
}

function explain({ record, trigger }: Triggered, work: Reasoning): void {
  const { route, near, rprDb, baseDbuvm, triggerDbuvm, systemType, kind, rxHeightM } = trigger;
  const where = near ? `near the ${CARRIER_NAMES[near]}` : "away from the carriers";
  work.step(
    `${labelOf(record)} of ${named(record.administration)} receives at ${mhz(record.frequencyMhz)}, ${where}, where the RPR is ${db(rprDb)}.`,
    route === "circular"
      ? `Its trigger against DVB-T, for ${RECEIVER_NAMES[kind]} of system type ${systemType}, is ${triggerText(baseDbuvm)}.`
      : `Its receiver parameters (${parametersText(record)}), with its bandwidth of ${mhz(record.bandwidthMhz ?? NaN)}, give ${triggerText(baseDbuvm)}.`,
    `Less the RPR, the trigger is ${triggerText(triggerDbuvm)} at ${rxHeightM} m above ground.`,
    route === "circular" && `This is provisional: consult ${recommendationFor({ record, trigger })} for this system.`,
  );
}

function parametersText({ receiver = {} }: OtherService): string {
  const given = PARAMETERS.filter(([key]) => receiver[key] !== undefined);
  return given.map(([key, name, unit]) => `${name} ${receiver[key]} ${unit}`).join(", ");
}

function showAcrossChannel(
  notice: Assignment,
  all: readonly Triggered[],
  carriers: { label: string; frequencyMhz: number }[],
  work: Reasoning,
): void {
  const band = emissionBand(notice, work.ctx);
  const [{ record, trigger }] = all;
  const curve = Array.from({ length: CURVE_SAMPLES + 1 }, (_, step) => {
    const frequencyMhz = round(band.lowerMhz + ((band.upperMhz - band.lowerMhz) * step) / CURVE_SAMPLES, 6);
    return {
      frequencyMhz,
      triggerDbuvm: triggerFor(record, trigger.kind, notice, work.ctx, frequencyMhz).triggerDbuvm,
    };
  });
  const receivers = all.map(({ record: { id, frequencyMhz }, trigger: { triggerDbuvm } }) => ({
    id,
    frequencyMhz,
    triggerDbuvm,
  }));
  work.show({
    kind: "trigger",
    channel: { label: labelOf(notice), ...band },
    carriers,
    curveFor: record.id,
    curve,
    receivers,
  });
}
