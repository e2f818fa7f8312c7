// How the triggers against analogue television are told.
import type { Carrier } from "../../analysis/triggers/relative-protection";
import { round } from "../../model/numbers";
import type { Assignment, OtherService } from "../../model/records";
import { emissionBand } from "../../records/spectrum/emission";
import type { AnalogueTrigger } from "../ccrr-30/13-analogue-trigger";
import type { Reasoning } from "../rule";
import type { RuleValues } from "../values";
import { db, labelOf, mhz, named, triggerText } from "../wording";

export const CARRIER_NAMES: Record<Carrier["name"], string> = {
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
const CURVE_SAMPLES = 320;

export interface Triggered {
  readonly record: OtherService;
  readonly trigger: AnalogueTrigger;
}

export function triggerValues({ record, trigger }: Triggered): RuleValues["analogue-trigger"]["triggers"][number] {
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

export function explainTrigger({ record, trigger }: Triggered, work: Reasoning): void {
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

/** @param tunedTo The first receiver's trigger, were it on another frequency. */
export function showAcrossChannel(
  notice: Assignment,
  all: readonly Triggered[],
  carriers: { label: string; frequencyMhz: number }[],
  tunedTo: (frequencyMhz: number) => AnalogueTrigger,
  work: Reasoning,
): void {
  const band = emissionBand(notice, work.ctx);
  const [{ record }] = all;
  const curve = Array.from({ length: CURVE_SAMPLES + 1 }, (_, step) => {
    const frequencyMhz = round(band.lowerMhz + ((band.upperMhz - band.lowerMhz) * step) / CURVE_SAMPLES, 6);
    return {
      frequencyMhz,
      triggerDbuvm: tunedTo(frequencyMhz).triggerDbuvm,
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
