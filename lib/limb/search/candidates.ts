import { sum } from "../../numeric/statistics.ts";
import { type Candidate, descend, scoreProposal } from "./scoring.ts";
import { type GradientField, gradientField } from "./edges.ts";
import { proposeCones } from "./proposals.ts";
import { amongRivals, LEAST_RIVAL } from "./rivals.ts";
import { segmentsOf } from "./segments.ts";
import type { ImagePyramid } from "./image_pyramid.ts";

const PROPOSALS_PER_LEVEL = 10;
/** So many of the best edges are searched beneath for a horizon. */
const DESCENDED = 8;

/** A candidate with this score is plainly a limb. */
export const PLAIN_SCORE = 0.4;
/** One that scores less than this may well be some other edge. */
export const SURE_SCORE = 0.1;
const BEYOND_DOUBT_SCORE = 1.5 * PLAIN_SCORE;

/** The curves of a photo that could be a limb, the likeliest first. */
export function findCandidates(pyramid: ImagePyramid): Candidate[] {
  const edges: Candidate[] = [], { fineness = 1 } = pyramid.view;
  const search = (field: GradientField): void => {
    for (const proposal of proposeCones(segmentsOf(field, pyramid.view), Math.ceil(fineness * PROPOSALS_PER_LEVEL))) {
      const length = sum(proposal.segments.map(({ length }) => length)) /
        Math.hypot(field.image.width, field.image.height);
      // So short a curve could neither beat the best so far nor count as its rival.
      if (edges.some(({ score }) => score > PLAIN_SCORE && length < LEAST_RIVAL * score)) continue;
      edges.push(...scoreProposal(proposal, field, pyramid));
    }
  };
  search(pyramid.middle);
  search(pyramid.coarse);
  // The finest search costs more than the other two together, and a plain limb has no need of it.
  const enough = fineness < 1 ? SURE_SCORE : BEYOND_DOUBT_SCORE;
  if (!edges.some(({ score }) => score > enough)) search(gradientField(pyramid.image));
  edges.sort((a, b) => b.score - a.score);
  const below = edges.slice(0, fineness * DESCENDED).flatMap((edge) => descend(edge, pyramid) ?? []);
  const candidates = [...edges, ...below];
  return candidates.map((outer) => amongRivals(outer, candidates)).sort((a, b) => b.score - a.score);
}
