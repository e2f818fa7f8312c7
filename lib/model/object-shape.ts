// The shape of an object: the values of the keys that we know, and what is to be said of the others.
import { boundedCache } from "../runtime/lazy";
import { agrees, haveOneStem, lookAlike, type LookAlike, quantityIn } from "./look-alikes";
import { anyObject, inspect, isObject, type Fields, type Shape, type Shapes } from "./shapes";
import { someOf } from "./wording";

export interface ObjectRules {
  /** Every unknown key is a fault, and not only those that look like ours. */
  readonly closed?: boolean;
  /** Keys that change no result, so that a key which looks like one of them does no harm. */
  readonly inert?: readonly string[];
  /** Keys that a user may expect to work here, each with what to say if it would have changed something. */
  readonly misplaced?: Readonly<Record<string, MisplacedKey>>;
}

export interface MisplacedKey {
  readonly shape: Shape;
  readonly advice: string;
  readonly agrees: (value: unknown, object: never, key: string) => boolean;
}

const REMEMBERED_KEYS = 500;

export function objectOf<T>(shapes: Shapes<T>, rules: ObjectRules = {}): Shape {
  const known = new Map<string, Shape>(Object.entries(shapes));
  const needed = [...known].filter(([, shape]) => shape.required);
  const keyFault = keyChecker(known, rules);
  return {
    expected: needed.length > 0 ? `{ ${needed.map(([key]) => key).join(", ")} }` : anyObject.expected,
    isType: isObject,
    inspectParts(object: Fields, name, faults) {
      const prefix = name && `${name}.`;
      for (const key in object) {
        const [shape, value] = [known.get(key), object[key]];
        if (value === undefined) continue;
        const fault = shape ? inspect(value, prefix + key, shape, faults) : keyFault(key, object);
        if (fault) faults.push({ kind: "key", message: `${prefix}${key} ${fault}` });
      }
      for (const [key, shape] of needed) if (object[key] === undefined) inspect(undefined, prefix + key, shape, faults);
    },
  };
}

/** What is wrong with an unknown key, in words that follow the key. Nothing if it is the user's own, or agrees. */
function keyChecker(
  known: ReadonlyMap<string, Shape>,
  { closed, inert = [], misplaced = {} }: ObjectRules,
): (key: string, object: Fields) => string | undefined {
  const names = [...known.keys(), ...Object.keys(misplaced)];
  // A key of the user's own may stand on every entry of a Plan.
  const remembered = boundedCache<Partial<LookAlike>>(REMEMBERED_KEYS);
  return (key, object) => {
    const { meant, certain } = remembered(key, () => lookAlike(key, names) ?? {});
    if (meant === undefined) return closed ? `is no key here. The keys are ${someOf([...known.keys()])}` : undefined;
    const elsewhere = known.has(meant) ? undefined : misplaced[meant];
    const shape = elsewhere?.shape ?? known.get(meant)!;
    const value = object[key];
    const harmless = (): boolean =>
      inert.includes(meant) ||
      !(certain || couldBeMeantFor(shape, value, haveOneStem(key, meant))) ||
      (elsewhere ? elsewhere.agrees(value, object as never, key) : agrees(key, value, meant, object[meant]));
    if (!closed && harmless()) return undefined;
    return `is no key here${closed ? "" : ", and would be ignored"}. ${elsewhere?.advice ?? `Did you mean ${meant}?`}`;
  };
}

/** A number in quotes could be meant for a number. Under another word than ours, `power: "1 kW"` is a label. */
function couldBeMeantFor({ isType, resembles = isType }: Shape, value: unknown, isOurWord: boolean): boolean {
  const quantity = quantityIn(value);
  return resembles(value) || (quantity !== undefined && (isOurWord || !quantity.unit) && resembles(quantity.amount));
}
