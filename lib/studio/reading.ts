import type { Measurement } from "../fit/measurement.ts";
import { isInputError } from "../io/input_error.ts";
import { candidateLimbs } from "../limb/detect.ts";
import { covers } from "../limb/segmentation/mask.ts";
import { segment } from "../limb/segmentation/segment.ts";
import { OptionError } from "../pipeline/options.ts";
import { regionOf } from "../report/drawing/picture.ts";
import { findingRows, inputRows, verdictOf } from "../report/facts.ts";
import { fittedCurve } from "../report/overlay.ts";
import { loadFor, type OpenPhoto } from "./open_photo.ts";
import type { Edits, Reading, Result, Row, SegmentMap, Vec2 } from "./protocol.ts";

const MAX_CANDIDATES = 5, METRES_PER_MILE = 1609.344;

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
    return {
      ...reading,
      curve: fittedCurve(await chain.fit(recipe)),
      result: resultOf(await chain.measurement(recipe), edits),
    };
  } catch (error) {
    if (!isInputError(error)) throw error;
    const isOfFact = error instanceof OptionError;
    return {
      ...reading,
      problem: isOfFact ? `The ${String(error.path[0]).replaceAll("_", " ")} ${error.complaint}` : error.message,
    };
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
    return "Click at least three points on the limb, far apart. Ten or more are better.";
  }
  if (limb.from === "segments" && (limb.planet.length === 0 || limb.sky.length === 0)) {
    return "Class at least one segment as planet, and one as sky.";
  }
}

function resultOf(measurement: Measurement, { facts }: Edits): Result {
  const { radius_m, interval95_m } = measurement,
    thinksInMiles = /ft|feet|mi|fl/i.test(facts.altitude ?? facts.distance ?? "");
  const miles = (metres: number): string => Number((metres / METRES_PER_MILE).toPrecision(4)).toLocaleString("en");
  const inMiles: Row[] = radius_m && thinksInMiles
    ? [["In miles", `${miles(radius_m)} (${miles(interval95_m![0])} to ${miles(interval95_m![1]!)})`]]
    : [];
  return {
    measurement,
    ...verdictOf(measurement),
    findings: [...inMiles, ...findingRows(measurement)],
    inputs: inputRows(measurement),
  };
}
