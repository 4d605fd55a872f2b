// A limb as a dozen points, so that thousands can be seen again through each trial lens. Besides its dip it has a
// shape: the cubic, quartic and quintic bends that no cone has, and that only the lens can have put there.
import { type Camera, rayThrough } from "../../camera/camera.ts";
import { angleOutside } from "../../limb/cone.ts";
import { stationAt } from "../../limb/stations.ts";
import { sum } from "../../numeric/statistics.ts";
import type { Vec2 } from "../../numeric/vector.ts";
import { type ConeFit, designOf, type FittedPoint, refit, spanOf, swellRad } from "../cone/cone_fit.ts";
import { tanDipOfFit } from "../errors/dip_errors.ts";
import type { Solution } from "../solution.ts";
import { tanDipThrough, type VerticalDip } from "../vertical/vertical_dip.ts";

/** The powers of the place along the limb that make its shape. */
export const SHAPE_POWERS = [3, 4, 5] as const;

/** What a limb shows through one camera. */
export interface Reading {
  /** The tangent of the dip, from the bow. */
  readonly bow: number;
  /** The same from the vertical, if the photo has one. */
  readonly vertical?: number;
  /** How many pixels of bow a unit of the dip's tangent makes, over what it made through the first camera. */
  readonly bowScale: number;
  /** Each bend of the shape, in root mean square pixels. A disc or a few clicks have none. */
  readonly shapePx: readonly number[];
}

const BINS = 14;
/** With fewer points to a bin, the points are kept as they are and their shape is not read. */
const MIN_POINTS_PER_BIN = 2;
/** Of an outline that goes further round, the bends are the body's own. */
const MAX_SHAPE_SPAN_RAD = 3;

/** The means of runs of a limb's points. */
export class ReducedLimb {
  /** How many pixels of bow, as a root mean square, a unit of the dip's tangent makes. */
  readonly pxPerDip: number;
  readonly #fit: ConeFit;
  /** A pixel beside each point, towards the sky. */
  readonly #neighbours: readonly Vec2[];
  readonly #bends: readonly (readonly number[])[];
  /** What the full solution adds to the dip of these few points. */
  readonly #dipOffset: number;
  readonly #vertical?: VerticalDip;

  /** `camera` is the one through which the solution was fitted. */
  constructor(solution: Solution, camera: Camera) {
    const isDense = solution.points.length >= BINS * MIN_POINTS_PER_BIN;
    const reduced = isDense ? refit({ ...solution, points: binned(solution, camera) }, camera) : undefined;
    const { cone, points, ellipseRad } = this.#fit = reduced ?? solution;
    const hasShape = reduced && !ellipseRad && points.length >= 10 && spanOf(points) < MAX_SHAPE_SPAN_RAD &&
      cone.halfAngleRad > Math.PI / 4;
    ({ pxPerDip: this.pxPerDip, bends: this.#bends } = bendsOf(this.#fit, hasShape ? SHAPE_POWERS : []));
    this.#neighbours = points.map(({ pixel: [x, y], azimuthRad }) => {
      const { normalX, normalY } = stationAt(cone, camera, azimuthRad);
      return [x + normalX, y + normalY];
    });
    this.#dipOffset = solution.tanDip - tanDipOfFit(this.#fit);
    this.#vertical = solution.vertical;
  }

  /**
   * What the limb would have shown through a camera. It is all NaN if that camera cannot see it. Noise is in the pixels,
   * so misses are counted in pixels of that camera. In angles, a longer lens would shrink them all and seem to fit better.
   */
  through(camera: Camera): Reading {
    const fit = refit(this.#fit, camera);
    if (!fit) return { bow: NaN, bowScale: NaN, vertical: this.#vertical && NaN, shapePx: this.#bends.map(() => NaN) };
    const points = fit.points.map((point, i) => {
      const outsideRad = (pixel: Vec2): number => angleOutside(fit.cone, rayThrough(camera, pixel));
      const pxPerRad = 1 / (outsideRad(this.#neighbours[i]) - outsideRad(point.pixel));
      return { ...point, pxPerRad, residualPx: point.residualPx * pxPerRad / point.pxPerRad };
    });
    const residualsPx = points.map(({ residualPx }) => residualPx);
    return {
      bow: tanDipOfFit(fit) + this.#dipOffset,
      bowScale: bendsOf({ ...fit, points }, []).pxPerDip / this.pxPerDip,
      vertical: this.#vertical && tanDipThrough(camera, this.#vertical, fit),
      shapePx: this.#bends.map((bend) => meanProduct(bend, residualsPx, points)),
    };
  }
}

/** The pixels of bow to a unit of dip, and the bends of some powers that no change of the cone can make. */
function bendsOf(fit: ConeFit, powers: readonly number[]): { pxPerDip: number; bends: number[][] } {
  const { cone, points } = fit, design = designOf(fit), halfSpanRad = spanOf(points) / 2;
  const places = points.map(({ azimuthRad }) => (azimuthRad - points[0].azimuthRad) / halfSpanRad - 1);
  // The bow is the first column of the design, and is what remains of it once the cone has shifted and turned.
  const { vectors, lengths } = orthonormal([
    ...[1, 2, 0].map((k) => design.map((row) => row[k])),
    ...powers.map((power) => places.map((place) => place ** power)),
  ], points);
  return { pxPerDip: lengths[2] * Math.sin(cone.halfAngleRad) ** 2, bends: vectors.slice(3) };
}

/** Residuals are averaged, not pixels, whose mean would lie on a chord. */
function binned(fit: ConeFit, camera: Camera): FittedPoint[] {
  const firstRad = fit.points[0].azimuthRad, binRad = 1.000001 * spanOf(fit.points) / BINS;
  const bins = Map.groupBy(fit.points, ({ azimuthRad }) => Math.floor((azimuthRad - firstRad) / binRad));
  return [...bins.values()].map((bin) => {
    const weight = sum(bin.map((point) => point.weight));
    const meanOf = (valueOf: (point: FittedPoint) => number): number =>
      sum(bin.map((point) => point.weight * valueOf(point))) / weight;
    const azimuthRad = meanOf((point) => point.azimuthRad);
    const outsideRad = meanOf(({ residualPx, pxPerRad }) => residualPx / pxPerRad) + swellRad(fit, azimuthRad);
    const { x, y, pxPerRad } = stationAt(fit.cone, camera, azimuthRad, outsideRad);
    return { pixel: [x, y] as const, azimuthRad, pxPerRad, residualPx: 0, weight };
  }).filter(({ pxPerRad }) => pxPerRad > 0);
}

/** Gram-Schmidt under the points' weights. `lengths` are those of what was left of each column. */
function orthonormal(columns: number[][], points: readonly FittedPoint[]): { vectors: number[][]; lengths: number[] } {
  const vectors: number[][] = [], lengths: number[] = [];
  for (let rest of columns) {
    for (const vector of vectors) {
      const along = meanProduct(rest, vector, points);
      rest = rest.map((value, i) => value - along * vector[i]);
    }
    const length = Math.sqrt(meanProduct(rest, rest, points));
    vectors.push(rest.map((value) => value / length));
    lengths.push(length);
  }
  return { vectors, lengths };
}

function meanProduct(a: readonly number[], b: readonly number[], points: readonly FittedPoint[]): number {
  let total = 0, weights = 0;
  for (let i = 0; i < points.length; i++) {
    total += points[i].weight * a[i] * b[i];
    weights += points[i].weight;
  }
  return total / weights;
}
