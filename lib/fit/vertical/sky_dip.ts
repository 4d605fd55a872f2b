// The dip is the height of the Sun or the Moon over the limb, less its elevation as seen:
//
//     dip = height - (elevation - parallax + refraction).
//
// Parallax and refraction both depend on the planet's radius, which must not be taken as known. So each trial dip uses
// the radius that it implies itself, and the answer is the range of dips that balance the equation. For a Sun that
// touches the horizon that range is wide: a larger planet has less dip, but lifts the Sun by nearly as much more.
import { clamp, type Estimate } from "../../numeric/statistics.ts";
import { altitudeFrom, radiusFrom, type Sightline } from "../cone/sightline.ts";
import { HALF_DUCTING_RADIUS_M, refractionRad, type Sphere } from "./refraction.ts";

/** What turns a dip into a planet. One of the altitude, the distance and the radius is known. */
export interface Surroundings {
  readonly altitudeM?: Estimate;
  readonly distanceM?: Estimate;
  readonly knownRadiusM?: number;
  readonly limbHeightM: Estimate;
  /** In standard atmospheres. */
  readonly refraction: Estimate;
}

/** A body in the sky, as a photo and the ephemeris give it. */
export interface SkyAngles {
  /** Its angle over the limb. */
  readonly heightRad: number;
  /** Its elevation from the planet's centre, without air. */
  readonly elevationRad: number;
  readonly distanceM: number;
  /** One sigma of the difference of the two angles. */
  readonly sigmaRad: number;
}

/** The dip that a body in the sky gives. */
export interface SkyDip {
  readonly dipRad: number;
  /** One sigma of the parallax and the refraction together. */
  readonly correctionSigmaRad: number;
  /** The factor, 1 or more, by which every error grows because the corrections follow the dip. */
  readonly gain: number;
}

/** Weather changes the whole refraction by this share, and that of a level ray by more (A. T. Young, 2004). */
const DENSITY_SPREAD = 0.05, LEVEL_RAY_SPREAD = 0.1, LEVEL_RAY_RAD = 0.03;
/** Stand-ins for a planet of no size and for a flat one: on a larger one the air would leave no horizon. */
const LEAST_RADIUS_M = 1, MOST_RADIUS_M = 2 * HALF_DUCTING_RADIUS_M;
/** No refraction is larger. */
const MOST_REFRACTION_RAD = 0.04;
const TRIALS = 48;

/** Solves for the dip. */
export function dipFromSky(angles: SkyAngles, around: Surroundings): SkyDip {
  const bareRad = angles.heightRad - angles.elevationRad, marginRad = 3 * angles.sigmaRad + 1e-3;
  const fromRad = bareRad - MOST_REFRACTION_RAD - marginRad;
  const toRad = bareRad +
    1.2 * (around.distanceM?.value ?? MOST_RADIUS_M + (around.altitudeM?.value ?? 0)) / angles.distanceM + marginRad;
  const excessAt = (dipRad: number): number => bareRad - correctionRad(dipRad, angles, around) - dipRad;
  const sigmaAt = (dipRad: number): number => Math.hypot(angles.sigmaRad, correctionSigmaRad(dipRad, angles, around));

  const roots = zerosOf(excessAt, fromRad, toRad);
  const reach = (sign: number): number[] => {
    const [startRad, endRad] = sign > 0 ? [roots.at(-1)!, toRad] : [fromRad, roots[0]];
    return zerosOf((dipRad) => excessAt(dipRad) + 2 * sign * sigmaAt(dipRad), startRad, endRad, TRIALS / 4);
  };
  const lowRad = reach(-1)[0] ?? fromRad, highRad = reach(1).at(-1) ?? toRad;
  const dipRad = roots.length === 1 ? roots[0] : (lowRad + highRad) / 2;
  const gain = Math.max(dipRad - lowRad, highRad - dipRad) / (2 * sigmaAt(dipRad));
  return { dipRad, correctionSigmaRad: correctionSigmaRad(dipRad, angles, around), gain: Math.max(1, gain) };
}

/** Refraction less parallax, on the planet that a dip implies. */
function correctionRad(dipRad: number, angles: SkyAngles, around: Surroundings): number {
  const sphere = sphereOf(dipRad, around), { elevationRad, distanceM } = angles;
  const ratio = (sphere.radiusM + sphere.altitudeM) / distanceM, strength = around.refraction.value;
  const parallaxRad = Math.atan2(ratio * Math.cos(elevationRad), 1 - ratio * Math.sin(elevationRad));
  return (strength && strength * refractionRad(angles.heightRad - dipRad, sphere)) - parallaxRad;
}

function correctionSigmaRad(dipRad: number, angles: SkyAngles, around: Surroundings): number {
  const changeWith = (name: "altitudeM" | "limbHeightM"): number => {
    const fact = around[name];
    if (!fact?.sigma) return 0;
    const [under, over] = [fact.value - fact.sigma, fact.value + fact.sigma]
      .map((value) => correctionRad(dipRad, angles, { ...around, [name]: { ...fact, value } }));
    return Math.abs(over - under) / 2;
  };
  const sphere = sphereOf(dipRad, around), seenRad = angles.heightRad - dipRad;
  const spread = DENSITY_SPREAD + LEVEL_RAY_SPREAD * clamp(1 - seenRad / LEVEL_RAY_RAD, 0, 1);
  const byWeather = around.refraction.value && spread * refractionRad(seenRad, sphere);
  // The limb's height also moves the radius directly, the same way. The product of the two effects is counted here.
  const byLimb = changeWith("limbHeightM"), { value, sigma } = around.limbHeightM;
  const directRad = Math.max(dipRad, 0) * Math.min(1, sigma / Math.abs(sphere.altitudeM - value) || 0) / 2;
  return Math.hypot(byWeather, changeWith("altitudeM"), Math.sqrt(byLimb * (byLimb + 2 * directRad)));
}

function sphereOf(dipRad: number, around: Surroundings): Sphere {
  const { altitudeM, distanceM, knownRadiusM } = around;
  const sightline: Sightline = {
    tanDip: Math.tan(clamp(dipRad, 0, Math.PI / 2)),
    altitudeM: altitudeM?.value,
    distanceM: distanceM?.value,
    limbHeightM: around.limbHeightM.value,
    refraction: around.refraction.value,
  };
  if (knownRadiusM) return { radiusM: knownRadiusM, altitudeM: altitudeFrom(knownRadiusM, sightline) };
  const radiusM = clamp(radiusFrom(sightline) || 0, LEAST_RADIUS_M, distanceM?.value ?? MOST_RADIUS_M);
  return { radiusM, altitudeM: Math.max(0, altitudeM?.value ?? distanceM!.value - radiusM) };
}

/** Where a function changes sign between two limits, in ascending order. */
function zerosOf(valueAt: (x: number) => number, from: number, to: number, trials = TRIALS): number[] {
  const zeros: number[] = [], step = (to - from) / trials;
  for (let trial = 1, before = valueAt(from) > 0; trial <= trials; trial++) {
    let high = from + trial * step, low = high - step;
    if (valueAt(high) > 0 === before) continue;
    for (let halving = 0; halving < 8; halving++) {
      if (valueAt((low + high) / 2) > 0 === before) low = (low + high) / 2;
      else high = (low + high) / 2;
    }
    zeros.push((low + high) / 2);
    before = !before;
  }
  return zeros;
}
