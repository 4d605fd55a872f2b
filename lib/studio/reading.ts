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
import { remarkOf } from "./words/remark.ts";
import { resultOf } from "./words/result.ts";

const MAX_CANDIDATES = 5;

/** Takes some edits through the pipeline, as far as they go. */
export async function readingOf({ chain, info }: OpenPhoto, edits: Edits): Promise<Reading> {
  let reading: Reading = { missing: [] };
  try {
    const { photo, recipe, lacksOptics } = await loadFor(chain, info.name, edits);
    const { altitudeM, distanceM } = photo.shot.viewpoint, hasHeight = distanceM || (altitudeM && altitudeM.value > 0);
    reading = { missing: [...hasHeight ? [] : ["height" as const], ...lacksOptics ? ["optics" as const] : []] };
    const unfinished = whatIsUnfinished(edits);
    if (unfinished) return { ...reading, problem: unfinished };
    const { points, bodyPx, edgeWidthPx } = await chain.limb(recipe);
    reading = { ...reading, limb: { points, bodyPx, edgeWidthPx } };
    if (reading.missing.length > 0) return reading;
    const fit = await chain.fit(recipe),
      result = resultOf(await chain.measurement(recipe), { fit, facts: edits.facts });
    return { ...reading, curve: fittedCurve(fit), result, fit: savedFit(fit) };
  } catch (error) {
    if (!isInputError(error)) throw error;
    if (!(error instanceof OptionError)) return { ...reading, problem: error.message, remedy: remarkOf(error.message) };
    const option = String(error.path[0]), problem = `The ${option.replaceAll("_", " ")} ${error.complaint}`;
    return { ...reading, problem, remedy: remarkOf(problem, [option]) };
  }
}

/** The curves that could be the limb, in the order that the `candidate` option counts them. */
export async function candidatesOf({ chain, info }: OpenPhoto, edits: Edits): Promise<(readonly Vec2[])[]> {
  const { photo } = await loadFor(chain, info.name, edits);
  return candidateLimbs(photo, MAX_CANDIDATES).map(({ points }) => points);
}

/** The segments of the cropped photo, numbered as the `planet` and `sky` options count them. */
export async function segmentsOf({ chain, info }: OpenPhoto, edits: Edits): Promise<SegmentMap> {
  const { photo } = await loadFor(chain, info.name, edits), masks = await segment(photo.raster);
  const { width, height } = masks[0] ?? { width: 1, height: 1 };
  const cells = Array.from(
    { length: width * height },
    (_, at) =>
      masks.findLastIndex((mask) => covers(mask, (at % width + 0.5) / width, (Math.floor(at / width) + 0.5) / height)),
  );
  return { region: regionOf(photo), width, height, cells };
}

function whatIsUnfinished({ limb }: Edits): string | undefined {
  if (limb.from === "hand" && limb.points.length < 3) {
    return "Put at least three points on the edge, far apart. Ten or more are better.";
  }
  if (limb.from === "segments" && (limb.planet.length === 0 || limb.sky.length === 0)) {
    return "Mark at least one area as planet, and one as sky.";
  }
}
