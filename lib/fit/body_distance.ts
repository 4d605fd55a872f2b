import { hasEarthsAltitude, headerDistanceTo, isInEarthsSky } from "../camera/from_earth.ts";
import type { Shot } from "../camera/photo.ts";
import { InputError } from "../io/input_error.ts";
import type { Limb } from "../limb/limb.ts";
import type { Estimate } from "../numeric/statistics.ts";
import { PRIMARIES } from "../sky/primaries.ts";
import { fitCone } from "./cone/cone_fit.ts";

/** An outline wider than this is a horizon, and no disc in the sky, even with a focal length that is far off. */
export const WIDEST_DISC_RAD = 0.1;

/**
 * A limb whose photo has the distance to a body, where the user gave neither that nor an altitude. It comes from the
 * file's header or, for a body in the Earth's sky, from the photo's time.
 */
export async function withBodyDistance(limb: Limb, bodyName: string): Promise<Limb> {
  const shot = await shotWithBodyDistance(limb.shot, bodyName, limb);
  return shot === limb.shot ? limb : { ...limb, shot };
}

/** The same for a photo whose limb may not have been found yet. */
export async function shotWithBodyDistance(shot: Shot, bodyName: string, limb?: Limb): Promise<Shot> {
  const { name, viewpoint, exif: { header } } = shot, body = bodyName.trim().toLowerCase();
  const isAltitudeGiven = viewpoint.altitudeM && (body === "earth" || !hasEarthsAltitude(shot));
  if (viewpoint.distanceM || isAltitudeGiven) return shot;
  const stated = headerDistanceTo(shot, body);
  if (stated) return withDistance(shot, stated);
  const { target, spacecraft } = header ?? {};
  if (body === "earth" && target && Object.hasOwn(PRIMARIES, target)) {
    throw new InputError(`${name} shows ${target}, says its header. Pass --body ${target}.`);
  }
  if (spacecraft) {
    throw new InputError(`${name} is from ${spacecraft}, and its header has no distance to ${body}. Pass --distance.`);
  }
  if (!Object.hasOwn(PRIMARIES, body)) return shot;

  const cone = limb && fitCone(limb.points, shot.camera, { bodyPx: limb.bodyPx })?.cone;
  if (cone && cone.halfAngleRad > WIDEST_DISC_RAD) {
    if (!isInEarthsSky(shot, body)) return shot;
    throw new InputError(
      `${name} shows a horizon, and no disc in the Earth's sky. If it was taken near ${body}, pass --altitude or ` +
        "--distance. Otherwise check the focal length, or crop the photo to the disc.",
    );
  }
  const { time } = viewpoint;
  if (!time) {
    throw new InputError(
      `${name} has no time, which would give the distance to ${body} from the Earth. Pass --time, --distance or --altitude.`,
    );
  }
  const { ephemerisDistance } = await import("./ephemeris_distance.ts");
  const { distanceM, warning } = ephemerisDistance(body, { ...viewpoint, time }, limb?.litFraction);
  return withDistance(shot, distanceM, warning);
}

function withDistance(shot: Shot, distanceM: Estimate, warning?: string): Shot {
  const { altitudeM: _, ...viewpoint } = shot.viewpoint;
  return { ...shot, viewpoint: { ...viewpoint, distanceM }, warnings: [...shot.warnings, ...warning ? [warning] : []] };
}
