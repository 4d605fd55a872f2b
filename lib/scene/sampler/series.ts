import { DEGREE, type Scene } from "../scene.ts";
import { drawsFor } from "./random_draws.ts";
import { drawOptics, drawSensor } from "./equipment.ts";
import { drawStated, FILM_DIAGONAL_MM, type Sample } from "./sample.ts";
import { drawAir } from "./weather.ts";

/** Which frame of a series to draw. */
export interface SeriesOptions {
  /** From 0. */
  readonly frame: number;
  readonly width: number;
  readonly height: number;
}

/** Where the horizon lies in each frame, in heights of the frame above its centre. The list repeats. */
const HORIZON_PLACES = [0, 0.36, -0.36, 0.18, -0.18, 0.42, -0.42, 0.06, -0.06, 0.28, -0.28, 0.12];

/**
 * One frame of the series of a seed: an airliner's cruise over the sea, with one zoom lens of unknown distortion.
 * The air refracts in full but scatters little, so that the horizon is sharp. Each altitude is stated to 1%, and the
 * focal length to 0.3%, since one photo or many turn its error into twice as much of the radius.
 */
export function sampleSeriesFrame(seed: number, { frame, width, height }: SeriesOptions): Sample {
  const shared = drawsFor(seed, "series"), own = drawsFor(seed, `series frame ${frame}`);
  const focalPx = shared.uniform(24, 29) / FILM_DIAGONAL_MM * Math.hypot(width, height);
  const scene: Scene = {
    radiusM: shared.logUniform(4800e3, 8200e3),
    altitudeM: own.uniform(9500, 12_500),
    focalPx,
    width,
    height,
    pitchDeg: Math.atan(HORIZON_PLACES[frame % HORIZON_PLACES.length] * height / focalPx) / DEGREE,
    rollDeg: own.around(0, 2),
    seed: own.integer(2 ** 31),
    spheroid: { flattening: 1 / 298.257, latDeg: shared.uniform(-60, 60), headingDeg: shared.uniform(0, 360) },
    sun: { elevationDeg: shared.uniform(30, 60), azimuthDeg: shared.uniform(100, 260) },
    ground: { kind: "sea-and-land", land: 0, reliefM: 0 },
    air: { ...drawAir(shared), aerosolDepth: 0.002, stratosphericDepth: 0, rayleighScale: 0.12 },
    optics: drawOptics(shared, "zoom", { width, height, focalPx }),
    sensor: drawSensor(shared, "zoom", false),
  };
  const facts = { altitudeM: drawStated(own, scene.altitudeM, 0.01), focalPx: drawStated(shared, focalPx, 0.003) };
  return { sceneClass: "series", scene, told: { body: "earth", atmosphere: "auto", lens: "zoom", ...facts } };
}
