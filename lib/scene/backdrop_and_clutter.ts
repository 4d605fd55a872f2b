// What is in the picture beside the body. Light has four channels: red, green, blue, and the clearness of the sky.
import { seededRandom } from "../numeric/random.ts";
import { ease } from "./fractal.ts";
import { JET_PARTS } from "./jet.ts";
import { type Clutter, DEGREE, type Scene } from "./scene.ts";

/** Adds the stars and the second body where the sky is clear. `highlight` is the radiance of the scene's highlights. */
export function addBackdrop(light: Float32Array, scene: Scene, highlight: number): void {
  const { width, height, stars = 0, companion, sun } = scene, random = seededRandom(scene.seed + 4);
  const add = (pixel: number, radiance: number): void => {
    for (let channel = 0; channel < 3; channel++) light[4 * pixel + channel] += radiance * light[4 * pixel + 3];
  };
  for (let star = 0; star < stars; star++) {
    add(random.integer(width * height), 0.08 * highlight / random.uniform(0.005, 1));
  }
  if (!companion) return;
  const { xPx, yPx, radiusPx } = companion, phaseRad = (90 - sun.elevationDeg) * DEGREE;
  const sunwardRad = (sun.azimuthDeg - scene.rollDeg) * DEGREE;
  for (let row = Math.max(0, Math.floor(yPx - radiusPx)); row <= Math.min(height - 1, yPx + radiusPx + 1); row++) {
    for (let column = 0; column < width; column++) {
      const x = (column - xPx) / radiusPx, y = (row - yPx) / radiusPx, out = Math.sqrt(x * x + y * y);
      const cover = ease(0.5 + (1 - out) * radiusPx);
      if (cover === 0) continue;
      const lit = Math.sin(phaseRad) * (x * Math.sin(sunwardRad) - y * Math.cos(sunwardRad)) +
        Math.cos(phaseRad) * Math.sqrt(Math.max(0, 1 - out * out));
      add(row * width + column, 0.7 * highlight * cover * Math.sqrt(Math.max(0, lit)));
    }
  }
}

/** Paints something near the camera over the picture. */
export function addClutter(
  light: Float32Array,
  { width, height }: Pick<Scene, "width" | "height">,
  thing: Clutter,
  highlight: number,
): void {
  const cos = Math.cos(thing.angleDeg * DEGREE), sin = Math.sin(thing.angleDeg * DEGREE);
  const jet = thing.isOfJet && thing.kind !== "strut" ? JET_PARTS[thing.kind] : undefined;
  const depthInside = jet?.depthInside ?? DEPTH_INSIDE[thing.kind], { tint = [1, 1, 1] } = thing;
  // A jet's winglet stands up, whichever side the wing comes from.
  const downward = jet && cos < 0 ? -1 : 1;
  // A window's rim is too near to be in focus.
  const softnessPx = thing.kind === "window" ? 0.012 * width : 1.5;
  for (let row = 0, at = 0; row < height; row++) {
    for (let column = 0; column < width; column++, at += 4) {
      const x = column - thing.xPx,
        y = row - thing.yPx,
        along = x * cos + y * sin,
        across = downward * (y * cos - x * sin);
      const cover = ease(0.5 + depthInside(along, across, thing.sizePx) / softnessPx);
      if (cover === 0) continue;
      const panel = thing.kind === "wing" && (along + 0.4 * across) % (0.11 * width) < 2 ? 0.6 : 1;
      const radiance = highlight * thing.brightness * panel *
        (jet?.shade(along, across, thing.sizePx) ?? 1 + 0.6 * across / width);
      for (let channel = 0; channel < 3; channel++) {
        light[at + channel] += cover * (radiance * tint[channel] - light[at + channel]);
      }
    }
  }
}

/** How many pixels inside each shape a point is, in the shape's own axes. */
const DEPTH_INSIDE: Record<Clutter["kind"], (along: number, across: number, sizePx: number) => number> = {
  strut: (_, across, sizePx) => sizePx - Math.abs(across),
  wing: (along, across, sizePx) => Math.min(along, sizePx + 0.2 * along - Math.abs(across)),
  window(along, across, sizePx) {
    const cornerPx = 0.7 * sizePx;
    const x = Math.max(0, Math.abs(along) - sizePx + cornerPx), y = Math.max(0, Math.abs(across) - sizePx + cornerPx);
    return Math.sqrt(x * x + y * y) - cornerPx;
  },
};
