import { z } from "../../deps/zod.ts";
import { modelFiles } from "../../earth/catalogue.ts";
import { columnIndex, inColumn, numberIn, type Place, type Places, withColumns } from "../../geodesy/places/places.ts";
import { parseDateTime } from "../../io/date_time.ts";
import { messageOf } from "../../io/input_error.ts";
import { defineStage } from "../../pipeline/stage.ts";
import { parsed } from "../fact_schemas.ts";
import { PLACES } from "../geodesy/places.ts";
import { HEIGHT_OPTIONS, positionsIn } from "./heights.ts";
import { EXTRAPOLATE_OPTION, extrapolationFault, modelName } from "./options.ts";

/** Options are plain data, so a date is kept as a number. */
type Time = { readonly unixMs: number } | { readonly year: number };

const ELEMENT_OF_COLUMN = {
  declination_deg: "declinationDeg",
  inclination_deg: "inclinationDeg",
  horizontal_nt: "horizontalNT",
  north_nt: "northNT",
  east_nt: "eastNT",
  down_nt: "downNT",
  total_nt: "totalNT",
} as const;

/** Adds the seven elements of the magnetic field, and their yearly change, to each place. */
export const magneticField = defineStage({
  name: "magnetic_field",
  summary: "Add the magnetic field to places",
  module: import.meta.url,
  inputs: { places: PLACES },
  output: PLACES,
  options: z.strictObject({
    model: modelName("wmm").describe("wmm (built in), wmmhr2025, igrf14, chaos-8.3, or a model's file"),
    time: parsed(parseTime, "TIME").optional().describe("one date, or decimal year, for every place"),
    time_column: z.string().optional().describe("the column of dates or decimal years"),
    ...HEIGHT_OPTIONS,
    rates: z.boolean().default(false).describe("also add each element's change in a year"),
    sources: z.array(z.enum(["core", "crust", "magnetosphere"])).min(1).optional()
      .describe("the parts to add up (default: all that the model has)"),
    ring_current_column: z.string().optional().describe("the column of the RC index's external part in nT, for CHAOS"),
    ...EXTRAPOLATE_OPTION,
  }).refine(({ time, time_column }) => !time !== !time_column, {
    path: ["time"],
    message: "must be given, or else time_column, but not both.",
  }),
  reads: ({ model }) => modelFiles("magnetic", model),
  async run({ places }, options, context) {
    const earth = await import("../../earth/mod.ts");
    const model = await earth.loadMagneticModel(options.model, context), positionOf = positionsIn(places, options);
    const { rates, sources, ring_current_column: ringColumn } = options;
    const names = Object.keys(ELEMENT_OF_COLUMN), elements = Object.values(ELEMENT_OF_COLUMN);
    return withColumns(places, [...names, ...rates ? names.map((name) => `${name}_per_year`) : []], (row) => {
      const when = options.time ?? timeIn(places, row, options.time_column!);
      const time = "year" in when ? when.year : new Date(when.unixMs);
      const ringCurrentNT = ringColumn ? numberIn(places, row, ringColumn) : 0;
      const field = earth.magneticField(model, positionOf(row), { time, sources, ringCurrentNT });
      if (field.warnings.length > 0 && !options.extrapolate) throw new RangeError(extrapolationFault(field.warnings));
      return (rates ? [field, field.perYear] : [field]).flatMap((values) => elements.map((name) => values[name]));
    });
  },
});

function parseTime(text: string): Time {
  const isYear = /^\d{4}([.,]\d+)?$/.test(text);
  return isYear ? { year: Number(text.replace(",", ".")) } : { unixMs: parseDateTime(text).unixMs };
}

function timeIn(places: Places, row: Place, column: string): Time {
  return inColumn(column, row.cells[columnIndex(places, column)], (text) => {
    try {
      return parseTime(text);
    } catch (error) {
      // Only a RangeError is given the row's line.
      throw new RangeError(messageOf(error));
    }
  });
}
