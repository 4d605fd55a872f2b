// Flux gives a curve but no residuals, and so no error. These come from where the edge really is beside the curve.
import type { Camera } from "../../camera/camera.ts";
import { bilinear, type Plane } from "../../image/filters/plane.ts";
import { indexOfMax, mean, median, peakOffset, sum } from "../../numeric/statistics.ts";
import type { Vec2 } from "../../numeric/vector.ts";
import { type Field, marginIn, outlineIn } from "./flux.ts";
import type { Pose } from "./pose.ts";

/** The edge along a curve, in pixels of the frame. There are no points when it is not like a limb. */
export interface Edge {
  readonly points: readonly Vec2[];
  readonly edgeWidthPx?: number;
  /** The width of the edge as the smoothed field shows it. */
  readonly ridgeWidthPx?: number;
  readonly refusal?: string;
}

/** A point of the curve, and the unit normal towards the sky. */
type Station = readonly [x: number, y: number, normalX: number, normalY: number];

const STATIONS = 400;
const MIN_STATIONS = 24;
/** How far to look across the curve for the width of the edge, in pixels of the field. */
const PROFILE_REACH_PX = 40;
const MIN_CONFIRMED = 0.5;
/** The most that the sky's gradient along the curve may be, as a share of the gradient across the edge. */
const MAX_SKY_ROUGHNESS = 0.05;

/** The ridge of the gradient beside the limb of a pose. */
export function edgeAlong(curve: { pose: Pose; camera: Camera }, field: Field & { grey: Plane; blurPx: number }): Edge {
  const stations = stationsOn(outlineIn(field, { ...curve, segments: STATIONS }), field);
  const refuse = (cause: string): Edge => ({ points: [], refusal: `The curve with the most gradient ${cause}.` });
  if (stations.length < MIN_STATIONS) return refuse("hardly enters the photo");
  const sign = Math.sign(sum(stations.map((station) => gradientAt(field, station, 0)[0])));
  const widthPx = widthAcross(stations, field.grey, sign);
  const ridgeWidthPx = Math.hypot(widthPx, field.blurPx), reachPx = Math.ceil(2 + 2 * ridgeWidthPx);

  const ridge = stations.flatMap((station) => {
    const slopes = offsetsTo(reachPx).map((out) => sign * gradientAt(field, station, out)[0]), top = indexOfMax(slopes);
    if (top === 0 || top === 2 * reachPx || !(slopes[top] > 0)) return [];
    const outPx = top - reachPx + peakOffset(slopes[top - 1], slopes[top], slopes[top + 1]);
    return { pixel: placeOf(station, outPx), slope: slopes[top] };
  });
  const typical = median(ridge.map(({ slope }) => slope)), clear = ridge.filter(({ slope }) => slope > typical / 3);
  if (clear.length < MIN_CONFIRMED * stations.length) return refuse("has no edge along most of its length");
  const roughness = median(stations.map((station) => Math.abs(gradientAt(field, station, 2 * reachPx)[1])));
  if (roughness > MAX_SKY_ROUGHNESS * typical) return refuse("has no smooth sky outside it");

  const { reduction, originPx: [left, top] } = field;
  return {
    points: clear.map(({ pixel: [x, y] }) => [left + x * reduction, top + y * reduction]),
    edgeWidthPx: widthPx * reduction,
    ridgeWidthPx: ridgeWidthPx * reduction,
  };
}

function stationsOn(outline: readonly Vec2[], field: Field): Station[] {
  return outline.slice(1, -1).flatMap(([x, y], i): Station[] => {
    const alongX = outline[i + 2][0] - outline[i][0], alongY = outline[i + 2][1] - outline[i][1];
    const length = Math.hypot(alongX, alongY);
    return marginIn(field, x, y) > 6 && length > 0 ? [[x, y, alongY / length, -alongX / length]] : [];
  });
}

/** The gradient across the curve and along it, `outPx` towards the sky. */
function gradientAt(field: Field, station: Station, outPx: number): Vec2 {
  const [, , normalX, normalY] = station, place = placeOf(station, outPx);
  const x = bilinear(field.x, ...place), y = bilinear(field.y, ...place);
  return [x * normalX + y * normalY, y * normalX - x * normalY];
}

/** One sigma of the mean gradient across the curve, from its width at half height. */
function widthAcross(stations: readonly Station[], grey: Plane, sign: number): number {
  const levels = offsetsTo(PROFILE_REACH_PX)
    .map((out) => mean(stations.map((station) => bilinear(grey, ...placeOf(station, out)))));
  const slopes = levels.slice(1).map((level, i) => sign * (level - levels[i]));
  const half = Math.max(...slopes.slice(PROFILE_REACH_PX - 3, PROFILE_REACH_PX + 3)) / 2;
  return Math.max(1, slopes.filter((slope) => slope > half).length) / 2.355;
}

function placeOf([x, y, normalX, normalY]: Station, outPx: number): Vec2 {
  return [x + outPx * normalX, y + outPx * normalY];
}

function offsetsTo(reachPx: number): number[] {
  return Array.from({ length: 2 * reachPx + 1 }, (_, i) => i - reachPx);
}
