import { addScaled, cross, dot, scale, type Vec3 } from "../numeric/vector.ts";
import { checkPoint, DEGREE, type LatLon } from "./angles.ts";
import { type Ellipsoid, ellipsoid, WGS84 } from "./ellipsoid.ts";
import { fromGeocentric, type Position, toGeocentric } from "./geocentric.ts";

/** The name of one of {@link ELLIPSOIDS}. */
export type EllipsoidName =
  | "WGS84"
  | "WGS72"
  | "GRS80"
  | "GRS67"
  | "Airy1830"
  | "AiryModified"
  | "Australia1966"
  | "Bessel1841"
  | "Clarke1866"
  | "Clarke1880IGN"
  | "Intl1924"
  | "Krassovsky1940"
  | "Sphere"
  | "Moon"
  | "Mars"
  | "Jupiter"
  | "Saturn";

function fromAxes(equatorialRadiusM: number, polarRadiusM: number): Ellipsoid {
  return ellipsoid(equatorialRadiusM, (equatorialRadiusM - polarRadiusM) / equatorialRadiusM);
}

/** Ellipsoids by name: the Earth's as the EPSG defines them, and other bodies' from the IAU's report of 2015. */
export const ELLIPSOIDS: Readonly<Record<EllipsoidName, Ellipsoid>> = {
  WGS84,
  WGS72: ellipsoid(6378135, 1 / 298.26),
  GRS80: ellipsoid(6378137, 1 / 298.257222101),
  GRS67: ellipsoid(6378160, 1 / 298.247167427),
  Airy1830: ellipsoid(6377563.396, 1 / 299.3249646),
  AiryModified: ellipsoid(6377340.189, 1 / 299.3249646),
  Australia1966: ellipsoid(6378160, 1 / 298.25),
  Bessel1841: ellipsoid(6377397.155, 1 / 299.1528128),
  Clarke1866: fromAxes(6378206.4, 6356583.8),
  Clarke1880IGN: fromAxes(6378249.2, 6356515),
  Intl1924: ellipsoid(6378388, 1 / 297),
  Krassovsky1940: ellipsoid(6378245, 1 / 298.3),
  Sphere: ellipsoid(6371008.771415, 0),
  Moon: ellipsoid(1737400, 0),
  Mars: fromAxes(3396190, 3376200),
  Jupiter: fromAxes(71492000, 66854000),
  Saturn: fromAxes(60268000, 54364000),
};

/** A seven-parameter similarity of geocentric coordinates, in the position-vector convention (EPSG method 9606). */
export interface Helmert {
  /** Added last. */
  readonly shiftM: Vec3;
  /** Small turns of the point about x, y and z. */
  readonly rotationArcsec: Vec3;
  /** The change of scale, in parts per million. */
  readonly scalePpm: number;
}

/** An ellipsoid and where it lies. */
export interface Datum {
  /** Its shape. */
  readonly ellipsoid: Ellipsoid;
  /** From its geocentric coordinates to those of WGS84. */
  readonly toWgs84: Helmert;
}

/** The name of one of {@link DATUMS}. */
export type DatumName =
  | "WGS84"
  | "WGS72"
  | "ETRS89"
  | "NAD83"
  | "NAD27"
  | "OSGB36"
  | "Irl1975"
  | "ED50"
  | "DHDN"
  | "BD72"
  | "MGI"
  | "NTF"
  | "Pulkovo1942"
  | "Tokyo";

function datum(name: EllipsoidName, [x, y, z, rx = 0, ry = 0, rz = 0, scalePpm = 0]: readonly number[]): Datum {
  return { ellipsoid: ELLIPSOIDS[name], toWgs84: { shiftM: [x, y, z], rotationArcsec: [rx, ry, rz], scalePpm } };
}

/**
 * Datums by name. One transform for a whole country is good to between 1 and 10 m, however exact the arithmetic. That of
 * NAD27 is for the contiguous United States, and is 25 m off in Alaska.
 */
export const DATUMS: Readonly<Record<DatumName, Datum>> = {
  WGS84: datum("WGS84", [0, 0, 0]),
  WGS72: datum("WGS72", [0, 0, 4.5, 0, 0, 0.554, 0.2263]),
  ETRS89: datum("GRS80", [0, 0, 0]),
  NAD83: datum("GRS80", [0, 0, 0]),
  NAD27: datum("Clarke1866", [-8, 160, 176]),
  OSGB36: datum("Airy1830", [446.448, -125.157, 542.06, 0.1502, 0.247, 0.8421, -20.4894]),
  Irl1975: datum("AiryModified", [482.53, -130.596, 564.557, -1.042, -0.214, -0.631, 8.15]),
  ED50: datum("Intl1924", [-87, -98, -121]),
  DHDN: datum("Bessel1841", [598.1, 73.7, 418.2, 0.202, 0.045, -2.455, 6.7]),
  BD72: datum("Intl1924", [-106.8686, 52.2978, -103.7239, 0.3366, -0.457, 1.8422, -1.2747]),
  MGI: datum("Bessel1841", [577.326, 90.129, 463.919, 5.137, 1.474, 5.297, 2.4232]),
  NTF: datum("Clarke1880IGN", [-168, -60, 320]),
  Pulkovo1942: datum("Krassovsky1940", [23.92, -141.27, -80.9, 0, 0.35, 0.82, -0.12]),
  Tokyo: datum("Bessel1841", [-146.414, 507.337, 680.507]),
};

/** Applies a Helmert transform to geocentric metres, or with `inverse` undoes it exactly. */
export function helmert(point: Vec3, transform: Helmert, { inverse = false }: { inverse?: boolean } = {}): Vec3 {
  const turn = scale(transform.rotationArcsec, DEGREE / 3600), growth = 1 + transform.scalePpm * 1e-6;
  if (!inverse) return addScaled(transform.shiftM, addScaled(point, cross(turn, point), 1), growth);
  const turned = scale(addScaled(point, transform.shiftM, -1), 1 / growth);
  return scale(
    addScaled(addScaled(turned, cross(turn, turned), -1), turn, dot(turn, turned)),
    1 / (1 + dot(turn, turn)),
  );
}

/** The same place on another datum. Without a height it is taken to lie on the first datum's ellipsoid. */
export function convertDatum(point: LatLon | Position, from: Datum, to: Datum): Position {
  checkPoint(point);
  const position = { heightM: 0, ...point };
  if (from === to) return position;
  return fromGeocentric(
    helmert(helmert(toGeocentric(position, from), from.toWgs84), to.toWgs84, { inverse: true }),
    to,
  );
}
