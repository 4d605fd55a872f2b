// What tells the horizon from a wing, a window's frame, a streak of cloud or a contour of the sky. Each cue is a plain
// measurement, whose scales only keep it within bounds. How much it counts is in weights.ts, which a script fits.
// None of them knows the size of any body, or prefers one way of bending to the other.
import { clamp, mean, median } from "../../numeric/statistics.ts";
import type { Beside, Layer, Rgb, Slice } from "./beside.ts";
import type { Curve } from "./curves.ts";
import { COLUMN_ROWS } from "./level_view.ts";

/** A curve, with its sky on one side. */
export interface Evidence {
  readonly curve: Curve;
  readonly beside: Beside;
  /** How far it is turned from upright. */
  readonly rollRad: number;
  /** The share of the picture that lies in faint bands at that roll, and the most at any roll. */
  readonly banded: number;
  readonly mostBanded: number;
  /** From 0 on the ground to 1 in an aircraft, where the sky is usually clear and the horizon is far off. */
  readonly aloft: number;
}

/** The cues of a curve, by name. */
export type Cues = ReturnType<typeof cuesOf>;

/** What a JPEG's noise leaves of each kind of detail. */
const NOISE = { grain: 0.00008, roughness: 0.0003 };
/** The wall has less than this share of the brightness of the view. */
const WALL = 0.4;
/** The heights that part the slices in which detail is read. */
const DETAIL_ROWS = [2, 7, 15, 28, 52, 100, 250];

/** Measures every cue. */
export function cuesOf({ curve, beside, rollRad, banded, mostBanded, aloft }: Evidence) {
  const { seen, inView, scaleRows } = curve, gap = 2 * scaleRows;
  const sky = beside.colour(seen, [gap, gap + 5]), ground = beside.colour(seen, [-gap, -gap - 5]);
  const highSky = beside.colour(seen, [12, 30], sky), lowGround = beside.colour(seen, [-12, -30], ground);
  const darkening = mean(sky) - mean(ground), isDarker = Math.tanh(Math.max(0, darkening) / 0.1);
  const isDay = Math.tanh(Math.max(0, blueness(highSky) + 0.03) / 0.08);
  const hardness = aloft * Math.tanh(3 * beside.usual(seen, "hardness", [-3, 3]));
  const skyGrain = detailOf(beside, seen, "grain", 1), groundGrain = detailOf(beside, seen, "grain", -1);
  // The cabin's wall hides a horizon, and says nothing against it.
  const outsideCabin = inView.filter((i) => mean(beside.colourAt(i, [-10, 10])) > WALL * mean([...sky, ...ground]));
  const skyRoughness = detailOf(beside, seen, "roughness", 1);
  return {
    // The curve: a horizon is one long, sharp step that runs on from side to side.
    strength: Math.log(0.1 + curve.strength),
    unbroken: Math.min(1, curve.seenColumns / (outsideCabin.length + 2)),
    blur: Math.log(scaleRows),
    contrast: Math.log(0.01 + Math.hypot(...sky.map((level, i) => level - ground[i])) / Math.sqrt(3)),
    onlyARamp: 1 / (1 + (stepOnRamp(beside, seen) / 0.004) ** 2),
    bent: Math.log(1 + (curve.bowRows / (0.02 * curve.rows.length * COLUMN_ROWS)) ** 2),
    // Its direction: it is about upright, and level with the bands of the picture and of the sky just over it.
    rolled: Math.log(1 + (rollRad / 0.15) ** 2),
    banded: Math.log(0.003 + banded),
    asTheBands: banded / (mostBanded + 1e-9),
    skySlant: Math.tanh(Math.abs(skySlant(beside, outsideCabin)) / 0.12),
    // The sky: it is smooth, and pale at the horizon.
    skyGrain: skyGrain[0],
    highSkyRoughness: mean(skyRoughness.slice(3)),
    paleSky: mean(sky),
    dusk: Math.tanh(Math.max(0, -blueness(sky)) / 0.15) * isDarker,
    // The ground: its detail sets in at once. Under a contour of the sky, or the Earth's shadow, there is more sky.
    groundGrain: mean(groundGrain.slice(3)),
    smoothBeneath: slicesUnder(Math.min(...skyGrain.slice(1)) + 0.6, groundGrain.slice(1)),
    palesBeneath: Math.tanh((mean(lowGround) - mean(ground)) / 0.05),
    glowsBeneath: Math.max(0, -blueness(ground)),
    skyBeneath: Math.max(0, -blueness(beside.colour(seen, [-30, -150], ground))) * NOISE.grain /
      Math.exp(mean(groundGrain.slice(3))),
    // A wing: by day, the air leaves nothing far off both dark and hard of edge.
    hardAndDark: hardness * isDarker * isDay,
  };
}

function blueness([red, , blue]: Rgb): number {
  return blue - red;
}

/** The logarithm of the detail in each slice of one side, outward. A slice that is out of view repeats the last. */
function detailOf(
  beside: Beside,
  columns: readonly number[],
  layer: Layer & keyof typeof NOISE,
  side: number,
): number[] {
  const levels: number[] = [];
  for (let i = 1, last = 0; i < DETAIL_ROWS.length; i++) {
    last = beside.usual(columns, layer, [side * DETAIL_ROWS[i - 1], side * DETAIL_ROWS[i]], 0.4) || last;
    levels.push(Math.log(NOISE[layer] + last));
  }
  return levels;
}

/** How many slices pass before the detail rises over a level. One that is near the level counts in part. */
function slicesUnder(level: number, details: readonly number[]): number {
  let count = 0, share = 1;
  for (const detail of details) count += share = Math.min(share, clamp(2 * (level - detail) + 0.5, 0, 1));
  return count;
}

/** The step in brightness that is left when the gradient on each side of it is taken away. */
function stepOnRamp(beside: Beside, columns: readonly number[]): number {
  const steps: number[] = [];
  for (const column of columns) {
    const across = (from: number, to: number): number =>
      mean(beside.colourAt(column, [from, to])) - mean(beside.colourAt(column, [-from, -to]));
    steps.push(across(1, 4) - 5 / 16 * across(6, 10) || 0);
  }
  return median(steps);
}

const LOW_SKY: Slice = [5, 17], HIGH_SKY: Slice = [17, 29], SLANT_COLUMNS = 3;

/** The slope of the sky's contours against the curve: its change of colour along it, over that across it. */
function skySlant(beside: Beside, columns: readonly number[]): number {
  const lows = columns.map((i) => beside.colourAt(i, LOW_SKY)),
    highs = columns.map((i) => beside.colourAt(i, HIGH_SKY));
  const slopes: number[] = [];
  for (let left = 0, right = SLANT_COLUMNS; right < columns.length; left++, right++) {
    let product = 0, square = 1e-6;
    for (let k = 0; k < 3; k++) {
      const across = (highs[left][k] + highs[right][k] - lows[left][k] - lows[right][k]) / 2 /
        (HIGH_SKY[0] - LOW_SKY[0]);
      const along = (lows[right][k] + highs[right][k] - lows[left][k] - highs[left][k]) / 2 /
        (SLANT_COLUMNS * COLUMN_ROWS);
      product += across * along;
      square += across * across;
    }
    if (!Number.isNaN(product)) slopes.push(product / square);
  }
  return median(slopes) || 0;
}
