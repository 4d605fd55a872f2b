// The limbs of a sweep's frames all lie on one cone about the vertical. So each point's angle below the level is the dip
// itself, but for three things, each with its prior: how the edge's height changes round the horizon, what the camera
// does alike to every limb, and what differs from frame to frame. Over a full circle none of them looks like a dip.
// Over a short arc they do, and the dip is then as unsure as that of a bow.
import { rootMeanSquare } from "../../numeric/statistics.ts";
import { inverse, rotate } from "../../numeric/rotation.ts";
import { addScaled, cross, dot, scale, unit, type Vec2 } from "../../numeric/vector.ts";
import type { MoreEquations } from "./adjust.ts";
import { type RaySlopes, SLOPES_LENGTH } from "./ray_slopes.ts";
import { directionAt, partRead, type Sweep } from "./sweep.ts";
import { columnCountOf, columnsOfFrame, LENS_COLUMNS, priorRow, type Row, vectorAt } from "./unknowns.ts";

/** The limb of one frame of a sweep. */
export interface SweptLimb {
  readonly frame: number;
  /** A few points, spread evenly along it. */
  readonly pixels: readonly Vec2[];
  /** How far outside them lies the contour whose height is known. */
  readonly outsideRad: number;
  /** Its dip over that of the sweep, which differ as the camera climbs. */
  readonly dipShare: number;
  /** One sigma of each point. */
  readonly noiseRad: number;
}

/** What is known of the edge that the limbs show. */
export interface Edge {
  /** How blurred it is. */
  readonly widthRad: number;
  /** One sigma by which cloud or land raises the middle of 60° of it over the ends. */
  readonly reliefRad: number;
  /** How far one sigma of its height moves it. */
  readonly heightRad: number;
  /** The dip of the ground's horizon over its own. */
  readonly groundShare: number;
}

/** Waves round the horizon. One that goes round once is a tilt of the vertical, and does no harm. */
const WAVES = [2, 3, 4, 5, 6, 8, 10];
/** Relief that falls as one over the number of waves has this amplitude for one sigma over 60°. */
const WAVE_PER_RELIEF = 1.2;
/** The edge's height differs from side to side by about a third of the doubt in it, and less at each finer scale. */
const WAVE_PER_HEIGHT = 4 / 3;
/** In widths of the edge, at a limb's ends: what vignetting does to every limb, and exposure to each. */
const SHARED_WIDTHS = 0.3, OWN_WIDTHS = 0.05;
/** A frame's own error counts in full up to this, and then for ever less, so that a wrong curve moves nothing. */
const FULL_SIGMAS = 2;
/** Sixteen Gaussian errors have a root mean square over this once in a thousand times. */
const ROUGH_SIGMAS = 1.57;
/** The dip has no prior. This only keeps a step short. */
const STEP_RAD = 1;

/** The equations of a sweep's limbs. Their first unknown is the dip. */
export class Horizon implements MoreEquations {
  readonly count: number;
  /** The column of the dip. */
  readonly dipColumn: number;
  readonly #sigmas: readonly number[];
  readonly #values: number[];
  /** The dip, the waves, and the slant and the bow of every limb. Then come each limb's own offset, slant and bow. */
  readonly #sharedCount: number;

  constructor(sweep: Sweep, readonly limbs: readonly SweptLimb[], readonly edge: Edge, dipRad: number) {
    const waves = WAVES.map((n) =>
      Math.hypot(WAVE_PER_RELIEF * edge.reliefRad / n, WAVE_PER_HEIGHT * edge.heightRad / n ** 2)
    );
    const shared = [
      STEP_RAD,
      ...waves.flatMap((sigma) => [sigma, sigma]),
      ...Array(2).fill(SHARED_WIDTHS * edge.widthRad),
    ];
    this.#sigmas = [...shared, ...Array(3 * limbs.length).fill(OWN_WIDTHS * edge.widthRad)];
    this.#values = this.#sigmas.map(() => 0).with(0, dipRad);
    this.#sharedCount = shared.length;
    this.count = this.#sigmas.length;
    this.dipColumn = columnCountOf(sweep);
  }

  get dipRad(): number {
    return this.#values[0];
  }

  rowsAt(sweep: Sweep, slopes: RaySlopes): Row[] {
    const shared = [...Array(this.#sharedCount).keys()];
    return [
      ...shared.map((i) => priorRow(i > 0 ? this.#values[i] : 0, this.#sigmas[i], [this.dipColumn + i, 1])),
      ...this.limbs.flatMap((limb, index) => {
        const own = this.#ownOf(index), widened = Math.max(1, this.sigmasOf(index) / FULL_SIGMAS);
        return [
          ...own.map((i) => priorRow(this.#values[i], widened * this.#sigmas[i], [this.dipColumn + i, 1])),
          ...this.#pointRows(sweep, limb, { unknowns: [...shared, ...own], slopes }),
        ];
      }),
    ];
  }

  step(sweep: Sweep, change: Float64Array): Sweep {
    for (const i of this.#values.keys()) this.#values[i] += change[this.dipColumn + i];
    return { ...sweep, groundDipRad: Math.min(1, Math.max(0, this.edge.groundShare * this.dipRad)) };
  }

  #pointRows(sweep: Sweep, limb: SweptLimb, { unknowns, slopes }: { unknowns: number[]; slopes: RaySlopes }): Row[] {
    const { frame, pixels, outsideRad, dipShare, noiseRad } = limb, { attitude, place } = sweep.poses[frame];
    const columns = [
      ...columnsOfFrame(frame).slice(0, 6),
      ...LENS_COLUMNS,
      ...unknowns.map((i) => this.dipColumn + i),
    ];
    // The vertical leans back as the camera moves on, by its height over the radius, which the dip tells.
    const down = unit(addScaled([0, 1, 0], [place[0], 0, place[2]], 1 - 1 / Math.cos(sweep.groundDipRad)));
    const byTerm = new Float64Array(SLOPES_LENGTH);
    return pixels.map((pixel, index) => {
      const direction = directionAt(sweep, frame, pixel), belowRad = Math.asin(dot(direction, down));
      const azimuthRad = Math.atan2(direction[0], direction[2]), along = 2 * index / (pixels.length - 1) - 1;
      const bends = [along, along * along - 1 / 3];
      const parts = [
        dipShare,
        ...WAVES.flatMap((n) => [Math.cos(n * azimuthRad), Math.sin(n * azimuthRad)]),
        ...bends,
        1,
        ...bends,
      ];
      const miss = parts.reduce((rest, part, i) => rest - part * this.#values[unknowns[i]], belowRad - outsideRad);
      const gauge = scale(down, 1 / Math.cos(belowRad)), byTurn = cross(direction, gauge);
      const inFrame = rotate(inverse(attitude), gauge);
      slopes.read(pixel, byTerm);
      const all = [
        ...byTurn,
        ...scale(rotate(inverse(attitude), byTurn), partRead(sweep, pixel)),
        ...LENS_COLUMNS.map((term) => dot(inFrame, vectorAt(byTerm, 3 * term))),
        ...parts.map((part) => -part),
      ];
      return { columns, slopes: all.map((slope) => slope / noiseRad), miss: miss / noiseRad };
    });
  }

  #ownOf(limb: number): number[] {
    return [0, 1, 2].map((i) => this.#sharedCount + 3 * limb + i);
  }

  /** Whether the waves and the bends that the limbs share are no larger than their priors allow. */
  isSmooth(): boolean {
    return rootMeanSquare(this.#values.slice(1, this.#sharedCount).map((value, i) => value / this.#sigmas[i + 1])) <
      ROUGH_SIGMAS;
  }

  /** How far a limb lies from the cone of the others, in sigmas of its own errors. */
  sigmasOf(limb: number): number {
    return rootMeanSquare(this.#ownOf(limb).map((i) => this.#values[i] / this.#sigmas[i]));
  }
}
