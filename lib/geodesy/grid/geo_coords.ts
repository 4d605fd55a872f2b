import { decodeNumber } from "../decimal.ts";
import { decodeLatLon } from "../dms.ts";
import { fromMgrs } from "./mgrs.ts";
import { decodeZone, fromUtm, inHemisphere, toUtm, type UtmPoint } from "./utm.ts";

/** What `nan` and `INV` stand for. */
export const NOWHERE: UtmPoint = {
  latDeg: NaN,
  lonDeg: NaN,
  zone: NaN,
  north: false,
  eastingM: NaN,
  northingM: NaN,
  convergenceDeg: NaN,
  scale: NaN,
};

/** Reads a line as GeoConvert does: one word is MGRS, two are latitude and longitude, three are UTM or UPS. */
export function decodeGeoCoords(
  line: string,
  { longitudeFirst = false, corner = false }: { longitudeFirst?: boolean; corner?: boolean } = {},
): UtmPoint {
  const words = line.split(/[\s,]+/).filter(Boolean);
  if (words.length === 1) return /^inv/i.test(words[0]) ? NOWHERE : fromMgrs(words[0], { corner });
  if (words.length === 2) {
    const point = decodeLatLon(words[0], words[1], longitudeFirst);
    return Number.isFinite(point.latDeg + point.lonDeg) ? toUtm(point) : { ...NOWHERE, ...point };
  }
  if (words.length !== 3) throw new RangeError("Coordinate requires 1, 2, or 3 elements");
  const zoneAt = [0, 2].find((index) => /[a-z]$/i.test(words[index]));
  if (zoneAt === undefined) {
    throw new RangeError(`Neither ${words[0]} nor ${words[2]} of the form UTM/UPS Zone + Hemisphere (ex: 38n, 09s, n)`);
  }
  const [eastingM, northingM] = words.toSpliced(zoneAt, 1).map(decodeNumber);
  if (/^inv(alid)?$/i.test(words[zoneAt])) return NOWHERE;
  const zone = decodeZone(words[zoneAt]);
  if (Number.isNaN(eastingM + northingM)) return NOWHERE;
  const point = fromUtm({ ...zone, eastingM, northingM });
  return point.latDeg === 0 ? point : inHemisphere(point, point.latDeg > 0);
}
