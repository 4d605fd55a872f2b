// How candidates bear on each other. A body has no sky inside it, so what encloses another good limb is a frame, a wing,
// or a glow above the ground.
import { quantile } from "../../numeric/statistics.ts";
import { anglesOutside } from "../cone.ts";
import type { Candidate } from "./scoring.ts";
import { falloff, penalty } from "./evidence.ts";

/** A curve with less than this share of another's score is no rival to it. */
export const LEAST_RIVAL = 0.2;
/** A rival with this share of a curve's score halves what can be taken from it. It must run on, unlike cloud edges. */
const RIVAL = { even: 0.6, unbroken: 0.55 };
/** What is left of the score of a curve that encloses a rival, and of a window's frame. */
const FLOOR = { enclosing: 0.25, window: 0.05 };
/** The least cues of a horizon that shows a frame for what it is, by crossing it. */
const CROSSING = { score: 0.05, unbroken: 0.75, sameSky: 0.75, smoothSky: 0.6 };
/** A horizon stands well clear of a frame by this many pixels of the search. */
const CLEAR_PX = 8;

/** A candidate with its score lowered by the curves inside it. */
export function amongRivals(outer: Candidate, candidates: readonly Candidate[]): Candidate {
  let rival = 0, isWindow = false;
  for (const inner of candidates) {
    if (inner.score > rival && encloses(outer, inner)) rival = inner.score;
    isWindow ||= isWindowOnto(outer, inner);
  }
  const outermost = isWindow
    ? FLOOR.window
    : penalty(FLOOR.enclosing, 1 - falloff((rival / (RIVAL.even * outer.score)) ** 2));
  return { ...outer, cues: { ...outer.cues, outermost }, score: outer.score * outermost };
}

/** Whether `inner` lies within `outer`, and a fair part of `outer` stands in the sky of `inner`. */
function encloses(outer: Candidate, inner: Candidate): boolean {
  if (inner === outer || inner.score < LEAST_RIVAL * outer.score || inner.cues.unbroken < RIVAL.unbroken) return false;
  const marginPx = 2 * Math.max(outer.scalePx, inner.scalePx) + Math.min(outer.scalePx, inner.scalePx);
  return quantile(heightsPx(inner, outer), 0.85) < -marginPx / 2 && quantile(heightsPx(outer, inner), 0.8) > marginPx;
}

/** A round window outscores any horizon. It shows itself by cutting across one, with its blue air, from side to side. */
function isWindowOnto(outer: Candidate, inner: Candidate): boolean {
  const { score, cues: { unbroken, smoothSky, sameSky }, isBlue } = inner;
  if (inner === outer || !isBlue || score < CROSSING.score) return false;
  if (unbroken < CROSSING.unbroken || sameSky < CROSSING.sameSky || smoothSky < CROSSING.smoothSky) return false;
  const marginPx = CLEAR_PX * Math.max(outer.scalePx, inner.scalePx), heights = heightsPx(outer, inner);
  const isCutAcross = quantile(heights, 0.2) < -marginPx && quantile(heights, 0.8) > marginPx;
  return isCutAcross && quantile(heightsPx(inner, outer), 0.9) < 0;
}

/** How far each seen station of one candidate lies outside the cone of another. */
function heightsPx({ seen, rays }: Candidate, above: Candidate): number[] {
  const heights = anglesOutside(above.cone, rays);
  for (let i = 0; i < heights.length; i++) heights[i] *= seen[i].pxPerRad;
  return heights;
}
