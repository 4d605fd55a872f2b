import { builtInGeoid } from "../../earth/geoid/built_in.ts";
import { geoidHeight } from "../../earth/geoid/geoid.ts";
import { InputError } from "../../io/input_error.ts";
import { type ElementSet, satelliteLabel } from "../../sky/elements.ts";
import { orbitDrift } from "../../sky/orbit_drift.ts";
import { orbitFix } from "../../sky/orbit_fix.ts";
import { formatInstant } from "../../sky/time.ts";
import type { Shot } from "../photo.ts";

/** A camera's clock is set by hand, and drifts. */
const CLOCK_SIGMA_S = 60;
/** A clock of no stated zone may keep the time of anywhere. */
const ZONE_SIGMA_S = 6 * 3600;
const OLD_DAYS = 7;

/**
 * A shot from a satellite, with the altitude and place that its element sets give for the shot's time. The altitude is
 * above sea level (EGM96), as that of EXIF GPS is. Stating `clockSigmaS` also vouches for the zone of the time.
 */
export async function placeInOrbit(shot: Shot, sets: readonly ElementSet[], clockSigmaS?: number): Promise<Shot> {
  const { name, viewpoint } = shot, { time, altitudeM: before } = viewpoint;
  if (!time) {
    throw new InputError(
      `${name} has no time in its EXIF, which an orbit needs. Pass --time, such as 2024-03-09T14:05:00Z.`,
    );
  }
  const lacksZone = !time.hasZone && clockSigmaS === undefined;
  const fix = orbitFix(sets, time.unixMs, clockSigmaS ?? (lacksZone ? ZONE_SIGMA_S : CLOCK_SIGMA_S));
  const origin = `${satelliteLabel(fix.elements)}, elements of ${formatInstant(fix.elements.epochMs)}`;
  const altitudeM = {
    value: fix.heightM - geoidHeight(await builtInGeoid(), fix),
    sigma: fix.heightSigmaM,
    source: `orbit of ${origin}`,
    fromCentreM: { value: fix.distanceM, sigma: fix.distanceSigmaM, source: `orbit of ${origin}` },
    kind: "orbit" as const,
  };

  const warnings = [...shot.warnings, ...fix.elements.note ? [fix.elements.note] : []];
  if (lacksZone) {
    warnings.push(
      `The time, ${formatInstant(time.unixMs)}, had no zone, so the altitude allows for any point of the orbit. ` +
        "If the clock kept UTC, as those on the ISS do, pass --clock-error 60s; else pass --time with its zone.",
    );
  }
  if (fix.ageDays > OLD_DAYS) {
    warnings.push(
      `The nearest element set is ${fix.ageDays.toFixed(0)} days from the photo (${origin}). Use a nearer one.`,
    );
  }
  if (before && Math.abs(before.value - altitudeM.value) > 4 * Math.hypot(before.sigma, altitudeM.sigma)) {
    warnings.push(
      `The orbit gives an altitude of ${kilometres(altitudeM.value)}, and ${before.source} ${
        kilometres(before.value)
      }. ` +
        "The orbit's is used: check that the photo was taken from this satellite.",
    );
  }
  const { latDeg = fix.latDeg, lonDeg = fix.lonDeg } = viewpoint;
  const drift = orbitDrift(fix.elements, time.unixMs);
  return { ...shot, viewpoint: { ...viewpoint, altitudeM, latDeg, lonDeg, drift }, warnings };
}

function kilometres(metres: number): string {
  return `${(metres / 1000).toFixed(1)} km`;
}
