// Over a sphere, a ray's way depends only on its angle from the nadir. So a few hundred rays are traced once, and
// every pixel is interpolated between two of them. Angles are held as their versine, 1 - cos, which a pixel gets from
// one component of its direction.
import { type Airlight, AZIMUTH_STEPS } from "./airlight.ts";
import { traceRay, type World } from "./bent_ray.ts";

/** Where each figure lies in what {@link RayTable.read} gives. */
export const SIGHT = {
  /** The angle round the centre to where the ray ends, over the sine of the nadir angle. */
  around: 0,
  /** The sine of that angle, over the same. */
  aroundSine: 1,
  aroundCosine: 2,
  rangeM: 3,
  /** Sine of the angle at which the ray meets the surface. */
  slant: 4,
  /** Three channels. */
  transmission: 5,
  /** Three channels. */
  radiance: 8,
  length: 11,
} as const;

const ROW = SIGHT.radiance + 3 * (AZIMUTH_STEPS + 1);

/** A range of nadir angles, whose rays crowd towards the horizon at one end. */
export interface Span {
  readonly horizonRad: number;
  readonly otherEndRad: number;
  readonly rays: number;
  /** The height at which the rays stop. */
  readonly floorM: number;
}

/** The rays of one span. */
export class RayTable {
  readonly #rows: Float64Array;
  readonly #start: number;
  readonly #perVersine: number;
  readonly #last: number;

  constructor(world: World, airlight: Airlight | undefined, { horizonRad, otherEndRad, rays, floorM }: Span) {
    this.#rows = new Float64Array((rays + 1) * ROW);
    this.#start = versine(horizonRad);
    this.#perVersine = 1 / (versine(otherEndRad) - this.#start);
    this.#last = rays;
    for (let ray = 0; ray <= rays; ray++) {
      // Just inside the span, so that the first ray is on the right side of the horizon and the last off the axis.
      const share = Math.min(1 - 1e-7, Math.max(1e-7, (ray / rays) ** 2));
      const nadirRad = 2 * Math.asin(Math.sqrt((this.#start + share / this.#perVersine) / 2));
      const path = traceRay(world, nadirRad, floorM), veil = airlight?.along(path, nadirRad);
      const { aroundRad = 0, rangeM = 0, elevationRad = 0 } = path.at(-1) ?? {}, sine = Math.sin(nadirRad);
      const geometry = [aroundRad / sine, Math.sin(aroundRad) / sine, Math.cos(aroundRad), rangeM];
      this.#rows.set([...geometry, -Math.sin(elevationRad), ...veil?.transmission ?? [1, 1, 1]], ray * ROW);
      if (veil) this.#rows.set(veil.radiance, ray * ROW + SIGHT.radiance);
    }
  }

  /** Interpolates at the versine of a nadir angle and the cosine of an azimuth from the sun. */
  read(nadirVersine: number, sunCosine: number, sight: Float64Array): void {
    const share = (nadirVersine - this.#start) * this.#perVersine, rows = this.#rows;
    const place = share <= 0 ? 0 : share < 1 ? this.#last * Math.sqrt(share) : this.#last - 1e-9;
    const out = place - (place | 0), row = (place | 0) * ROW;
    for (let i = 0; i < SIGHT.radiance; i++) sight[i] = rows[row + i] + out * (rows[row + ROW + i] - rows[row + i]);
    const azimuth = (sunCosine + 1) * (AZIMUTH_STEPS / 2 - 1e-6), turn = azimuth - (azimuth | 0);
    for (let i = SIGHT.radiance, at = row + i + 3 * (azimuth | 0); i < SIGHT.length; i++, at++) {
      const inner = rows[at] + turn * (rows[at + 3] - rows[at]);
      sight[i] = inner + out * (rows[at + ROW] + turn * (rows[at + ROW + 3] - rows[at + ROW]) - inner);
    }
  }
}

/** 1 - cos, without its cancellation at small angles. */
export function versine(angleRad: number): number {
  return 2 * Math.sin(angleRad / 2) ** 2;
}
