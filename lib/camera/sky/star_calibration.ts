import { InputError } from "../../io/input_error.ts";
import { type Estimate, indexOfMax } from "../../numeric/statistics.ts";
import type { Vec3 } from "../../numeric/vector.ts";
import { type Star, starVectorAt } from "../../sky/star.ts";
import type { ListedStar } from "../../sky/star_list.ts";
import type { Camera } from "../camera.ts";
import { unknownLens } from "../lens_prior.ts";
import type { Shot } from "../photo.ts";
import { fitStars, roughFocalPx, type StarFit, type StarMatch } from "./star_fit.ts";

/** Two stars give a focal length whichever stars they are. A third shows a mistake. */
const FEWEST_STARS = 3;
/** Clicks on trailed stars can be a few times worse than stated; a wrong star is worse by far more. */
const WORST_MISFIT = 6;

/** The stars of a photo. */
export interface StarEvidence {
  /** What to call their file. */
  readonly name: string;
  /** The stars. */
  readonly listed: readonly ListedStar[];
  /** The Hipparcos catalogue, for those that are listed by number. */
  readonly catalogue?: readonly Star[];
}

/** A shot whose focal length, and lens as far as they tell, come from identified stars. */
export function calibrateByStars(shot: Shot, evidence: StarEvidence): Shot {
  const { name, listed } = evidence;
  if (listed.length < FEWEST_STARS) {
    throw new InputError(
      `${name} lists ${listed.length} of the ${FEWEST_STARS} stars that are needed. Add some, far apart.`,
    );
  }
  const stars = listed.map((star) => matchOf(star, shot, evidence));
  const prior = priorFor(shot.camera, roughFocalPx(shot.camera, stars));
  const fit = fitStars(prior, stars);
  if (!fit || !(fit.misfit <= WORST_MISFIT)) throw disagreement(prior, stars, evidence);
  return withStarFit(shot, fit, {
    source: `${stars.length} stars in ${name}`,
    subject: `The stars of ${name}`,
    check: "that their pixels are of this file, at this size",
  });
}

/**
 * A shot with the camera of a fit, unless its own was known better. The words are the source of the focal length, what
 * a warning calls the stars, and what it asks the user to check if they contradict the stated one.
 */
export function withStarFit(
  shot: Shot,
  fit: StarFit,
  { source, subject, check }: { source: string; subject: string; check: string },
): Shot {
  const { value, sigma } = fit.camera.focalPx, before = shot.camera.focalPx;
  // Aberration changes the scale of the sky by up to 0.01%, and refraction by 0.1% at 30° above the horizon.
  // Lower down it squashes the sky one way only, which shows as a shear, and shortens the fitted scale by as much.
  const isAboveAir = shot.viewpoint.distanceM || (shot.viewpoint.altitudeM?.value ?? 0) > 30_000;
  const found = {
    value,
    sigma: Math.hypot(sigma, value * (isAboveAir ? 1e-4 : 1e-3), value * fit.shear),
    source,
  };
  const agrees = isGuess(before) || Math.abs(value - before.value) <= 4 * Math.hypot(found.sigma, before.sigma);
  if (agrees && before.sigma < found.sigma && !shot.camera.focalRangePx) {
    const warning = `${subject} give the focal length as ${described(found)}, no better than it was known.`;
    return { ...shot, warnings: [...shot.warnings, warning] };
  }
  const warning = `${subject} give a focal length of ${described(found)}, not ${described(before)} ` +
    `(${before.source}). The stars' is used: check ${check}.`;
  return {
    ...shot,
    camera: { ...fit.camera, focalPx: found, focalRangePx: undefined },
    warnings: [...shot.warnings, ...agrees ? [] : [warning]],
  };
}

function matchOf({ place, pixel, sigmaPx = 1, identity }: ListedStar, shot: Shot, evidence: StarEvidence): StarMatch {
  const { width, height } = shot.camera, [x, y] = pixel;
  if (!(x >= -0.5 && x <= width && y >= -0.5 && y <= height)) {
    throw new InputError(
      `${place}: (${x}, ${y}) is outside the ${width} x ${height} photo. Give pixels of the upright file.`,
    );
  }
  const twin = evidence.listed.find((other) => other.pixel[0] === x && other.pixel[1] === y)!;
  if (twin.place !== place) throw new InputError(`${place}: ${twin.place} has this pixel too. List each star once.`);
  const star = typeof identity === "number" ? evidence.catalogue?.find(({ id }) => id === identity) : identity;
  if (!star) {
    throw new InputError(`${place}: HIP ${identity} is not in the catalogue of bright stars. Give its ra and dec.`);
  }
  return { pixel, sigmaPx, direction: directionIn(shot, star) };
}

/** The direction of a star when a shot was taken, or lately if that is not known. */
export function directionIn({ viewpoint: { time } }: Shot, star: Star): Vec3 {
  return starVectorAt(star, time?.unixMs ?? Date.UTC(2020, 0));
}

/** What is expected of an unknown lens depends on its field, so it is worked out again when that was a guess. */
export function priorFor(camera: Camera, foundFocalPx: number): Camera {
  const { width, height, lens, focalPx } = camera;
  if (!isGuess(focalPx) || lens.kind !== "unknown") return camera;
  return { ...camera, lens: { ...lens, ...unknownLens(foundFocalPx, Math.hypot(width, height)) } };
}

function isGuess({ value, sigma }: Estimate): boolean {
  return sigma > 0.2 * value;
}

/** The error for stars that fit no camera. It names the star without which the rest do, if there is one. */
function disagreement(camera: Camera, stars: readonly StarMatch[], { name, listed }: StarEvidence): InputError {
  const fitWithout = (index: number): StarFit | undefined =>
    stars.length > FEWEST_STARS ? fitStars(camera, stars.toSpliced(index, 1)) : undefined;
  const misfits = stars.map((_, index) => fitWithout(index)?.misfit ?? Infinity);
  const culprit = indexOfMax(misfits.map((misfit) => -misfit));
  if (misfits[culprit] <= WORST_MISFIT) {
    return new InputError(
      `${listed[culprit].place}: this star does not fit with the others. Check which it is, or remove it.`,
    );
  }
  return new InputError(
    `${name}: no camera sees these stars at these pixels. Check which stars they are, that y counts down from the ` +
      "top, and that a plain ra is in degrees. If the pixels are rough, say so in a sigma_px column.",
  );
}

function described({ value, sigma }: Estimate): string {
  return `${value.toFixed(1)} ± ${sigma.toFixed(1)} px`;
}
