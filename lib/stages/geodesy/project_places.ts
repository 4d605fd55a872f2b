import { withColumns } from "../../geodesy/places/places.ts";
import { defineStage } from "../../pipeline/stage.ts";
import { PLACES } from "./places.ts";
import { PROJECTION, projectionOf } from "./projection_option.ts";

/** Adds each place's easting, northing, convergence and scale on a map. */
export const projectPlaces = defineStage({
  name: "project_places",
  summary: "Add the coordinates of places on a map projection",
  module: import.meta.url,
  inputs: { places: PLACES },
  output: PLACES,
  options: PROJECTION,
  run({ places }, options) {
    const projection = projectionOf(options);
    return withColumns(places, ["easting_m", "northing_m", "convergence_deg", "scale"], (row) => {
      const { eastingM, northingM, convergenceDeg, scale } = projection.forward(row);
      if (!Number.isFinite(eastingM + northingM)) {
        throw new RangeError(`${row.latDeg}, ${row.lonDeg} is off this ${options.method} map. Move its origin nearer.`);
      }
      return [eastingM, northingM, convergenceDeg, scale];
    });
  },
});
