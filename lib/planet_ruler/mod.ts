/**
 * For those who come from Planet Ruler: its configs, and a chainable observation.
 *
 * @module
 */

export { type Config, parseConfig, type Setting } from "./config.ts";
export { Observation, type ObservationOptions } from "./observation.ts";
