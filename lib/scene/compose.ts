import { checkChoice } from "../io/input_error.ts";
import { radialTerms } from "./sampler/equipment.ts";
import { DEGREE, PLAIN_SENSOR, type Scene, STANDARD_AIR } from "./scene.ts";

/** A scene in a few figures. */
export interface Sketch extends Pick<Scene, "radiusM" | "altitudeM" | "focalPx" | "width" | "height" | "seed"> {
  /** How far the camera looks below the top of the limb; by default 0. */
  readonly pitchDeg?: number;
  /** How far it is turned about its axis; by default 0. */
  readonly rollDeg?: number;
  /** `none`, the default, is a world of bare rock. The others have sea, land and the standard atmosphere. */
  readonly air?: "none" | "day" | "night";
  /** Vertical optical depth of the low aerosol. */
  readonly aerosolDepth?: number;
  /** Height of a deck of cloud. */
  readonly cloudHeightM?: number;
  /** The share of the ground that it hides; by default a half. */
  readonly cloudCover?: number;
  /** The sun's elevation beneath the camera; by default it lights the top of the limb well. */
  readonly sunElevationDeg?: number;
  /** The fraction by which the lens pulls a corner inward. */
  readonly barrel?: number;
}

/** Fills out a sketch with a smooth sphere and a plain camera. */
export function composeScene(sketch: Sketch): Scene {
  const { radiusM, altitudeM, focalPx, width, height, seed, air = "none", cloudHeightM, barrel } = sketch;
  checkChoice("air", air, ["none", "day", "night"]);
  const isHigh = Math.acos(radiusM / (radiusM + altitudeM)) > 30 * DEGREE;
  const airglow = air === "night" ? { heightM: 94_000, radiance: [0.014, 0.02, 0.003] as const } : undefined;
  const aerosolDepth = sketch.aerosolDepth ?? STANDARD_AIR.aerosolDepth;
  return {
    radiusM,
    altitudeM,
    focalPx,
    width,
    height,
    seed,
    pitchDeg: sketch.pitchDeg ?? 0,
    rollDeg: sketch.rollDeg ?? 0,
    sun: { elevationDeg: sketch.sunElevationDeg ?? (isHigh ? 70 : 50), azimuthDeg: isHigh ? 30 : 100 },
    ground: { kind: air === "none" ? "rock" : "sea-and-land", land: 0.4, reliefM: 0 },
    air: air === "none" ? undefined : { ...STANDARD_AIR, aerosolDepth, airglow },
    clouds: cloudHeightM ? { heightM: cloudHeightM, cover: sketch.cloudCover ?? 0.5, reliefM: 0 } : undefined,
    stars: air === "day" ? 0 : 200,
    optics: barrel
      ? { ...radialTerms(barrel / (1 + barrel) ** 3, 0, sketch), p1: 0, p2: 0, offsetPx: [0, 0] }
      : undefined,
    sensor: PLAIN_SENSOR,
  };
}
