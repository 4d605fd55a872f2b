import type { Exif } from "./exif.ts";
import { finite, sexagesimal, type Tags } from "./exif_tags.ts";

/** A receiver's error in range, which the dilution of precision multiplies. */
const RANGE_ERROR_M = 5;

/** How far off a place by masts and Wi-Fi may be. Its height is that of the ground there. */
const NETWORK_ERROR_M = 3000;

/** Where the GPS tags put the camera, how well, and which way it faced. */
export function placeIn(tags: Tags): Pick<Exif, "latDeg" | "lonDeg" | "gpsAltitudeM" | "gpsErrorM" | "heading"> {
  const degrees = (tag: string, negativeRef: string): number =>
    sexagesimal(tags.numbers(tag)) * (tags.text(`${tag}Ref`)?.toUpperCase().startsWith(negativeRef) ? -1 : 1);
  const latDeg = degrees("GPSLatitude", "S"), lonDeg = degrees("GPSLongitude", "W");
  // A receiver with no fix says "void", or writes zeros. With a fix in two dimensions it only repeats an old height.
  const isVoid = tags.text("GPSStatus") === "V";
  const isPlace = !isVoid && Math.abs(latDeg) <= 90 && Math.abs(lonDeg) <= 180 && (latDeg !== 0 || lonDeg !== 0);
  const headingDeg = tags.number("GPSImgDirection"), reference = tags.text("GPSImgDirectionRef");
  const isHeading = headingDeg === 0 ? isPlace && reference !== undefined : headingDeg > 0 && headingDeg <= 360;
  const heading = isHeading ? { deg: headingDeg, north: reference === "M" ? "magnetic" : "true" } as const : undefined;
  if (isVoid) return { heading };
  const altitudeM = tags.text("GPSMeasureMode") === "2" ? undefined : finite(tags.number("GPSAltitude")) || undefined;
  // The odd references are depths: 1 below the ellipsoid or the sea, 3 below the sea.
  const gpsAltitudeM = altitudeM && (tags.number("GPSAltitudeRef") % 2 === 1 ? -Math.abs(altitudeM) : altitudeM);
  return { ...isPlace && { latDeg, lonDeg }, gpsAltitudeM, gpsErrorM: errorIn(tags), heading };
}

function errorIn(tags: Tags): number | undefined {
  // The method is text after eight bytes that name its encoding.
  const method = String.fromCharCode(...tags.numbers("GPSProcessingMethod").slice(0, 64)) +
    tags.text("GPSProcessingMethod");
  if (/network|cellid|wlan/i.test(method) && !/gps/i.test(method)) return NETWORK_ERROR_M;
  return tags.positive("GPSHPositioningError") ?? finite(RANGE_ERROR_M * tags.positive("GPSDOP")!);
}
