import { z } from "../../deps/zod.ts";
import type { Position } from "../../geodesy/geocentric.ts";
import { numberIn, type Place, type Places } from "../../geodesy/places/places.ts";
import { InputError } from "../../io/input_error.ts";
import { quantity } from "../schemas.ts";

/** The options that say how high each place is. */
export const HEIGHT_OPTIONS = {
  height: quantity("length", { above: -12_000 }).optional().describe("one height above the ellipsoid for every place"),
  height_column: z.string().optional().describe("the column of such heights in metres (default: height_m, else 0)"),
};

/** Gives each place its height, as {@link HEIGHT_OPTIONS} say. */
export function positionsIn(
  places: Places,
  { height, height_column }: z.output<z.ZodObject<typeof HEIGHT_OPTIONS>>,
): (row: Place) => Position {
  if (height && height_column) throw new InputError("Both height and height_column are given. Give only one of them.");
  const column = height ? undefined : height_column ?? defaultColumn(places);
  return (row) => ({
    latDeg: row.latDeg,
    lonDeg: row.lonDeg,
    heightM: column ? numberIn(places, row, column) : height?.value ?? 0,
  });
}

function defaultColumn({ name, columns }: Places): string | undefined {
  if (columns.includes("height_m")) return "height_m";
  // Its unit is unknown, and to take 0 in silence would be worse.
  const likely = columns.find((column) => /^(alt|height|elev)/i.test(column));
  if (!likely) return undefined;
  throw new InputError(
    `${name} has a column "${likely}". If it is in metres, set height_column to it; else set height.`,
  );
}
