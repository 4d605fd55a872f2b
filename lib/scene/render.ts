// The ray tracer. It shares no geometry with the camera, the detector or the fit, so that it can judge them.
import type { Raster } from "../image/raster.ts";
import { InputError } from "../io/input_error.ts";
import { addCard } from "./card.ts";
import { develop, highlightOf } from "./develop.ts";
import { Planet } from "./planet.ts";
import { addBackdrop, addClutter } from "./backdrop_and_clutter.ts";
import { RADII_WITH_AIR_M, type Scene } from "./scene.ts";
import { addSunDisc } from "./sun_disc.ts";
import { poseOf, RayGrid } from "./viewpoint.ts";

/** A pixel on a horizon is sampled on a Fibonacci lattice, in which no two points share a row or a column. */
const LATTICE = { points: 21, stride: 13 };
const NOISE_SEEDS_APART = 7919;

/** Renders a scene, all but its JPEG loss. The same scene always gives the same pixels. */
export function renderScene(scene: Scene): Raster {
  return renderIn(planetOf(scene), scene);
}

/** The body of a scene. Making it costs as much as a small frame, so the frames of a film share one. */
export function planetOf(scene: Scene): Planet {
  checkScene(scene);
  return new Planet(scene, poseOf(scene).altitudeM);
}

/** Renders a scene that differs from the planet's own only in its camera. `paint` may put more in front of the body. */
export function renderIn(
  planet: Planet,
  scene: Scene,
  paint?: (light: Float32Array, highlight: number) => void,
): Raster {
  const light = gatherLight(scene, planet), highlight = highlightOf(light);
  paint?.(light, highlight);
  addBackdrop(light, scene, highlight);
  if (scene.sunDisc) addSunDisc(light, scene, highlight);
  for (const thing of scene.clutter ?? []) addClutter(light, scene, thing, highlight);
  if (scene.card) addCard(light, scene, highlight);
  return develop(light, { ...scene, seed: scene.seed + NOISE_SEEDS_APART * (scene.frame ?? 0) }, highlight);
}

/** Renders a scene as its camera would have stored it, JPEG loss included. */
export async function photographScene(scene: Scene): Promise<Raster> {
  const raster = renderScene(scene), quality = scene.sensor.jpegQuality;
  if (quality === undefined) return raster;
  const { sharp } = await import("../deps/sharp.ts"), { width, height, channels } = raster;
  const jpeg = await sharp(raster.data, { raw: { width, height, channels } }).jpeg({ quality }).toBuffer();
  return { ...raster, data: new Uint8Array(await sharp(jpeg).raw().toBuffer()) };
}

function checkScene({ radiusM, altitudeM, focalPx, air, clouds }: Scene): void {
  for (const [name, value] of Object.entries({ radiusM, altitudeM, focalPx })) {
    if (!(value > 0 && value < Infinity)) throw new InputError(`A scene's ${name} is ${value}. Make it positive.`);
  }
  const [leastM, mostM] = RADII_WITH_AIR_M;
  if (air && !(radiusM >= leastM && radiusM <= mostM)) {
    throw new InputError(
      `A body of radius ${radiusM / 1000} km cannot be rendered with the Earth's air. ` +
        `Give a radius from ${leastM / 1000} to ${mostM / 1000} km, or no air.`,
    );
  }
  if (clouds && !(clouds.heightM > 0 && clouds.heightM < altitudeM)) {
    throw new InputError(`A scene's clouds are at ${clouds.heightM} m. Put them between the ground and the camera.`);
  }
}

/** Red, green, blue and the clearness of the sky, at each pixel. */
function gatherLight(scene: Scene, planet: Planet): Float32Array {
  const { width, height, travelM = [0, 0] } = scene, rays = new RayGrid(scene, poseOf(scene));
  planet.travel(travelM);
  const light = new Float32Array(4 * width * height);
  for (let row = 0; row < height; row++) {
    gatherRow(rays, planet, row, light.subarray(4 * width * row, 4 * width * (row + 1)));
  }
  return light;
}

function gatherRow(rays: RayGrid, planet: Planet, row: number, light: Float32Array): void {
  const ray = new Float64Array(3), sum = new Float64Array(4), { points, stride } = LATTICE;
  for (let column = 0; 4 * column < light.length; column++) {
    rays.aim(column, row, ray);
    const samples = planet.isNearEdge(ray) ? points : 1;
    for (let i = 0; i < samples; i++) {
      if (samples > 1) {
        rays.aim(column - 0.5 + (i + 0.5) / points, row - 0.5 + (i * stride % points + 0.5) / points, ray);
      }
      planet.addLight(ray, sum);
    }
    for (let channel = 0; channel < 4; channel++) {
      light[4 * column + channel] = sum[channel] / samples;
      sum[channel] = 0;
    }
  }
}
