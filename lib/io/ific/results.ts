// A database that has been read, in the two forms in which users get it.
import { basename } from "node:path";
import { IFIC_SETS, type Ific } from "../../model/ific";
import type { Ge06Record, Problem, Suppression } from "../../model/records";
import { noteOrigin } from "../../records/origin";
import { problemAt } from "../files/problems";
import { entriesOf } from "../notices/entries";
import { ADMINISTRATION } from "../notices/keys";
import { aboutRequest } from "../notices/read-notices";
import { toKept, type KeptSection } from "../notices/tree";
import { recordToNotice } from "../notices/write-record";
import type { IficFile } from "./read-ific";

/** For `load`, whose records are all stations. */
export interface DatabaseRecords {
  readonly records: Ge06Record[];
  readonly suppressions: Suppression[];
  /** The SUPPRESS notices again, for `save`. */
  readonly sections: KeptSection[];
  readonly problems: Problem[];
  readonly extract?: string;
}

export function asIssue(file: IficFile): Ific {
  const { issue, date, isExtract, source, sets, warnings } = file;
  for (const { records, problems } of Object.values(sets)) {
    const unread = [...file.problems, ...problems].filter(({ severity }) => severity === "error");
    noteOrigin(records, { unread, extract: extractOf(file) });
  }
  const [notices, plan, list, register] = IFIC_SETS.map((set) => sets[set].records);
  return {
    kind: "ific",
    issue,
    date,
    isExtract,
    notices,
    plan,
    list,
    register,
    unread: [
      ...file.problems.flatMap(({ severity, message }) =>
        severity === "error" ? [{ isPublished: false, cause: message }] : [],
      ),
      ...file.unread,
    ],
    problems: problemsOf(file),
    warnings,
    source,
  };
}

export function asRecords(file: IficFile): DatabaseRecords {
  const all = IFIC_SETS.flatMap((set) => file.sets[set].records);
  const leaving = all.filter(({ action }) => action === "SUPPRESS");
  const suppressions = leaving.map(suppressionOf);
  return {
    records: all.filter(({ action }) => action !== "SUPPRESS"),
    suppressions,
    sections: leaving.map((record) => {
      const notice = recordToNotice(record);
      return toKept({ ...notice, entries: [...entriesOf(ADMINISTRATION, record.administration), ...notice.entries] });
    }),
    problems: [
      ...problemsOf(file),
      ...suppressions.map((each) => problemAt(each, "warning", aboutRequest("SUPPRESS", each))),
    ],
    extract: extractOf(file),
  };
}

function suppressionOf(record: Ge06Record): Suppression {
  const { id, administration, noticeType, fragment, targetId, targetFrequencyMhz, targetSite, source } = record;
  return {
    kind: "suppression",
    id,
    administration,
    noticeType,
    fragment,
    targetId,
    targetFrequencyMhz,
    targetSite,
    source,
  };
}

function problemsOf({ problems, sets }: IficFile): Problem[] {
  return [problems, ...IFIC_SETS.map((set) => sets[set].problems)].flat();
}

/** Its name goes into sentences and figures, where the folder has no place. */
function extractOf({ isExtract, source }: IficFile): string | undefined {
  return isExtract ? basename(source.file) : undefined;
}
