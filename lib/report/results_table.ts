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
};

/**
 * Results as CSV, one row each. The time of a video's frame gets a further column, and so does each variable of a
 * `matrix`, with a prefix if its name is taken.
 */
export function resultsAsCsv(results: readonly Result[]): string {
  const variables = [...new Set(results.flatMap(({ matrix }) => Object.keys(matrix ?? {})))];
  const hasFrames = results.some(({ frame_time_s }) => frame_time_s !== undefined);
  const columns: typeof COLUMNS = hasFrames ? { ...COLUMNS, frame_time_s: (result) => result.frame_time_s } : COLUMNS;
  const cellOf = (value: unknown): Cell => value && typeof value === "object" ? JSON.stringify(value) : value as Cell;
  return formatCsv([
    [...Object.keys(columns), ...variables.map((name) => Object.hasOwn(columns, name) ? `matrix_${name}` : name)],
    ...results.map((result) => [
      ...Object.values(columns).map((cell) => cell(result)),
      ...variables.map((name) => cellOf(result.matrix?.[name])),
    ]),
  ]);
}

/** Results as JSON, one line each. A single result is thus an ordinary JSON file. */
export function resultsAsJson(results: readonly unknown[]): string {
  return results.map((result) => `${JSON.stringify(result)}\n`).join("");
}
