import type { Vec3 } from "../numeric/vector.ts";
import type { Exif } from "./exif.ts";

/** A phone that reads further than this from 1 g was being swung. */
const MOST_SHAKE_G = 0.15;

/** By EXIF's orientation, the quarter turns clockwise that set the sensor's picture upright. */
const QUARTER_TURNS: Record<number, number> = { 6: 1, 3: 2, 8: 3 };

/** The cosine of the widest angle between gravity and the picture's own down that still shows which way is up. */
const LEAST_UPRIGHT = 0.8;

/**
 * The direction of gravity in the upright picture's camera axes, from an iPhone's accelerometer. Undefined where the
 * axes are not sure: for the front camera, and for a picture whose turn cannot be told.
 */
export function gravityInImage(
  [x, y, z]: Vec3,
  { orientation = 1, recordedSize, lensModel = "" }: Exif,
): Vec3 | undefined {
  const size = Math.hypot(x, y, z);
  if (Math.abs(size - 1) > MOST_SHAKE_G || /front/i.test(lensModel) || !recordedSize) return undefined;
  // An export that turns the pixels resets the orientation. Then only a portrait shape shows that they were turned.
  const isTurnedByExport = orientation === 1 && recordedSize[1] > recordedSize[0];
  const turns = isTurnedByExport ? (y < 0 ? 1 : 3) : orientation === 1 ? 0 : QUARTER_TURNS[orientation];
  if (turns === undefined) return undefined;
  // The back camera's rows run from the top of the phone to its bottom, and it looks away from the screen.
  let right = -y, down = -x;
  for (let turn = 0; turn < turns; turn++) [right, down] = [-down, right];
  if (orientation === 1 && down < LEAST_UPRIGHT * Math.hypot(right, down)) return undefined;
  return [right / size, down / size, -z / size];
}
