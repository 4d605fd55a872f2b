/**
 * Ray-traced scenes of known geometry, for testing a measurement against the truth.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * const sketch = { radiusM: 6e6, altitudeM: 4e5, focalPx: 100, width: 120, height: 90, seed: 1 };
 * equal(renderScene(composeScene({ ...sketch, air: "day" })).data.length, 120 * 90 * 3);
 * ```
 *
 * @module
 */

export { composeScene, type Sketch } from "./compose.ts";
export { renderScene } from "./render.ts";
export type { Raster } from "../image/raster.ts";
export type { Air, Clouds, Clutter, Colour, Fronts, Ground, Optics, Pane, Scene, Sensor } from "./scene.ts";
