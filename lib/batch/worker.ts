// A thread of the pool. It unpacks the parcel once, and each task is the index of a record.
import { workerData } from "piscina";
import type { Ge06Record } from "../model/records";
import { optionsIn, type Parcel } from "../records/parcel";
import type { ExamineOptions } from "../rules/rule";
import { attempt, JOBS } from "./jobs";
import type { Attempt } from "./types";

const { job, records, parcel } = workerData as {
  job: keyof typeof JOBS;
  records: readonly Ge06Record[];
  parcel: Parcel<ExamineOptions>;
};
const options = optionsIn(parcel);
const calculation = JOBS[job].load();

export default async function calculateRecord(index: number): Promise<Attempt<unknown>> {
  const calculate = await calculation;
  return attempt(() => calculate(records[index], options));
}
