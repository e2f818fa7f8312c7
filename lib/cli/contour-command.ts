import type { Command } from "commander";
import type { Contours } from "../analysis/contours/contour-types";
import { JOBS } from "../batch/jobs";
import { contoursToKml } from "../io/geo/kml";
import { CONTOUR_FORMATS } from "../io/save";
import { writeFileSafely } from "../io/files/write-file";
import type { Problem } from "../model/records";
import { counted } from "../model/wording";
import { inputPaths, loadAnalysisInputs, type AnalysisFlags } from "./analysis-inputs";
import { gathered, jsonAroundList, print, printTexts, reportProblems, resultsOf } from "./analysis-run";
import { checkOutput } from "./inputs";

export type ContourFlags = AnalysisFlags;

export async function runContour(files: string[], flags: ContourFlags, command: Command): Promise<void> {
  const { out } = flags;
  const paths = inputPaths(files, flags);
  if (out !== undefined)
    await checkOutput(command, out, { formats: CONTOUR_FORMATS, content: "contours", inputs: paths });
  const inputs = await loadAnalysisInputs(files, flags);
  const results = resultsOf(JOBS.contours, inputs, flags);
  try {
    if (flags.json) await print(featureCollection(results, inputs.problems));
    else if (out !== undefined) await writeContours(results, inputs.problems, out, paths);
    else await printTexts(results, (await import("../output/terminal")).contoursText);
  } finally {
    reportProblems(inputs.problems, flags);
  }
}

/** A GIS keeps only a feature's properties, so each one carries its record's warnings. */
function featureCollection(results: AsyncIterable<Contours>, problems: readonly Problem[]): AsyncIterable<string> {
  const records: object[] = [];
  async function* features(): AsyncGenerator<object> {
    for await (const { type, features, ...members } of results) {
      records.push(members);
      const { name, administration, warnings } = members;
      for (const each of features)
        yield { ...each, properties: { ...each.properties, name, administration, warnings } };
    }
  }
  return jsonAroundList({ type: "FeatureCollection" }, ["features", features()], () => ({ records, problems }));
}

async function writeContours(
  results: AsyncGenerator<Contours>,
  problems: readonly Problem[],
  out: string,
  inputs: readonly string[],
): Promise<void> {
  const first = await results.next();
  // An earlier good file would otherwise be replaced by an empty one.
  if (first.done) throw new Error(`There are no contours, so ${out} was not written`);
  let count = 1;
  async function* all(): AsyncGenerator<Contours> {
    yield first.value;
    for await (const contours of results) {
      count++;
      yield contours;
    }
  }
  const errors = (): Problem[] => problems.filter(({ severity }) => severity === "error");
  const content = /\.kml$/i.test(out)
    ? contoursToKml(await gathered(all(), (contours) => contours), errors())
    : await gathered(featureCollection(all(), problems), (text) => Buffer.from(text));
  await writeFileSafely(out, content, inputs);
  console.error(`Wrote the contours of ${counted(count, "record")} to ${out}`);
}
