// Video of a scene: a camera that turns and drifts over ground that stays put, and whose rows are read one after another.
import type { Raster } from "../image/raster.ts";
import { addClutter } from "./backdrop_and_clutter.ts";
import { planetOf, renderIn } from "./render.ts";
import type { Clutter, Scene } from "./scene.ts";
import { poseOf, RayGrid } from "./viewpoint.ts";

/** A clip that is so short that the camera's height and the weather stay as they are. */
export interface Film {
  readonly scene: Scene;
  readonly frames: number;
  readonly framesPerS: number;
  readonly readoutS: number;
  /** To the right and ahead, as the camera faces with no yaw. */
  readonly speedMPerS: readonly [right: number, ahead: number];
  /** How the camera is turned at a time. */
  attitudeAt(timeS: number): Required<Pick<Scene, "pitchDeg" | "rollDeg" | "yawDeg">>;
  /** What is fixed to the craft and not to the camera, as it lies in the frame of {@link CRAFT_VIEW}. */
  readonly craft?: readonly Clutter[];
}

/** A level pinhole that faces ahead, and sees 127° from side to side. */
export const CRAFT_VIEW = { width: 1600, height: 1200, focalPx: 400 } as const;

/** The scene of one frame of a film. */
export function sceneOfFrame({ scene, framesPerS, readoutS, speedMPerS, attitudeAt }: Film, frame: number): Scene {
  const timeS = frame / framesPerS, first = attitudeAt(timeS - readoutS / 2), last = attitudeAt(timeS + readoutS / 2);
  return {
    ...scene,
    ...attitudeAt(timeS),
    frame,
    shutterDeg: {
      pitch: last.pitchDeg - first.pitchDeg,
      roll: last.rollDeg - first.rollDeg,
      yaw: last.yawDeg - first.yawDeg,
    },
    travelM: [speedMPerS[0] * timeS, speedMPerS[1] * timeS],
  };
}

/** Renders the frames of a film, one at a time. */
export function* renderFilm(film: Film): Generator<Raster> {
  const planet = planetOf(film.scene), craft = film.craft && craftOf(film.scene, film.craft);
  for (let frame = 0; frame < film.frames; frame++) {
    const scene = sceneOfFrame(film, frame);
    yield renderIn(planet, scene, craft && ((light, highlight) => addCraft(light, scene, { craft, highlight })));
  }
}

/** The craft painted over black, and over white. Their difference is how much of the view gets past it. */
type Craft = readonly Float32Array[];

function craftOf(scene: Scene, things: readonly Clutter[]): Craft {
  return [0, 1].map((behind) => {
    const light = new Float32Array(4 * CRAFT_VIEW.width * CRAFT_VIEW.height).fill(behind);
    for (const thing of things) addClutter(light, { ...scene, ...CRAFT_VIEW }, thing, 1);
    return light;
  });
}

function addCraft(light: Float32Array, scene: Scene, { craft, highlight }: { craft: Craft; highlight: number }): void {
  const rays = new RayGrid(scene, poseOf(scene)), ray = new Float64Array(3), { width, height, focalPx } = CRAFT_VIEW;
  const [overBlack, overWhite] = craft;
  for (let pixel = 0; 4 * pixel < light.length; pixel++) {
    rays.aim(pixel % scene.width, Math.floor(pixel / scene.width), ray);
    const ahead = Math.max(ray[1], 1e-6) / focalPx;
    const x = Math.max(0, Math.min(width - 2, width / 2 + ray[0] / ahead));
    const y = Math.max(0, Math.min(height - 2, height / 2 - ray[2] / ahead));
    for (let channel = 0; channel < 3; channel++) {
      const at = 4 * ((y | 0) * width + (x | 0)) + channel, own = between(overBlack, at, x % 1, y % 1);
      light[4 * pixel + channel] = highlight * own +
        (between(overWhite, at, x % 1, y % 1) - own) * light[4 * pixel + channel];
    }
  }
}

function between(light: Float32Array, at: number, right: number, low: number): number {
  const below = at + 4 * CRAFT_VIEW.width, upper = light[at] + right * (light[at + 4] - light[at]);
  return upper + low * (light[below] + right * (light[below + 4] - light[below]) - upper);
}
