import { checkPoint, DEGREE, type LatLon } from "../../geodesy/angles.ts";
import { localAxes } from "../../geodesy/geocentric.ts";
import { angleBetween } from "../../numeric/vector.ts";
import { sunDirection } from "../sun.ts";

const SOLAR_PARALLAX_RAD = 4.26e-5;

/** The lower ionosphere is lit until the Sun is 8° below the ground's horizon. */
const NIGHTFALL_ZENITH_DEG = 98;

/**
 * The Sun's angle from the zenith in degrees, with parallax and without refraction, by Grena's algorithm 5: within
 * 0.0027° from 2010 to 2110. `deltaTS` is terrestrial time less universal time; an error of 30 s does not matter.
 */
export function solarZenithAngle(point: LatLon, time: Date, options: { readonly deltaTS?: number } = {}): number {
  checkPoint(point);
  if (Number.isNaN(time.getTime())) throw new RangeError("The time is an invalid date");
  const geocentricRad = angleBetween(localAxes(point).up, sunDirection(time.getTime(), options.deltaTS));
  return (geocentricRad + SOLAR_PARALLAX_RAD * Math.sin(geocentricRad)) / DEGREE;
}

/** Whether it is day in the lower ionosphere: whether the solar zenith angle is under 98°. */
export function isDay(zenithDeg: number): boolean {
  return Math.abs(zenithDeg) < NIGHTFALL_ZENITH_DEG;
}
