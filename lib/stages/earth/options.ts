import { z } from "../../deps/zod.ts";
import { parseDateTime } from "../../io/date_time.ts";
import { InputError } from "../../io/input_error.ts";
import { parsed } from "../fact_schemas.ts";
import { quantity } from "../schemas.ts";

/** The options that say how high each place is. */
export const HEIGHT_OPTIONS = {
  height: quantity("length", { above: -12_000 }).optional().describe("one height above the ellipsoid for every place"),
  height_column: z.string().optional().describe("the column of such heights in metres (default: height_m, else 0)"),
};

/** The option that allows a magnetic model to be used outside its span. */
export const EXTRAPOLATE_OPTION = {
  extrapolate: z.boolean().default(false).describe("allow times and heights for which the model was not made"),
};

/** The schema of a model's name or path. */
export function modelName(fallback: string): z.ZodDefault<z.ZodString> {
  return z.string().min(1, "is empty. Name a model or its file.").default(fallback);
}

/** The schema of a date, or of a decimal year. */
export function dateOrYear(): z.ZodType<{ unixMs: number } | { year: number }, string | number> {
  return parsed(parseDateOrYear, "TIME");
}

/** Reads a date, or a decimal year such as 2025.5. */
export function parseDateOrYear(text: string): { unixMs: number } | { year: number } {
  return /^\d{4}(\.\d+)?$/.test(text) ? { year: Number(text) } : { unixMs: parseDateTime(text).unixMs };
}

/** A stage has nowhere to put a warning, so a field outside its model's span is refused unless it was asked for. */
export function refuseExtrapolation(warnings: readonly string[], { extrapolate }: { extrapolate: boolean }): void {
  if (warnings.length > 0 && !extrapolate) {
    throw new InputError(`${warnings.join(" ")} Choose another model, or set extrapolate: true.`);
  }
}
