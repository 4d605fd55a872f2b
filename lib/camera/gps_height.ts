// How far to trust the height in EXIF. In a cabin a phone loses its fix, and goes on writing the last one.
import type { Estimate } from "../numeric/statistics.ts";
import type { Exif } from "./exif.ts";

/** Phones differ on geoid or ellipsoid, and even a fresh fix may be a minute old. */
const LEAST_SIGMA_M = 40, RELATIVE_SIGMA = 0.02;

/** Airliners climb, and balloons fall, at up to twice this. */
const CLIMB_SIGMA_M_PER_S = 6;

/** All the satellites are overhead, so a height is this much less sure than a place. */
const VERTICAL_OVER_HORIZONTAL = 1.5;

/** Two of these reach from the ground to an airliner's cruise: such a height says next to nothing. */
const LOST_SIGMA_M = 5500;

/** A doubt this large is worth a note. */
const NOTED_SIGMA_M = 300;

/** The height that the GPS tags give, with a spread that grows with the age and the error of the fix. */
export function gpsHeightOf(exif: Exif): { altitudeM?: Estimate; warning?: string } {
  const { gpsAltitudeM: value, gpsFixAgeS = 0, gpsErrorM = 0 } = exif;
  if (value === undefined) return {};
  const byAgeM = CLIMB_SIGMA_M_PER_S * gpsFixAgeS, byErrorM = VERTICAL_OVER_HORIZONTAL * gpsErrorM;
  const doubtM = Math.min(Math.hypot(byAgeM, byErrorM), Math.max(LOST_SIGMA_M, 0.4 * value));
  const sigma = Math.hypot(LEAST_SIGMA_M, RELATIVE_SIGMA * value, doubtM);
  if (doubtM < NOTED_SIGMA_M) return { altitudeM: { value, sigma, source: "EXIF GPS" } };
  const isOld = byAgeM > byErrorM;
  const fault = isOld ? `was ${spanOf(gpsFixAgeS)} old` : `was good only to ${(gpsErrorM / 1000).toFixed(1)} km`;
  return {
    altitudeM: { value, sigma, source: `EXIF GPS, from ${isOld ? "an old" : "a poor"} fix` },
    warning: `The GPS fix ${fault}, so its height of ${Math.round(value)} m is not trusted. Pass --altitude.`,
  };
}

function spanOf(seconds: number): string {
  if (seconds < 120) return `${Math.round(seconds)} seconds`;
  return seconds < 7200 ? `${Math.round(seconds / 60)} minutes` : `${Math.round(seconds / 3600)} hours`;
}
