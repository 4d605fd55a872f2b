// Calibrates a camera by the stars that it finds in the photo itself.
import type { Raster } from "../../image/raster.ts";
import type { Estimate } from "../../numeric/statistics.ts";
import type { Star } from "../../sky/star.ts";
import type { Camera } from "../camera.ts";
import type { Shot } from "../photo.ts";
import { findPointSources } from "./point_sources.ts";
import { directionIn, priorFor, withStarFit } from "./star_calibration.ts";
import { refineStars, type StarFit, type StarMatch, withFocal } from "./star_fit.ts";
import { indexPatterns } from "./star_patterns.ts";
import { nameStars } from "./star_search.ts";

/** A shot that its stars have calibrated, and the fit, which knows where the camera pointed. */
export interface FoundStars {
  readonly shot: Shot;
  readonly fit: StarFit;
  readonly matches: readonly StarMatch[];
}

/** What the stated lens may add to the sum of squares before it is given up: about four sigmas, in four terms. */
const MOST_EXCESS_SQUARES = 25;

const OTHER_LENS = "The stars show another distortion or centre than was stated or is usual for this lens. " +
  "Theirs is used: check any calibration, and whether the photo was cropped or corrected.";

/** Stars that span less of the frame than this say little of the rest of it. */
const LEAST_SPAN = 2 / 3;

const ONE_PART = "The stars were named in only one part of the frame, so the lens is no better known than it was.";

/** Finds and names the stars in a photo's whole frame. Undefined unless they are named past doubt. */
export function calibrateByFoundStars(shot: Shot, raster: Raster, catalogue: readonly Star[]): FoundStars | undefined {
  const stars = catalogue.filter(({ magnitude }) => magnitude !== undefined).sort((a, b) =>
    a.magnitude! - b.magnitude!
  );
  const index = indexPatterns(stars.map((star) => directionIn(shot, star)));
  const named = nameStars(findPointSources(raster), index, shot.camera);
  if (!named) return undefined;

  const { matches, fit: free } = named, focalPx = free.camera.focalPx.value;
  const prior = withFocal(priorFor(shot.camera, focalPx), focalPx), stated = refineStars(prior, matches);
  const excess = ((stated?.misfit ?? Infinity) ** 2 - free.misfit ** 2) * (2 * matches.length - 4);
  const fit = stated && excess <= MOST_EXCESS_SQUARES ? stated : free;
  const isPartial = spanOf(matches, shot) < LEAST_SPAN;
  const camera = isPartial ? withDoubtOf(prior, fit.camera) : fit.camera;
  const calibrated = withStarFit(shot, { ...fit, camera }, {
    source: `${matches.length} stars, found and named`,
    subject: "The stars",
    check: "where the other came from",
  });
  const isLensOverruled = fit === free && calibrated.camera !== shot.camera;
  return {
    shot: {
      ...calibrated,
      stars: matches.map(({ star, pixel }) => ({ hip: stars[star].id!, pixel })),
      warnings: [...calibrated.warnings, ...isLensOverruled ? [OTHER_LENS] : [], ...isPartial ? [ONE_PART] : []],
    },
    fit,
    matches,
  };
}

/** The share of the picture's width or of its height, whichever is more, over which some stars lie. */
function spanOf(matches: readonly StarMatch[], { camera, picture }: Shot): number {
  const { width, height } = picture ?? camera;
  return Math.max(...[width, height].map((side, axis) => {
    const places = matches.map(({ pixel }) => pixel[axis]);
    return (Math.max(...places) - Math.min(...places)) / side;
  }));
}

/** A fitted camera whose lens is as doubtful as it was before, and as far as the fit has moved it. */
function withDoubtOf(prior: Camera, fitted: Camera): Camera {
  const doubted = (before: Estimate, after: Estimate): Estimate => ({
    ...after,
    sigma: Math.max(after.sigma, before.sigma, Math.abs(after.value - before.value)),
  });
  const { lens } = fitted;
  return {
    ...fitted,
    principalSigmaPx: Math.max(fitted.principalSigmaPx, prior.principalSigmaPx),
    lens: { ...lens, barrel: doubted(prior.lens.barrel, lens.barrel), wave: doubted(prior.lens.wave, lens.wave) },
  };
}
