import { recordList } from "./check-record";
import { optionsCheck } from "./options";
import type { Allotment, Assignment, Ge06Record, OtherService } from "./records";
import { required, text } from "./shapes";

const LISTED_IN_ERROR = 12;

const FUNCTION_NAMES = {
  assignment: "findAssignment",
  allotment: "findAllotment",
  "other-service": "findOtherService",
};

const checkArguments = optionsCheck({ records: required(recordList), idOrName: required(text) });

/** The one broadcasting assignment with this id or site name. */
export function findAssignment(records: readonly Ge06Record[], idOrName: string): Assignment {
  return findOne(records, "assignment", idOrName) as Assignment;
}

/** The one allotment with this id or name. */
export function findAllotment(records: readonly Ge06Record[], idOrName: string): Allotment {
  return findOne(records, "allotment", idOrName) as Allotment;
}

/** The one assignment of another primary service with this id or site name. */
export function findOtherService(records: readonly Ge06Record[], idOrName: string): OtherService {
  return findOne(records, "other-service", idOrName) as OtherService;
}

function findOne(records: readonly Ge06Record[], kind: Ge06Record["kind"], idOrName: string): Ge06Record {
  checkArguments(FUNCTION_NAMES[kind], { records, idOrName });
  const ofKind = records.filter((record) => record.kind === kind);
  const byId = ofKind.filter((record) => record.id === idOrName);
  const found = byId.length > 0 ? byId : ofKind.filter(({ name }) => name?.toLowerCase() === idOrName.toLowerCase());
  if (found.length === 1) return found[0];
  throw new RangeError(
    found.length > 1
      ? `"${idOrName}" fits ${found.length} records: ${listed(found)}. Give the id, or filter the records first`
      : `No ${kind} has the id or name "${idOrName}". The records of that kind are: ${listed(ofKind) || "none"}`,
  );
}

function listed(records: readonly Ge06Record[]): string {
  const shown = records.slice(0, LISTED_IN_ERROR).map(({ id, name }) => (name ? `${id} (${name})` : id));
  return shown.join(", ") + (records.length > shown.length ? ` and ${records.length - shown.length} more` : "");
}
