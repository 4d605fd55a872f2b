import type { World } from "./bent_ray.ts";
import { Fractal } from "./fractal.ts";

const AZIMUTHS = 4096, SOUNDINGS = 7;

/** Hills or cloud tops about a mean height. */
export interface Relief {
  readonly seed: number;
  readonly heightM: number;
  readonly sigmaM: number;
  /** The width of the largest of them. */
  readonly widthM: number;
}

/** How relief moves a horizon. Peaks hide the valleys behind them, so on average it is raised. */
export class Skyline {
  readonly #lifts = new Float64Array(AZIMUTHS + 2);
  /** The most that it moves the versine of the horizon's nadir angle. */
  readonly reach: number;

  constructor({ radiusM, altitudeM }: World, { seed, heightM, sigmaM, widthM }: Relief) {
    const terrain = new Fractal(seed, widthM, 0.75), shellM = radiusM + heightM, distanceM = radiusM + altitudeM;
    const horizonM = shellM * Math.acos(shellM / distanceM), depthM = Math.sqrt(4 * shellM * sigmaM);
    const versinePerM = shellM / distanceM / Math.sqrt(distanceM ** 2 - shellM ** 2);
    let reach = 0;
    for (let i = 0; i < this.#lifts.length; i++) {
      const azimuthRad = 2 * Math.PI * i / AZIMUTHS - Math.PI, x = Math.sin(azimuthRad), y = Math.cos(azimuthRad);
      let highestM = -Infinity;
      for (let sounding = -SOUNDINGS; sounding <= SOUNDINGS; sounding++) {
        const beyondM = depthM * sounding / SOUNDINGS, outM = horizonM + beyondM;
        highestM = Math.max(highestM, sigmaM * terrain.at(x * outM, y * outM, 0) - beyondM ** 2 / (2 * shellM));
      }
      this.#lifts[i] = highestM * versinePerM;
      reach = Math.max(reach, Math.abs(this.#lifts[i]));
    }
    this.reach = reach;
  }

  /** How far the horizon's versine is raised in a direction. */
  lift(x: number, y: number): number {
    const place = (Math.atan2(x, y) + Math.PI) * AZIMUTHS / (2 * Math.PI), i = place | 0;
    return this.#lifts[i] + (place - i) * (this.#lifts[i + 1] - this.#lifts[i]);
  }
}
