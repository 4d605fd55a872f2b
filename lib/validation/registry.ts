import { type Registry, registryOf } from "../pipeline/registry.ts";

/** The stages of this folder. */
export const VALIDATION_STAGES: Registry = registryOf(import.meta.url, {
  sample: "./scoring/sample.ts",
  render: "./scoring/render.ts",
  score: "./scoring/score.ts",
  judge: "./scoring/judge.ts",
});
