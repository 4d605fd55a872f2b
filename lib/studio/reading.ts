import type { Photo, Shot } from "../camera/photo.ts";
import { withBodyDistance } from "../fit/body_distance.ts";
import type { Fit } from "../fit/fit.ts";
import { isInputError } from "../io/input_error.ts";
import { candidateLimbs } from "../limb/detect.ts";
import { covers } from "../limb/segmentation/mask.ts";
import { segment } from "../limb/segmentation/segment.ts";
import { OptionError } from "../pipeline/options.ts";
import { regionOf } from "../report/drawing/picture.ts";
import { fittedCurve } from "../report/overlay.ts";
import { loadFor, type OpenPhoto } from "./open_photo.ts";
import type { Edits, Reading, SegmentMap, Vec2 } from "./protocol.ts";
import { savedFit } from "./saved_fit.ts";
import { usableEdits } from "./usable_edits.ts";
import { quoted } from "./words/remark.ts";
import { resultOf } from "./words/result.ts";
import { doubtedHeight, doubtedZoom, whereaboutsOf } from "./words/whereabouts.ts";

const MAX_CANDIDATES = 5;
/** How a log, an orbit and the ephemeris each refuse a photo that does not say when it was taken. */
const LACKS_TIME = / has no time\b.*--time\b/;

/** Takes some edits through the pipeline, as far as they go. */
export async function readingOf(open: OpenPhoto, given: Edits): Promise<Reading> {
  const { chain, info } = open;
  let reading: Reading = { missing: [] };
  try {
    const { edits, remarks, logMiss } = await usableEdits(open, given), { facts } = edits;
    const { photo, recipe, lacksOptics } = await loadFor(chain, info.name, edits);
    reading = { missing: [], edits, whereabouts: whereaboutsOf(photo.shot, edits) };
    // Whether the height is needed can be told only from a limb with its true focal length.
    if (lacksOptics) reading = { ...reading, missing: isLocated(photo) ? ["optics"] : ["height", "optics"] };
    const unfinished = whatIsUnfinished(edits);
    if (unfinished) return { ...reading, problem: unfinished };
    const limb = await chain.limb(recipe), { points, bodyPx, edgeWidthPx } = limb;
    reading = { ...reading, limb: { points, bodyPx, edgeWidthPx } };
    if (lacksOptics) return reading;
    const wrongZoom = doubtedZoom(limb, edits);
    if (wrongZoom) return { ...reading, missing: ["optics"], why: wrongZoom };
    const located = await withBodyDistance(limb, facts.body ?? "earth");
    if (!isLocated(located)) {
      return logMiss && !limb.shot.viewpoint.time
        ? { ...reading, missing: ["time"] }
        : { ...reading, missing: ["height"], why: logMiss ?? doubtedHeight(limb, edits) };
    }
    const fit = await chain.fit(recipe), wrongHeight = doubtedHeight(fit.limb, edits);
    if (wrongHeight) return { ...reading, missing: ["height"], why: logMiss ?? wrongHeight };
    const result = resultOf(await chain.measurement(recipe), { fit, facts, remarks });
    const whereabouts = whereaboutsOf(located.shot, edits);
    return { ...reading, whereabouts, curve: fittedCurve(fit), level: levelOf(fit), result, fit: savedFit(fit) };
  } catch (error) {
    if (!isInputError(error)) throw error;
    if (LACKS_TIME.test(error.message)) return { ...reading, missing: ["time"] };
    if (!(error instanceof OptionError)) return { ...reading, problem: error.message, remedy: quoted(error.message) };
    const option = String(error.path[0]), problem = `The ${option.replaceAll("_", " ")} ${error.complaint}`;
    return { ...reading, problem, remedy: quoted(problem, [option]) };
  }
}

/** The curves that could be the limb, the likeliest first. */
export async function candidatesOf(open: OpenPhoto, edits: Edits): Promise<(readonly Vec2[])[]> {
  return candidateLimbs(await photoUnder(open, edits), MAX_CANDIDATES, { exclude: edits.masks }).map(({ points }) =>
    points
  );
}

/** The segments of the cropped photo, numbered as the `planet` and `sky` options count them. */
export async function segmentsOf(open: OpenPhoto, edits: Edits): Promise<SegmentMap> {
  const photo = await photoUnder(open, edits), masks = await segment(photo.raster);
  const { width, height } = masks[0] ?? { width: 1, height: 1 };
  const cells = Array.from(
    { length: width * height },
    (_, at) =>
      masks.findLastIndex((mask) => covers(mask, (at % width + 0.5) / width, (Math.floor(at / width) + 0.5) / height)),
  );
  return { region: regionOf(photo), width, height, cells };
}

async function photoUnder(open: OpenPhoto, given: Edits): Promise<Photo> {
  return (await loadFor(open.chain, open.info.name, (await usableEdits(open, given)).edits)).photo;
}

function levelOf({ solution }: Fit): Reading["level"] {
  const { source, at } = (solution?.vertical ?? solution?.disputedVertical)?.sighting ?? {};
  return at?.length === 2 && (source === "sun" || source === "moon") ? { body: source, pixel: at } : undefined;
}

function isLocated({ shot: { viewpoint: { altitudeM, distanceM } } }: { shot: Shot }): boolean {
  return distanceM !== undefined || (altitudeM !== undefined && altitudeM.value > 0);
}

function whatIsUnfinished({ limb }: Edits): string | undefined {
  if (limb.from === "hand" && limb.points.length < 3) {
    return "Put at least three points on the edge, far apart. Ten or more are better.";
  }
  if (limb.from === "segments" && (limb.planet.length === 0 || limb.sky.length === 0)) {
    return "Mark at least one area as planet, and one as sky.";
  }
}
