import type { Measurement } from "../fit/measurement_format.ts";
import { type Cell, formatCsv } from "../io/csv.ts";
import type { Result } from "./result.ts";

const COLUMNS: Record<string, (result: Partial<Omit<Measurement, "status">> & Pick<Result, "status">) => Cell> = {
  file: (result) => result.file,
  status: (result) => result.status,
  radius_m: (result) => result.radius_m,
  sigma_m: (result) => result.sigma_m,
  low95_m: (result) => result.interval95_m?.[0],
  high95_m: (result) => result.interval95_m?.[1],
  altitude_m: (result) => result.altitude_m,
  altitude_low95_m: (result) => result.altitude_interval95_m?.[0],
  altitude_high95_m: (result) => result.altitude_interval95_m?.[1],
  focal_px: (result) => result.focal_px,
  body: (result) => result.body,
  limb_points: (result) => result.limb?.length,
  largest_error: (result) => result.budget?.[0]?.source,
  message: (result) => [result.message ?? [], result.warnings ?? []].flat().join(" "),
  format: (result) => result.format,
  likeliest_radius_m: (result) => result.likeliest_radius_m,
  low68_m: (result) => result.interval68_m?.[0],
  high68_m: (result) => result.interval68_m?.[1],
  semi_major_m: (result) => result.shape?.semi_major_m,
  semi_minor_m: (result) => result.shape?.semi_minor_m,
  flattening: (result) => result.shape?.flattening,
  flattening_sigma: (result) => result.shape?.flattening_sigma,
  position_angle_deg: (result) => result.shape?.position_angle_deg,
};

const ATTITUDE_COLUMNS: typeof COLUMNS = {
  pitch_deg: (result) => result.pitch_deg,
  roll_deg: (result) => result.roll_deg,
  ...Object.fromEntries(["x", "y", "z"].map((axis, i) => [`nadir_${axis}`, (result) => result.attitude?.nadir[i]])),
  nadir_sigma_deg: (result) => result.attitude?.sigma_deg,
  heading_deg: (result) => result.attitude?.heading_deg,
  ...Object.fromEntries(
    ["w", "x", "y", "z"].map((part, i) => [`quaternion_${part}`, (result) => result.attitude?.quaternion?.[i]]),
  ),
};

/**
 * Results as CSV, one row each. The time of a video's frame gets a further column, and so does each variable of a
 * `matrix` and each column of an input table, with a prefix if its name is taken.
 */
export function resultsAsCsv(results: readonly Result[]): string {
  const hasFrames = results.some(({ frame_time_s }) => frame_time_s !== undefined);
  const columns: typeof COLUMNS = {
    ...COLUMNS,
    ...results.some((result) => "attitude" in result) && ATTITUDE_COLUMNS,
    ...hasFrames && { frame_time_s: (result) => result.frame_time_s },
  };
  const cellOf = (value: unknown): Cell => value && typeof value === "object" ? JSON.stringify(value) : value as Cell;
  const all = { ...columns };
  for (const field of ["matrix", "row"] as const) {
    for (const name of new Set(results.flatMap((result) => Object.keys(result[field] ?? {})))) {
      all[Object.hasOwn(all, name) ? `${field}_${name}` : name] = (result) => cellOf(result[field]?.[name]);
    }
  }
  // Not the keys' own order, in which a heading that is a number would come first.
  const names = [...new Set([...Object.keys(columns), ...Object.keys(all)])];
  return formatCsv([names, ...results.map((result) => names.map((name) => all[name](result)))]);
}

/** Results as JSON, one line each. A single result is thus an ordinary JSON file. */
export function resultsAsJson(results: readonly unknown[]): string {
  return results.map((result) => `${JSON.stringify(result)}\n`).join("");
}
