import { z } from "../deps/zod.ts";
import type { Fit } from "../fit/fit.ts";
import type { Measurement } from "../fit/measurement_format.ts";
import { type DataType, defineStage, type StageOf } from "../pipeline/stage.ts";
import { quantity } from "./schemas.ts";
import { FIT, MEASUREMENT } from "./types.ts";

const OPTIONS = z.strictObject({
  method: z.enum(["auto", "hessian", "profile", "bootstrap", "population"]).default("auto")
    .describe("how to find the scatter of the limb; population only reports how far the search converged"),
  level: z.number().gt(0).lt(1).optional().describe("also give the interval that holds this share, such as 0.99"),
  replicates: z.int().min(10).max(100_000).optional().describe("how many the bootstrap fits (default: 400)"),
  block_length: z.int().min(1).optional()
    .describe("neighbouring points that the bootstrap keeps together (default: from their correlation)"),
  surface_gravity: quantity("acceleration").optional()
    .describe("surface gravity in m/s², for the body's mass and density"),
  seed: z.int().default(1).describe("seeds the random draws"),
  workers: z.int().min(1).max(64).optional()
    .describe("threads that share a population or a bootstrap (default: 1); same result"),
});

/** @internal */
type OptionSchema = typeof OPTIONS;

/** Turns a fit into a radius with an interval. */
export const uncertainty: StageOf<{ fit: DataType<Fit> }, OptionSchema, Measurement> = defineStage({
  name: "uncertainty",
  summary: "Work out the radius and its interval",
  module: import.meta.url,
  inputs: { fit: FIT },
  output: MEASUREMENT,
  options: OPTIONS,
  async run({ fit }, { block_length: blockLength, surface_gravity: surfaceGravity, ...rest }) {
    const options = { ...rest, blockLength, surfaceGravity };
    const isPlain = options.method === "auto" && options.level === undefined && !("stages" in fit);
    const measured = isPlain
      ? (await import("../fit/measurement.ts")).measurementOf(fit, options)
      : await (await import("../fit/methods/spread/measurement.ts")).measurementWithSpread(fit, options);
    const measurement = (await import("../shape/shape.ts")).withShape(measured, fit);
    if (fit.options?.solve === "attitude") {
      return (await import("../attitude/attitude.ts")).withAttitude(measurement, fit);
    }
    if (!fit.limb.shot.viewpoint.heading) return measurement;
    return (await import("../fit/ellipsoid_comparison.ts")).withEllipsoidComparison(measurement, fit);
  },
});
