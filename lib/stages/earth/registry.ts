import { type Registry, registryOf } from "../../pipeline/registry.ts";

/** The stages of this folder. */
export const EARTH_STAGES: Registry = registryOf(import.meta.url, {
  geoid: "./geoid.ts",
  gravity: "./gravity.ts",
  magnetic_field: "./magnetic_field.ts",
  vlf_path: "./vlf_path.ts",
  validate_geoid: "../../validation/earth/geoid.ts",
  validate_wmm: "../../validation/earth/wmm.ts",
  validate_chaos: "../../validation/earth/chaos.ts",
  validate_vlf: "../../validation/earth/vlf.ts",
  validate_field_tools: "../../validation/earth/field_tools.ts",
});
