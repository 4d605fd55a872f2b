// Which sighting of a photo to believe. The bow is the only witness, so each is held against it.
import type { Sighting } from "../../limb/vertical/sighting.ts";
import { type Dispute, type Note, noteOf, warningOf } from "../../words/notes.ts";
import { dipSigma } from "../errors/dip_errors.ts";
import { type Bow, type Dip, type Setting, type VerticalDip, verticalDip, withMoreError } from "./vertical_dip.ts";

/**
 * What the sightings of a photo add to its bow.
 * @internal
 */
export interface Verticals {
  /** A second observation of the dip, which agrees with the bow. */
  readonly vertical?: VerticalDip;
  /** One that does not, so that either may be wrong. */
  readonly disputedVertical?: VerticalDip;
  /** What the user should know of them. */
  readonly verticalWarnings?: readonly string[];
  /** The same, with their kinds. */
  readonly verticalNotes?: readonly Note[];
}

const DEGREE = Math.PI / 180;
const AGREEMENT_SIGMAS = 3;
/** No window or haze has been seen to move a bow so far: a spot that is further off says nothing against it. */
const MOST_BOW_ERROR_RAD = 10 * DEGREE;
/** If one clock in fourteen is an hour fast, this much more in a squared residual leaves that a chance of 2.5%. */
const WRONG_ZONE_MARGIN = 2;

/** The vertical of a photo. What the user gave goes before what was found. */
export function chooseVertical(sightings: readonly Sighting[], bow: Bow, setting: Setting): Verticals {
  const given = sightings.filter(({ isFound }) => !isFound);
  const dips = (given.length > 0 ? given : sightings).map((sighting) => verticalDip(sighting, bow, setting))
    .filter(({ tanDip, dipErrors }) => Number.isFinite(tanDip + dipSigma(dipErrors)))
    .sort((a, b) => dipSigma(a.dipErrors) - dipSigma(b.dipErrors));
  if (dips.length === 0) return {};
  const agreeing = dips.filter((dip) =>
    isPossible(dip) && !isFarOff(dip, bow) && sigmasApart(dip, bow) < AGREEMENT_SIGMAS
  );
  if (agreeing.length === 0) return disputed(dips.reduce((a, b) => gapRad(b, bow) < gapRad(a, bow) ? b : a), bow);
  const [best, ...others] = agreeing;
  const rival = others.find((dip) =>
    dip.sighting.source === best.sighting.source || sigmasApart(dip, best) > AGREEMENT_SIGMAS
  );
  return rival ? noted(noteOf("two-levels", disputeOf(best, rival))) : withZoneDoubt(best, bow);
}

/** A note on the verticals of a photo. */
export function noted(note: Note): Verticals {
  return { verticalWarnings: [warningOf(note)], verticalNotes: [note] };
}

function disputed(dip: VerticalDip, bow: Bow): Verticals {
  if (isFarOff(dip, bow)) return noted(noteOf("level-far-off", disputeOf(dip, bow)));
  return { disputedVertical: dip, ...noted(noteOf("level-disputed", disputeOf(dip, bow))) };
}

/** Near noon, or with a weak bow, a clock that is an hour off would pass as well. Its error must then cover that. */
function withZoneDoubt(vertical: VerticalDip, bow: Bow): Verticals {
  const limit = sigmasApart(vertical, bow) ** 2 + WRONG_ZONE_MARGIN;
  const others = (vertical.sighting.zoneShiftsRad ?? [])
    .map((shiftRad) => ({ ...vertical, tanDip: Math.tan(Math.atan(vertical.tanDip) - shiftRad) }))
    .filter((other) => other.tanDip > 0 && sigmasApart(other, bow) ** 2 < limit);
  if (others.some((other) => sigmasApart(other, bow) ** 2 < limit - 2 * WRONG_ZONE_MARGIN)) {
    return disputed(vertical, bow);
  }
  const doubt = Math.max(0, ...others.map(({ tanDip }) => Math.abs(tanDip - vertical.tanDip) / 2));
  if (doubt < dipSigma(vertical.dipErrors) / 2) return { vertical };
  return { vertical: withMoreError(vertical, "clock", doubt), ...noted(noteOf("zone-doubt")) };
}

function isFarOff(dip: VerticalDip, bow: Bow): boolean {
  return !!dip.sighting.isFound && gapRad(dip, bow) > MOST_BOW_ERROR_RAD + AGREEMENT_SIGMAS * sigmaRad(dip);
}

/** No horizon stands above the level. */
function isPossible({ tanDip, dipErrors }: Dip): boolean {
  return tanDip > -AGREEMENT_SIGMAS * dipSigma(dipErrors);
}

function sigmasApart(a: Dip, b: Dip): number {
  return gapRad(a, b) / Math.hypot(sigmaRad(a), sigmaRad(b));
}

function gapRad(a: Dip, b: Dip): number {
  return Math.abs(Math.atan(a.tanDip) - Math.atan(b.tanDip));
}

/** One sigma of a dip, as an angle. */
export function sigmaRad({ tanDip, dipErrors }: Dip): number {
  return dipSigma(dipErrors) / (1 + tanDip ** 2);
}

function disputeOf(level: VerticalDip, other: Dip): Dispute {
  const inDegrees = (dip: Dip): [number, number] => [Math.atan(dip.tanDip) / DEGREE, sigmaRad(dip) / DEGREE];
  return { ...level.sighting, dips: [inDegrees(level), inDegrees(other)] };
}
