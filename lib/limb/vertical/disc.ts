// A disc of the Sun's and the Moon's size, of which a part may be dark or hidden. Its centre is that of the circle which
// holds all of the outline and runs along as much of it as it can, so a phase or a cloud does not move it.
import { mean, median } from "../../numeric/statistics.ts";
import type { Vec2 } from "../../numeric/vector.ts";
import { distanceBetween, type Patch, placeAlong, SPOKES } from "./patch.ts";
import { DISC_RADIUS_RAD } from "./sky_grid.ts";

/** A disc, in the places of its {@link Patch}. */
export interface Disc {
  readonly centre: Vec2;
  readonly radiusRad: number;
  /** One sigma of the centre. */
  readonly sigmaRad: number;
  /** The share of the circle that the outline runs along. */
  readonly rimShare: number;
  /** The share of the circle's area that is bright. */
  readonly litShare: number;
}

/** The outline lies this share of the way from the sky's level to the brightest. The Moon's seas are above it. */
const OUTLINE_LEVEL = 0.35;
/** The discs' own range of sizes, with their blur. */
const SIZE_SPREAD = 0.12;
/** How near the circle an outline must run, as a share of the radius, besides a part of a pixel. */
const RIM_TOLERANCE = 0.05;
const STEPS = 40, SECTORS = 16;

/** The disc that covers the middle of a patch, if what is bright there ends within a disc's breadth. */
export function discIn(patch: Patch): Disc | undefined {
  const { value, sigma } = patch.sky.camera.focalPx, spread = SIZE_SPREAD + Math.min(0.3, 2 * sigma / value);
  const reachRad = 2.1 * (1 + spread) * DISC_RADIUS_RAD + 2 * patch.pixelRad, peak = patch.levelAt([0, 0]);
  const around = SPOKES.map((spoke) => patch.levelAt(placeAlong([0, 0], spoke, reachRad))).filter(Number.isFinite);
  const sky = median(around), level = sky + OUTLINE_LEVEL * (peak - sky);
  if (!around.every((one) => one < level) || !(peak > sky)) return undefined;
  const first = outlineAbout(patch, [0, 0], { level, reachRad }).places;
  const middle: Vec2 = [mean(first.map(([x]) => x)), mean(first.map(([, y]) => y))];
  const { places, area } = outlineAbout(patch, middle, { level, reachRad: 0.75 * reachRad });
  if (places.length < SPOKES.length / 3) return undefined;

  const toleranceRad = RIM_TOLERANCE * DISC_RADIUS_RAD + 0.3 * patch.pixelRad;
  const radii = [-1, -0.6, -0.3, 0, 0.3, 0.6, 1].map((part) =>
    DISC_RADIUS_RAD * (1 + part * spread) + patch.pixelRad / 2
  );
  const rough = bestCircle(places, {
    near: middle,
    stepRad: DISC_RADIUS_RAD / 6,
    radii,
    toleranceRad: 2 * toleranceRad,
  });
  const { centre, radiusRad } = bestCircle(places, {
    near: rough.centre,
    stepRad: DISC_RADIUS_RAD / 30,
    radii,
    toleranceRad,
  });
  const missOf = (place: Vec2): number => distanceBetween(place, centre) - radiusRad;
  if (places.some((place) => missOf(place) > 3 * toleranceRad)) return undefined;
  const sectors = places.filter((place) => missOf(place) > -toleranceRad)
    .map(([x, y]) => Math.floor(Math.atan2(y - centre[1], x - centre[0]) * SECTORS / (2 * Math.PI)));
  const rimShare = new Set(sectors).size / SECTORS;
  // Less than half of a rim leaves the centre free to slide.
  const sigmaRad = Math.hypot(radiusRad * (0.1 + 1.5 * Math.max(0, 0.55 - rimShare)), 0.3 * patch.pixelRad);
  return { centre, radiusRad, sigmaRad, rimShare, litShare: area / (Math.PI * radiusRad ** 2) };
}

/** The furthest bright place on each spoke, and the bright area. */
function outlineAbout(
  patch: Patch,
  centre: Vec2,
  { level, reachRad }: { level: number; reachRad: number },
): { places: Vec2[]; area: number } {
  const stepRad = reachRad / STEPS, places: Vec2[] = [];
  let area = 0;
  for (const spoke of SPOKES) {
    let lastRad = 0;
    for (let step = 0.5; step < STEPS; step++) {
      if (!(patch.levelAt(placeAlong(centre, spoke, step * stepRad)) > level)) continue;
      lastRad = (step + 0.5) * stepRad;
      area += 2 * Math.PI / SPOKES.length * step * stepRad ** 2;
    }
    if (lastRad > 0) places.push(placeAlong(centre, spoke, lastRad));
  }
  return { places, area };
}

/** Searches a grid of centres. A place outside the circle costs ever more, and one inside no more than a miss. */
function bestCircle(
  places: readonly Vec2[],
  search: { near: Vec2; stepRad: number; radii: readonly number[]; toleranceRad: number },
): { centre: Vec2; radiusRad: number } {
  const { near, stepRad, radii, toleranceRad } = search, half = 5, side = 2 * half + 1;
  let best = { centre: near, radiusRad: radii[0], cost: Infinity };
  for (let i = 0; i < side * side; i++) {
    const centre: Vec2 = [near[0] + (i % side - half) * stepRad, near[1] + (Math.floor(i / side) - half) * stepRad];
    const distances = places.map((place) => distanceBetween(place, centre));
    for (const radiusRad of radii) {
      let cost = 0;
      for (const distance of distances) cost += Math.max(-1, (distance - radiusRad) / toleranceRad) ** 2;
      if (cost < best.cost) best = { centre, radiusRad, cost };
    }
  }
  return best;
}
