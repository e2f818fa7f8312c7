// One row of fmtv_terra or fxm_terra as a record, with what the Bureau says of it.
import { isArea } from "../../geography/areas";
import type { BureauFacts, Ge06Record, Source, SubArea } from "../../model/records";
import { siteOf } from "../../records/checks/sites";
import { STATION_TYPES } from "../notices/keys";
import { readNotice } from "../notices/read-record";
import { quote, section, type Fault, type Section } from "../notices/tree";
import { idOf, noticeOf, RowError, subAreasOf, type Rows } from "./sections";
import { setOf, stationTypeOf } from "./selection";
import { codeOf, dayOf, isFalse, isTrue, type Row } from "./tables";

/** What all the rows of a database share. */
export interface Issue {
  readonly source: Source;
  /** The publications of this issue, each as `GE06/412`. */
  readonly publications: ReadonlySet<string>;
}

export function publicationOf({ pub_prefix, pub_no }: Row): string {
  return `${codeOf(pub_prefix)}/${Number(pub_no)}`;
}

export function lacksPublication({ pub_prefix, pub_no }: Row): boolean {
  return !pub_prefix || Number.isNaN(Number(pub_no));
}

/**
 * The record of a row, whose warnings are added to `rows.warnings`. A SUPPRESS is a copy of the record that is to go.
 * @throws RowError
 */
export function readRow(rows: Rows, issue: Issue): Ge06Record {
  const { row, warnings } = rows;
  const action = codeOf(row.intent);
  if (!["RECORDED", "ADD", "MODIFY", "SUPPRESS"].includes(action ?? "")) {
    throw new RowError(`intent is ${quote(action ?? "")}; expected RECORDED, ADD, MODIFY, SUPPRESS or WITHDRAW`);
  }
  if (row.fragment === undefined) throw new RowError("fragment is empty; expected GE06D, GE06A, GE06L or NTFD_RR");
  const changes = action === "MODIFY" || action === "SUPPRESS";
  const target = changes ? targetOf(rows) : undefined;
  if (changes && !target)
    warnings.push(`The target of this ${action} is not in the database, so it is sought by the notice's own id`);
  const described = action === "SUPPRESS" && target ? { ...target, fragment: row.fragment, prov: row.prov } : row;
  // A spread that gains keys gets a hidden class of its own in V8, which slows every later search of the Plan.
  return Object.assign({}, stationOf({ ...rows, row: described }, rows), {
    id: idOf(row),
    ...(action !== "RECORDED" && { action }),
    ...(target && targetFields({ ...rows, row: target })),
    ...factsOf(rows, issue),
    ...(warnings.length > 0 && { warnings: [...warnings] }),
    source: { ...issue.source },
  });
}

export function targetOf({ tables, family, row }: Rows): Row | undefined {
  return tables.rows(`${family}_terra`, tables.rows(`${family}_target`, row.terrakey)[0]?.target)[0];
}

function targetFields(target: Rows): Pick<Ge06Record, "targetId" | "targetFrequencyMhz" | "targetSite"> {
  const targetId = idOf(target.row);
  try {
    const station = stationOf({ ...target, warnings: [] }, target);
    const targetSite = siteOf(station);
    return { targetId, targetFrequencyMhz: station.frequencyMhz, ...(targetSite && { targetSite }) };
  } catch (error) {
    // The target's fault is reported on its own row.
    if (error instanceof RowError) return { targetId };
    throw error;
  }
}

/** @param own The rows whose agreements and findings count, which for a SUPPRESS are not those that describe it. */
function stationOf(rows: Rows, own: Rows): Ge06Record {
  const { row, warnings } = rows;
  const type = stationTypeOf(row);
  if (!type)
    throw new RowError(`notice_typ is ${quote(String(row.notice_typ ?? ""))}; expected a type of GE06, such as GT1`);
  if (row.adm === undefined) throw new RowError("adm is empty; expected the administration's ITU symbol");
  const notice = noticeOf(rows, type);
  addAgreementsAndFinding(notice, own);
  const checked = <Reading extends { faults: readonly Fault[] }>(reading: Reading): Reading => {
    const errors = reading.faults.filter(({ severity }) => severity === "error");
    if (errors.length > 0) throw new RowError([...new Set(errors.map(({ message }) => message))].join(". "));
    warnings.push(...reading.faults.map(({ message }) => message));
    return reading;
  };
  if (STATION_TYPES[type].kind !== "allotment") return checked(readNotice(notice)).record as Ge06Record;

  const { wholeArea, notices } = subAreasOf(rows);
  const subAreas = notices.map((each) => checked(readNotice(each, String(row.adm))).subArea as SubArea);
  if (wholeArea !== undefined) notice.entries.push({ key: "t_geo_area", value: String(wholeArea) });
  notice.entries.push(...subAreas.map(({ id }) => ({ key: "t_contour_id", value: id })));
  const { missingSubAreaIds, ...allotment } = checked(readNotice(notice)).record as Ge06Record & { kind: "allotment" };
  return { ...allotment, subAreas };
}

function addAgreementsAndFinding(notice: Section, { tables, family, row }: Rows): void {
  const agreed = tables
    .rows(`${family}_coord`, row.terrakey)
    .filter(({ coord_st }) => codeOf(coord_st) === "COORD COMPLETED");
  if (agreed.length > 0)
    notice.sections.push(
      section(
        "COORD",
        symbolsOf(agreed).map((value) => ({ key: "t_adm", value })),
      ),
    );
  if (setOf(row) !== "register") return;
  // This examination is that of RR No. 11.34.
  const conformity = findingsOf({ tables, family, row }).filter(({ examination }) => examination === "CONFORM PLAN");
  const finding = conformity.every(({ favourable }) => favourable) ? "favourable" : "unfavourable";
  if (conformity.length > 0) notice.entries.push({ key: "x_finding", value: finding });
  const recorded = dayOf(row.d_recog);
  if (recorded) notice.entries.push({ key: "x_recorded", value: recorded });
}

function factsOf(rows: Rows, { publications }: Issue): BureauFacts {
  const { tables, family, row, warnings } = rows;
  const { terrakey } = row;
  const pending = setOf(row) === "notices";
  // Of two Parts in one issue the earlier is taken, so that a new notice is never overlooked.
  const history = tables.rows(`${family}_pub_hist`, terrakey);
  const [published] = history
    .filter((each) => publications.has(publicationOf(each)))
    .sort((a, b) => String(a.pub_part).localeCompare(String(b.pub_part)));
  if (published && published.pub_part === undefined) throw new RowError(`pub_part in ${family}_pub_hist is empty`);
  if (pending && !published && history.some(lacksPublication)) {
    throw new RowError(
      `A row of ${family}_pub_hist lacks its pub_prefix or pub_no, so the notice may or may not be new`,
    );
  }
  const listed = tables.rows(`${family}_coord`, terrakey).filter(({ decl_affct }) => codeOf(decl_affct) === "ITU");
  for (const { adm = "" } of listed.filter(({ adm }) => !isArea(codeOf(adm) ?? ""))) {
    warnings.push(`The Bureau's list in ${family}_coord has the adm ${quote(String(adm))}, which is no ITU symbol`);
  }
  const named = symbolsOf(listed.map(({ adm = "?" }) => ({ adm })));
  const findingsPerBureau = findingsOf(rows);
  const planRemarks = (family === "fmtv" ? tables.rows("fmtv_ge06_plan_rmks", terrakey) : [])
    .map(({ plan_rmk_type = "", adm }) => ({
      type: String(plan_rmk_type),
      ...(adm !== undefined && { administration: codeOf(adm) }),
    }))
    .sort((a, b) => `${a.type} ${a.administration}`.localeCompare(`${b.type} ${b.administration}`));
  return {
    terrakey: Number(terrakey),
    ...(pending && { pending }),
    ...(published && { part: codeOf(published.pub_part), publication: publicationOf(published) }),
    ...(named.length > 0 && { affectedPerBureau: named }),
    ...(findingsPerBureau.length > 0 && { findingsPerBureau }),
    ...(planRemarks.length > 0 && { planRemarks }),
  };
}

function findingsOf({ tables, family, row }: Omit<Rows, "warnings">): NonNullable<BureauFacts["findingsPerBureau"]> {
  return tables
    .rows(`${family}_fdg`, row.terrakey)
    .filter(({ is_favorbl }) => is_favorbl !== undefined)
    .map(({ fdg_type, is_favorbl }) => {
      const favourable = isTrue(is_favorbl);
      if (favourable || isFalse(is_favorbl)) return { examination: codeOf(fdg_type) ?? "", favourable };
      throw new RowError(`is_favorbl in ${family}_fdg is ${quote(String(is_favorbl))}; expected TRUE or FALSE`);
    })
    .sort((a, b) => a.examination.localeCompare(b.examination));
}

function symbolsOf(rows: readonly Row[]): string[] {
  return [...new Set(rows.flatMap(({ adm }) => codeOf(adm) ?? []))].sort();
}
