import type { Shot } from "./photo.ts";

/** Beyond the model's years by more than this, the declination may be several degrees off. */
const MAX_EXTRAPOLATION_YEARS = 15;

/** NOAA's limit for the horizontal field, below which a compass is unreliable. */
const WEAK_FIELD_NT = 2000;

/**
 * Turns a magnetic heading to true with the built-in World Magnetic Model, which is loaded only then.
 * The heading stays magnetic where the position or the time is unknown, or the model cannot be trusted.
 */
export async function withTrueHeading(shot: Shot): Promise<Shot> {
  const { heading, latDeg, lonDeg, time, altitudeM } = shot.viewpoint;
  if (heading?.north !== "magnetic" || latDeg === undefined || lonDeg === undefined || !time) return shot;
  const { builtInMagneticModel } = await import("../earth/magnetism/built_in.ts");
  const { magneticField } = await import("../earth/magnetism/field.ts");
  const model = await builtInMagneticModel(), date = new Date(time.unixMs), year = date.getUTCFullYear();
  const leftMagnetic = (cause: string): Shot => ({
    ...shot,
    warnings: [...shot.warnings, `The heading is left magnetic: ${cause}. Give a true one with --heading.`],
  });
  if (Math.max(model.years[0] - year, year - model.years[1]) > MAX_EXTRAPOLATION_YEARS) {
    return leftMagnetic(`${year} is far from the years of the World Magnetic Model, ${model.years.join(" to ")}`);
  }
  const position = { latDeg, lonDeg, heightM: altitudeM?.value ?? 0 };
  const { declinationDeg, horizontalNT, warnings } = magneticField(model, position, { time: date });
  if (horizontalNT < WEAK_FIELD_NT) return leftMagnetic("the horizontal field there is too weak to steer a compass");
  return {
    ...shot,
    viewpoint: { ...shot.viewpoint, heading: { deg: (heading.deg + declinationDeg + 360) % 360, north: "true" } },
    warnings: [...shot.warnings, ...warnings.map((warning) => `Magnetic heading: ${warning}`)],
  };
}
