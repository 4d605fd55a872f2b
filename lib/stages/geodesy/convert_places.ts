import { z } from "../../deps/zod.ts";
import { formatCoordinates } from "../../geodesy/coordinates.ts";
import { convertDatum, DATUMS } from "../../geodesy/datum.ts";
import { localFrame, type Position, toGeocentric } from "../../geodesy/geocentric.ts";
import { mapRows, numberIn, type Place, type Places, withColumns } from "../../geodesy/places/places.ts";
import { defineStage } from "../../pipeline/stage.ts";
import { PLACES } from "./places.ts";
import { datumOption, NOTATIONS } from "./schemas.ts";

const FORMS = z.enum([...NOTATIONS, "geocentric", "local"]);

/** Moves places to another datum, and adds columns that write them in other ways. */
export const convertPlaces = defineStage({
  name: "convert_places",
  summary: "Change the datum of places, or add grid references and Cartesian coordinates",
  module: import.meta.url,
  inputs: { places: PLACES },
  output: PLACES,
  options: z.strictObject({
    to: z.union([FORMS, z.array(FORMS)]).default([]).describe(
      "the columns to add; local is metres from the first place",
    ),
    digits: z.int().min(0).max(11).optional().describe(
      "decimals, or digits of a reference; about a metre unless given",
    ),
    height: z.string().optional().describe("the column of heights above the ellipsoid, in metres; 0 unless given"),
    from_datum: datumOption().describe("the datum that the places are on"),
    to_datum: datumOption().describe("the datum to move them to; grid references are always made from WGS84"),
  }),
  run({ places }, { to, digits, height, from_datum, to_datum }) {
    const isSame = (a: object, b: object): boolean => JSON.stringify(a) === JSON.stringify(b);
    const on = (datum: typeof to_datum, row: Place): Position => {
      const position = { latDeg: row.latDeg, lonDeg: row.lonDeg, heightM: height ? numberIn(places, row, height) : 0 };
      return isSame(from_datum, datum) ? position : convertDatum(position, from_datum, datum);
    };
    const sound = mapRows(places, (row) => (on(to_datum, row), row));
    const converted = [to].flat().reduce((table, form): Places => {
      if (form === "geocentric") {
        return withColumns(table, ["x_m", "y_m", "z_m"], (row) => toGeocentric(on(to_datum, row), to_datum));
      }
      if (form === "local") {
        const frame = sound.rows[0] && localFrame(on(to_datum, sound.rows[0]), to_datum);
        return withColumns(table, ["east_m", "north_m", "up_m"], (row) => frame.forward(on(to_datum, row)));
      }
      const datum = ["degrees", "dm", "dms"].includes(form) ? to_datum : DATUMS.WGS84;
      return withColumns(table, [form], (row) => [formatCoordinates(on(datum, row), form, digits)]);
    }, sound);
    return mapRows(converted, (row) => {
      const { latDeg, lonDeg } = on(to_datum, row);
      return { ...row, latDeg, lonDeg };
    });
  },
});
