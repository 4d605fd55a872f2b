import { type Registry, registryOf } from "../pipeline/registry.ts";
import { EARTH_STAGES } from "./earth/registry.ts";
import { GEODESY_STAGES } from "./geodesy/registry.ts";
import { SKY_STAGES } from "./sky/registry.ts";
import { VALIDATION_STAGES } from "../validation/registry.ts";

/** The built-in stages, by the names that a pipeline file uses. */
export const STAGES: Registry = {
  ...registryOf(import.meta.url, {
    load: "./load.ts",
    simulate: "./scene/simulate.ts",
    crop: "./crop.ts",
    detect: "./detect.ts",
    smooth: "./smooth.ts",
    fit: "./fit.ts",
    uncertainty: "./uncertainty.ts",
    joint: "./joint.ts",
    points: "../planet_ruler/points.ts",
    report: "./report.ts",
    flight_report: "./flight_report.ts",
  }),
  ...EARTH_STAGES,
  ...GEODESY_STAGES,
  ...SKY_STAGES,
  ...VALIDATION_STAGES,
};
