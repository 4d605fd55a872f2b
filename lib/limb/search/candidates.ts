import { quantile, sum } from "../../numeric/statistics.ts";
import { appraise, type Candidate, descend } from "./appraisal.ts";
import { anglesOutside } from "../cone.ts";
import { type GradientField, gradientField } from "./edges.ts";
import { proposeCones } from "./proposals.ts";
import { segmentsOf } from "./segments.ts";
import type { Survey } from "./survey.ts";

const PROPOSALS_PER_LEVEL = 10;
const DESCENDED = 8;

/** A candidate with this score is plainly a limb. */
export const PLAIN_SCORE = 0.4;
/** One that scores less than this may well be some other edge. */
export const SURE_SCORE = 0.1;

/** The curves of a photo that could be a limb, the likeliest first. */
export function findCandidates(survey: Survey): Candidate[] {
  const edges: Candidate[] = [];
  const search = (field: GradientField): void => {
    for (const proposal of proposeCones(segmentsOf(field, survey.view), PROPOSALS_PER_LEVEL)) {
      const length = sum(proposal.segments.map(({ length }) => length)) /
        Math.hypot(field.image.width, field.image.height);
      // So short a curve could neither beat the best so far nor count as its rival.
      if (edges.some(({ score }) => score > PLAIN_SCORE && length < 0.2 * score)) continue;
      edges.push(...appraise(proposal, field, survey));
    }
  };
  search(survey.middle);
  search(survey.coarse);
  // The finest search costs more than the other two together, and a plain limb has no need of it.
  if (!edges.some(({ score }) => score > 1.5 * PLAIN_SCORE)) search(gradientField(survey.image));
  edges.sort((a, b) => b.score - a.score);
  const candidates = [...edges, ...edges.slice(0, DESCENDED).flatMap((edge) => descend(edge, survey) ?? [])];
  return candidates.map((outer) => amongRivals(outer, candidates)).sort((a, b) => b.score - a.score);
}

/** A body has no sky inside it. What encloses another good limb is a frame, a wing, or a glow above the ground. */
function amongRivals(outer: Candidate, candidates: readonly Candidate[]): Candidate {
  let rival = 0, isWindow = false;
  for (const inner of candidates) {
    if (inner.score > rival && encloses(outer, inner)) rival = inner.score;
    isWindow ||= isWindowOnto(outer, inner) || isWallAbout(outer, inner);
  }
  const outermost = isWindow ? 0.05 : 0.25 + 0.75 / (1 + (rival / (0.6 * outer.score)) ** 4);
  return { ...outer, cues: { ...outer.cues, outermost }, score: outer.score * outermost };
}

/** Whether `inner` lies within `outer`, and a fair part of `outer` stands in the sky of `inner`. */
function encloses(outer: Candidate, inner: Candidate): boolean {
  if (inner === outer || inner.score < 0.2 * outer.score || inner.cues.unbroken < 0.55) return false;
  const marginPx = 2 * Math.max(outer.scalePx, inner.scalePx) + Math.min(outer.scalePx, inner.scalePx);
  return quantile(heightsPx(inner, outer), 0.85) < -marginPx / 2 && quantile(heightsPx(outer, inner), 0.8) > marginPx;
}

/** A round window outscores any horizon. It shows itself by cutting across one, with its blue air, from side to side. */
function isWindowOnto(outer: Candidate, inner: Candidate): boolean {
  const { score, cues: { unbroken, smoothSky, sameSky }, isBlue } = inner;
  if (inner === outer || !isBlue || score < 0.05 || Math.min(unbroken, sameSky) < 0.75 || smoothSky < 0.6) return false;
  const marginPx = 8 * Math.max(outer.scalePx, inner.scalePx), heights = heightsPx(outer, inner);
  const isCutAcross = quantile(heights, 0.2) < -marginPx && quantile(heights, 0.8) > marginPx;
  return isCutAcross && quantile(heightsPx(inner, outer), 0.9) < 0;
}

/** Inside the haze, a lit view has a lit sky. So a black that borders on the sky of a level horizon is the cabin. */
function isWallAbout(outer: Candidate, inner: Candidate): boolean {
  const { vantage, score, cone, cues: { long, upright }, regions } = inner;
  if (vantage !== "aircraft" || score < 0.04 || Math.min(long, upright) < 0.7 || cone.halfAngleRad < 1.3) return false;
  if (outer.regions.sky.black < 0.7 || outer.isSkyLit || !inner.isSkyLit || regions.body.black > 0.5) return false;
  return quantile(heightsPx(inner, outer), 0.5) < -8 * Math.max(outer.scalePx, inner.scalePx);
}

/** How far each seen station of one candidate lies outside the cone of another. */
function heightsPx({ seen, rays }: Candidate, above: Candidate): number[] {
  const heights = anglesOutside(above.cone, rays);
  for (let i = 0; i < heights.length; i++) heights[i] *= seen[i].pxPerRad;
  return heights;
}
