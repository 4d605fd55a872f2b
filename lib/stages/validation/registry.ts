import { type Registry, registryOf } from "../../pipeline/registry.ts";

/** The stages of this folder. */
export const VALIDATION_STAGES: Registry = registryOf(import.meta.url, {
  sample: "./sample.ts",
  render: "./render.ts",
  score: "./score.ts",
  judge: "./judge.ts",
});
