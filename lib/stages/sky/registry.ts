import { type Registry, registryOf } from "../../pipeline/registry.ts";

/** The stages of this folder. */
export const SKY_STAGES: Registry = registryOf(import.meta.url, {
  ground_track: "./ground_track.ts",
  look_angles: "./look_angles.ts",
  star_field: "./star_field.ts",
  validate_sgp4: "../../validation/sky/sgp4.ts",
  validate_satsim: "../../validation/sky/satsim.ts",
  validate_wcs: "../../validation/sky/wcs.ts",
  validate_orbit_heights: "../../validation/sky/orbit_heights.ts",
});
