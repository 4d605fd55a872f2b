import { isMissingFocalLength } from "../camera/focal_length.ts";
import type { Shot } from "../camera/photo.ts";
import { describeShot, type GivenFacts } from "../camera/shot.ts";
import { InputError, messageOf } from "../io/input_error.ts";
import { decodeText } from "../io/text.ts";
import { excludeAreas } from "../limb/detectors/exclude.ts";
import { limbFromPoints, type LimbPoints, parseLimbPoints } from "../limb/files/mod.ts";
import type { Limb } from "../limb/limb.ts";
import type { StageContext } from "../pipeline/stage.ts";
import { givenFacts } from "../stages/facts.ts";
import { hasScale } from "./config_options.ts";
import type { PointsOptions } from "./points_options.ts";

/** The work of the `points` stage. */
export async function limbOfPointsFile(options: PointsOptions, context: StageContext): Promise<Limb> {
  const name = options.path, stored = parseLimbPoints(decodeText(await context.read(name), name), name);
  const [width, height] = options.image_size ?? stored.imageSize ?? [];
  if (!width || !height) {
    throw new InputError(`${name} does not say how large its photo is. Name the photo, or pass --image-size WxH.`);
  }
  const given = await givenFacts(withStoredFacts(options, stored, Math.max(1, height / width)), context);
  const limb = limbFromPoints(
    { ...shotOf({ name, width, height }, given), sha256: context.hashOf(name) },
    stored,
    name,
  );
  return excludeAreas(limb, options.exclude ?? []);
}

/** The options, with what they leave open taken from the file, whose sensor width is across the upright picture. */
function withStoredFacts(options: PointsOptions, { facts = {} }: LimbPoints, longSidePerWidth: number): PointsOptions {
  const stated = (value: number | undefined): { value: number } | undefined => value ? { value } : undefined;
  const optics = hasScale(options) ? {} : {
    focal_length: options.focal_length ?? stated(facts.focalLengthMm),
    sensor_width: options.sensor_width ?? stated(facts.sensorWidthMm && facts.sensorWidthMm * longSidePerWidth),
  };
  return {
    ...options,
    ...optics,
    altitude: options.altitude ?? (options.distance ? undefined : stated(facts.altitudeM)),
  };
}

function shotOf(frame: { name: string; width: number; height: number }, given: GivenFacts): Shot {
  try {
    return describeShot({ ...frame, exif: {} }, given);
  } catch (error) {
    if (!isMissingFocalLength(messageOf(error))) throw error;
    throw new InputError(
      `${frame.name} does not give the focal length. Name its photo, or pass --config, --focal-px or --field-of-view.`,
    );
  }
}
