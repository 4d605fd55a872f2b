// The glare of the Sun: a white patch, about round, in a halo that fades on every side. A bright cloud ends sharply or
// runs on, and a lamp or a hole in a shade has no such halo.
import { leastSquares } from "../../numeric/linear_system.ts";
import { biweight, mean, median, robustSigma, rootMeanSquare } from "../../numeric/statistics.ts";
import type { Vec2 } from "../../numeric/vector.ts";
import { distanceBetween, type Patch, placeAlong, SPOKES } from "./patch.ts";
import { DISC_RADIUS_RAD } from "./sky_grid.ts";

/** A white patch, in the places of its {@link Patch}. */
export interface Glare {
  readonly centre: Vec2;
  readonly radiusRad: number;
  /** One sigma of where the source lies, either way from the centre. */
  readonly sigmaRad: number;
  /** How far its outline departs from a circle, as a share of the radius. */
  readonly roughness: number;
  /** The share of its outline that is in view. */
  readonly seenShare: number;
  /** The share of its two sides beyond which the light fades. */
  readonly haloShare: number;
  /** The share outside which it goes on fading for degrees, as the Sun's light does in the air. */
  readonly aureoleShare: number;
}

interface Circle {
  readonly centre: Vec2;
  readonly radiusRad: number;
}

/** A line that ends on an outline. */
interface Line {
  readonly from: Vec2;
  readonly way: Vec2;
}

/** The outline is drawn this far below white, clear of the noise, and a second one further down the halo. */
const OUTLINE_DROP = 0.04, HALO_DROP = 0.14;
/** A halo is sampled at these multiples of the outline's distance, and must fade by this much from each to the next. */
const HALO_RINGS = [1.3, 2], AUREOLE_RINGS = [1.2, 1.7, 2.6], LEAST_FADING = 0.006;
/** Glare is centred on the part of the disc that shows, and a lens spreads it a little unevenly. */
const HIDDEN_PART = 0.3, LOPSIDEDNESS = 0.04;
/** The air spreads the light of the Sun at least this far. */
const AUREOLE_RAD = 0.033;
/** How far a brighter sky on one side moves the outline, for each unit that it moves the second one further. */
const LEAN = 0.8;
const MIN_POINTS = 16;

/** The white patch that covers the middle of a patch of sky, and reaches at least `depthRad` from it. */
export function glareIn(patch: Patch, depthRad: number): Glare | undefined {
  const white = patch.levelAt([0, 0]);
  let circle: Circle | undefined = { centre: [0, 0], radiusRad: depthRad }, outline: Vec2[] = [];
  for (let pass = 0; pass < 2 && circle; pass++) {
    outline = outlineAbout(patch, circle, white - OUTLINE_DROP);
    circle = circleThrough(outline);
  }
  if (!circle) return undefined;
  const { centre, radiusRad } = circle;
  // Between the usual miss and the mean one: the spikes of a star count for less than the length of a cloud.
  const misses = outline.map((place) => distanceBetween(place, centre) - radiusRad);
  const missRad = Math.sqrt(robustSigma(misses) * rootMeanSquare(misses));
  // A sky that is brighter on one side draws the outline that way, and a fainter outline further.
  const outer = circleThrough(outlineAbout(patch, circle, white - HALO_DROP));
  const leanRad = outer ? Math.min(Math.abs(outer.centre[1] - centre[1]), radiusRad / 2) : radiusRad / 2;
  const seenShare = outline.length / SPOKES.length, unseenRad = (1 - seenShare) * radiusRad / 2;
  const floorRad = Math.hypot(HIDDEN_PART * DISC_RADIUS_RAD, LOPSIDEDNESS * radiusRad, 0.3 * patch.pixelRad);
  const outward = outline.map(([x, y]): Line => ({ from: centre, way: [x - centre[0], y - centre[1]] }));
  // The sky itself fades away from the limb, so a halo is sought along the limb.
  const sideways = outward.filter(({ way: [x, y] }) => Math.abs(x) > Math.abs(y))
    .map(({ way: [x, y] }): Line => ({ from: [centre[0], centre[1] + y], way: [x, 0] }));
  const farRings = [AUREOLE_RAD / radiusRad].filter((ring) => ring > 1.4 * AUREOLE_RINGS.at(-1)!);
  return {
    ...circle,
    sigmaRad: Math.hypot(floorRad, missRad, LEAN * leanRad, unseenRad),
    roughness: missRad / radiusRad,
    seenShare,
    haloShare: fadingShare(patch, sideways, HALO_RINGS),
    aureoleShare: fadingShare(patch, outward, [...AUREOLE_RINGS, ...farRings]),
  };
}

/** Where each spoke first falls below a level. One that ends on the body or the frame's edge has no such place. */
function outlineAbout(patch: Patch, { centre, radiusRad }: Circle, level: number): Vec2[] {
  const stepRad = radiusRad / 10;
  return SPOKES.flatMap((spoke) => {
    for (let step = 1, before = patch.levelAt(centre); step <= 40 && before >= level; step++) {
      const here = patch.levelAt(placeAlong(centre, spoke, step * stepRad));
      if (here < level) return [placeAlong(centre, spoke, (step - (level - here) / (before - here)) * stepRad)];
      before = here;
    }
    return [];
  });
}

/** Kåsa's circle, reweighted so that spikes and bites count for little. */
function circleThrough(places: readonly Vec2[]): Circle | undefined {
  if (places.length < MIN_POINTS) return undefined;
  let centre: Vec2 = [mean(places.map(([x]) => x)), mean(places.map(([, y]) => y))], radiusRad = 0;
  for (let pass = 0; pass < 4; pass++) {
    const distances = places.map((place) => distanceBetween(place, centre)), usual = median(distances);
    const misses = distances.map((distance) => distance - usual), cutoff = 5 * robustSigma(misses) + 0.05 * usual;
    const rows = places.map(([x, y]) => [2 * x, 2 * y, usual]), squares = places.map(([x, y]) => x * x + y * y);
    const solved = leastSquares(rows, squares, misses.map((miss) => biweight(miss, cutoff)));
    if (!solved) return undefined;
    centre = [solved[0], solved[1]];
    radiusRad = Math.sqrt(solved[2] * usual + solved[0] ** 2 + solved[1] ** 2);
  }
  return radiusRad > 0 ? { centre, radiusRad } : undefined;
}

/** The share of some lines along which the light falls from each multiple of their length to the next. */
function fadingShare(patch: Patch, lines: readonly Line[], rings: readonly number[]): number {
  const profiles = lines.map(({ from, way }) =>
    rings.map((ring) => mean([0.92, 1, 1.08].map((k) => patch.levelAt(placeAlong(from, way, k * ring)))))
  ).filter((levels) => !levels.some(Number.isNaN));
  const fades = (levels: number[]): boolean =>
    levels.every((level, i) => i === 0 || levels[i - 1] - level > LEAST_FADING);
  return profiles.length < MIN_POINTS / 2 ? 0 : profiles.filter(fades).length / profiles.length;
}
