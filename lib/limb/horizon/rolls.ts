// Seen from inside the air, nearly everything lies level: the contours of the sky, the layers of haze, and far clouds,
// which are flattened into streaks. So the directions in which the parts of a picture are banded vote for its roll.
import { type Camera, rayThrough } from "../../camera/camera.ts";
import { cross } from "../../numeric/vector.ts";
import type { GradientField } from "../search/edges.ts";

/** The votes of a picture for its roll, which is the angle of a level line, clockwise from the right. */
export interface RollVotes {
  /** The rolls with the most votes, the best first. */
  readonly likeliestRad: readonly number[];
  /** The share of the picture that lies in faint bands at a roll. A wing's own edges are too strong to count. */
  faintShareAt(rollRad: number): number;
}

interface Vote {
  readonly rollRad: number;
  readonly weight: number;
  readonly faintWeight: number;
}

const BLOCK_PX = 10;
/** Gradients in full scales for each pixel: what noise leaves, and what only a near thing has. */
const NOISE_GRADIENT = 0.0015, NEAR_GRADIENT = 0.015;
/** About how well one block gives a direction. */
const VOTE_WIDTH_RAD = 0.035;
/** The horizon's roll, and those of the two edges of a wing. */
const MAX_ROLLS = 3;
/** A roll with less than this share of the best one's votes is not tried. */
const LEAST_SHARE = 0.12;
const BINS = 180;

/** Counts the votes of every block of a gradient field. */
export function rollVotes(field: GradientField, camera: Camera): RollVotes {
  const { width, height } = field.image, votes: Vote[] = [];
  const columns = Math.floor((width - 2) / BLOCK_PX), rows = Math.floor((height - 2) / BLOCK_PX);
  // The blocks are centred, so that a mirror image has the same ones.
  const left = (width - columns * BLOCK_PX) >> 1, top = (height - rows * BLOCK_PX) >> 1;
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      votes.push(voteOf(field, camera, [left + column * BLOCK_PX, top + row * BLOCK_PX]));
    }
  }
  const all = histogramOf(votes, "weight"), faint = histogramOf(votes, "faintWeight");
  const isPeak = (bin: number): boolean =>
    [1, 2, 3].every((by) => all[bin] > at(all, bin - by) && all[bin] >= at(all, bin + by));
  const peaks = [...all.keys()].filter(isPeak).sort((a, b) => all[b] - all[a]);
  return {
    likeliestRad: peaks.filter((bin) => all[bin] > LEAST_SHARE * all[peaks[0]]).slice(0, MAX_ROLLS)
      .map((bin) => (bin > BINS / 2 ? bin - BINS : bin) * Math.PI / BINS),
    faintShareAt: (rollRad) => at(faint, rollRad * BINS / Math.PI) / votes.length,
  };
}

function voteOf({ image, xx, xy, yy }: GradientField, camera: Camera, [left, top]: readonly number[]): Vote {
  let cosines = 0, sines = 0, squares = 0;
  for (let y = top; y < top + BLOCK_PX; y++) {
    for (let i = y * image.width + left, end = i + BLOCK_PX; i < end; i++) {
      // Directions without a sense are added at twice their angle. Every pixel over the noise counts alike.
      const square = xx[i] + yy[i], share = 1 / (BLOCK_PX ** 2 * (square + NOISE_GRADIENT ** 2));
      cosines += share * (yy[i] - xx[i]);
      sines -= share * 2 * xy[i];
      squares += square / BLOCK_PX ** 2;
    }
  }
  const angleRad = Math.atan2(sines, cosines) / 2, weight = cosines * cosines + sines * sines;
  const x = (left + BLOCK_PX / 2) * image.scale - 0.5, y = (top + BLOCK_PX / 2) * image.scale - 0.5;
  // The pole of the great circle that the band lies on. It is the same however the lens bends that circle.
  const pole = cross(rayThrough(camera, [x, y]), rayThrough(camera, [x + Math.cos(angleRad), y + Math.sin(angleRad)]));
  return { rollRad: Math.atan2(-pole[0], pole[1]), weight, faintWeight: weight / (1 + squares / NEAR_GRADIENT ** 2) };
}

function histogramOf(votes: readonly Vote[], by: "weight" | "faintWeight"): Float64Array {
  const bins = new Float64Array(BINS), width = VOTE_WIDTH_RAD * BINS / Math.PI, reach = Math.ceil(3 * width);
  for (const vote of votes) {
    const middle = vote.rollRad * BINS / Math.PI + 2 * BINS;
    for (let bin = Math.round(middle) - reach; bin <= middle + reach; bin++) {
      bins[bin % BINS] += vote[by] * Math.exp(-0.5 * ((bin - middle) / width) ** 2);
    }
  }
  return bins;
}

function at(bins: Float64Array, place: number): number {
  const bin = Math.floor(place) + 4 * BINS;
  return bins[bin % BINS] + (place - Math.floor(place)) * (bins[(bin + 1) % BINS] - bins[bin % BINS]);
}
