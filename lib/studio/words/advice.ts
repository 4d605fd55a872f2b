// The page's words for each kind of advice. That against a source of error stands with the source, in causes.ts.
import type { ErrorSource } from "../../fit/errors/sources.ts";
import type { Measurement } from "../../fit/measurement_format.ts";
import type { AdviceKind } from "../../words/advice.ts";
import type { Explanation, Remark } from "../protocol.ts";
import { ADD_PHOTOS, CAUSES } from "./causes.ts";
import { actionsFor } from "./remark.ts";

const LOW_SUN = "A low Sun or Moon in the photo helps too, because it shows which way is level.";

const ADVICE: Readonly<Partial<Record<AdviceKind, Remark>>> = {
  "pitch": { text: "The camera's tilt is known only roughly. Say how sure it is.", actions: actionsFor(["pitch"]) },
  "stitching": {
    text:
      "Stitching a panorama may move the whole horizon. With the time and the place, the Sun can show where level is.",
    actions: actionsFor(["time", "latitude"]),
  },
  "scale": {
    text: "It is not clear how far the photo was zoomed or cropped. Add the file just as the camera wrote it.",
    actions: [ADD_PHOTOS],
  },
  "centre the horizon": {
    text: "A lens bends lines near the rim of the photo. Take one with the horizon through the middle.",
    actions: [ADD_PHOTOS],
  },
  "third axis": {
    text: "One view does not show how deep this world is. Say which it is.",
    actions: actionsFor(["body"]),
  },
  "more frames": { text: "Add more photos, with a long and clean stretch of the edge in each.", actions: [ADD_PHOTOS] },
  "other clouds": {
    text: "These photos see the same clouds. Add some that face other ways, or that were taken later.",
    actions: [ADD_PHOTOS],
  },
  "other places in the frame": {
    text: "The lens bends the horizon too. Add photos with the horizon above the middle, and below it.",
    actions: [ADD_PHOTOS],
  },
  "other altitudes": {
    text: "The edge is the top of cloud or haze, whose height is a guess. Photos from other heights help to tell it.",
    actions: [ADD_PHOTOS],
  },
  "more flights": {
    text: "Add photos from more flights, each with a long, smooth and sharp horizon. Their errors partly cancel.",
    actions: [ADD_PHOTOS],
  },
  "low sun": { text: LOW_SUN, actions: actionsFor(["sun", "moon"]) },
  "low sun, time and place": { text: `${LOW_SUN} The photo must say when and where it was taken.`, actions: [] },
  "film": { text: "A video from a camera that turns is better still.", actions: [] },
};

/** What limits a result, and what to do next. */
export function adviceOn({ advice_kinds = [], budget: [largest] }: Measurement): Explanation["next"] {
  const remarks = advice_kinds.flatMap((kind) => ADVICE[kind] ?? CAUSES[kind as ErrorSource] ?? []);
  if (remarks.length === 0) return undefined;
  return {
    label: CAUSES[largest?.source as ErrorSource]?.label,
    text: remarks.map(({ text }) => text).join(" "),
    actions: [...new Set(remarks.flatMap(({ actions }) => actions))],
  };
}
