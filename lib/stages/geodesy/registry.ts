import { type Registry, registryOf } from "../../pipeline/registry.ts";

/** The stages of this folder. */
export const GEODESY_STAGES: Registry = registryOf(import.meta.url, {
  read_places: "./read_places.ts",
  convert_places: "./convert_places.ts",
  project_places: "./project_places.ts",
  measure_places: "./measure_places.ts",
  simplify_places: "./simplify_places.ts",
  write_places: "./write_places.ts",
  distance_matrix: "./distance_matrix.ts",
  horizon: "./horizon.ts",
  validate_geodesy: "../../validation/geodesy/validate_geodesy.ts",
});
