// How the facts of a frame of video differ from those of a photo by the same camera.
import { pictureIn } from "../../image/black_bars.ts";
import type { Raster } from "../../image/raster.ts";
import type { Size } from "../../image/video/video_index.ts";
import { InputError } from "../../io/input_error.ts";
import type { Estimate } from "../../numeric/statistics.ts";
import { type Camera, IDEAL_LENS } from "../camera.ts";
import type { Frame } from "../framing.ts";
import type { Shot } from "../photo.ts";
import type { GivenFacts } from "../shot.ts";
import type { VideoFrame } from "./frames.ts";

/** Video is read from a part of the sensor, from all its width to three quarters, and no tag says which. */
const CROP_FACTOR = 1.1, CROP_SIGMA = 0.1;
/** Steadying a picture redraws it, which takes out some of the lens's barrel. */
const STABILISED_BARREL_SIGMA = 0.02;
/** A picture of 4:3 that is stretched to 16:9 is a third wider, most of that at its sides. */
const STRETCHED_FOCAL_SIGMA = 0.15, STRETCHED_BARREL_SIGMA = 0.1;
/** Two shapes that differ by less than this are one, but for rounding. */
const SAME_SHAPE = 0.02;

/** A decoded frame of a video, as a photo's file would give it. */
export function frameOf({ name, exif }: VideoFrame, raster: Raster): Frame {
  const picture = exif.header ? undefined : pictureIn(raster);
  return { name, width: raster.width, height: raster.height, exif, ...picture && { picture } };
}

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
  const camera = cameraOfFrame(shot.camera, frame, given), { width, height } = camera;
  const isResized = width !== picture.width || height !== picture.height;
  return {
    ...shot,
    frameTimeS: timeS,
    readout: { along: picture.isOnSide ? "x" : "y", isStabilised },
    camera: isResized ? cameraAfterChange(camera, picture, given) : camera,
    viewpoint: hasHeight || !altitudeM ? shot.viewpoint : { ...shot.viewpoint, altitudeM },
    warnings: [
      ...shot.warnings,
      ...frame.warnings,
      ...isResized
        ? [
          `The video changes its size from ${picture.width} x ${picture.height} to ${width} x ${height}, and may be ` +
          "scaled or cropped from there on. To give that part a focal length of its own, cut the video in two.",
        ]
        : [],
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
  const isOfFrame = isByPixel(given) || given.fieldOfViewDeg || given.calibration || exif.statedLens;
  // A video's own tag counts the crop, but whether it counts the margin for stabilising is not known.
  const factor = isOfFrame || exif.focalLength35Mm || given.focalLength35Mm ? 1 : CROP_FACTOR;
  const { value, sigma, source } = camera.focalPx, { lens, focalRangePx: range } = camera;
  const spread = Math.hypot(isOfFrame ? 0 : CROP_SIGMA, isStretched ? STRETCHED_FOCAL_SIGMA : 0);
  const focalPx = {
    ...camera.focalPx,
    value: factor * value,
    sigma: factor * sigma,
    source: isOfFrame ? source : `${source}, cropped for video`,
  };
  const barrelSigma = isStretched ? STRETCHED_BARREL_SIGMA : isStabilised ? STABILISED_BARREL_SIGMA : 0;
  return {
    ...camera,
    ...range && { focalRangePx: [factor * range[0], factor * range[1]] },
    focalPx: widened(focalPx, spread * focalPx.value),
    lens: barrelSigma === 0 || lens === IDEAL_LENS ? lens : { ...lens, barrel: widened(lens.barrel, barrelSigma) },
  };
}

/** A video that changes its size may have been scaled there, or cropped, and nothing in it says which. */
function cameraAfterChange(camera: Camera, first: Size, given: GivenFacts): Camera {
  const across = camera.width / first.width, down = camera.height / first.height, kept = Math.max(across, down);
  if (Math.abs(across / down - 1) < SAME_SHAPE && !isByPixel(given)) return camera;
  // What is known of the camera holds for its first size. Most such changes keep one side of the picture whole.
  const toFirst = isByPixel(given) ? 1 : 1 / across, { focalPx } = camera;
  const [low, high] = camera.focalRangePx ?? [focalPx.value, focalPx.value];
  return {
    ...camera,
    focalPx: { ...focalPx, value: focalPx.value * toFirst * kept, sigma: focalPx.sigma * toFirst * kept },
    focalRangePx: [low * toFirst * Math.min(1, across, down), high * toFirst * Math.max(1, kept)],
  };
}

function isByPixel({ focalPx, pixelScaleArcsec, pixelPitchMicrons }: GivenFacts): boolean {
  return (focalPx ?? pixelScaleArcsec ?? pixelPitchMicrons) !== undefined;
}

function widened(estimate: Estimate, sigma: number): Estimate {
  return { ...estimate, sigma: Math.hypot(estimate.sigma, sigma) };
}
