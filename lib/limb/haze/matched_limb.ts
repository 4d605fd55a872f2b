// The points of a haze, moved to where its sections match. The sections stay with the limb, since a series matches them
// again when it has learnt the lens.
import { rayThrough } from "../../camera/camera.ts";
import type { Photo } from "../../camera/photo.ts";
import { clamp } from "../../numeric/statistics.ts";
import type { Vec2 } from "../../numeric/vector.ts";
import type { HazeSection, Limb } from "../limb.ts";
import { roughCone } from "../rough_cone.ts";
import { bendOf, withSpread } from "../trace/contours.ts";
import { MIN_HAZE_WIDTH_PX, PROFILE_SAMPLES_PER_WIDTH } from "../trace/profile.ts";
import { hasDarkSky, NOISE_FLOOR } from "../trace/refine.ts";
import { isInAir, vantageOf } from "../vantage.ts";
import { matchSections } from "./match.ts";
import { evenSections, sectionsOf } from "./sections.ts";

const MIN_SECTIONS = 10;
/** How unevenly a haze is stretched along 60° of limb, for each share that the camera is wrong by. */
const STRETCH_PER = { barrel: 0.5, wave: 0.3, focalLength: 0.09 };
/**
 * The match takes up most of what bends a haze, and leaves only a part to be seen. Real balloon frames are wrong by about
 * so many times that part, and rendered ones by three times.
 */
const BEND_PER_MISS = 5;

/** A traced limb, with its points placed more finely if it is a haze in colour, under a dark sky. */
export function withHazeMatched(limb: Limb, photo: Photo): Limb {
  const { profile, edgeWidthPx = 0, shot: { camera: { lens }, viewpoint } } = limb;
  if (profile?.channels.length !== 3 || edgeWidthPx <= MIN_HAZE_WIDTH_PX) return limb;
  const cone = hasDarkSky(profile.channels, { offset: 0, width: PROFILE_SAMPLES_PER_WIDTH }) && roughCone(limb);
  // From orbit a limb is so long that the sun's height changes along it, and its colours with that.
  if (!cone || !isInAir(vantageOf(cone, viewpoint))) return limb;
  const hazeSections = sectionsOf(limb, photo, cone);
  const lensStretch = Math.hypot(STRETCH_PER.barrel * lens.barrel.sigma, STRETCH_PER.wave * lens.wave.sigma);
  return hazeSections.length >= MIN_SECTIONS &&
      rematched({ ...limb, hazeSections, scatterPx: NOISE_FLOOR * edgeWidthPx }, lensStretch) || limb;
}

/** A limb whose sections are matched through its camera. By default that camera's lens is taken as known. */
export function rematched(limb: Limb, lensStretch = 0): Limb | undefined {
  const sections = limb.hazeSections!, { camera } = limb.shot, cone = roughCone(limb);
  if (!cone) return undefined;
  const { columns, stepRad, stepsPx } = evenSections(sections, cone, camera);
  const focalStretch = STRETCH_PER.focalLength * camera.focalPx.sigma / camera.focalPx.value;
  const match = matchSections(columns, Math.hypot(lensStretch, focalStretch));
  if (!match) return undefined;
  const hazeSections = sections.map((section, j): HazeSection => ({
    ...section,
    movedPx: [match.shifts[j] * stepsPx[j][0], match.shifts[j] * stepsPx[j][1]],
  }));
  const points = limb.points.map((point): Vec2 => {
    const before = moveAt(point, sections), after = moveAt(point, hazeSections);
    return [point[0] + after[0] - before[0], point[1] + after[1] - before[1]];
  });
  const middles = sections.map(({ pixels }) => rayThrough(camera, pixels[1]));
  const contours = match.parts.map(({ shifts, ...part }) => ({
    ...part,
    bendRad: BEND_PER_MISS * stepRad * bendOf(shifts, middles),
  }));
  return { ...limb, points, hazeSections, profile: { ...limb.profile!, ...withSpread(contours) } };
}

/** The move of a point, from those of the sections on each side of it. */
function moveAt(point: Vec2, sections: readonly HazeSection[]): Vec2 {
  const [firstX, firstY] = sections[0].pixels[1], [lastX, lastY] = sections.at(-1)!.pixels[1];
  const along = ([x, y]: Vec2): number => (x - firstX) * (lastX - firstX) + (y - firstY) * (lastY - firstY);
  const passed = sections.findLastIndex(({ pixels }) => along(pixels[1]) < along(point));
  const [from, to] = sections.slice(clamp(passed, 0, sections.length - 2)), start = along(from.pixels[1]);
  const part = clamp((along(point) - start) / (along(to.pixels[1]) - start), -0.5, 1.5);
  const between = (axis: number): number => from.movedPx[axis] + part * (to.movedPx[axis] - from.movedPx[axis]);
  return [between(0), between(1)];
}
