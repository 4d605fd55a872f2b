import { PRIMARIES } from "../sky/primaries.ts";
import type { Shot } from "./photo.ts";

/** No phone or airliner is higher. A GPS height above this may be that of a rendered photo, over another body. */
const HIGHEST_PHONE_M = 16_000;

/** Whether a photo's altitude is one that is by nature above the Earth, whatever the photo shows. */
export function hasEarthsAltitude({ viewpoint: { altitudeM } }: Shot): boolean {
  return altitudeM?.kind === "gps" || altitudeM?.kind === "orbit";
}

/** Whether a body is one of the Earth's sky, and nothing places the camera near it. */
export function isInEarthsSky(shot: Shot, body: string): boolean {
  const { viewpoint: { altitudeM, distanceM }, exif: { header } } = shot;
  if (distanceM || header?.spacecraft || !Object.hasOwn(PRIMARIES, body)) return false;
  return !altitudeM || (hasEarthsAltitude(shot) && altitudeM.value < HIGHEST_PHONE_M);
}

/** The distance to a body that a photo's header states. */
export function headerDistanceTo({ exif: { header } }: Shot, body: string): Shot["viewpoint"]["distanceM"] {
  const distances = new Map(Object.entries(header?.distancesM ?? {}));
  return distances.get(body) ?? distances.get("");
}
