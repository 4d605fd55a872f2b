// What stays put while the horizon moves: a card, a boom, a window's rim, burnt-in text. To a camera that is held still
// the horizon stays put too. So nothing is masked unless a limb is then found in several different places, and only the
// pictures that show it there say what is static.
import type { KnownHaze, Photo } from "../../camera/photo.ts";
import type { Rectangle } from "../../image/raster.ts";
import { median, rootMeanSquare } from "../../numeric/statistics.ts";
import type { Vec2 } from "../../numeric/vector.ts";
import { detectLimb } from "../detect.ts";
import type { Limb } from "../limb.ts";
import { type CellGrid, dilated, rectanglesOf, regionsBetween } from "./cell_grid.ts";
import { hazeOf } from "./known_haze.ts";
import { type ReducedPhoto, reducedPhoto } from "./reduced_photo.ts";
import { CELL_PX, edgePointsOf, staticEdges } from "./static_edges.ts";

/** What stays put in the pictures of one size. */
export interface StaticMask {
  readonly width: number;
  readonly height: number;
  readonly areas: readonly Rectangle[];
  /** Whether a coarse search finds a long limb in some of them. */
  readonly hasPlainLimb: boolean;
  /** What that limb looks like, if it is a haze. */
  readonly knownHaze?: KnownHaze;
  /** How far apart the limb usually lies in two of them, if it shows in enough of them to tell. */
  readonly swayPx?: number;
}

/** The size to which the pictures are reduced. A thing that trembles by less than a pixel of it counts as static. */
export const SAMPLE_SIDE_PX = 480;
/** How many pictures of a series are searched for what stays put. Fewer than the least cannot show it. */
export const SAMPLES = 24, MIN_SAMPLES = 5;

const MIN_WITNESSES = 4;
/** More would change the mask little, and each costs a search. */
const MAX_WITNESSES = 12;
/** Limbs that are nearer than this, in diagonals, may be two contours of one haze. */
const MIN_MOVE = 0.015;

/** A limb is plain if it is found without doubt, across this share of the width, in this many samples. */
const PLAIN_LENGTH = 0.4, PLAIN_SAMPLES = 2;

/** So many limbs give the sway to about a third. */
const SWAY_SAMPLES = 6;

/** A picture, by its index, that has a limb where no other witness has. */
interface Witness {
  readonly index: number;
  readonly points: readonly Vec2[];
}

/** Those of a series that are searched, spread evenly over it. There are none if it is too short to be masked. */
export function samplesAmong<T>(series: readonly T[]): T[] {
  const count = series.length < MIN_SAMPLES ? 0 : Math.min(SAMPLES, series.length);
  return Array.from({ length: count }, (_, i) => series[Math.floor((i + 0.5) * series.length / count)]);
}

/** A whole photo at the size at which it is searched. */
export function sampleOf(photo: Photo): ReducedPhoto {
  return reducedPhoto(photo, SAMPLE_SIDE_PX);
}

/** The mask of each size of picture among some samples of a series. */
export function staticMasksOf(samples: readonly ReducedPhoto[]): StaticMask[] {
  const bySize = Map.groupBy(samples, ({ original }) => `${original.width} ${original.height}`);
  return [...bySize.values()].map((photos) => {
    const [{ original: { width, height }, scale }] = photos, grid = maskOf(photos);
    const exclude = grid ? rectanglesOf(grid, CELL_PX) : [], plain = plainAmong(photos, exclude);
    const hasPlainLimb = plain.length === PLAIN_SAMPLES, knownHaze = hasPlainLimb ? hazeOf(plain) : undefined;
    // A limb that was masked against has moved far.
    const swayPx = grid ? undefined : scale * swayOf(photos) || undefined;
    return { width, height, areas: grid ? rectanglesOf(grid, CELL_PX * scale) : [], hasPlainLimb, knownHaze, swayPx };
  });
}

function plainAmong(
  photos: readonly ReducedPhoto[],
  exclude: readonly Rectangle[],
): { photo: ReducedPhoto; limb: Limb }[] {
  const isPlain = ({ points, doubt }: Limb): boolean => {
    const [first, last] = [points[0], points.at(-1)!];
    return !doubt && first &&
      Math.hypot(last[0] - first[0], last[1] - first[1]) > PLAIN_LENGTH * photos[0].raster.width;
  };
  return photos.values().map((photo) => ({ photo, limb: coarseLimbOf(photo, exclude) })).filter(({ limb }) =>
    isPlain(limb)
  )
    .take(PLAIN_SAMPLES).toArray();
}

/** The root mean square distance between the limbs of a few photos, and at least a pixel. NaN if too few have one. */
function swayOf(photos: readonly Photo[]): number {
  const limbs = photos.filter((_, i) => i % Math.ceil(photos.length / SWAY_SAMPLES) === 0)
    .map((photo) => coarseLimbOf(photo, []).points).filter(({ length }) => length > 0);
  const distancesPx = limbs.flatMap((limb, i) => limbs.slice(i + 1).map((other) => distanceBetween(limb, other)));
  return limbs.length < MIN_WITNESSES ? NaN : Math.max(1, rootMeanSquare(distancesPx));
}

function coarseLimbOf(photo: Photo, exclude: readonly Rectangle[]): Limb {
  return detectLimb({ ...photo, shot: { ...photo.shot, hasPlainLimb: true } }, { exclude });
}

function maskOf(photos: readonly ReducedPhoto[]): CellGrid | undefined {
  const [{ raster }] = photos, edges = photos.map((photo) => edgePointsOf(photo.raster));
  const suspects = staticEdges(edges, raster);
  if (!suspects.cells.includes(1)) return undefined;
  const witnesses = witnessesAmong(photos, rectanglesOf(dilated(suspects), CELL_PX));
  if (witnesses.length < MIN_WITNESSES) return undefined;
  const confirmed = staticEdges(witnesses.map(({ index }) => edges[index]), raster);
  const outlines = { ...suspects, cells: suspects.cells.map((cell, at) => cell & confirmed.cells[at]) };
  return filledIn(dilated(outlines), witnesses);
}

function witnessesAmong(photos: readonly ReducedPhoto[], exclude: readonly Rectangle[]): Witness[] {
  const witnesses: Witness[] = [], movePx = MIN_MOVE * Math.hypot(photos[0].raster.width, photos[0].raster.height);
  // Every other picture first, so that the witnesses span the series.
  for (const index of [...photos.keys()].sort((a, b) => a % 2 - b % 2)) {
    const { points } = coarseLimbOf(photos[index], exclude);
    if (points.length > 0 && witnesses.every((other) => distanceBetween(points, other.points) > movePx)) {
      witnesses.push({ index, points });
    }
    if (witnesses.length === MAX_WITNESSES) break;
  }
  return witnesses;
}

/** How far two curves usually are from each other, measured from the one that the other covers better. */
function distanceBetween(first: readonly Vec2[], second: readonly Vec2[]): number {
  const from = (points: readonly Vec2[], others: readonly Vec2[]): number =>
    median(
      points.filter((_, i) => i % 16 === 0).map(([x, y]) =>
        Math.min(...others.map(([u, v]) => Math.hypot(u - x, v - y)))
      ),
    );
  return Math.min(from(first, second), from(second, first));
}

/** Adds what the outlines cut off from the view, in which no limb was ever seen: the face of a card, a cabin's wall. */
function filledIn(outlines: CellGrid, witnesses: readonly Witness[]): CellGrid {
  const cellOf = ([x, y]: Vec2): number => Math.floor(y / CELL_PX) * outlines.columns + Math.floor(x / CELL_PX);
  const visited = new Set(witnesses.flatMap(({ points }) => points.map(cellOf))), cells = outlines.cells.slice();
  for (const region of regionsBetween(outlines)) {
    if (!region.some((at) => visited.has(at))) { for (const at of region) cells[at] = 1; }
  }
  return { ...outlines, cells };
}
