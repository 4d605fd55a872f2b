// The distance from a camera on the Earth to a body in its sky. With D from the Earth's centre and the body at an
// elevation h, it is about D - R sin h. Over the half of the Earth that sees the body, sin h is uniform from 0 to 1.
import type { Viewpoint } from "../camera/photo.ts";
import { type Estimate, mean, rootMeanSquare } from "../numeric/statistics.ts";
import { addScaled, dot, norm, unit } from "../numeric/vector.ts";
import { site } from "../sky/bodies.ts";
import { PRIMARIES } from "../sky/primaries.ts";
import { apparitionOf } from "../sky/solar_system.ts";

/** A distance, and what the user should know of it. */
export interface EphemerisDistance {
  readonly distanceM: Estimate;
  readonly warning?: string;
}

type Timed = Viewpoint & Required<Pick<Viewpoint, "time">>;

const HOUR_MS = 3_600_000, DAY_MS = 24 * HOUR_MS;
/** How far the camera is from the Earth's centre, for the parallax alone. */
const GEOCENTRIC_M = 6.37e6;
/** One sigma of a clock: with its zone; with the zone guessed from the longitude; and anywhere in the world. */
const ZONED_SIGMA_MS = 0.5 * HOUR_MS, LOCAL_SIGMA_MS = 1.5 * HOUR_MS, UNZONED_SIGMA_MS = 6 * HOUR_MS;
/** Refraction, a mountain and the error of a clock may show a body whose elevation has this sine. */
const LOWEST_SINE = -0.25;
/** The lit fraction of a picture is good to about this, since the ground by the terminator is dim. */
const PHASE_TOLERANCE = 0.18;
const EPHEMERIS_SIGMA = 1e-4;

/** The distance to a body at a photo's time. `litFraction` is what the picture shows, and checks the date. */
export function ephemerisDistance(body: string, viewpoint: Timed, litFraction?: number): EphemerisDistance {
  const { time, latDeg, lonDeg, clockSigmaS } = viewpoint, isZoned = time.hasZone || clockSigmaS !== undefined;
  const hasPlace = latDeg !== undefined && lonDeg !== undefined;
  const unixMs = time.unixMs - (!isZoned && hasPlace ? lonDeg / 15 * HOUR_MS : 0), then = apparitionOf(body, unixMs);
  const date = new Date(time.unixMs).toISOString().slice(0, 10), remedy = "Check the camera's clock, and pass --time.";
  if (body !== "sun" && Math.abs((litFraction ?? NaN) - then.litFraction) > PHASE_TOLERANCE) {
    // Steps of 11 days fall on every part of a month, and 200 of them span several years of any planet.
    const times = Array.from({ length: 200 }, (_, step) => unixMs + 11 * DAY_MS * (step - 100));
    const [shown, due] = [litFraction!, then.litFraction].map((fraction) => Math.round(100 * fraction));
    return {
      distanceM: fromAnywhere(body, times, "any date, since the phase contradicts the photo's"),
      warning: `The phase contradicts the date: the disc is ${shown}% lit, and on ${date} it was ${due}% lit. ` +
        `Unless cloud or an eclipse hides it, the date is wrong, so the interval allows for any. ${remedy}`,
    };
  }
  const around = (sigmaMs: number): number[] => [-1, 0, 1].map((step) => unixMs + step * Math.sqrt(1.5) * sigmaMs);
  const sigmaMs = isZoned
    ? (clockSigmaS ?? ZONED_SIGMA_MS / 1000) * 1000
    : hasPlace
    ? LOCAL_SIGMA_MS
    : UNZONED_SIGMA_MS;
  const unknowns = [!hasPlace && "place", !isZoned && "time zone"].filter(Boolean).join(" or ");
  const source = `ephemeris at the photo's time${unknowns && `, with no ${unknowns}`}`;
  if (!hasPlace) return { distanceM: fromAnywhere(body, around(sigmaMs), source) };

  const camera = site({ latDeg, lonDeg });
  if (dot(unit(camera.stateAt(unixMs).positionM), unit(then.positionM)) < LOWEST_SINE) {
    return {
      distanceM: fromAnywhere(body, around(UNZONED_SIGMA_MS), "ephemeris at the photo's date"),
      warning: `At the photo's time and place, on ${date}, the body was below the horizon. ${remedy}`,
    };
  }
  const distancesM = around(sigmaMs)
    .map((ms) => norm(addScaled(apparitionOf(body, ms).positionM, camera.stateAt(ms).positionM, -1)));
  return { distanceM: summary(body, distancesM, source) };
}

/** Over some times, and over all the places that see the body. The two sines have the mean and spread of them all. */
function fromAnywhere(body: string, timesMs: readonly number[], source: string): Estimate {
  const sines = [0.5 - Math.sqrt(1 / 12), 0.5 + Math.sqrt(1 / 12)];
  const centralM = timesMs.map((ms) => norm(apparitionOf(body, ms).positionM));
  return summary(body, centralM.flatMap((metres) => sines.map((sine) => metres - GEOCENTRIC_M * sine)), source);
}

function summary(body: string, distancesM: readonly number[], source: string): Estimate {
  const value = mean(distancesM), spreadM = rootMeanSquare(distancesM.map((metres) => metres - value));
  return { value, sigma: Math.hypot(spreadM, PRIMARIES[body].orbitM / Math.SQRT2, EPHEMERIS_SIGMA * value), source };
}
