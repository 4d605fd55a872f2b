// How far to trust the height in EXIF. In a cabin a phone loses its fix, and goes on writing the last one.
import type { Exif } from "./exif.ts";
import type { Height } from "./photo.ts";

/** Phones differ on geoid or ellipsoid, and even a fresh fix may be a minute old. */
const LEAST_SIGMA_M = 40, RELATIVE_SIGMA = 0.02;

/** Airliners climb, and balloons fall, at up to twice this. */
const CLIMB_SIGMA_M_PER_S = 6;

/** All the satellites are overhead, so a height is this much less sure than a place. */
const VERTICAL_OVER_HORIZONTAL = 1.5;

/** Two of these reach from the ground to an airliner's cruise: such a height says next to nothing. */
const LOST_SIGMA_M = 5500;

/** The weather moves the pressure at the sea by about 10 hPa, which is this much of height. */
const WEATHER_SIGMA_M = 80;

/** A doubt this large is worth a note. */
const NOTED_SIGMA_M = 300;

/** The height that the GPS tags give, with a spread that grows with the age and the error of the fix. */
export function gpsHeightOf(exif: Exif): { altitudeM?: Height; warning?: string } {
  const { gpsAltitudeM: value, gpsFixAgeS = 0, gpsErrorM = 0 } = exif;
  if (value === undefined) return {};
  if (exif.aboveTakeOffM !== undefined) return droneHeightOf(value, exif.aboveTakeOffM);
  const byAgeM = CLIMB_SIGMA_M_PER_S * gpsFixAgeS, byErrorM = VERTICAL_OVER_HORIZONTAL * gpsErrorM;
  const doubtM = Math.min(Math.hypot(byAgeM, byErrorM), Math.max(LOST_SIGMA_M, 0.4 * value));
  const sigma = Math.hypot(LEAST_SIGMA_M, RELATIVE_SIGMA * value, doubtM);
  if (doubtM < NOTED_SIGMA_M) return { altitudeM: { value, sigma, source: "EXIF GPS", kind: "gps" } };
  const isOld = byAgeM > byErrorM;
  const fault = isOld ? `was ${spanOf(gpsFixAgeS)} old` : `was good only to ${(gpsErrorM / 1000).toFixed(1)} km`;
  return {
    altitudeM: { value, sigma, source: `EXIF GPS, from ${isOld ? "an old" : "a poor"} fix`, kind: "gps" },
    warning: `The GPS fix ${fault}, so its height of ${Math.round(value)} m is not trusted. Pass --altitude.`,
  };
}

/** A drone's height above the sea may be by the air's pressure. That above its take-off is far surer. */
function droneHeightOf(statedM: number, aboveTakeOffM: number): { altitudeM: Height; warning?: string } {
  const shortfallM = Math.max(0, aboveTakeOffM - statedM), value = statedM + shortfallM;
  const sigma = Math.hypot(WEATHER_SIGMA_M, RELATIVE_SIGMA * value);
  if (shortfallM === 0) return { altitudeM: { value, sigma, source: "EXIF GPS, of a drone", kind: "gps" } };
  return {
    altitudeM: { value, sigma, source: "the drone's height above its take-off", kind: "gps" },
    warning: shortfallM < LEAST_SIGMA_M
      ? undefined
      : `The drone says that it was ${Math.round(statedM)} m above the sea, but ${Math.round(value)} m above its ` +
        "take-off, which is taken instead. If it took off well above the sea, pass the sum as --altitude.",
  };
}

function spanOf(seconds: number): string {
  if (seconds < 120) return `${Math.round(seconds)} seconds`;
  return seconds < 7200 ? `${Math.round(seconds / 60)} minutes` : `${Math.round(seconds / 3600)} hours`;
}
