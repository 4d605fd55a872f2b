// What the ranking of horizons is fitted on: the labelled real photos; the same cut, turned, and with a rendered wing
// or window in front; and rendered views from aircraft, by day and at dusk; and skies with no horizon.
import { pinholeCamera } from "../../lib/camera/camera.ts";
import type { Photo } from "../../lib/camera/photo.ts";
import { sharp } from "../../lib/deps/sharp.ts";
import { linearFromSrgb, type Raster, srgbFromLinear } from "../../lib/image/raster.ts";

import { clamp, indexOfMax, mean } from "../../lib/numeric/statistics.ts";
import type { Vec2 } from "../../lib/numeric/vector.ts";
import { addClutter } from "../../lib/scene/backdrop_and_clutter.ts";
import { drawsFor, type RandomDraws } from "../../lib/scene/sampler/random_draws.ts";
import { sampleScene } from "../../lib/scene/sampler/sample.ts";
import { type Clutter, type Colour, DEGREE, type Scene } from "../../lib/scene/scene.ts";
import { poseOf, RayGrid } from "../../lib/scene/viewpoint.ts";
import { photograph } from "../../lib/stages/scene/photograph.ts";
import { LABEL_TOLERANCE } from "../../lib/validation/scoring/horizon_truth.ts";
import { labelledPhotos } from "./labelled_photos.ts";

/** A picture, and where its horizon is. */
export interface Example {
  readonly name: string;
  readonly source: string;
  readonly kind: "real" | "altered" | "rendered";
  readonly photo: Photo;
  /** Pixels of the horizon from left to right, with the sky above; none if it is not in view. */
  readonly horizon: readonly Vec2[];
  /** How far from those a right trace may lie. */
  readonly tolerancePx: number;
}

const SIDE_PX = 720;
const ALTERED_COPIES = 12, RENDERS = 100, SKIES = 30;
const RENDERED_CLASSES = [
  "light-aircraft",
  "airliner-sea",
  "airliner-cloud",
  "airliner-cloud",
  "airliner-cloud",
] as const;

/** All the examples. The same ones come every time. */
export async function* examples(): AsyncGenerator<Example> {
  for (const { file, source, tags, horizon: label, open } of labelledPhotos()) {
    if (!label) continue;
    const photo = await open(), { width, height } = photo.raster;
    if (photo.shot.viewpoint.altitudeM!.value > 17_000) continue;
    const horizon = (label === "hidden" ? [] : label).map(([x, y]): Vec2 => [x * width, y * height]).sort(([a], [b]) =>
      a - b
    );
    const real = { name: file, source, kind: "real", photo, horizon, tolerancePx: LABEL_TOLERANCE * height } as const;
    yield real;
    if (
      tags.includes("none") || horizon.length === 1 || photo.shot.camera.lens.distortion.model === "equirectangular"
    ) continue;
    const small = await reduced(photo.raster);
    for (let copy = 0; copy < ALTERED_COPIES; copy++) yield altered(real, small, drawsFor(copy, file));
  }
  for (let seed = 0; seed < RENDERS; seed++) yield await rendered(seed);
  for (let seed = 0; seed < SKIES; seed++) yield sunsetSky(seed);
}

async function reduced({ data, width, height, channels }: Raster): Promise<Raster> {
  const { data: small, info } = await sharp(data, { raw: { width, height, channels } })
    .resize(2 * SIDE_PX, 2 * SIDE_PX, { fit: "inside", withoutEnlargement: true }).raw().toBuffer({
      resolveWithObject: true,
    });
  return { width: info.width, height: info.height, channels: 3, data: new Uint8Array(small) };
}

/** A part of a photo, turned a little, and most often with something in the way. It may have lost its horizon. */
function altered(real: Example, small: Raster, draw: RandomDraws): Example {
  const { shot, raster: whole } = real.photo,
    turnRad = draw.chance(0.06) ? draw.uniform(-3.14, 3.14) : draw.around(0, 0.07);
  const [width, height] = draw.chance(0.35) ? [0.75 * SIDE_PX, SIDE_PX] : [SIDE_PX, 0.75 * SIDE_PX];
  const cos = Math.cos(turnRad), sin = Math.sin(turnRad), mirror = draw.pick([-1, 1]);
  const reach = [Math.abs(cos) * width + Math.abs(sin) * height, Math.abs(sin) * width + Math.abs(cos) * height];
  const zoom = Math.min(whole.width / reach[0], whole.height / reach[1]) * draw.uniform(0.6, 1);
  const [x0, y0] = [whole.width, whole.height].map((side, i) =>
    side / 2 + draw.uniform(-0.5, 0.5) * (side - zoom * reach[i])
  );
  const shrink = small.width / whole.width, focalPx = shot.camera.focalPx.value / zoom;
  const light = lightOf(small, [width, height], (column, row) => {
    const x = mirror * (column - width / 2), y = row - height / 2;
    return [shrink * (x0 + zoom * (cos * x - sin * y)), shrink * (y0 + zoom * (sin * x + cos * y))];
  });
  const inCopy = ([x, y]: Vec2): Vec2 => [
    width / 2 + mirror * (cos * (x - x0) + sin * (y - y0)) / zoom,
    height / 2 + (cos * (y - y0) - sin * (x - x0)) / zoom,
  ];
  const line = pointsAlong(real.horizon).map(inCopy)
    .filter(([x, y]) => x > 0 && x < width && y > 0.02 * height && y < 0.98 * height);
  if (mirror < 0) line.reverse();
  if (line.length > 1 && draw.chance(0.25)) addTwilight(light, draw, { width, line, focalPx });
  const bare = light.slice();
  for (const thing of drawJet(draw, { width, height, light, horizonY: line[line.length >> 1]?.[1] })) {
    addClutter(light, { width, height }, thing, 1);
  }
  const shown = line.filter(([x, y]) =>
    bare[4 * ((y | 0) * width + (x | 0))] === light[4 * ((y | 0) * width + (x | 0))]
  );
  const data = edited(light, draw);
  const camera = pinholeCamera(width, height, focalPx);
  return {
    ...real,
    kind: "altered",
    photo: { shot: { ...shot, camera, exif: {} }, raster: { width, height, channels: 3, data }, originPx: [0, 0] },
    horizon: shown.length > 0 ? [shown[0], shown.at(-1)!] : [],
    tolerancePx: real.tolerancePx / zoom,
  };
}

const TONES = 4095;
const STORED = Uint8Array.from({ length: TONES + 1 }, (_, i) => Math.round(255 * srgbFromLinear(i / TONES)));
const LIGHT = Float32Array.from({ length: 256 }, (_, i) => linearFromSrgb(i / 255));

/** Light as stored values. Half are given the stronger colour and contrast that phones like, which clips a channel. */
function edited(light: Float32Array, draw: RandomDraws): Uint8Array {
  const [saturation, contrast] = draw.chance(0.5) ? [1, 1] : [draw.logUniform(0.7, 2.2), draw.logUniform(0.7, 1.5)];
  const data = new Uint8ClampedArray(3 * light.length / 4), stored = [0, 0, 0];
  for (let pixel = 0; 4 * pixel < light.length; pixel++) {
    for (let k = 0; k < 3; k++) stored[k] = STORED[Math.min(TONES, TONES * light[4 * pixel + k] + 0.5) | 0];
    const grey = (stored[0] + stored[1] + stored[2]) / 3;
    for (let k = 0; k < 3; k++) data[3 * pixel + k] = 128 + contrast * (grey + saturation * (stored[k] - grey) - 128);
  }
  return new Uint8Array(data.buffer);
}

/** The Earth's shadow: a few degrees over the horizon, within a degree or so, the sky turns from slate to pink. */
function addTwilight(
  light: Float32Array,
  draw: RandomDraws,
  { width, line, focalPx }: { width: number; line: readonly Vec2[]; focalPx: number },
): void {
  const [[x0, y0], [x1, y1]] = [line[0], line.at(-1)!], angleRad = Math.atan2(y1 - y0, x1 - x0) + draw.around(0, 0.02);
  const topPx = draw.uniform(2.5, 8) * DEGREE * focalPx, softPx = draw.logUniform(0.3, 1.5) * DEGREE * focalPx;
  const glow = draw.uniform(0.2, 0.9), sin = Math.sin(angleRad), cos = Math.cos(angleRad);
  for (let pixel = 0; 4 * pixel < light.length; pixel++) {
    const overPx = (pixel % width - x0) * sin - ((pixel / width | 0) - y0) * cos - topPx;
    const lit = glow / (1 + Math.exp(-2 * overPx / softPx)) / (1 + Math.max(0, overPx / topPx) ** 2);
    light[4 * pixel] = 0.7 * light[4 * pixel] + lit * (0.15 + 0.5 * light[4 * pixel]);
    light[4 * pixel + 1] *= 0.7 + 0.2 * lit;
    light[4 * pixel + 2] *= 0.7;
  }
}

/** Points on the line of a label, which reach a little beyond it. */
function pointsAlong([from, to]: readonly Vec2[]): Vec2[] {
  if (!from) return [];
  return Array.from({ length: 41 }, (_, i) => -0.15 + 1.3 * i / 40)
    .map((share) => [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])]);
}

/** A raster sampled anew, as the renderer's four channels of light. */
function lightOf(from: Raster, [width, height]: Vec2, placeOf: (column: number, row: number) => Vec2): Float32Array {
  const light = new Float32Array(4 * width * height), { data } = from, down = 3 * from.width;
  for (let pixel = 0; pixel < width * height; pixel++) {
    const place = placeOf(pixel % width, pixel / width | 0);
    const x = clamp(place[0], 0, from.width - 1.001), y = clamp(place[1], 0, from.height - 1.001);
    for (let channel = 0, at = (y | 0) * down + 3 * (x | 0); channel < 3; channel++, at++) {
      const above = LIGHT[data[at]] + x % 1 * (LIGHT[data[at + 3]] - LIGHT[data[at]]);
      const below = LIGHT[data[at + down]] + x % 1 * (LIGHT[data[at + down + 3]] - LIGHT[data[at + down]]);
      light[4 * pixel + channel] = above + y % 1 * (below - above);
    }
  }
  return light;
}

/** A wing whose tip is near the horizon, as it is from any seat, and a window's frame, lit as the picture is. */
function drawJet(
  draw: RandomDraws,
  { width, height, light, horizonY = height / 2 }: {
    width: number;
    height: number;
    light?: Float32Array;
    horizonY?: number;
  },
): Clutter[] {
  const ambient = [0, 1, 2].map((channel) =>
    light
      ? mean(Array.from({ length: 1000 }, (_, i) => light[4 * Math.floor(i * width * height / 1001) + channel]))
      : 0.5
  );
  const tint = ambient.map((level) => (level + mean(ambient)) / 2) as unknown as Colour;
  const side = draw.pick([-1, 1]), jet = { isOfJet: true, tint };
  const wing = {
    kind: "wing",
    xPx: width * (0.5 - side * draw.uniform(-0.15, 0.45)),
    yPx: horizonY + height * draw.around(-0.04, 0.1),
    angleDeg: 90 - side * draw.uniform(55, 88),
    sizePx: width * draw.uniform(0.006, 0.016),
    brightness: draw.chance(0.25) ? draw.logUniform(0.01, 0.2) : draw.logUniform(0.4, 2.5),
  } as const;
  const window = {
    kind: "window",
    xPx: width * draw.uniform(0.35, 0.65),
    yPx: horizonY + height * draw.uniform(-0.1, 0.2),
    angleDeg: draw.around(0, 6),
    sizePx: width * draw.logUniform(0.22, 0.6),
    brightness: draw.logUniform(0.01, 1.2),
  } as const;
  return [draw.chance(0.55) && wing, draw.chance(0.25) && window].flatMap((thing) => thing ? { ...thing, ...jet } : []);
}

/** One in four is at dusk, facing the Earth's shadow or the afterglow. */
async function rendered(seed: number): Promise<Example> {
  const sample = sampleScene(1e6 + seed, {
    sceneClass: RENDERED_CLASSES[seed % RENDERED_CLASSES.length],
    width: SIDE_PX,
  });
  const draw = drawsFor(seed, "rendered jet"), { air, clouds } = sample.scene;
  // In most real photos some layer shows as an edge, where the renderer's smooth air would hide it.
  const isClear = clouds !== undefined,
    clearAir = { ...air!, rayleighScale: draw.logUniform(0.15, 0.6), aerosolDepth: 0.02 };
  const { horizon, tolerancePx } = horizonOf(sample.scene, isClear ? 0 : 0.35);
  const dusk = { elevationDeg: draw.uniform(-4, 1), azimuthDeg: draw.pick([25, 180, 150]) };
  const clutter = drawJet(draw, { ...sample.scene, horizonY: horizon[0][1] });
  const scene = { ...sample.scene, clutter, air: isClear ? clearAir : air, ...seed % 4 === 0 && { sun: dusk } };
  const name = `render ${seed}`;
  return {
    name,
    source: `renders ${seed % 3}`,
    kind: "rendered",
    photo: await photograph({ ...sample, scene }, name),
    horizon,
    tolerancePx,
  };
}

/** A sky that runs from blue through pale to red, with no ground in view. */
export function sunsetSky(seed: number): Example {
  const draw = drawsFor(seed, "sunset sky"), [width, height] = [SIDE_PX, 0.75 * SIDE_PX];
  const stops = [[0.02, 0.04, 0.2], [0.1, 0.15, 0.35], [0.7, 0.55, 0.35], [0.75, 0.25, 0.04], [0.5, 0.06, 0.01]]
    .map((colour) => colour.map((level) => level * draw.logUniform(0.6, 1.3)));
  const [top, slant] = [draw.uniform(0, 1.2), draw.around(0, 0.05)], light = new Float32Array(4 * width * height);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const down = clamp(top + (4 - top) * (pixel / width + slant * (pixel % width)) / height, 0, 3.999), at = down | 0;
    for (let k = 0; k < 3; k++) light[4 * pixel + k] = stops[at][k] * (stops[at + 1][k] / stops[at][k]) ** (down - at);
  }
  const name = `sky ${seed}`, viewpoint = { altitudeM: { value: 10_000, sigma: 0, source: "given" } };
  const shot = { name, camera: pinholeCamera(width, height, 600), viewpoint, exif: {}, warnings: [] };
  const photo: Photo = { shot, raster: { width, height, channels: 3, data: edited(light, draw) }, originPx: [0, 0] };
  return { name, source: `renders ${seed % 3}`, kind: "rendered", photo, horizon: [], tolerancePx: 0 };
}

/** Haze hides the true horizon, so what is seen may lie anywhere from there up to the level of the eye. */
function horizonOf(scene: Scene, hiddenShare: number): Pick<Example, "horizon" | "tolerancePx"> {
  const { radiusM, altitudeM, clouds, width, height } = scene, rays = new RayGrid(scene, poseOf(scene));
  const dipRad = Math.acos((radiusM + (clouds?.heightM ?? 0)) / (radiusM + altitudeM)), ray = new Float64Array(3);
  const sine = -Math.sin((1 - hiddenShare) * dipRad);
  const nearness = (x: number, y: number): number => (rays.aim(x, y, ray), -Math.abs(ray[2] - sine));
  const rowAt = (x: number): number => indexOfMax(Array.from({ length: height }, (_, y) => nearness(x, y)));
  return {
    horizon: [0.25 * width, 0.75 * width].map((x) => [x, rowAt(x)]),
    tolerancePx: LABEL_TOLERANCE * height + hiddenShare * dipRad * scene.focalPx,
  };
}
