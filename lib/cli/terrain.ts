// What --terrain does to the records of a command.
import { Criteria } from "../criteria/criteria";
import { problemAt, withWarnings } from "../io/files/problems";
import { causeOf } from "../io/files/read-file";
import { filledFrom, siteLackingHeights } from "../io/geo/terrain/effective-heights";
import { Terrain } from "../io/geo/terrain/terrain";
import { MissingDataError } from "../model/missing-data";
import type { Ge06Record, Problem } from "../model/records";

/** Fills effective heights in place, since what reading found is tied to the lists themselves. */
export class TerrainFiller {
  private constructor(private readonly terrain: Terrain) {}

  static async open(paths: readonly string[], criteria = Criteria.standard()): Promise<TerrainFiller> {
    const terrain = await Terrain.open(paths, criteria);
    await terrain.check();
    return new TerrainFiller(terrain);
  }

  /** Gives the records to calculate. One that the terrain fails is an error, for no stand-in was asked for. */
  async fillNotices(records: Ge06Record[], problems: Problem[]): Promise<Ge06Record[]> {
    const failed = new Set<Ge06Record>();
    for (const [at, record] of records.entries()) {
      try {
        records[at] = await this.filled(record, problems);
      } catch (error) {
        if (error instanceof MissingDataError) {
          records[at] = withWarnings(
            record,
            [`${record.id} has no antenna height, so the terrain was not used.`],
            problems,
          );
        } else {
          problems.push(problemAt(record, "error", causeOf(error)));
          failed.add(record);
        }
      }
    }
    return records.filter((record) => !failed.has(record));
  }

  /** Terrain seldom covers a whole Plan, so an entry that it fails keeps its stand-in, which results own up to. */
  async fillEntries(records: Ge06Record[], problems: Problem[]): Promise<void> {
    for (const [at, record] of records.entries()) {
      const site = siteLackingHeights(record);
      try {
        if (site && (await this.terrain.isNear(site))) records[at] = await this.filled(record, problems);
      } catch (error) {
        problems.push(problemAt(record, "warning", `The terrain was not used. ${causeOf(error)}`));
      }
    }
  }

  private async filled(record: Ge06Record, problems: Problem[]): Promise<Ge06Record> {
    const { record: filled, doubts } = await filledFrom(this.terrain, record);
    problems.push(...doubts.map((doubt) => problemAt(record, "warning", doubt)));
    return filled;
  }
}
