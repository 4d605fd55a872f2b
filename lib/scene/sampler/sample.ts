// Draws scenes, and the imperfect facts that their photographers would have, from what is usual in the world.
// Nothing here may be tuned to suit the fit.
import { DEGREE, type Optics, type Pane, type Scene } from "../scene.ts";
import { poseOf } from "../viewpoint.ts";
import { SCENE_CLASS_NAMES, SCENE_CLASSES, type SceneClass, type SceneClassName } from "./classes.ts";
import { drawsFor, type RandomDraws } from "./random_draws.ts";
import {
  drawCalibration,
  drawClutter,
  drawOptics,
  drawSensor,
  FILM_FOCAL_MM,
  type Frame,
  type LensKind,
} from "./equipment.ts";
import { drawAir, drawAirglow, drawClouds, drawFronts } from "./weather.ts";

/** A figure as it is stated, with one sigma of its error. */
export interface Stated {
  readonly value: number;
  readonly sigma: number;
}

/** What a measurement is told of a scene. */
export interface Told {
  /** The name of the body, which gives its air and flattening and never its size. */
  readonly body: string;
  readonly atmosphere: "auto" | "none";
  /** One of the altitude and the distance is told. */
  readonly altitudeM?: Stated;
  readonly distanceM?: Stated;
  readonly focalPx: Stated;
  readonly lens: LensKind | "unknown";
  /** The measured coefficients of a calibrated lens. */
  readonly calibration?: Optics;
  /** What the light meter read, if the file still says. */
  readonly exposureValue?: number;
}

/** A scene, and what is told of it. */
export interface Sample {
  readonly sceneClass: string;
  readonly scene: Scene;
  readonly told: Told;
}

/** Which scene to draw. */
export interface SampleOptions {
  /** By default the seeds take the classes in turn. */
  readonly sceneClass?: SceneClassName;
  /** By default 1200. */
  readonly width?: number;
  /** By default three quarters of the width. */
  readonly height?: number;
}

/** The diagonal of a frame of 35 mm film. */
export const FILM_DIAGONAL_MM = 43.27;
const FLATTENING = { earth: 1 / 298.257, oblate: 0.09796, airless: 0 };
const RADIUS_M = { earth: [4800e3, 8200e3], oblate: [30e6, 90e6], airless: [250e3, 3000e3] } as const;

/** The scene of a seed. */
export function sampleScene(seed: number, options: SampleOptions = {}): Sample {
  const { width = 1200, height = Math.round(0.75 * width) } = options;
  const { sceneClass = SCENE_CLASS_NAMES.at(seed % SCENE_CLASS_NAMES.length)! } = options;
  const kind = SCENE_CLASSES[sceneClass],
    draw = (topic: string): RandomDraws => drawsFor(seed, `${sceneClass} ${topic}`);
  const lens = draw("lens").pick(kind.lenses);
  const place = drawPlace(draw("place"), kind);
  const view = kind.view === "arc"
    ? drawArc(draw("view"), kind, { ...place, width, height, lens })
    : drawDisc(draw("view"), kind, { ...place, width, height });
  const frame = { width, height, focalPx: view.focalPx }, clutterDraws = draw("clutter");
  const scene: Scene = {
    ...place,
    ...frame,
    ...view,
    ...drawWorld(draw("world"), kind, place),
    seed,
    fronts: kind.world === "earth" && kind.view === "arc" ? drawFronts(draw("fronts")) : undefined,
    pane: kind.hasPane && lens !== "ideal" ? drawPane(draw("pane")) : undefined,
    optics: drawLens(draw("optics"), lens, frame),
    sensor: drawSensor(draw("sensor"), lens, kind.isNight ?? false),
    clutter: kind.clutter?.filter(() => clutterDraws.chance(0.35)).map((name) =>
      drawClutter(clutterDraws, name, frame)
    ),
  };
  return { sceneClass, scene, told: drawTold(draw("told"), kind, scene, lens) };
}

type Place = Pick<Scene, "radiusM" | "altitudeM" | "spheroid">;
type View = Pick<Scene, "focalPx" | "pitchDeg" | "rollDeg" | "sun" | "companion">;
type Size = Omit<Frame, "focalPx">;

/** About one camera in five straightens its lens, as well as a phone does, and does not say so. */
function drawLens(draw: RandomDraws, lens: LensKind, frame: Frame): Optics | undefined {
  if (lens === "ideal") return undefined;
  const isCorrected = (lens === "prime" || lens === "zoom") && draw.chance(0.2);
  return drawOptics(draw, isCorrected ? "phone" : lens, frame);
}

/** Rays traced through cabin windows bow a horizon by about 0.2° of dip, and a few by three times that. */
function drawPane(draw: RandomDraws): Pane {
  const strength = draw.logUniform(0.1, 0.4) * DEGREE;
  return { bow: draw.around(0, strength), twist: draw.around(0, strength) };
}

function drawPlace(draw: RandomDraws, { world, altitude }: SceneClass): Place {
  const radiusM = draw.logUniform(RADIUS_M[world][0], RADIUS_M[world][1]);
  // Probes keep near the plane of a giant's moons and rings.
  const latDeg = world === "oblate" ? draw.around(0, 15) : Math.asin(draw.uniform(-0.9, 0.9)) / DEGREE;
  return {
    radiusM,
    altitudeM: draw.logUniform(...altitude) * (world === "earth" ? 1 : radiusM),
    spheroid: { flattening: FLATTENING[world], latDeg, headingDeg: draw.uniform(0, 360) },
  };
}

function drawArc(draw: RandomDraws, kind: SceneClass, given: Place & Size & { lens: LensKind }): View {
  const { width, height, radiusM, altitudeM, lens } = given;
  const filmMm = draw.logUniform(...FILM_FOCAL_MM[lens]);
  const focalPx = filmMm / FILM_DIAGONAL_MM * Math.hypot(width, height);
  // The sun is placed over the horizon that is in view, and never in the frame. Then it is seen from the camera.
  const dipRad = Math.acos(radiusM / (radiusM + altitudeM)), elevationRad = draw.uniform(...kind.sunDeg) * DEGREE;
  const azimuthRad = draw.pick([-1, 1]) * draw.uniform(50, 180) * DEGREE;
  const ahead = Math.cos(elevationRad) * Math.cos(azimuthRad), up = Math.sin(elevationRad);
  const forward = ahead * Math.cos(dipRad) + up * Math.sin(dipRad);
  return {
    focalPx,
    pitchDeg: Math.atan(draw.uniform(-0.15, 0.33) * height / focalPx) / DEGREE,
    rollDeg: draw.around(0, kind.rollSigmaDeg),
    sun: {
      elevationDeg: Math.asin(up * Math.cos(dipRad) - ahead * Math.sin(dipRad)) / DEGREE,
      azimuthDeg: Math.atan2(Math.cos(elevationRad) * Math.sin(azimuthRad), forward) / DEGREE,
    },
  };
}

function drawDisc(draw: RandomDraws, kind: SceneClass, { width, height, radiusM, altitudeM }: Place & Size): View {
  const halfAngleRad = Math.asin(radiusM / (radiusM + altitudeM)), halfSidePx = Math.min(width, height) / 2;
  const radiusPx = draw.uniform(0.3, 0.85) * halfSidePx, focalPx = radiusPx / Math.tan(halfAngleRad);
  const companion = {
    xPx: draw.pick([0.08, 0.92]) * width,
    yPx: draw.uniform(0.1, 0.9) * height,
    radiusPx: draw.uniform(0.05, 0.3) * radiusPx,
  };
  return {
    focalPx,
    pitchDeg: (halfAngleRad + draw.uniform(0, 0.9) * (halfSidePx - radiusPx) / focalPx) / DEGREE,
    rollDeg: draw.around(0, kind.rollSigmaDeg),
    sun: { elevationDeg: draw.uniform(...kind.sunDeg), azimuthDeg: draw.uniform(0, 360) },
    companion: draw.chance(0.25) ? companion : undefined,
  };
}

function drawWorld(
  draw: RandomDraws,
  kind: SceneClass,
  place: Place,
): Pick<Scene, "ground" | "air" | "clouds" | "stars"> {
  if (kind.world !== "earth") {
    // Relief runs from a tenth of a kilometre on Europa to two on the Moon.
    const reliefM = kind.world === "airless" ? draw.logUniform(100, 2000) : 0;
    return { ground: { kind: "rock", land: 1, reliefM }, stars: draw.chance(0.4) ? draw.integer(300) : 0 };
  }
  // Aircraft often cruise just above the cloud, which then reaches nearly to eye level.
  const air = drawAir(draw), ceilingM = Math.min(air.tropopauseM, 0.93 * place.altitudeM);
  const land = kind.isOverSea ? 0 : draw.uniform();
  return {
    ground: { kind: "sea-and-land", land, reliefM: land * draw.logUniform(20, 300) },
    air: { ...air, airglow: kind.isNight ? drawAirglow(draw) : undefined },
    clouds: kind.clouds && draw.chance(kind.clouds.chance)
      ? drawClouds(draw, ceilingM, kind.clouds.leastCover)
      : undefined,
    stars: kind.isNight ? 300 + draw.integer(2500) : 0,
  };
}

/** One sigma of a focal length, as a fraction: from a calibration, or from EXIF. */
const FOCAL_SIGMA: Record<LensKind, number> = {
  ideal: 0.001,
  calibrated: 0.002,
  telescope: 0.001,
  phone: 0.02,
  prime: 0.02,
  zoom: 0.03,
};

/** A true figure as it would be stated: off by a draw from the sigma that goes with it. */
export function drawStated(draw: RandomDraws, truth: number, relativeSigma: number): Stated {
  const value = draw.around(truth, relativeSigma * truth);
  return { value, sigma: relativeSigma * value };
}

function drawTold(draw: RandomDraws, kind: SceneClass, scene: Scene, lens: LensKind): Told {
  const heightSigma = draw.logUniform(...kind.altitudeSigma);
  return {
    body: { earth: "earth", oblate: "saturn", airless: "sphere" }[kind.world],
    atmosphere: kind.world === "earth" ? "auto" : "none",
    ...kind.view === "arc"
      ? { altitudeM: drawStated(draw, scene.altitudeM, heightSigma) }
      : { distanceM: drawStated(draw, poseOf(scene).distanceM, heightSigma) },
    focalPx: drawStated(draw, scene.focalPx, FOCAL_SIGMA[lens]),
    lens,
    calibration: lens === "calibrated" ? drawCalibration(draw, scene.optics!, scene) : undefined,
    exposureValue: lens !== "telescope" && draw.chance(0.7) ? draw.around(kind.isNight ? -2 : 14, 1) : undefined,
  };
}
