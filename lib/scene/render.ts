// The ray tracer. It shares no geometry with the camera, the detector or the fit, so that it can judge them.
import type { Raster } from "../image/raster.ts";
import { develop, highlightOf } from "./develop.ts";
import { Planet } from "./planet.ts";
import { addBackdrop, addClutter } from "./props.ts";
import type { Scene } from "./scene.ts";
import { poseOf, RayGrid } from "./viewpoint.ts";

/** A pixel on a horizon is sampled on a Fibonacci lattice, in which no two points share a row or a column. */
const LATTICE = { points: 21, stride: 13 };

/** Renders a scene, all but its JPEG loss. The same scene always gives the same pixels. */
export function renderScene(scene: Scene): Raster {
  const light = gatherLight(scene), highlight = highlightOf(light);
  addBackdrop(light, scene, highlight);
  for (const thing of scene.clutter ?? []) addClutter(light, scene, thing, highlight);
  return develop(light, scene, highlight);
}

/** Renders a scene as its camera would have stored it, JPEG loss included. */
export async function photographScene(scene: Scene): Promise<Raster> {
  const raster = renderScene(scene), quality = scene.sensor.jpegQuality;
  if (quality === undefined) return raster;
  const { sharp } = await import("../deps/sharp.ts"), { width, height, channels } = raster;
  const jpeg = await sharp(raster.data, { raw: { width, height, channels } }).jpeg({ quality }).toBuffer();
  return { ...raster, data: new Uint8Array(await sharp(jpeg).raw().toBuffer()) };
}

/** Red, green, blue and the clearness of the sky, at each pixel. */
function gatherLight(scene: Scene): Float32Array {
  const { width, height } = scene, pose = poseOf(scene);
  const rays = new RayGrid(scene, pose), planet = new Planet(scene, pose.altitudeM);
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
