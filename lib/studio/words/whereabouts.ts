// Where and when a photo was taken, and what to ask when that, or its zoom, cannot be right.
import type { Shot, Viewpoint } from "../../camera/photo.ts";
import { angleBetween } from "../../numeric/vector.ts";
import { rayThrough } from "../../camera/camera.ts";
import { WIDEST_DISC_RAD } from "../../fit/body_distance.ts";
import type { Limb } from "../../limb/limb.ts";
import { formatLength } from "../../report/format.ts";
import type { Action, Edits, Facts, Remark, Whereabouts } from "../protocol.ts";
import { quoted } from "./remark.ts";

/** A phone in a cabin often repeats the height of the airport, and few airports lie higher than this. */
export const HIGHEST_GROUND_M = 3000;
/** A height is worth asking for when one sigma is over this share of it. */
const DOUBTFUL_SHARE = 0.3;

/** The height and the time of a photo. A classmate's result has no edits to say where its height came from. */
export function whereaboutsOf({ viewpoint: { altitudeM, distanceM, time }, exif }: Shot, edits?: Edits): Whereabouts {
  const clock = time && new Date(time.unixMs).toISOString().slice(0, 19).replace("T", " ");
  const when = { time: clock && `${clock}${time.hasZone ? " UTC" : ""}` }, metres = (distanceM ?? altitudeM)?.value;
  if (metres === undefined) return when;
  const height = { height: formatLength(metres, Math.abs(metres) / 100), isDistance: distanceM !== undefined };
  if (!edits) return { ...when, ...height };
  const { facts, files = {} } = edits;
  if (facts.altitude || facts.distance) return { ...when, ...height, source: "typed" };
  if (files.tle) return { ...when, ...height, source: "orbit" };
  if (distanceM) return { ...when, ...height, source: exif.header ? "photo" : "time" };
  return { ...when, ...height, source: files.flight_log ? "log" : "photo" };
}

/** Why the height that a photo of the Earth's horizon records is not taken on trust, if it is not. */
export function doubtedHeight({ shot, points }: Limb, edits: Edits): Remark | undefined {
  const { altitudeM } = shot.viewpoint, { source, height } = whereaboutsOf(shot, edits);
  if (!altitudeM || source !== "photo" || points.length === 0 || (edits.facts.body ?? "earth") !== "earth") return;
  if (altitudeM.value > HIGHEST_GROUND_M && altitudeM.sigma < DOUBTFUL_SHARE * altitudeM.value) return;
  const altitude = `${Math.round(altitudeM.value)} m ± ${Math.round(altitudeM.sigma)}`;
  return {
    text: `The photo says ${height}. In a plane a phone often loses the satellites, and repeats an old height.`,
    actions: altitudeM.value > 0 ? [{ label: `${height} is right`, facts: { altitude } }] : [],
  };
}

/** Why the zoom that was typed makes the Moon or the Sun too wide for the fit to take it for a disc in the sky, if it does. */
export function doubtedZoom({ shot: { camera }, points }: Limb, { facts, files }: Edits): Remark | undefined {
  const isTyped = facts.field_of_view || facts.focal_35mm || facts.focal_px || facts.focal_length;
  const isInSky = ["moon", "sun"].includes(facts.body!) && !facts.altitude && !facts.distance && !files?.tle;
  if (!isTyped || !isInSky || points.length === 0) return;
  const rays = points.map((point) => rayThrough(camera, point));
  const widthDeg = rays.reduce((most, ray) => Math.max(most, angleBetween(rays[0], ray)), 0) * 180 / Math.PI;
  if (widthDeg < 2 * WIDEST_DISC_RAD * 180 / Math.PI) return;
  return {
    text: `With the zoom that you gave, it would look ${widthDeg.toFixed(0)}° wide, far larger than it does from the ` +
      "Earth. So the camera was zoomed in, or the photo was cropped. The original file usually records the zoom.",
    actions: [{ label: "Add the original", addsPhotos: true }, { label: "It was taken in space", field: "altitude" }],
  };
}

/** What to do about a photo that no log of its group covers. `cause` is the first log's refusal. */
export function missedByLog(cause: string): Remark {
  const remark = quoted(cause, ["clock_offset"]);
  return { ...remark, text: `${remark.text} If the camera's clock was wrong, or kept another zone, say by how much.` };
}

/** Why a marked Sun or Moon cannot serve as a level yet, if it cannot. */
export function idleMark(name: string, { time, latDeg, lonDeg }: Viewpoint, { vertical }: Facts): Remark | undefined {
  if (vertical === "none") {
    const actions: Action[] = [{ label: "Use it as a level", field: "vertical" }];
    return { text: `The ${name} is marked, but you chose to ignore it.`, actions };
  }
  const lacking = [
    ...time ? [] : [["time", "time"] as const],
    ...latDeg === undefined ? [["place", "latitude"] as const] : [],
    ...latDeg !== undefined && lonDeg === undefined ? [["longitude", "longitude"] as const] : [],
  ];
  if (lacking.length === 0) return;
  return {
    text: `The ${name} is marked. To serve as a level it needs the ${
      lacking.map(([word]) => word).join(" and the ")
    } of the photo. A phone's picker or a messaging app may have removed that.`,
    actions: lacking.map(([word, field]) => ({ label: `Give the ${word}`, field })),
  };
}
