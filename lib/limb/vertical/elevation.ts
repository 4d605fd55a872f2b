// The elevation of a direction in the sky at a photo's time and place, and how far the doubts about those move it.
// Latitude and longitude are the direction of the zenith, so no length comes into it.
import type { Shot } from "../../camera/photo.ts";
import { localAxes } from "../../geodesy/geocentric.ts";
import { toNVector } from "../../geodesy/sphere/n_vector.ts";
import { addScaled, dot, norm, unit, type Vec3 } from "../../numeric/vector.ts";
import type { Sighting } from "./sighting.ts";

/** One sigma of a time that a phone, a receiver or the user gave, and of a clock that is set by hand and drifts. */
const CLOCK_SIGMA_S = 30, HAND_SET_CLOCK_SIGMA_S = 120;
const SKY_RAD_PER_S = 7.27e-5;
const HOUR_S = 3600;
/** How fast an airliner's and a low satellite's zeniths turn, as a share along one direction. */
const AIRLINER_RAD_PER_S = 2.8e-5, SATELLITE_RAD_PER_S = 8e-4;
/** A phone in a cabin loses the satellites, and repeats a fix that is about this old. */
const CABIN_FIX_AGE_S = 60, CABIN_ALTITUDE_M = 4500;
const AIRLINER_M_PER_S = 250;
const ORBIT_ALTITUDE_M = 120_000;
/** A place that is written to a twentieth of a degree. */
const PLACE_SIGMA_RAD = 3e-4;

/** Whether a photo has a time, a latitude and a longitude. */
export function hasTimeAndPlace({ viewpoint: { time, latDeg, lonDeg } }: Shot): boolean {
  return time !== undefined && latDeg !== undefined && lonDeg !== undefined;
}

/** The elevation, without air or parallax, of a unit direction on Earth-fixed axes. The shot needs a time and a place. */
export function elevationOf(
  direction: Vec3,
  shot: Shot,
):
  & Required<Pick<Sighting, "elevationRad" | "azimuthRad" | "clockShiftRad" | "placeSigmaRad">>
  & Pick<Sighting, "zoneShiftsRad"> {
  const { latDeg, lonDeg, clockSigmaS: stated, drift, altitudeM } = shot.viewpoint;
  const zenith = toNVector({ latDeg: latDeg!, lonDeg: lonDeg! }), elevationRad = Math.asin(dot(direction, zenith));
  const riseAfter = (skyS: number, travelS: number): number => {
    const [x, y, z] = drift ? travelled(zenith, drift.zenithPerS, travelS) : zenith;
    const cos = Math.cos(SKY_RAD_PER_S * skyS), sin = Math.sin(SKY_RAD_PER_S * skyS);
    return Math.asin(dot(direction, [x * cos - y * sin, x * sin + y * cos, z])) - elevationRad;
  };
  // At the top of its path a body's elevation falls with an error either way, so the larger change is taken.
  const shiftWith = (skyS: number, travelS: number): number => {
    const later = riseAfter(skyS, travelS), earlier = riseAfter(-skyS, -travelS);
    return Math.abs(later) > Math.abs(earlier) ? later : -earlier;
  };
  const clockS = stated ?? usualClockSigmaS(shot), isInOrbit = (altitudeM?.value ?? Infinity) > ORBIT_ALTITUDE_M;
  const travelRad = drift ? shiftWith(0, drift.sigmaS) : isInOrbit ? SATELLITE_RAD_PER_S * clockS : staleFixRad(shot);
  const { east, north } = localAxes({ latDeg: latDeg!, lonDeg: lonDeg! });
  return {
    elevationRad,
    azimuthRad: Math.atan2(dot(direction, east), dot(direction, north)),
    clockShiftRad: shiftWith(clockS, clockS),
    placeSigmaRad: Math.hypot(PLACE_SIGMA_RAD, travelRad),
    ...stated === undefined && !isInOrbit && { zoneShiftsRad: [riseAfter(-HOUR_S, 0), riseAfter(HOUR_S, 0)] },
  };
}

function usualClockSigmaS({ exif }: Shot): number {
  return exif.time && exif.latDeg === undefined ? HAND_SET_CLOCK_SIGMA_S : CLOCK_SIGMA_S;
}

function staleFixRad({ exif, viewpoint }: Shot): number {
  if (exif.latDeg !== viewpoint.latDeg) return 0;
  const { value = 0, sigma = 0 } = viewpoint.altitudeM ?? {}, mayBeInCabin = value + 2 * sigma > CABIN_ALTITUDE_M;
  const unsureS = (exif.gpsErrorM ?? 0) / AIRLINER_M_PER_S;
  return AIRLINER_RAD_PER_S * Math.hypot(unsureS, mayBeInCabin ? CABIN_FIX_AGE_S + (exif.gpsFixAgeS ?? 0) : 0);
}

function travelled(zenith: Vec3, zenithPerS: Vec3, seconds: number): Vec3 {
  const rate = norm(zenithPerS);
  return rate > 0
    ? unit(addScaled(zenith, zenithPerS, Math.tan(Math.min(1, rate * Math.abs(seconds))) * Math.sign(seconds) / rate))
    : zenith;
}
