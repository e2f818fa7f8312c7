import { InvalidArgumentError, Option, type Command } from "commander";
import { CONTOUR_FORMATS } from "../io/save";
import { isDate } from "../records/context";
import type { CompatibilityFlags } from "./compatibility-command";
import type { ContourFlags } from "./contour-command";
import type { ExamineFlags } from "./examine-command";
import type { ExploreFlags } from "./explore-command";
import type { IficFlags } from "./ific-command";
import { addInputOptions } from "./inputs";

const CONTOUR_JSON = `
--json gives an RFC 7946 FeatureCollection. A feature's properties are the
ContourProperties of the API reference, with its record's name, administration
and warnings. Beside "features" stand "records", with the other members of each
record's Contours, and "problems": { severity, file, line, message }.`;

const EXAMINE_JSON = `
--json gives { cases, problems }. A case is the Case of the API reference, with
the notice's name and administration in place of its record, and no evidence.
With --remedies, one that fails Annex 4 Section II has a "remedy": maxErpDbw on
the 36 azimuths, and the erpDbw and attenuationDb to notify, or a summary of why
no pattern would do. The other stations of a network are taken as notified, and
a failure in power density alone gets no remedy.`;

// Each command imports its work when it is called, so that a contour does not wait for the rules and the reports.
export function addAnalysisCommands(program: Command): void {
  const contour = program
    .command("contour")
    .description("draw coordination contours and name the affected administrations")
    .addOption(new Option("--json", "print the contours as GeoJSON, with the problems").conflicts("out"))
    .option("--out <file>", `write the contours to ${Object.keys(CONTOUR_FORMATS).join(", ")}`)
    .addHelpText("after", CONTOUR_JSON);
  addAnalysisOptions(contour).action(async (files: string[], flags: ContourFlags) => {
    const { runContour } = await import("./contour-command");
    await runContour(files, flags, contour);
  });

  const examine = program
    .command("examine")
    .description("examine notices by every rule that applies")
    .addOption(new Option("--json", "print the cases and problems as JSON").conflicts("out"))
    .option("--out <file>", "write a report: .docx, .html, .md or .xlsx")
    .option("--remedies", "for each failed conformity, add the antenna pattern that would pass")
    .option("--vouch-for-register", "take the register's records as favourably recorded before the analogue Plan")
    .addHelpText("after", EXAMINE_JSON);
  addLetterOptions(
    addReportOptions(addAnalysisOptions(examine)),
    "a request for agreement for each administration concerned",
  ).action(async (files: string[], flags: ExamineFlags) => {
    const { runExamine } = await import("./examine-command");
    await runExamine(files, flags, examine);
  });

  const compatibility = program
    .command("compatibility")
    .description("work out the harm that proposals cause to the Plan, and receive from it; needs --plan")
    .addOption(new Option("--json", "print the cases and problems as JSON").conflicts("out"))
    .option("--out <file>", "write a report: .docx, .html, .md or .xlsx")
    .option("--planning-configuration <names>", "for records that give none, such as RPC2 or RPC2,RPC4")
    .option("--max-increase <dB>", "mark the increases above this (default: 0.5)", decibels);
  addReportOptions(addAnalysisOptions(compatibility)).action(async (files: string[], flags: CompatibilityFlags) => {
    const { runCompatibility } = await import("./compatibility-command");
    await runCompatibility(files, flags, compatibility);
  });

  const ific = program
    .command("ific")
    .description("list what an issue of the BR IFIC publishes, and set our lists of affected beside the Bureau's")
    .argument("<file>", "the free brificNNNN.zip or its .mdb, or the subscribers' BRIFIC_NNNN.db3")
    .option("--for <symbol>", "list the new notices that concern this administration, such as FIN")
    .option("--planning-configuration <names>", "for stations that give none, such as RPC2 or RPC2,RPC4", commaList)
    .addOption(new Option("--json", "print the notices and problems as JSON").conflicts("out"))
    .option("--out <file>", "write a report with a map: .docx, .html, .md or .xlsx");
  const help = { plan: "your own stations, to rank the notices by their harm", today: "that of the issue" };
  addLetterOptions(
    addReportOptions(addSituationOptions(ific, help)),
    "a reply to each administration whose notices you decide on",
  )
    .option("--agree <ids>", "the notices that you agree to, with commas between", commaList)
    .option("--object <ids>", "the notices that you object to", commaList)
    .action(async (file: string, flags: IficFlags) => {
      const { runIfic } = await import("./ific-command");
      await runIfic(file, flags, ific);
    });

  const explore = program
    .command("explore")
    .description("write a page on which to move a station's power, height, channel, site and pattern")
    .requiredOption("--out <file>", "the page, as one .html file that needs nothing else")
    .option("--id <id>", "the record to explore, where the files hold several")
    .option("--vouch-for-register", "as for examine");
  addAnalysisOptions(explore).action(async (files: string[], flags: ExploreFlags) => {
    const { runExplore } = await import("./explore-command");
    await runExplore(files, flags, explore);
  });
  // There is one record, so no batch to share out.
  explore.options.find(({ long }) => long === "--threads")?.hideHelp();
}

function addReportOptions(command: Command): Command {
  return command
    .optionsGroup("The report that --out writes:")
    .option("--document-number <text>", "for the title block")
    .option("--meeting <text>", "for the title block")
    .option("--date <text>", "for the title block, as it is to be printed")
    .option("--subject <text>", "the title (default: it names or counts the notices)")
    .option("--author <text>", "for the title block")
    .option("--template <file>", "your own .docx, with {{report}} where the report or letter goes")
    .option("--contents", "add a table of contents")
    .option("--omit <names>", "leave out sections: rule ids, characteristics or annex, with commas between", commaList)
    .option("--figures", "draw the figures, however many cases there are (default: for up to 10)")
    .option("--no-figures", "leave the figures out");
}

function addLetterOptions(command: Command, what: string): Command {
  return command
    .optionsGroup("Draft letters, which also take --date and --template:")
    .addOption(new Option("--letters <dir>", `write in Word ${what}`).conflicts(["out", "json"]))
    .option("--sender <text>", "who writes")
    .option("--signatory <text>", "who signs")
    .option("--reference <text>", "your reference");
}

function commaList(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(",").map((one) => one.trim())];
}

function addAnalysisOptions(command: Command): Command {
  command.argument("<files...>", "notices, tables or a BR IFIC database; their records count as filed together");
  return addSituationOptions(command, { plan: "entries of the digital and analogue Plans", today: "today" });
}

function addSituationOptions(command: Command, help: { plan: string; today: string }): Command {
  const repeated = (file: string, earlier: string[] = []): string[] => [...earlier, file];
  command
    .option("--plan <file>", `${help.plan}; can be repeated`, repeated)
    .option("--list <file>", "the List of other primary services; can be repeated", repeated)
    .option("--register <file>", "assignments in the Master Register; can be repeated", repeated)
    .option("--criteria <file>", "your own regulatory figures, edited from `ge06 criteria`")
    .option("--boundaries <file>", "your own boundaries, as GeoJSON or a shapefile")
    .option("--zones <file>", "your own propagation zones, as GeoJSON or a shapefile")
    .option("--terrain <dir>", "SRTM tiles or GeoTIFFs, to fill missing effective heights; can be repeated", repeated)
    .option("--as-of <date>", `the date of the examination, as YYYY-MM-DD (default: ${help.today})`, calendarDate)
    .option("--analogue-ended", "take the protection of analogue television as ended, whatever the date")
    .option("--threads <count>", "how many records are calculated at a time (default: all cores)", threadCount)
    .option("--no-progress", "show no progress bar")
    .optionsGroup("What the files leave unsaid:");
  return addInputOptions(command).addHelpText(
    "after",
    "\n--columns and --sheet apply to the main files alone: convert a Plan that needs\nthem with `ge06 read --out`. --adm and --system do not apply to --list.",
  );
}

function calendarDate(text: string): string {
  if (isDate(text)) return text;
  throw new InvalidArgumentError("Expected a date as YYYY-MM-DD, such as 2006-06-16.");
}

function decibels(text: string): number {
  if (/^\d\d?(\.\d+)?$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Expected a number of dB under 100, such as 0.5.");
}

function threadCount(text: string): number {
  if (/^[1-9]\d{0,2}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Expected a whole number from 1 to 999.");
}
