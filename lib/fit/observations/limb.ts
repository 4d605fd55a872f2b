// A limb. The cone through its points takes up the frame's attitude, which is so eliminated. What is left is its bow,
// which gives the dip to second order, and its shape: the cubic, quartic and quintic bends that no cone has, and that a
// lens does put there. Noise is in the pixels, so misses are counted in pixels. As angles, a longer lens would shrink
// them all, and would seem to fit better.
import { type Camera, rayThrough } from "../../camera/camera.ts";
import { angleOutside } from "../../limb/cone.ts";
import { stationAt } from "../../limb/stations.ts";
import { sum } from "../../numeric/statistics.ts";
import type { Vec2 } from "../../numeric/vector.ts";
import { type ConeFit, designOf, type FittedPoint, refit, spanOf, swellRad } from "../cone/cone_fit.ts";
import { type DipError, dipSigma, tanDipOfFit } from "../errors/dip_errors.ts";
import { SOURCES } from "../errors/sources.ts";
import type { Dip } from "../vertical/vertical_dip.ts";
import type { Observation } from "./observation.ts";

/** The powers of the place along the limb that make its shape. */
const SHAPE_POWERS = [3, 4, 5];
/** Two points for each wave of the finest bend, with room for gaps; and the fewest that still show that bend. */
const BINS = 14, MIN_SHAPE_BINS = 10;
/** Of an outline that goes further round, the bends are the body's own. */
const MAX_SHAPE_SPAN_RAD = 3;
/** A smooth cause bends a limb less at each higher order, as a lens does. Noise and cloud bend it alike at all. */
const SHAPE_PER_BOW = 0.3;
/** The grid of pixels and the rounding of their values bend even a perfect trace by about this. */
const LEAST_BEND_PX = 0.01;

/** A limb as a dozen means of runs of its points, so that thousands of limbs can be seen through each trial lens. */
export function reducedLimb(fit: ConeFit, camera: Camera): ConeFit {
  const points = fit.points.length >= 2 * BINS ? binned(fit, camera) : fit.points;
  return refit({ ...fit, points }, camera) ?? fit;
}

/** The observation of a bow and of the shape of its limb, which was fitted and reduced through `camera`. */
export function limbObservation(bow: ConeFit & Dip, limb: ConeFit, camera: Camera): Observation {
  const hasShape = bow.points.length >= 2 * BINS && limb.points.length >= MIN_SHAPE_BINS && !limb.ellipseRad &&
    spanOf(limb.points) < MAX_SHAPE_SPAN_RAD && limb.cone.halfAngleRad > Math.PI / 4;
  const { pxPerDip, bends } = bendsOf(limb, hasShape ? SHAPE_POWERS : []);
  const skyward = limb.points.map(({ pixel: [x, y], azimuthRad }): Vec2 => {
    const { normalX, normalY } = stationAt(limb.cone, camera, azimuthRad);
    return [x + normalX, y + normalY];
  });
  // The contour whose height is known lies some pixels away from the traced one.
  const contourPx = (Math.atan(tanDipOfFit(limb)) - Math.atan(bow.tanDip)) * camera.focalPx.value;
  const errors = shapeErrors(bow.dipErrors, pxPerDip);
  const shapes = bends.map((_, i) => ({ name: `shape ${SHAPE_POWERS[i]}`, isDip: false, errors }));
  const seenThrough = (other: Camera): { fit: ConeFit; pxPerDip: number } | undefined => {
    const fit = refit(limb, other);
    if (!fit) return undefined;
    const outsideRad = (pixel: Vec2): number => angleOutside(fit.cone, rayThrough(other, pixel));
    const points = fit.points.map((point, i) => {
      const pxPerRad = 1 / (outsideRad(skyward[i]) - outsideRad(point.pixel));
      return { ...point, pxPerRad, residualPx: point.residualPx * pxPerRad / point.pxPerRad };
    });
    return { fit: { ...fit, points }, pxPerDip: bendsOf({ ...fit, points }, []).pxPerDip };
  };
  const firstPxPerDip = seenThrough(camera)?.pxPerDip ?? NaN;
  return {
    readings: [{ name: "bow", isDip: true, errors: bow.dipErrors }, ...shapes],
    through(other) {
      const seen = seenThrough(other);
      if (!seen) return [bow, ...shapes].map(() => ({ value: NaN }));
      const { points } = seen.fit, residualsPx = points.map(({ residualPx }) => residualPx);
      return [
        { value: tanDipOfFit(seen.fit, contourPx / other.focalPx.value), gain: seen.pxPerDip / firstPxPerDip },
        ...bends.map((bend) => ({ value: meanProduct(bend, residualsPx, points) })),
      ];
    },
  };
}

/** What bows a limb also bends it more finely. The lasting causes cannot be told apart there, and count as one. */
function shapeErrors(ofBow: readonly DipError[], pxPerDip: number): DipError[] {
  const { passing = [], lasting = [] } = Object.groupBy(ofBow, ({ source }) => {
    const { outing, camera } = SOURCES[source].sharing;
    return camera ? "of the camera" : outing ? "lasting" : "passing";
  });
  return [
    ...passing.map(({ source, sigma }) => ({ source, sigma: sigma * pxPerDip })),
    // Half of an edge position's variance lasts.
    {
      source: "edge position",
      sigma: Math.SQRT2 * Math.hypot(SHAPE_PER_BOW * dipSigma(lasting) * pxPerDip, LEAST_BEND_PX),
    },
  ];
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
