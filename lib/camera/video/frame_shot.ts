// How the facts of a frame of video differ from those of a photo by the same camera.
import { InputError } from "../../io/input_error.ts";
import type { Estimate } from "../../numeric/statistics.ts";
import { type Camera, IDEAL_LENS } from "../camera.ts";
import type { Shot } from "../photo.ts";
import type { GivenFacts } from "../shot.ts";
import type { VideoFrame } from "./frames.ts";

/** Video is read from a part of the sensor, from all its width to three quarters, and no tag says which. */
const CROP_FACTOR = 1.1, CROP_SIGMA = 0.1;
/** Steadying a picture redraws it, which takes out some of the lens's barrel. */
const STABILISED_BARREL_SIGMA = 0.02;
/** A picture of 4:3 that is stretched to 16:9 is a third wider, most of that at its sides. */
const STRETCHED_FOCAL_SIGMA = 0.15, STRETCHED_BARREL_SIGMA = 0.1;

/** What the user says of a video, as it holds for one frame. The time that is given is that of the first. */
export function givenForFrame<Facts extends GivenFacts>(given: Facts, { name, elapsedS }: VideoFrame): Facts {
  if (!given.time) return given;
  if (elapsedS === undefined) {
    throw new InputError(
      `${name} does not follow on from the first video, so --time cannot hold for both. Measure it alone.`,
    );
  }
  return { ...given, time: { ...given.time, unixMs: Math.round(given.time.unixMs + 1000 * elapsedS) } };
}

/** A shot that was described as a photo, with what its being a frame of video adds. */
export function asFrame(shot: Shot, frame: VideoFrame, given: GivenFacts): Shot {
  const { timeS, altitudeM, isStabilised, isStretched, address: { pass: { picture } } } = frame;
  const hasHeight = shot.viewpoint.altitudeM || shot.viewpoint.distanceM;
  return {
    ...shot,
    frameTimeS: timeS,
    readout: { along: picture.isOnSide ? "x" : "y", isStabilised },
    camera: cameraOfFrame(shot.camera, frame, given),
    viewpoint: hasHeight || !altitudeM ? shot.viewpoint : { ...shot.viewpoint, altitudeM },
    warnings: [
      ...shot.warnings,
      ...frame.warnings,
      ...isStabilised
        ? ["The video was stabilised, which bends the horizon and widens the interval. Turn that off."]
        : [],
      ...isStretched
        ? ["SuperView and HyperView stretch the picture, so the interval is wider. Film in Wide or Linear."]
        : [],
    ],
  };
}

function cameraOfFrame(camera: Camera, { exif, isStabilised, isStretched }: VideoFrame, given: GivenFacts): Camera {
  const isOfFrame = given.focalPx ?? given.fieldOfViewDeg ?? given.calibration ?? given.pixelScaleArcsec;
  // A video's own tag counts the crop, but whether it counts the margin for stabilising is not known.
  const factor = isOfFrame || exif.focalLength35Mm || given.focalLength35Mm ? 1 : CROP_FACTOR;
  const { value, sigma, source } = camera.focalPx, { lens } = camera;
  const spread = Math.hypot(isOfFrame ? 0 : CROP_SIGMA, isStretched ? STRETCHED_FOCAL_SIGMA : 0);
  const focalPx = {
    value: factor * value,
    sigma: factor * sigma,
    source: isOfFrame ? source : `${source}, cropped for video`,
  };
  const barrelSigma = isStretched ? STRETCHED_BARREL_SIGMA : isStabilised ? STABILISED_BARREL_SIGMA : 0;
  return {
    ...camera,
    focalPx: widened(focalPx, spread * focalPx.value),
    lens: barrelSigma === 0 || lens === IDEAL_LENS ? lens : { ...lens, barrel: widened(lens.barrel, barrelSigma) },
  };
}

function widened(estimate: Estimate, sigma: number): Estimate {
  return { ...estimate, sigma: Math.hypot(estimate.sigma, sigma) };
}
