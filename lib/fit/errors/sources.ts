// Every source of error, in one table. docs/errors.md is made from it.

/** What can make a measured radius wrong. */
export type ErrorSource =
  | "limb scatter"
  | "edge position"
  | "haze"
  | "cloud tops"
  | "choice of edge"
  | "flattening"
  | "focal length"
  | "lens distortion"
  | "principal point"
  | "altitude"
  | "distance"
  | "limb height"
  | "refraction"
  | "radius"
  | "vertical"
  | "clock"
  | "position"
  | "sky refraction"
  | "window"
  | "rolling shutter"
  | "stabilisation"
  | "tie points"
  | "stitched horizon"
  | "disagreement";

/**
 * Which frames make the same error: one alone; those that see the same clouds; those of one flight or outing; those of
 * one camera; or all.
 */
export type Scope = "frame" | "neighbours" | "outing" | "camera" | "all";

/** What is known of a source of error. */
export interface SourceFacts {
  readonly cause: string;
  /** Where its width comes from. */
  readonly width: string;
  /** The file, under lib, that works that width out. */
  readonly file: string;
  /** The shares of its variance, which add up to 1. Only a series can tell them apart. */
  readonly sharing: Readonly<Partial<Record<Scope, number>>>;
  /** Set when it becomes a new error as the camera's height changes by about a factor of e. */
  readonly driftsWithHeight?: boolean;
}

/** An error that is all but the same for a whole outing keeps a small share for each frame, so that none must be exact. */
const LASTING = { frame: 0.05, neighbours: 0.05, outing: 0.9 };

/** The sources. Where it is not known how far one is shared, it is taken to be shared more, which is the cautious way. */
export const SOURCES: Readonly<Record<ErrorSource, SourceFacts>> = {
  "limb scatter": {
    cause: "Noise in the picture, and a skyline that is not smooth.",
    width: "The limb's own residuals, read as white noise and a random walk.",
    file: "fit/errors/limb_noise.ts",
    sharing: { frame: 0.85, neighbours: 0.15 },
  },
  "edge position": {
    cause: "The light, the tone curve and vignetting move the middle of a blurred edge.",
    width: "A share of the edge's measured blur.",
    file: "fit/errors/dip_errors.ts",
    sharing: { frame: 0.5, outing: 0.5 },
  },
  "haze": {
    cause: "Haze has no edge, and uneven light bends its contours.",
    width: "How much the contours of the picture differ, and how broad the edge is.",
    file: "fit/errors/air.ts",
    sharing: LASTING,
    driftsWithHeight: true,
  },
  "cloud tops": {
    cause: "Cloud or land is higher in the middle of the horizon than at its ends, or lower.",
    width: "How rough and how soft the edge is, over the length that is in view, by a fit to real photos.",
    file: "fit/errors/air.ts",
    sharing: { frame: 0.25, neighbours: 0.75 },
  },
  "choice of edge": {
    cause: "Another edge in the picture may be the horizon, and it may curve differently.",
    width: "How much the likely edges differ, and the chance that the horizon is none of them.",
    file: "limb/horizon/find_horizon.ts",
    sharing: { frame: 0.25, neighbours: 0.75 },
  },
  "window": {
    cause: "The faces of a curved pane are not parallel, and it flexes with the pressure.",
    width: "Rays traced through windows of three panes, by scripts/trace_window.ts.",
    file: "fit/errors/window.ts",
    sharing: LASTING,
    driftsWithHeight: true,
  },
  "flattening": {
    cause: "The body is not a sphere, and the direction of its pole is not known.",
    width: "The body's flattening, averaged over all directions. For an unlisted body, enough to hold Saturn.",
    file: "fit/errors/dip_errors.ts",
    sharing: { frame: 0.3, neighbours: 0.3, outing: 0.4 },
  },
  "rolling shutter": {
    cause: "The camera turns while the rows of a frame are read out.",
    width: "How fast the camera turns, over the time of a readout.",
    file: "fit/errors/readout.ts",
    sharing: { frame: 1 },
  },
  "stabilisation": {
    cause: "A stabiliser slides the frame about on the sensor.",
    width: "The margin that stabilisers keep.",
    file: "fit/errors/readout.ts",
    sharing: { frame: 0.5, neighbours: 0.5 },
  },
  "tie points": {
    cause: "The patches of ground that tie the frames of a sweep together are each found a little off.",
    width: "Their own misses, over a floor for what they share.",
    file: "fit/sweep/learnt.ts",
    sharing: { frame: 0.5, outing: 0.5 },
  },
  "stitched horizon": {
    cause:
      "The edge of a sweep is higher on one side than another, and exposure and the shutter move it in each frame.",
    width: "The relief and the blur of the edge, over as much of the circle as the sweep covers.",
    file: "fit/sweep/horizon.ts",
    sharing: { frame: 0.5, neighbours: 0.25, outing: 0.25 },
  },
  "focal length": {
    cause: "EXIF rounds it, focusing changes it, and a crop hides it.",
    width: "As given, or as is usual for the place that it was read from.",
    file: "camera/focal_length.ts",
    sharing: { camera: 1 },
  },
  "lens distortion": {
    cause: "A lens bends straight lines.",
    width: "The spread of Lensfun's profiles for that class of lens, or what a calibration leaves.",
    file: "camera/lens_prior.ts",
    sharing: { camera: 1 },
  },
  "principal point": {
    cause: "The axis of the lens misses the middle of the picture.",
    width: "How well cameras are assembled, and how far the picture may have been cropped.",
    file: "camera/shot.ts",
    sharing: { camera: 1 },
  },
  "altitude": {
    cause: "The GPS, the barometer or the pilot's figure is off.",
    width: "As given, or as is usual for the instrument.",
    file: "camera/viewpoint.ts",
    sharing: { frame: 0.2, outing: 0.8 },
  },
  "distance": {
    cause: "The orbit, the ephemeris or the time is off.",
    width: "As given, or from the doubt about the time and the place.",
    file: "fit/body_distance.ts",
    sharing: { frame: 0.1, outing: 0.9 },
  },
  "limb height": {
    cause: "The visible edge is cloud or haze, whose height depends on the day's weather and on the climate.",
    width: "The physics and the climatology of that kind of edge. The climate's part is shared by all photos.",
    file: "fit/errors/earth_limb.ts",
    sharing: { frame: 0.02, outing: 0.98 },
    driftsWithHeight: true,
  },
  "refraction": {
    cause: "The day's air bends light more or less than the standard atmosphere does.",
    width: "The spread of the air's density, and of its gradient near the ground.",
    file: "fit/fit.ts",
    sharing: { outing: 1 },
  },
  "radius": {
    cause: "The radius that is taken as known, when the altitude is sought, is off.",
    width: "As given.",
    file: "fit/altitude.ts",
    sharing: { all: 1 },
  },
  "vertical": {
    cause: "Glare moves the middle of the Sun or the Moon, or an instrument's zero is off.",
    width: "The size of the disc and its glare, or as given.",
    file: "fit/vertical/vertical_dip.ts",
    sharing: { frame: 0.5, outing: 0.5 },
  },
  "clock": {
    cause: "The camera's clock is off, so the Sun or the Moon stood higher or lower.",
    width: "As given, or as is usual for a clock that nobody has checked.",
    file: "fit/vertical/vertical_dip.ts",
    sharing: LASTING,
  },
  "position": {
    cause: "The latitude and longitude are off, with the same effect.",
    width: "As is usual for the place that they were read from.",
    file: "fit/vertical/vertical_dip.ts",
    sharing: LASTING,
  },
  "sky refraction": {
    cause: "The day's air lifts a low Sun or Moon more or less than the standard atmosphere does.",
    width: "Published measurements of sunsets (A. T. Young, 2004).",
    file: "fit/vertical/sky_dip.ts",
    sharing: LASTING,
  },
  "disagreement": {
    cause: "Two readings of one photo cannot both be right.",
    width: "The distance between them.",
    file: "fit/estimator/alternatives.ts",
    sharing: { frame: 1 },
  },
};
