import { type Registry, registryOf } from "../../pipeline/registry.ts";

/** The stages of this folder. */
export const SKY_STAGES: Registry = registryOf(import.meta.url, {
  ground_track: "./ground_track.ts",
  look_angles: "./look_angles.ts",
  star_field: "./star_field.ts",
  validate_sgp4: "./validation/sgp4.ts",
  validate_satsim: "./validation/satsim.ts",
  validate_wcs: "./validation/wcs.ts",
  validate_orbit_heights: "./validation/orbit_heights.ts",
});
