// A balloon's limb is a haze some degrees deep, and its bow must be found to a hundredth of that. One column is too noisy
// to be matched so finely, so the trace is cut into sections, and the mean of each is read.
import { type Camera, rayThrough } from "../../camera/camera.ts";
import { cameraOfRaster, type Photo } from "../../camera/photo.ts";
import { clamp, mean, median } from "../../numeric/statistics.ts";
import type { Vec2 } from "../../numeric/vector.ts";
import { angleOutside, type Cone, orient } from "../cone.ts";
import type { HazeSection, Limb } from "../limb.ts";
import { SRGB_PEDESTAL } from "../trace/edge_match.ts";
import { pointOf } from "../trace/guesses.ts";
import { placesOf } from "../trace/profile.ts";
import { type Column, meanColumn, sampleColumn, typicalColumn } from "../trace/strip.ts";

/** Sections at even steps of angle, as one camera sees them. */
export interface EvenSections {
  readonly columns: readonly Column[];
  readonly stepRad: number;
  /** For each, how far in the frame a step outward goes. */
  readonly stepsPx: readonly Vec2[];
}

const SECTIONS = 20, MIN_COLUMNS_PER_SECTION = 2, SAMPLES_PER_WIDTH = 8;
/** So many samples are kept each way, and so many matched. The rest are for a lens that shrinks the haze. */
const KEPT = 16, MATCHED = 11;
/** Something stands in a section that has a step of this share of its level, and of so many times the usual. */
const OBSTACLE = { step: 0.02, times: 2.5 };
/** Further in than so many samples, a step is only a cloud. */
const CLEAR_OF_CLOUD = 5;

/** The sections of a traced limb into whose sky no card, boom or string reaches. */
export function sectionsOf({ points, edgeWidthPx }: Limb, photo: Photo, cone: Cone): HazeSection[] {
  const { raster, shot, originPx: [left, top] } = photo, rays = points.map((point) => rayThrough(shot.camera, point));
  const { places, pixelRad } = placesOf(rays, orient(cone, rays[rays.length >> 1]), cameraOfRaster(photo));
  const breadthPx = median(points.slice(1).map(([x, y], i) => Math.hypot(x - points[i][0], y - points[i][1])));
  const stepRad = edgeWidthPx! * pixelRad / SAMPLES_PER_WIDTH;
  const grid = { reach: KEPT, stepRad, breadthPx };
  const count = Math.min(SECTIONS, Math.floor(places.length / MIN_COLUMNS_PER_SECTION));
  const runs = Map.groupBy(places, (_, i) => Math.floor(i * count / places.length));
  return unobstructed([...runs.values()].map((run) => {
    const pixelAt = (offset: number): Vec2 => {
      const pixels = run.map(({ station, outRad }) => pointOf({ station, outRad: outRad + offset * stepRad }));
      return [left + mean(pixels.map(([x]) => x)), top + mean(pixels.map(([, y]) => y))];
    };
    const channels = meanColumn(run.map(({ station, outRad }) => sampleColumn(raster, station, outRad, grid)));
    return { pixels: [pixelAt(-KEPT), pixelAt(0), pixelAt(KEPT)], channels, movedPx: [0, 0] };
  }));
}

function unobstructed(sections: readonly (HazeSection & { channels: Column })[]): HazeSection[] {
  const typical = typicalColumn(sections.map(({ channels }) => channels));
  const steps = sections.map(({ channels }) =>
    Math.max(...channels.flatMap((values, channel) => {
      const gains = Array.from(values, (value, at) => (value + SRGB_PEDESTAL) / (typical[channel][at] + SRGB_PEDESTAL))
        .slice(KEPT - CLEAR_OF_CLOUD, KEPT + MATCHED);
      return gains.slice(1).map((gain, at) => Math.abs(gain / gains[at] - 1));
    }))
  );
  const limit = Math.max(OBSTACLE.step, OBSTACLE.times * median(steps));
  return sections.filter((_, i) => steps[i] < limit);
}

/** The part of each section that is matched, as a camera sees it. Its limb is on `cone` through that camera. */
export function evenSections(sections: readonly HazeSection[], cone: Cone, camera: Camera): EvenSections {
  const spans = sections.map(({ pixels }) => {
    const [inner, middle, outer] = pixels.map((pixel) => angleOutside(cone, rayThrough(camera, pixel)));
    return { reachRad: (outer - inner) / 2, skew: (outer - 2 * middle + inner) / (outer - inner) };
  });
  const stepRad = median(spans.map(({ reachRad }) => reachRad)) / KEPT;
  const columns = sections.map(({ channels }, j) =>
    channels.map((values) =>
      Float32Array.from({ length: 2 * MATCHED + 1 }, (_, i) => {
        const share = (i - MATCHED) * stepRad / spans[j].reachRad;
        return cubicAt(values, KEPT * (1 + share - spans[j].skew * share * share));
      })
    )
  );
  const stepsPx = sections.map(({ pixels: [inner, , outer] }, j): Vec2 => {
    const share = stepRad / (2 * spans[j].reachRad);
    return [share * (outer[0] - inner[0]), share * (outer[1] - inner[1])];
  });
  return { columns, stepRad, stepsPx };
}

/** Catmull and Rom's spline. Straight lines would blur the sections that are stretched, and not the others. */
function cubicAt(values: ArrayLike<number>, place: number): number {
  const at = clamp(place, 1, values.length - 2.001), i = Math.floor(at), t = at - i;
  const a = values[i - 1], b = values[i], c = values[i + 1], d = values[i + 2];
  return b + t / 2 * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
}
