// In a balloon's video every frame shows the same haze under the same dark sky. Once the survey of the video has seen it,
// a frame needs no search: the rim of its darkest region says where to trace. Starting from the frame before would not
// do, since a payload swings by many degrees between two frames, and a result would depend on the order of the work.
import { rayThrough } from "../../camera/camera.ts";
import type { KnownHaze, Photo } from "../../camera/photo.ts";
import { brightLevel, type FloatImage, reduce } from "../../image/float_image.ts";
import { mean, median } from "../../numeric/statistics.ts";
import type { Vec2 } from "../../numeric/vector.ts";
import { type Area, isInAny } from "../area.ts";
import { angleOutside, opposite, orient, type OrientedCone } from "../cone.ts";
import { withHazeMatched } from "../haze/matched_limb.ts";
import type { Limb } from "../limb.ts";
import { robustCone } from "../robust_cone.ts";
import { stationsAlong, type View, viewOf } from "../stations.ts";
import { MIN_HAZE_WIDTH_PX, PROFILE_SAMPLES_PER_WIDTH } from "../trace/profile.ts";
import { hasDarkSky } from "../trace/refine.ts";
import { trace } from "../trace/trace.ts";
import { isSound } from "../trace_verdict.ts";
import { limbOf } from "../traced_candidates.ts";
import { vantageOf } from "../vantage.ts";
import { regionsBetween } from "./cell_grid.ts";
import type { ReducedPhoto } from "./reduced_photo.ts";

/** The rim need only be good to a part of the haze's depth. */
const GRID_SIDE = 48;
const STATIONS_ACROSS = 32;
/** A trace is of the known haze if it covers this share of its curve, and is as wide to within this factor. */
const MIN_COVERAGE = 0.7, WIDTH_FACTOR = 1.4;

/** What some plain limbs of a series have in common, if each is a haze under a dark sky. */
export function hazeOf(samples: readonly { photo: ReducedPhoto; limb: Limb }[]): KnownHaze | undefined {
  const isHaze = ({ profile, edgeWidthPx = 0 }: Limb, scale: number): boolean =>
    scale * edgeWidthPx > MIN_HAZE_WIDTH_PX &&
    hasDarkSky(profile!.channels, { offset: 0, width: PROFILE_SAMPLES_PER_WIDTH });
  if (samples.length === 0 || !samples.every(({ photo, limb }) => isHaze(limb, photo.scale))) return undefined;
  const levelOf = ({ profile }: Limb): number => mean(profile!.channels.map((values) => values[values.length >> 1]));
  return {
    widthPx: median(samples.map(({ photo, limb }) => photo.scale * limb.edgeWidthPx!)),
    level: median(samples.map(({ photo, limb }) => levelOf(limb) / brightLevel(photo.raster))),
  };
}

/** The limb of a frame, if it is plainly the haze that is known. Any other frame must be searched. */
export function limbOfKnownHaze(photo: Photo, haze: KnownHaze, exclude: readonly Area[]): Limb | undefined {
  const { raster } = photo, view = viewOf(photo, exclude);
  const cone = rimOfSky(reduce(raster, GRID_SIDE), haze.level * brightLevel(raster), view);
  if (!cone || vantageOf(cone, view.viewpoint) !== "stratosphere") return undefined;
  const seen = stationsAlong(cone, view, Math.max(view.width, view.height) / STATIONS_ACROSS);
  const traced = seen.length > STATIONS_ACROSS / 3 &&
    trace(raster, view, { cone, seen, scalePx: haze.widthPx });
  if (!traced || !isSound(traced) || traced.coverage < MIN_COVERAGE) return undefined;
  if (!(Math.abs(Math.log(traced.edgeWidthPx / haze.widthPx)) < Math.log(WIDTH_FACTOR))) return undefined;
  const limb = withHazeMatched(limbOf(traced, photo), photo);
  return limb.hazeSections && { ...limb, runnersUp: [] };
}

/** The cone along which the region round the darkest cell rises through a level, with that region outside it. */
function rimOfSky(image: FloatImage, level: number, { camera, masked = [] }: View): OrientedCone | undefined {
  const { width: columns, height: rows, planes, scale } = image;
  const pixelAt = (at: number): Vec2 => [(at % columns + 0.5) * scale, (Math.floor(at / columns) + 0.5) * scale];
  const levels = planes[0].map((_, at) => isInAny(masked, pixelAt(at)) ? NaN : mean(planes.map((plane) => plane[at])));
  const darkest = levels.reduce(
    (least, value, at) => value < levels[least] || Number.isNaN(levels[least]) ? at : least,
    0,
  );
  const regions = regionsBetween({
    columns,
    rows,
    cells: Uint8Array.from(levels, (value) => Number(!(value < level))),
  });
  const rim: Vec2[] = [];
  for (const at of regions.find((region) => region.includes(darkest)) ?? []) {
    const left = at % columns > 0 ? at - 1 : -1, right = (at + 1) % columns > 0 ? at + 1 : -1;
    for (const next of [left, right, at - columns, at + columns]) {
      if (!(levels[next] >= level)) continue;
      const part = (level - levels[at]) / (levels[next] - levels[at]), [x, y] = pixelAt(at), [u, v] = pixelAt(next);
      rim.push([x + part * (u - x), y + part * (v - y)]);
    }
  }
  if (rim.length < GRID_SIDE / 3) return undefined;
  const extent = (axis: number): number =>
    Math.max(...rim.map((point) => point[axis])) - Math.min(...rim.map((point) => point[axis]));
  const along = extent(0) > extent(1) ? 0 : 1;
  const rays = rim.sort((a, b) => a[along] - b[along]).map((point) => rayThrough(camera, point));
  const cone = robustCone(rays, scale / camera.focalPx.value / 4)?.cone;
  if (!cone) return undefined;
  return orient(
    angleOutside(cone, rayThrough(camera, pixelAt(darkest))) > 0 ? cone : opposite(cone),
    rays[rays.length >> 1],
  );
}
