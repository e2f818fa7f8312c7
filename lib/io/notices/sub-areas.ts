import type { Allotment, Ge06Record, Problem, SubArea } from "../../model/records";
import { problemAt, withWarnings } from "../files/problems";
import type { FiledSubArea } from "./read-notices";

export interface Folded {
  readonly records: Ge06Record[];
  /** The GA1 notices that are in no allotment. */
  readonly unused: FiledSubArea[];
  readonly problems: Problem[];
}

/** Contour ids are numbers within an administration, and programs differ on leading zeros. */
export function subAreaKey(administration: string, id: string): string {
  return `${administration} ${id.toUpperCase().replace(/^0+(?=\d)/, "")}`;
}

/** Puts GA1 sub-areas into the allotments that name them. */
export function foldSubAreas(records: readonly Ge06Record[], filed: readonly FiledSubArea[]): Folded {
  const byKey = new Map<string, FiledSubArea[]>();
  for (const each of filed) {
    const key = subAreaKey(each.administration, each.subArea.id);
    if (!byKey.get(key)?.push(each)) byKey.set(key, [each]);
  }
  const used = new Set<FiledSubArea>();
  const problems: Problem[] = [];

  const fold = ({ missingSubAreaIds: named = [], ...allotment }: Allotment): Allotment[] => {
    const subAreas: SubArea[] = [...allotment.subAreas];
    const missing: string[] = [];
    for (const id of named) {
      const found = nearestOf(byKey.get(subAreaKey(allotment.administration, id)) ?? [], allotment);
      const rival = found.find(({ subArea }) => !samePoints(subArea, found[0].subArea));
      if (rival) {
        const places = [found[0], rival].map(({ source }) => `${source.file} line ${source.line}`).join(" and ");
        problems.push(
          problemAt(allotment, "error", `t_contour_id ${id} fits different GA1 notices (${places}); expected one`),
        );
        return [];
      }
      for (const each of found) used.add(each);
      if (found.length === 0) missing.push(id);
      else if (!subAreas.includes(found[0].subArea)) subAreas.push(found[0].subArea);
    }
    if (missing.length === 0) return [{ ...allotment, subAreas }];
    const warning = `No GA1 notice was read for t_contour_id ${missing.join(", ")}. Load its file together with this one`;
    return [withWarnings({ ...allotment, subAreas, missingSubAreaIds: missing }, [warning], problems)];
  };

  const folded = records.flatMap((record): Ge06Record[] => (record.kind === "allotment" ? fold(record) : [record]));
  const unused = filed.filter((each) => !used.has(each));
  for (const { subArea, source } of unused) {
    problems.push(
      problemAt({ id: `Sub-area ${subArea.id}`, source }, "warning", "No allotment that was read uses this GA1 notice"),
    );
  }
  return { records: folded, unused, problems };
}

export function samePoints(a: SubArea, b: SubArea): boolean {
  return a === b || JSON.stringify(a.points) === JSON.stringify(b.points);
}

/** An id is unique only within a geographical area and a filing, so those decide between GA1s that share one. */
function nearestOf(candidates: readonly FiledSubArea[], { area, source }: Allotment): readonly FiledSubArea[] {
  const narrowed = (list: readonly FiledSubArea[], fits: (each: FiledSubArea) => boolean): readonly FiledSubArea[] =>
    list.some(fits) ? list.filter(fits) : list;
  const inArea = narrowed(candidates, (each) => each.subArea.area === area);
  return narrowed(inArea, (each) => each.source.file === source?.file);
}
