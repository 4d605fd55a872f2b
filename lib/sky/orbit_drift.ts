import { toNVector } from "../geodesy/sphere/n_vector.ts";
import { addScaled, angleBetween, norm, type Vec3 } from "../numeric/vector.ts";
import type { ElementSet } from "./elements.ts";
import { groundTrack } from "./ground_track.ts";
import { DAY_MS } from "./time.ts";

/** An element set puts a satellite about a kilometre off along its track, and then slips by this much in a day. */
const SLIP_S = 0.2, SLIP_S_PER_DAY = 1.5;

/**
 * How fast a satellite's zenith turns on Earth-fixed axes, and one sigma of how early or late it is on its track. Drag
 * is taken as known to a half. A manoeuvre since the elements is not allowed for.
 */
export function orbitDrift(elements: ElementSet, unixMs: number): { zenithPerS: Vec3; sigmaS: number } {
  const zenithAt = (set: ElementSet, ms: number): Vec3 => toNVector(groundTrack(set, { maxAgeDays: Infinity })(ms));
  const zenithPerS = addScaled(zenithAt(elements, unixMs + 500), zenithAt(elements, unixMs - 500), -1);
  const dragRad = angleBetween(
    zenithAt(elements, unixMs),
    zenithAt({ ...elements, bstar: elements.bstar / 2 }, unixMs),
  );
  const ageDays = Math.abs(unixMs - elements.epochMs) / DAY_MS;
  return { zenithPerS, sigmaS: Math.hypot(SLIP_S + SLIP_S_PER_DAY * ageDays, dragRad / norm(zenithPerS)) };
}
