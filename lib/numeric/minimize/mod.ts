/**
 * Seeded minimisers of functions of a few bounded parameters: differential evolution, dual annealing, basin hopping,
 * SHGO and L-BFGS-B. See docs/fitting.md.
 *
 * @module
 */
export type { PortableFunction } from "../parallel/worker_map.ts";
export {
  type Bounds,
  minimize,
  minimizeInWorkers,
  type MinimizeOptions,
  type Minimizer,
  type Minimum,
  type Progress,
} from "./minimize.ts";
export { type Preset, PRESETS, type Tuning } from "./presets.ts";
export type { Sample, StopReason } from "./search.ts";
