import { objectOf, type ObjectRules } from "./object-shape";
import { inspect, isObject, described, type Fault, type Shape, type Shapes } from "./shapes";

/** @param functionName Begins the error's message. */
export type OptionsCheck = (functionName: string, options: unknown) => void;

/**
 * The check of an options object. It refuses a value of the wrong type, and a key that looks like one of ours and
 * would have changed the result. Other keys pass, so that one object can serve several functions.
 */
export function optionsCheck<Options>(shapes: Shapes<Options>, rules?: ObjectRules): OptionsCheck {
  const shape = objectOf<Options>(shapes, rules);
  return (functionName, options) => {
    // `records.map(examine)` hands over the index.
    if (options === undefined || typeof options === "number") return;
    if (!isObject(options)) {
      const example = Object.keys(shapes).slice(0, 2).join(", ");
      throw new TypeError(`${functionName}: expected an object such as { ${example} }, but got ${described(options)}`);
    }
    const faults: Fault[] = [];
    inspect(options, "", shape, faults);
    if (faults.length === 0) return;
    // A misspelt key comes first, since it explains why another is missing.
    const { kind, message } = faults.find((fault) => fault.kind === "key") ?? faults[0];
    throw new (kind === "range" ? RangeError : TypeError)(`${functionName}: ${message}`);
  };
}

/** An object of one of our classes. It is told by a method, since the classes lie in the layers above. */
function objectWith(method: string, expected: string): Shape {
  return { expected, isType: (value) => isObject(value) && typeof value[method] === "function" };
}

export const CRITERIA: Shape = {
  ...objectWith("recording", "criteria, such as await loadCriteria(file) gives"),
  // A path or a plain object under a misspelt key is two slips, and the second must not hide the first.
  resembles: () => true,
};
export const BOUNDARIES = objectWith("areaAt", "boundaries, such as await loadBoundaries(file) gives");
export const ZONE_MAP = objectWith("zoneAt", "a map of zones, such as await loadZones(file) gives");
