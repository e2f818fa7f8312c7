import type { Criterion } from "../../criteria/criteria";
import type { Reading } from "../../criteria/readings";
import type { AnalysisOptions } from "../../records/context";
import type { CaseInput } from "../../records/input-files";
import type { ContourSource } from "../contours/contour-types";
import type { InterferenceAtPoint, TestedEntry } from "./effects";

export interface CompatibilityOptions extends AnalysisOptions {
  /**
   * For digital records that give neither a configuration nor a variant with a reception mode: `"RPC2"`, or one for
   * each system, `["RPC2", "RPC4"]`. Without it they are not examined. The result repeats it.
   */
  readonly planningConfiguration?: string | readonly string[];
  /** A greater increase is `marked`. The default is the criterion `interference.marked-increase`, 0.5 dB. */
  readonly maxIncreaseDb?: number;
}

/** One victim, or one interferer, at the test point where the usable field strength rises most. */
export interface CompatibilityRow extends InterferenceAtPoint {
  /** For an interfering network, the id of its member that is nearest. */
  readonly id: string;
  readonly name?: string;
  /** ITU symbol. */
  readonly administration: string;
  /** Between the nearest sites or boundaries of the two. */
  readonly distanceKm: number;
  /** For analogue television, the ratio against tropospheric interference. */
  readonly protectionRatioDb: number;
  /** Where that ratio stands. */
  readonly table: string;
  /** The increase is above `maxIncreaseDb`. */
  readonly marked: boolean;
  /** For an interfering network, all the records that were summed. */
  readonly members?: readonly string[];
}

/** Something that a result leaves out. */
export interface NotExamined {
  /** Absent where it is no one record, such as the unreadable part of a file. */
  readonly id?: string;
  readonly administration?: string;
  /**
   * `victim`: the harm to it is unknown. `interferer`: it is missing from the usable field strength of the record
   * under study. `background`: it is missing from that of a victim only. `input`: the files are incomplete.
   */
  readonly as: "victim" | "interferer" | "background" | "input";
  readonly reason: string;
}

/** What a result rests on. */
export interface Basis {
  readonly notExamined: readonly NotExamined[];
  readonly warnings: readonly string[];
  readonly readings: readonly Reading[];
  readonly criteria: readonly Criterion[];
  /** The files that it rests on. */
  readonly inputs: readonly CaseInput[];
}

/** The nuisance fields that make up one usable field strength, the strongest first. */
export interface Contributions {
  /** The wanted record. */
  readonly id: string;
  readonly name?: string;
  readonly minimumFieldDbuvm: number;
  readonly usableFieldDbuvm: number;
  readonly interferers: readonly {
    readonly id: string;
    readonly name?: string;
    readonly administration: string;
    readonly nuisanceDbuvm: number;
    readonly isProposal: boolean;
  }[];
}

/** The harm that a proposal causes and receives. */
export interface Compatibility extends Basis {
  readonly kind: "compatibility";
  readonly id: string;
  readonly name?: string;
  readonly administration: string;
  readonly summary: string;
  /** A row for each victim, the greatest increase first. */
  readonly caused: CompatibilityRow[];
  /** A row for each interferer, at the proposal's test points. Those left out add under 0.05 dB together. */
  readonly received: CompatibilityRow[];
  /** How many further victims were examined, whose increase stays under 0.05 dB. */
  readonly unlistedVictims: number;
  readonly maxIncreaseDb: number;
  /** The highest usable field strength at the proposal's own test points, in dB(µV/m). */
  readonly usableFieldDbuvm?: number;
  /** Ids of the other records that the proposal's field takes in. */
  readonly summedWith: readonly string[];
  /** For the pictures: the proposal's sites, the victims that suffer most, and the interferers at two worst points. */
  readonly sources: readonly ContourSource[];
  readonly victims: readonly (TestedEntry & { readonly sources: readonly ContourSource[] })[];
  readonly contributions: readonly Contributions[];
}
