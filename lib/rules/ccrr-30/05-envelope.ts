import { faultOf } from "../../model/missing-data";
import { type Station } from "../../records/networks";
import { type PlanEntry, planEntryAround } from "../../records/entries";
import { currentComponents } from "../../model/antenna";
import type { OtherServiceAntenna } from "../../model/records";
import { examineDensity, noteSharedDensity, outsideChannel } from "../steps/envelope-density";
import { lookUp } from "../steps/look-up";
import { antennasOf, usesEnvelope } from "../../model/kinds";
import type { Rule } from "../rule";
import { implementationFor, placeAndField, SECTION_II_VALUES, showEntry } from "../steps/section-ii";
import { db, mhz } from "../wording";
import { listed } from "../../model/wording";

export const envelope: Rule<"envelope", Station> = {
  id: "envelope",
  number: 5,
  title: "Use of a digital entry within its envelope",
  provision: "§ 5.1.3, second rule",
  appliesTo: "Assignments under § 5.1.3, of another primary service or of broadcasting",
  says:
    "An assignment that uses a digital entry may not have more interference potential than the entry. First, its peak " +
    "power density is nowhere above the entry's. That is the density at the transmission line, so, second, its field " +
    "causes no more interference in any direction; for this the administration supplies the full characteristics.",
  values: {
    densityMarginDb: "the entry's density less the notice's, where that is least; negative fails",
    worstFrequencyMhz: "where that is",
    ...SECTION_II_VALUES,
  },

  applies: (record) => record.kind !== "allotment" && usesEnvelope(record),

  examine(notice, work) {
    const found = lookUp(notice, "plan", work);
    if (!found.entry)
      return work.incomplete([...found.missing, ...missingCharacteristics(notice, false)], found.summary);
    const entry = planEntryAround(found.entry, work.ctx);
    const outside = outsideChannel(notice, entry, work);
    const implementation = implementationFor(notice, entry, work);
    const missing = implementation.flatMap((station) =>
      missingCharacteristics(station, isDirectional(entry)).map((item) =>
        station === notice ? item : `${item} of ${station.id}`,
      ),
    );
    if (notice.kind === "assignment") work.follows("envelope-broadcasting");

    let density: ReturnType<typeof examineDensity>;
    try {
      density = examineDensity(implementation, entry, work);
    } catch (error) {
      showEntry(notice, entry, work);
      const lacking = work.itemsOf(faultOf(error, notice.id));
      return outside
        ? { outcome: "unfavourable", summary: outside }
        : work.incomplete([...new Set([...lacking, ...missing])]);
    }
    // The second examination shows the entry, if it is made.
    if (outside || density.marginDb < 0 || missing.length > 0) showEntry(notice, entry, work);
    const subject = `the Plan entry ${density.entryId}`;
    if (density.marginDb < 0) {
      work.step("The first examination fails, so the second is not made.");
      const excess = `${db(-density.marginDb, "dB", 2)} at ${mhz(density.frequencyMhz)}`;
      return { outcome: "unfavourable", summary: `The power density exceeds that of ${subject} by ${excess}.` };
    }

    if (outside) return { outcome: "unfavourable", summary: outside };

    noteSharedDensity(notice, implementation, work);
    work.follows("envelope-second-examination", "envelope-planes");
    if (missing.length > 0) {
      return work.incomplete(
        missing,
        `The power density is within that of ${subject}, but the second examination needs ${listed(missing)}.`,
      );
    }
    work.step(
      `Second examination: Annex 4 Section II is applied with the total e.r.p., and both fields are computed at ${mhz(entry.record.frequencyMhz)}.`,
    );
    const failures = placeAndField(notice, implementation, entry, work);
    return failures.length > 0
      ? { outcome: "unfavourable", summary: `The power density is within that of ${subject}, but ${listed(failures)}.` }
      : {
          outcome: "favourable",
          summary: `The assignment stays within ${subject}, in power density and in field strength.`,
        };
  },
};

function isDirectional({ stations }: PlanEntry): boolean {
  return stations.some(({ directional, attenuationDb }) => directional || attenuationDb?.some((value) => value !== 0));
}

/** The full characteristics that the second examination needs, and for which nothing stands in. */
function missingCharacteristics(station: Station, entryIsDirectional: boolean): string[] {
  const antennas = antennasOf(station);
  if (antennas.length === 0) return ["an antenna with its full characteristics (<ANTENNA>)"];
  const missing = antennas.flatMap((antenna) => [
    ...(antenna.effectiveHeightsM ? [] : ["the effective heights at 36 azimuths (<ANT_HGT>)"]),
    ...(antenna.polarisation && antenna.polarisation !== "U" ? [] : ["the polarisation (t_polar)"]),
    ...(antenna.erpDbw !== undefined
      ? []
      : [`the e.r.p. (${station.kind === "assignment" ? "t_erp_h_dbw, t_erp_v_dbw" : "t_pwr_dbw"})`]),
    ...(entryIsDirectional || (antenna.directional ?? antenna.beamwidthDeg !== undefined)
      ? missingPatterns(antenna)
      : []),
  ]);
  return [...new Set(missing)];
}

function missingPatterns(antenna: OtherServiceAntenna): string[] {
  const { polarisation, attenuationDb } = antenna;
  const components = currentComponents(antenna);
  const planes = [
    { plane: "horizontal", key: "H", given: components ? components.horizontal.attenuationDb : attenuationDb },
    { plane: "vertical", key: "V", given: components ? components.vertical.attenuationDb : attenuationDb },
  ];
  const single = polarisation === "H" || polarisation === "V";
  return planes
    .filter(({ key, given }) => !given && (!single || key === polarisation))
    .map(({ plane, key }) => `the antenna attenuation for ${plane} polarisation (<ANT_DIAGR_${key}>)`);
}
