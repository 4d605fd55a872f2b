import type { Registry } from "../pipeline/stage.ts";

/** The built-in stages, by the names that a pipeline file uses. */
export const STAGES: Registry = {
  load: async () => (await import("./load.ts")).load,
  simulate: async () => (await import("./simulate.ts")).simulate,
  crop: async () => (await import("./crop.ts")).crop,
  detect: async () => (await import("./detect.ts")).detect,
  smooth: async () => (await import("./smooth.ts")).smooth,
  fit: async () => (await import("./fit.ts")).fit,
  uncertainty: async () => (await import("./uncertainty.ts")).uncertainty,
  report: async () => (await import("./report.ts")).report,
};
