// The first examination of the `envelope` rule: the notified power density under the entry's mask.
import { envelopeNetwork } from "../../analysis/conformity/calculation-points";
import { planSitesOf } from "../../analysis/conformity/conformity";
import { type Band, bandAround, bandwidthMhz, emissionBand, overlapMhz } from "../../records/spectrum/emission";
import { MissingDataError, unlessFaulty } from "../../model/missing-data";
import { densityAt, flatSpectrum, leastMargin, maskedSpectrum, type Spectrum } from "../../analysis/conformity/masks";
import type { Station } from "../../records/networks";
import type { PlanEntry } from "../../records/entries";
import { referenceNetworkOf } from "../../analysis/fields/reference-network";
import { DIPOLE_GAIN_DBI, powerToDb } from "../../model/decibels";
import type { Assignment, BroadcastingRecord, OtherService, OtherServiceAntenna } from "../../model/records";
import { antennasOf, isDigital } from "../../model/kinds";
import { someOf } from "../../model/wording";
import { siteOf, standsAt } from "../../records/changes";
import type { Context } from "../../records/context";
import type { Reasoning } from "../rule";
import { bandText, db, labelOf, mhz } from "../wording";
import type { RuleValues } from "../values";

type Work = Reasoning<RuleValues["envelope"]>;

/** A mask goes on for ever, so a weak emission would pass under it anywhere. Gives the summary if it lies outside. */
export function outsideChannel(notice: Station, { record }: PlanEntry, work: Work): string | undefined {
  const band = bandOutside(notice, record, work.ctx);
  if (!band) return undefined;
  const channel = bandText(emissionBand(record, work.ctx));
  const summary = `The emission, ${bandText(band)}, does not overlap the channel of the Plan entry ${record.id}, ${channel}.`;
  work.follows("envelope-in-channel");
  work.step(summary);
  return summary;
}

/** The notice's emission, if that is known to lie wholly outside the entry's channel. */
export function bandOutside(notice: Station, entry: BroadcastingRecord, ctx: Context): Band | undefined {
  const band = unlessFaulty(notice.id, [], () => offsetBand(notice, ctx));
  return band && overlapMhz(band, emissionBand(entry, ctx)) <= 0 ? band : undefined;
}

/** The circular tests each assignment's density by itself, so what shares its site and frequencies is owned up to. */
export function noteSharedDensity(notice: Station, implementation: readonly Station[], work: Work): void {
  const bandOf = (station: Station) => unlessFaulty(station.id, [], () => offsetBand(station, work.ctx));
  const [site, band] = [siteOf(notice), bandOf(notice)];
  const sharing = implementation.filter((other) => {
    const its = other !== notice && site && standsAt(other, site) && bandOf(other);
    return band && its && overlapMhz(band, its) > 0;
  });
  if (sharing.length === 0) return;
  const ids = someOf(sharing.map(({ id }) => id));
  work.notExamined(`the sum of its power density with that of ${ids} (at the same site and on the same frequencies)`);
}

function offsetBand(notice: Station, ctx: Context): Band {
  const offsetMhz = notice.kind === "assignment" ? (notice.offsetKhz ?? 0) / 1000 : 0;
  return bandAround(notice.frequencyMhz + offsetMhz, bandwidthMhz(notice, ctx));
}

/** @param implementation The notice first. */
export function examineDensity(
  implementation: readonly Station[],
  entry: PlanEntry,
  work: Work,
): ReturnType<typeof leastMargin> & { readonly entryId: string } {
  const [notice] = implementation;
  const referenceBandwidthKhz = work.ctx.criteria.value("mask.reference-bandwidth");
  const density = (densityDbw: number): string => `${db(densityDbw, "dBW", 2)} in ${referenceBandwidthKhz} kHz`;
  const peak = (spectrum: Spectrum): string => density(Math.max(...spectrum.map(({ densityDbw }) => densityDbw)));
  const { emission, origin } = notifiedSpectrum(notice, work);
  // In an SFN the notice is held to the site that it serves, which may not be the one that it names.
  const planned = (entry.code === 2 && planSitesOf(implementation, entry, work.ctx)[0]) || entry.record;
  const erpDbw = entryErpDbw({ ...entry, record: planned }, work);
  const mask = maskedSpectrum(planned, erpDbw, work.ctx);
  const worst = leastMargin(mask, emission);
  const at = (spectrum: Spectrum): string => density(densityAt(spectrum, worst.frequencyMhz));

  work.follows("entry-density", "density-slices");
  work.step(
    `First examination: the entry's maximum e.r.p., ${db(erpDbw, "dBW")}, with its spectrum mask ${planned.spectrumMask}`,
    `gives ${peak(mask)} across the channel, and less on the shoulders.`,
  );
  work.step(`${origin} gives a peak of ${peak(emission)}.`);
  work.step(
    `The margin is least at ${mhz(worst.frequencyMhz)}, where it is ${db(worst.marginDb, "dB", 2)}: the entry has ${at(mask)} and the notice ${at(emission)}.`,
  );
  work.record({ densityMarginDb: worst.marginDb, worstFrequencyMhz: worst.frequencyMhz });
  work.show({
    kind: "mask",
    entryLabel: labelOf(planned),
    emissionLabel: labelOf(notice),
    referenceBandwidthKhz,
    mask,
    emission,
    worst,
  });
  if (!isDigital(notice) && worst.marginDb >= 0) warnOfGain(notice, worst.marginDb, work);
  return { ...worst, entryId: planned.id };
}

/** That of the assignment which the notice names; for an allotment, of the strongest transmitter behind its envelope. */
function entryErpDbw(entry: PlanEntry, work: Work): number {
  const erpOf = ({ id, erpDbw }: Pick<Assignment, "id" | "erpDbw">): number => {
    if (!isGiven(erpDbw)) throw new MissingDataError(id, ["the Plan entry's e.r.p. (t_erp_h_dbw, t_erp_v_dbw)"]);
    return erpDbw;
  };
  if (entry.record.kind === "assignment") return erpOf(entry.record);
  const reference = envelopeNetwork(entry).allotments.flatMap(
    (each) => referenceNetworkOf(each, work.ctx).transmitters,
  );
  return Math.max(...reference.map(({ erpDbw }) => erpDbw), ...entry.stations.map(erpOf));
}

function notifiedSpectrum(notice: Station, { ctx }: Work): { emission: Spectrum; origin: string } {
  if (isDigital(notice)) {
    if (!isGiven(notice.erpDbw)) throw new MissingDataError(notice.id, ["the e.r.p. (t_erp_h_dbw, t_erp_v_dbw)"]);
    const origin = `The notified e.r.p., ${db(notice.erpDbw, "dBW")}, with the notice's own mask ${notice.spectrumMask}`;
    return { emission: maskedSpectrum(notice, notice.erpDbw, ctx), origin };
  }
  const faults: MissingDataError[] = [];
  const band = unlessFaulty(notice.id, faults, () => offsetBand(notice, ctx));
  const densityDbwHz = peakDensityDbwHz(notice);
  if (!band || densityDbwHz === undefined) {
    const density = densityDbwHz === undefined ? ["the peak power density (t_pwr_dens)"] : [];
    throw new MissingDataError(notice.id, [...density, ...faults.flatMap(({ missing }) => missing)]);
  }
  if (notice.kind === "other-service") checkAgainstMean(notice, ctx);
  const origin = `The notified power density, ${db(densityDbwHz, "dB(W/Hz)", 2)}, taken over all of ${bandText(band)},`;
  return { emission: flatSpectrum(band, densityDbwHz, ctx), origin };
}

/** A peak cannot lie below the mean, which is the power into the antenna spread over the emission. */
function checkAgainstMean(notice: OtherService, ctx: Context): void {
  const { criteria } = ctx;
  for (const antenna of notice.antennas) {
    const { inputPowerDbw, erpDbw = NaN, powerDensityDbwHz = notice.powerDensityDbwHz ?? NaN } = antenna;
    const meanDbwHz = (inputPowerDbw ?? erpDbw - gainOverDipoleDb(antenna)) - widthDbHz(notice, ctx);
    if (!(
      powerDensityDbwHz < meanDbwHz && meanDbwHz - powerDensityDbwHz > criteria.value("conformity.density-tolerance")
    ))
      continue;
    const [peak, mean] = [powerDensityDbwHz, meanDbwHz].map((each) => db(each, "dB(W/Hz)"));
    if (inputPowerDbw !== undefined) {
      throw new MissingDataError(notice.id, [
        `a peak power density (t_pwr_dens) that agrees with the power into the antenna: ${peak} is below the mean, ${mean}`,
      ]);
    }
    ctx.warnings.add(
      `The peak density of ${notice.id}, ${peak}, is below the mean that its e.r.p. and gain imply, ${mean}.`,
    );
  }
}

function widthDbHz(notice: Station, ctx: Context): number {
  return powerToDb(Math.max(bandwidthMhz(notice, ctx) * 1e6, ctx.criteria.value("mask.reference-bandwidth") * 1000));
}

/** The highest of the antennas' densities. Each antenna needs one, its own or the notice's. */
function peakDensityDbwHz(notice: Station): number | undefined {
  const antennas = notice.kind === "other-service" && notice.antennas.length > 0 ? notice.antennas : [notice];
  const densities = antennas.map((antenna) => antenna.powerDensityDbwHz ?? notice.powerDensityDbwHz);
  return densities.every(isGiven) ? Math.max(...densities) : undefined;
}

function warnOfGain(notice: Station, marginDb: number, work: Work): void {
  const peakDbwHz = peakDensityDbwHz(notice) ?? NaN;
  for (const antenna of antennasOf(notice)) {
    const ownDbwHz = antenna.powerDensityDbwHz ?? notice.powerDensityDbwHz ?? NaN;
    const statedDb = gainOverDipoleDb(antenna);
    // With no gain stated, it is at least what lifts the peak at the antenna's input to the radiated mean.
    const gainDb = isGiven(statedDb) ? statedDb : (antenna.erpDbw ?? NaN) - widthDbHz(notice, work.ctx) - ownDbwHz;
    const excessDb = gainDb - marginDb - (peakDbwHz - ownDbwHz);
    if (!(excessDb > 0)) continue;
    const gain = `${db(gainDb)} over a dipole`;
    work.warn(
      `With ${isGiven(statedDb) ? `its antenna gain of ${gain}` : `the gain of ${gain} that its e.r.p. implies`}, the radiated density of ${notice.id} would exceed the entry's by ${db(excessDb, "dB", 2)}.`,
    );
  }
}

/** NaN when the notice tells neither the gain nor both powers. */
function gainOverDipoleDb({ gainDb, gainReference, erpDbw = NaN, inputPowerDbw = NaN }: OtherServiceAntenna): number {
  if (gainDb === undefined) return erpDbw - inputPowerDbw;
  return gainReference === "isotropic" ? gainDb - DIPOLE_GAIN_DBI : gainDb;
}

/** A margin that is not a number would fail no test. */
function isGiven(value: number | undefined): value is number {
  return Number.isFinite(value);
}
