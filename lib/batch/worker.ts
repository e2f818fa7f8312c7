// A thread of the pool. It unpacks the parcel once, and each task is the index of a record.
import { workerData } from "piscina";
import { attempt, JOBS } from "./jobs";
import { optionsIn, type Parcel } from "./parcel";
import type { Attempt } from "./types";

const parcel = workerData as Parcel;
const options = optionsIn(parcel);
const calculation = JOBS[parcel.job].load();

export default async function calculateRecord(index: number): Promise<Attempt<unknown>> {
  const calculate = await calculation;
  return attempt(() => calculate(parcel.records[index], options));
}
