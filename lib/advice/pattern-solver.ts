// The most power on each of 36 azimuths that keeps within limits set on any azimuths.
import { AZIMUTH_STEP_DEG, AZIMUTHS_DEG, valueAtAzimuth } from "../model/antenna";
import { round } from "../model/numbers";

export interface PowerLimit {
  readonly azimuthDeg: number;
  readonly maxErpDbw: number;
  /** It is exact, and so is never eased. */
  readonly isFirm?: boolean;
  /** It holds for the site as a notice states it, which may be some metres from the one given. */
  readonly onceFiled?: boolean;
}

/** Neighbouring azimuths share their headroom, so each takes it in turns of this size. */
const TURN_DB = 0.5;

/** Down to the 0.1 dB in which notices are written. */
export function floorToTenth(db: number): number {
  return round(Math.floor(db * 10 + 1e-9) / 10, 1);
}

/** How much a limit depends on the value at one of the 36 azimuths: 1 on it, falling to 0 at the next. */
function weightOf(limit: PowerLimit, nodeDeg: number): number {
  const offDeg = Math.abs(((limit.azimuthDeg - nodeDeg + 540) % 360) - 180);
  return Math.max(0, 1 - offDeg / AZIMUTH_STEP_DEG);
}

/** The one or two of the 36 azimuths that a limit depends on. */
function nodesOf(limit: PowerLimit): number[] {
  const below = Math.floor(limit.azimuthDeg / AZIMUTH_STEP_DEG);
  const nodes = [below, below + 1].map((node) => node % AZIMUTHS_DEG.length);
  return nodes.filter((node) => weightOf(limit, AZIMUTHS_DEG[node]) > 0);
}

/** The pattern cut where it breaks a limit, and no more than it must be. */
export function cutToLimits(erpDbw: readonly number[], limits: readonly PowerLimit[]): number[] {
  const cut = [...erpDbw];
  // Limits on the 36 azimuths themselves come first: they keep the shape that the limits between them mostly follow.
  const offNode = ({ azimuthDeg }: PowerLimit): number => Math.abs(Math.sin((Math.PI * azimuthDeg) / AZIMUTH_STEP_DEG));
  for (const limit of [...limits].sort((a, b) => offNode(a) - offNode(b))) {
    const excessDb = valueAtAzimuth(cut, limit.azimuthDeg) - limit.maxErpDbw;
    if (excessDb <= 0) continue;
    // The stronger of the two neighbours gives way first, so that the cut digs no notch beside it.
    const [strong, weak = strong] = nodesOf(limit).sort((a, b) => cut[b] - cut[a]);
    cut[strong] = floorToTenth(
      Math.max(cut[strong] - excessDb / weightOf(limit, AZIMUTHS_DEG[strong]), limit.maxErpDbw),
    );
    cut[weak] = Math.min(cut[weak], cut[strong]);
  }
  return raiseToLimits(cut, erpDbw, limits);
}

/** A pattern within the limits, raised until no azimuth can take 0.1 dB more without passing a limit or its ceiling. */
export function raiseToLimits(
  erpDbw: readonly number[],
  ceilingsDbw: readonly number[],
  limits: readonly PowerLimit[],
): number[] {
  const raised = [...erpDbw];
  const limitsAt = AZIMUTHS_DEG.map((): PowerLimit[] => []);
  for (const limit of limits) for (const node of nodesOf(limit)) limitsAt[node].push(limit);
  const takeTurn = (node: number): boolean => {
    const headroomDb = limitsAt[node].reduce(
      (least, limit) =>
        Math.min(
          least,
          (limit.maxErpDbw - valueAtAzimuth(raised, limit.azimuthDeg)) / weightOf(limit, AZIMUTHS_DEG[node]),
        ),
      TURN_DB,
    );
    const allowedDbw = raised[node] + headroomDb;
    const nextDbw = ceilingsDbw[node] <= allowedDbw ? ceilingsDbw[node] : floorToTenth(allowedDbw);
    if (nextDbw <= raised[node]) return false;
    raised[node] = nextDbw;
    return true;
  };
  // Nothing is ever lowered, so an azimuth that cannot rise once is done with.
  for (let rising = [...AZIMUTHS_DEG.keys()]; rising.length > 0;) rising = rising.filter(takeTurn);
  return raised;
}
