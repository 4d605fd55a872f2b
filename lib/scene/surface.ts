import { ease, Fractal } from "./fractal.ts";
import type { Colour, Scene } from "./scene.ts";

const SEA: Colour = [0.012, 0.03, 0.065], FOREST: Colour = [0.05, 0.085, 0.035], DESERT: Colour = [0.3, 0.23, 0.14];
const ROCK: Colour = [0.2, 0.19, 0.175];

/** The patterns of the ground and of the clouds, on a map in radians about the point beneath the camera. */
export class Surface {
  readonly #land: Fractal;
  readonly #cloud: Fractal;
  readonly #shore: number;
  readonly #cloudEdge: number;
  /** How bright the cloud is where {@link cloudAt} last looked. */
  cloudAlbedo = 0;

  constructor(readonly scene: Scene) {
    const { seed, radiusM, altitudeM, ground, clouds } = scene;
    const horizonRad = Math.acos(radiusM / (radiusM + altitudeM));
    this.#land = new Fractal(seed + 1, 0.4 * horizonRad, ground.kind === "rock" ? 0.3 : 0.6);
    this.#cloud = new Fractal(seed + 2, 0.17 * horizonRad, 0.38);
    this.#shore = levelExceededBy(ground.land);
    this.#cloudEdge = levelExceededBy(clouds?.cover ?? 0);
  }

  /** The mean albedo, which lights the air from below. */
  get albedo(): number {
    const cover = this.scene.clouds?.cover ?? 0;
    return 0.65 * cover + (1 - cover) * (0.06 + 0.1 * this.scene.ground.land);
  }

  /** Puts the albedo of the ground in `out`, and gives how far it leans to the sun. */
  groundAt(x: number, y: number, footprint: number, out: Float64Array): number {
    const height = this.#land.at(x, y, footprint);
    if (this.scene.ground.kind === "rock") {
      const shade = 0.65 + 0.7 * ease(0.5 + 0.3 * height);
      for (let channel = 0; channel < 3; channel++) out[channel] = shade * ROCK[channel];
      return this.scene.ground.reliefM > 0 ? 0.04 * this.#cloud.at(x, y, footprint) : 0;
    }
    const land = ease(0.5 + 14 * (height - this.#shore));
    const dry = land > 0 ? ease(0.4 + 0.3 * this.#land.at(2 * y + 1, 2 * x, 2 * footprint)) : 0;
    for (let channel = 0; channel < 3; channel++) {
      out[channel] = SEA[channel] + land * (FOREST[channel] + dry * (DESERT[channel] - FOREST[channel]) - SEA[channel]);
    }
    return 0;
  }

  /** How much of a ray the deck stops. At a low slant, the sides of the clouds close the gaps between them. */
  cloudAt(x: number, y: number, footprint: number, slant: number): number {
    const thickness = this.#cloud.at(x, y, footprint);
    this.cloudAlbedo = 0.5 + 0.35 * ease(0.5 + 0.22 * thickness);
    return ease(0.5 + 0.9 * (thickness - this.#cloudEdge + 0.05 / (Math.abs(slant) + 0.04)));
  }

  /** The lights of towns, from 0 to 1. */
  townAt(x: number, y: number, footprint: number): number {
    if (this.#land.at(x, y, footprint) < this.#shore) return 0;
    return ease(this.#cloud.at(5 * y, 5 * x + 1, 3 * footprint) - 1.6);
  }
}

/** The level that a share of a normal field exceeds, by the logistic approximation. */
function levelExceededBy(share: number): number {
  return Math.max(-9, Math.min(9, Math.log((1 - share) / share) / 1.7));
}
