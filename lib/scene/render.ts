// A ray-traced airless world. It shares no geometry with the detector or the fit, so that it can judge them.
import type { Raster } from "../image/raster.ts";
import { mixBits, seededRandom } from "../numeric/random.ts";

/** A scene of exactly known geometry, seen through a pinhole. */
export interface Scene {
  readonly radiusM: number;
  readonly altitudeM: number;
  readonly focalPx: number;
  readonly width: number;
  readonly height: number;
  /** How far the camera looks below the top of the limb. */
  readonly pitchDeg: number;
  readonly rollDeg: number;
  readonly seed: number;
}

/** Renders a scene with mottled ground, stars and sensor noise. */
export function renderScene(scene: Scene): Raster {
  const { width, height, focalPx, seed } = scene, random = seededRandom(seed);
  // Lengths are in radii. The camera is on the z axis, looking towards +y and down.
  const distance = 1 + scene.altitudeM / scene.radiusM;
  const down = Math.acos(1 / distance) + scene.pitchDeg * Math.PI / 180, roll = scene.rollDeg * Math.PI / 180;
  const range = Math.sqrt(distance * distance - 1), frequency = 5 / Math.min(1, range);
  const data = new Uint8ClampedArray(width * height * 3);
  for (let row = 0, at = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      const u = (column - (width - 1) / 2) / focalPx, v = (row - (height - 1) / 2) / focalPx;
      const right = u * Math.cos(roll) - v * Math.sin(roll), below = u * Math.sin(roll) + v * Math.cos(roll);
      const length = Math.sqrt(1 + u * u + v * v), x = right / length;
      const y = (Math.cos(down) - below * Math.sin(down)) / length,
        z = (-Math.sin(down) - below * Math.cos(down)) / length;
      const miss = z < 0 ? distance * Math.sqrt(x * x + y * y) : distance;
      const cover = Math.min(1, Math.max(0, 0.5 + (1 - miss) / range * focalPx * length / 1.5));
      let ground = 0;
      if (cover > 0) {
        const travel = -distance * z - Math.sqrt(Math.max(0, 1 - miss * miss));
        ground = 70 +
          170 * mottle([x * travel, y * travel, distance + z * travel].map((part) => part * frequency), seed);
      }
      const sky = random.uniform() < 1e-4 ? random.uniform(40, 220) : 3;
      const level = cover * ground + (1 - cover) * sky + 4 * (random.uniform() - 0.5);
      for (const tint of [1, 0.95, 0.88]) data[at++] = level * tint;
    }
  }
  return { width, height, channels: 3, data: new Uint8Array(data.buffer) };
}

/** Value noise over four octaves, from 0 to 1. */
function mottle(point: readonly number[], seed: number): number {
  let total = 0;
  for (let octave = 1; octave <= 27; octave *= 3) {
    const x = point[0] * octave, y = point[1] * octave, z = point[2] * octave;
    for (let corner = 0; corner < 8; corner++) {
      const i = Math.floor(x) + (corner & 1), j = Math.floor(y) + (corner >> 1 & 1), k = Math.floor(z) + (corner >> 2);
      const weight = (1 - Math.abs(x - i)) * (1 - Math.abs(y - j)) * (1 - Math.abs(z - k));
      total += weight * mixBits(i + mixBits(j + mixBits(k + seed))) / 2 ** 32 / Math.sqrt(octave);
    }
  }
  return total / 2.1;
}
