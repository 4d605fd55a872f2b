import type { ErrorSource } from "../../fit/errors/sources.ts";
import type { Action } from "../protocol.ts";

/** A term of the error budget in everyday words. */
export interface Cause {
  /** Its name beside its bar. */
  readonly label: string;
  /** Why it limits the result, and what to do. */
  readonly text: string;
  readonly actions: readonly Action[];
}

/** The button that asks for more photos. */
export const ADD_PHOTOS: Action = { label: "Add photos", addsPhotos: true };
const CALIBRATE: Action = { label: "Add a calibration", field: "calibration" };

/** By the `source` of each term. */
export const CAUSES: Readonly<Partial<Record<ErrorSource, Cause>>> = {
  "limb scatter": {
    label: "A bumpy edge",
    text: "The edge is not a smooth curve. A longer, cleaner stretch of it helps, and so do more photos.",
    actions: [ADD_PHOTOS],
  },
  "edge position": {
    label: "A blurred edge",
    text:
      "The edge is blurred, and every pixel counts. Hold still, and take a sharper photo. For the Moon, zoom in further.",
    actions: [ADD_PHOTOS],
  },
  "haze": {
    label: "Haze",
    text: "Haze hides where the ground ends and the sky begins. Try again in clearer air, or from higher up.",
    actions: [ADD_PHOTOS],
  },
  "flattening": {
    label: "Not quite a ball",
    text: "It is not a perfect ball, so each part of its edge bends differently. Take in more of the edge.",
    actions: [ADD_PHOTOS],
  },
  "focal length": {
    label: "The camera's zoom",
    text: "The photo says only roughly how far the camera was zoomed in. Give that exactly if you know it.",
    actions: [{ label: "Give the focal length", field: "focal_px" }, CALIBRATE],
  },
  "lens distortion": {
    label: "The lens",
    text: "A lens bends straight lines a little, which looks like the curve itself. Add photos with the horizon " +
      "high, low and through the middle, and the two can be told apart.",
    actions: [ADD_PHOTOS, CALIBRATE],
  },
  "principal point": {
    label: "The lens's centre",
    text: "It is not known exactly where the middle of the lens lies. Use the photo as it was before any cropping.",
    actions: [CALIBRATE],
  },
  "altitude": {
    label: "The height",
    text: "The camera's height is known only roughly. Give it more exactly, or add the log of the flight.",
    actions: [{ label: "Change the height", field: "altitude" }, { label: "Add a flight log", field: "flight_log" }],
  },
  "distance": {
    label: "The distance",
    text: "The distance is known only roughly. Give the time and the place of the photo, or the distance itself.",
    actions: [{ label: "Give the time", field: "time" }, { label: "Give the distance", field: "distance" }],
  },
  "limb height": {
    label: "Height of the haze",
    text:
      "The edge that you see is the top of cloud or haze, and its height is a guess. From higher up that matters less.",
    actions: [{ label: "Give its height", field: "limb_height" }, ADD_PHOTOS],
  },
  "window": {
    label: "The window",
    text: "A plane's window bends the horizon a little. Hold the camera square to it, and away from its rim.",
    actions: [{ label: "There was no window", field: "through" }],
  },
  "cloud tops": {
    label: "Uneven clouds",
    text:
      "Uneven clouds, haze or hills bend the horizon too. A long, smooth, sharp horizon is best, and photos from other flights even the rest out.",
    actions: [ADD_PHOTOS],
  },
  "vertical": {
    label: "Finding level",
    text: "The Sun or the Moon shows which way is level, but its middle is hard to place. Take a darker photo of it.",
    actions: [{ label: "Mark the Sun", tool: "sun" }, { label: "Mark the Moon", tool: "moon" }],
  },
  "clock": {
    label: "The camera's clock",
    text: "The Sun and the Moon move, so every second counts. Check the camera's clock, and say how sure it is.",
    actions: [{ label: "Say how sure it is", field: "clock_error" }],
  },
  "position": {
    label: "The place",
    text: "Where the Sun or the Moon stands depends on where you were. Give the place more exactly.",
    actions: [{ label: "Give the place", field: "latitude" }, { label: "Add a flight log", field: "flight_log" }],
  },
  "sky refraction": {
    label: "Air lifts the Sun",
    text:
      "Close to the horizon, air makes the Sun and the Moon look higher. Take them when they stand a little higher.",
    actions: [ADD_PHOTOS],
  },
  "rolling shutter": {
    label: "A moving camera",
    text: "The camera turned while it took the picture, which bends the horizon. Hang it so that it rocks less.",
    actions: [ADD_PHOTOS],
  },
  "stabilisation": {
    label: "Steadied video",
    text: "The camera moved the picture about to steady it. Turn that off, or take photos.",
    actions: [ADD_PHOTOS],
  },
  "tie points": {
    label: "Matching the ground",
    text: "The ground ties the frames together. Let the camera turn all the way round, with clear ground in view.",
    actions: [ADD_PHOTOS],
  },
  "stitched horizon": {
    label: "An uneven horizon",
    text: "The horizon is not equally high all round. Film more of the circle, or from higher up.",
    actions: [ADD_PHOTOS],
  },
  "choice of edge": {
    label: "Which edge",
    text: "Another edge may be the horizon. Choose the right one.",
    actions: [{ label: "Show other curves", tool: "curves" }],
  },
  "disagreement": {
    label: "Two answers",
    text: "The bend of the horizon and the Sun or Moon give different answers. Check the time and the place.",
    actions: [{ label: "Check the time", field: "time" }, { label: "It is only a lamp", field: "vertical" }],
  },
  "refraction": {
    label: "Air bends light",
    text: "Air bends light by an amount that changes with the weather. From higher up that matters less.",
    actions: [ADD_PHOTOS],
  },
};
