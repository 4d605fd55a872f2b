import { z } from "../../deps/zod.ts";
import { modelFiles } from "../../earth/catalogue.ts";
import { withColumns } from "../../geodesy/places/places.ts";
import { norm } from "../../numeric/vector.ts";
import { defineStage } from "../../pipeline/stage.ts";
import { PLACES } from "../geodesy/places.ts";
import { HEIGHT_OPTIONS, positionsIn } from "./heights.ts";
import { modelName } from "./options.ts";

const COLUMNS = {
  field: ["gravity_m_s2", "gravity_east_m_s2", "gravity_north_m_s2", "gravity_up_m_s2"],
  disturbance: ["disturbance_east_mgal", "disturbance_north_mgal", "disturbance_up_mgal"],
  anomaly: ["anomaly_mgal", "deflection_north_arcsec", "deflection_east_arcsec"],
  geoid: ["geoid_m"],
};

const MILLIGALS_PER_MS2 = 1e5;

/** Adds gravity, and the ways in which it differs from normal gravity, to each place. */
export const gravity = defineStage({
  name: "gravity",
  summary: "Add gravity, its disturbance and its anomaly to places",
  module: import.meta.url,
  inputs: { places: PLACES },
  output: PLACES,
  options: z.strictObject({
    model: modelName("egm96").describe("egm96, egm84, the built-in wgs84 or grs80, or an .egm file"),
    quantities: z.array(z.enum(["field", "disturbance", "anomaly", "geoid"])).min(1).default(["field"])
      .describe("what to add"),
    ...HEIGHT_OPTIONS,
    max_degree: z.int().min(0).optional().describe("leave out the terms above this degree"),
  }),
  reads: ({ model }) => modelFiles("gravity", model),
  async run({ places }, options, context) {
    const earth = await import("../../earth/mod.ts");
    const whole = await earth.loadGravityModel(options.model, context);
    const model = earth.truncateGravityModel(whole, { maxDegree: options.max_degree });
    const positionOf = positionsIn(places, options);
    return withColumns(places, options.quantities.flatMap((quantity) => COLUMNS[quantity]), (row) => {
      const circle = earth.gravityCircle(model, positionOf(row));
      const { accelerationMS2 } = circle.gravity(row.lonDeg), anomaly = circle.anomaly(row.lonDeg);
      const cells = {
        field: [norm(accelerationMS2), ...accelerationMS2],
        disturbance: circle.disturbance(row.lonDeg).accelerationMS2.map((part) => MILLIGALS_PER_MS2 * part),
        anomaly: [
          MILLIGALS_PER_MS2 * anomaly.anomalyMS2,
          3600 * anomaly.northDeflectionDeg,
          3600 * anomaly.eastDeflectionDeg,
        ],
      };
      // The geoid needs sums of its own, on the ellipsoid.
      return options.quantities.flatMap((name) =>
        name === "geoid" ? earth.gravityGeoidHeight(model, row) : cells[name]
      );
    });
  },
});
