import { Option, type Command } from "commander";
import { Criteria } from "../criteria/criteria";
import { criteriaRows, loadCriteria, saveCriteria } from "../io/criteria-file";
import { load, type LoadOptions, type LoadResult } from "../io/load";
import { causeOf } from "../io/files/read-file";
import { jsonWithList, RECORD_FORMATS, save } from "../io/save";
import { SPREADSHEET_FORMATS, toCsv } from "../io/files/spreadsheet";
import type { Problem } from "../model/records";
import { counted } from "../model/wording";
import {
  addInputOptions,
  checkOutput,
  loadOptionsOf,
  loadWithBar,
  noteErrors,
  printProblems,
  type InputFlags,
} from "./inputs";
import { listing, summaryOf, tally } from "./listing";

const READ_JSON = `
--json gives { records, problems, columns }. A record has those of id, name,
administration, area, noticeType, latitude, longitude, frequencyMhz, erpDbw,
attenuationDb and effectiveHeightsM that its file gives.`;

export function addFileCommands(program: Command): void {
  const read = program
    .command("read")
    .description("check and list what notice files and tables hold, or convert them")
    .argument("<files...>", "notices, BR IFIC databases, CSV, TSV, XLSX, JSON, GeoJSON or KML")
    .addOption(new Option("--json", "print the records and problems as JSON").conflicts("out"))
    .option("--out <file>", `write the records to ${Object.keys(RECORD_FORMATS).join(", ")}; .txt is notice text`)
    .addHelpText("after", READ_JSON);
  addInputOptions(read).action(runRead);

  program
    .command("criteria")
    .description("print every regulatory figure with its source and standing, as a CSV to check and edit")
    .option("--out <file>", `write them to ${Object.keys(SPREADSHEET_FORMATS).join(", ")}`)
    .option("--criteria <file>", "check your edited file, and apply it first")
    .action(runCriteria);
}

async function runRead(
  files: string[],
  flags: InputFlags & { json?: boolean; out?: string },
  command: Command,
): Promise<void> {
  const { out } = flags;
  if (out !== undefined) {
    await checkOutput(command, out, { formats: RECORD_FORMATS, content: "records", inputs: [...files, flags.columns] });
  }
  const loaded = await loadOrReport(files, flags);
  const { records, problems, columns } = loaded;
  if (flags.json) {
    for (const piece of jsonWithList({ problems, columns }, "records", records.map(summaryOf)))
      process.stdout.write(piece);
    return noteErrors(problems);
  }
  const lines = listing(out === undefined ? loaded : { ...loaded, records: [] });
  if (lines.length > 0) console.log(lines.join("\n"));
  printProblems(problems);
  console.log(tally(loaded));
  if (out !== undefined) await convert(loaded, out);
}

/** With --json, a column map that cannot be read is a problem like that of any other file. */
async function loadOrReport(files: string[], flags: InputFlags & { json?: boolean }): Promise<LoadResult> {
  let options: LoadOptions;
  try {
    options = await loadOptionsOf(flags);
  } catch (error) {
    if (!flags.json || flags.columns === undefined) throw error;
    const { cause } = error as Error;
    const { line } = cause as { line?: number };
    const problem: Problem = { severity: "error", file: flags.columns, line, message: causeOf(cause) };
    return { ...(await load([])), problems: [problem] };
  }
  return loadWithBar(files, options);
}

async function convert(loaded: LoadResult, out: string): Promise<void> {
  const others = loaded.remainder.sections.filter(({ name }) => name === "NOTICE").length;
  const asNotices = /\.txt$/i.test(out);
  // An earlier good file would otherwise be replaced by an empty one.
  if (loaded.records.length === 0 && !(asNotices && others > 0))
    throw new Error(`There are no records, so ${out} was not written`);
  await save(loaded, out, { onWarning: (message) => console.error(`warning: ${message}`) });
  console.error(`Wrote ${counted(loaded.records.length, "record")} to ${out}`);
}

async function runCriteria(flags: { out?: string; criteria?: string }, command: Command): Promise<void> {
  const { out } = flags;
  if (out !== undefined) {
    await checkOutput(command, out, { formats: SPREADSHEET_FORMATS, content: "criteria", inputs: [flags.criteria] });
  }
  const criteria = flags.criteria === undefined ? Criteria.standard() : await loadCriteria(flags.criteria);
  if (out === undefined) process.stdout.write(toCsv(criteriaRows(criteria)).replaceAll("\r\n", "\n"));
  else await saveCriteria(criteria, out);

  if (flags.criteria !== undefined) console.error(usersFigures(criteria).join("\n"));
  if (out === undefined) return;
  console.error(`Wrote ${counted(criteria.all().length, "figure")} to ${out}.`);
  console.error(
    `Correct a value, or confirm one by giving your source. Then add --criteria ${out} to contour or examine.`,
  );
}

/** What the user's file changed, so that a slip of the hand shows before it reaches a finding. */
function usersFigures(criteria: Criteria): string[] {
  const standard = Criteria.standard();
  const lines = criteria
    .all()
    .filter(({ standing }) => standing === "user")
    .map(({ id, value, unit }) => {
      const was = standard.has(id) ? standard.value(id) : undefined;
      return `  ${id}: ${value} ${unit}, ${was === undefined ? "added" : was === value ? "confirmed" : `was ${was}`}`;
    });
  return [`Standing "user": ${counted(lines.length, "figure")}`, ...lines];
}
