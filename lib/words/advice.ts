// The command's words for each kind of advice. The usual advice against a source of error has that source's name.

const ADVICE = {
  "limb scatter": "Take in a longer and cleaner stretch of horizon, or combine several photos with --joint.",
  "edge position": "Take a sharper photo, or one with more pixels across the body.",
  "haze": "The horizon is lost in haze. Wait for clearer air or a cloud deck, or go higher.",
  "flattening": "Take in more of the outline, since the body's curvature differs from place to place.",
  "focal length":
    "Calibrate the focal length: turn on the spot and run biruni calibrate, or pass --stars auto if stars show.",
  "lens distortion":
    "Run biruni calibrate on a turn on the spot, or combine photos that have the horizon at different heights with --joint.",
  "principal point": "Calibrate the camera, or use the photo as it was before it was cropped.",
  "rolling shutter": "Hang the camera so that it rocks less, or take more frames with --joint.",
  "stabilisation": "Turn the camera's stabilisation off, or take photos.",
  "altitude": "Give a better altitude with its spread, as in --altitude 10668+-30, or a --flight-log.",
  "distance": "Give a better distance with its spread.",
  "limb height": "Give the height of the cloud or haze on the horizon with --limb-height, or go higher.",
  "refraction": "Go higher: near the ground the bending of light depends on the weather.",
  "window": "A window bends the horizon. If there was none, pass --through none.",
  "cloud tops": "Uneven cloud or hills bend the horizon. Wait for a long and smooth one.",
  "vertical": "Take the Sun in a clear sky with a short exposure, or mark its centre with --sun.",
  "clock": "Check the camera's clock against GPS time, and give its spread with --clock-error.",
  "position": "Give a better latitude and longitude: from a --flight-log, or an element set of the same day.",
  "sky refraction": "Take the Sun or the Moon a few degrees over the horizon, where the air bends its light less.",
  "disagreement": "Check the time, the place and the overlay. If it is a lamp or a reflection, pass --vertical none.",
  "choice of edge": "Another edge may be the horizon. Check the --overlay, and point at the right one with --near.",
  "radius": "Give a better --radius with its spread.",
  "stitched horizon": "Let the camera turn further, and measure more of its frames with a shorter --every.",
  "tie points": "Film over ground or cloud that has more detail, and let the camera turn further.",
  "pitch": "Give the pitch with its real spread, as in --pitch=-4.2+-0.1.",
  "stitching": "Stitching may move the whole horizon. Give the time and the place, so that the Sun serves as a level.",
  "scale": "The scale is in doubt. Use the file as the camera wrote it, or the flag that the warning names.",
  "centre the horizon": "Put the horizon through the centre of the frame, where the lens cannot bend it.",
  "third axis":
    "One view does not show the third axis. Name the body with --body, or give several views to biruni ellipsoid.",
  "more frames": "Take more frames, with a long and clean stretch of horizon in each.",
  "other clouds": "Take frames that face other ways, or over a longer time, so that they see other clouds.",
  "other places in the frame":
    "Add frames that have the horizon above the middle, and below it. Or run biruni calibrate.",
  "other altitudes": "Add frames from other altitudes, or give the height of the cloud or haze with --limb-height.",
  "more flights": "Add photos from more flights, each with a long, smooth and sharp horizon.",
  "low sun": "Better still, get a low Sun or Moon into the frame.",
  "low sun, time and place": "Better still, get a low Sun or Moon into the frame, with the time and the place.",
  "film": "Or film the flight, and use --joint.",
};

/** @internal */
type Table = typeof ADVICE;

/** What a user is advised to do. */
export type AdviceKind = keyof Table;

/** The fields of a result that give some advice. */
export function adviceFields(kinds: readonly AdviceKind[]): { advice?: string; advice_kinds?: readonly AdviceKind[] } {
  return kinds.length > 0 ? { advice: kinds.map((kind) => ADVICE[kind]).join(" "), advice_kinds: kinds } : {};
}
