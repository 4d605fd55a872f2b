// How many pixels lie along the long side of a sensor, which sets the scale of a crop that kept its pixels.
import type { Exif } from "./exif.ts";
import { cameraClassOf, FILM_DIAGONAL_MM, findSensor } from "./sensor.ts";

/** For sensors at least so long: the commonest count, and the highest of any camera. */
const COUNTS_BY_SIZE = [
  { fromMm: 40, typical: 8256, finest: 11664 },
  { fromMm: 30, typical: 6000, finest: 9568 },
  { fromMm: 20, typical: 6000, finest: 7728 },
  { fromMm: 15, typical: 4608, finest: 5776 },
  { fromMm: 0, typical: 4608, finest: 5472 },
];

/** Phones bin their sensors to about 12 megapixels, unless they are asked for 50. */
const PHONE_COUNTS = { typical: 4032, finest: 8192 };

/** Outside these counts, the focal-plane resolution is that of a preview, or one for printing. */
const FEWEST_PX = 2500, MOST_PX = 16_500;

/** The count by the pixel pitch in EXIF, which editors leave as it was. */
export function recordedLongPx(exif: Exif, aspect: number): number | undefined {
  // Makers differ on whether the equivalent counts the zoom. Canon gives none, and the pitch of the enlarged picture.
  if (!exif.focalPlanePxPerMm || (exif.digitalZoom && exif.focalLength35Mm)) return undefined;
  const longPx = sensorLongMm(exif, aspect) / (exif.digitalZoom ?? 1) * exif.focalPlanePxPerMm;
  const leastPx = Math.max(FEWEST_PX, 0.85 * Math.max(...exif.recordedSize ?? [0]));
  return longPx > leastPx && longPx < MOST_PX ? longPx : undefined;
}

/** The commonest and the highest count among cameras like this one. */
export function usualLongPx(exif: Exif): { typical: number; finest: number } {
  const cameraClass = cameraClassOf(exif);
  if (cameraClass === "phone") return PHONE_COUNTS;
  const longMm = sensorLongMm(exif, 3 / 2) || (cameraClass === "compact" || cameraClass === "action" ? 6 : 36);
  return COUNTS_BY_SIZE.find(({ fromMm }) => longMm >= fromMm)!;
}

/** NaN when it is not known. The two focal lengths go first, since they follow a camera into its crop modes. */
function sensorLongMm(exif: Exif, aspect: number): number {
  const diagonalMm = FILM_DIAGONAL_MM * exif.focalLengthMm! / exif.focalLength35Mm!;
  return diagonalMm * aspect / Math.hypot(aspect, 1) || (findSensor(exif)?.longMm ?? NaN);
}
