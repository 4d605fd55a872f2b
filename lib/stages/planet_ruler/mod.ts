/**
 * For those who come from Planet Ruler: its configs, its limb points without a photo, and a chainable observation.
 *
 * @module
 */

export { type Config, parseConfig, type Setting } from "./config.ts";
export { Observation, type ObservationOptions, type OptionsOf } from "./observation.ts";
export { points } from "./points.ts";
