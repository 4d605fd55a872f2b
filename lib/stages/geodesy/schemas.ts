import type { z } from "../../deps/zod.ts";
import type { LatLon } from "../../geodesy/angles.ts";
import { parseCoordinates } from "../../geodesy/coordinates.ts";
import { type Datum, DATUMS, ELLIPSOIDS } from "../../geodesy/datum.ts";
import { decodeFraction } from "../../geodesy/decimal.ts";
import { type Ellipsoid, ellipsoid } from "../../geodesy/ellipsoid.ts";
import { parseAngle } from "../../geodesy/parse_angle.ts";
import { suggest } from "../../io/input_error.ts";
import { parsed } from "../fact_schemas.ts";

/** The ways to write a place in one cell. */
export const NOTATIONS = ["degrees", "dm", "dms", "utm", "mgrs", "osgb", "geohash"] as const;

/** The schema of an angle, as a number or as people type it. */
export function angle(axis?: "latitude" | "longitude"): z.ZodType<number, string | number> {
  return parsed((text) => parseAngle(text, axis), "DEG");
}

/** The schema of a place in any notation. */
export function place(): z.ZodType<LatLon, string | number> {
  return parsed(parseCoordinates, "PLACE");
}

/** The schema of an ellipsoid: a name, or a radius and a flattening. */
export function anyEllipsoid(): z.ZodType<Ellipsoid, string | number> {
  return parsed((text) => {
    const [radius, flattening = "0"] = text.trim().split(/[\s,]+/);
    return /^\d/.test(radius)
      ? ellipsoid(Number(radius), decodeFraction(flattening))
      : named(text, ELLIPSOIDS, "an ellipsoid");
  }, "ELLIPSOID");
}

/** The same as an option that is WGS84 unless given. */
export function ellipsoidOption(): z.ZodType<Ellipsoid, string | number | undefined> {
  return anyEllipsoid().prefault("WGS84").describe(
    'a name such as GRS80 or Mars, or metres and flattening: "6378388 1/297"',
  );
}

/** The schema of a datum's name. */
export function datumOption(): z.ZodType<Datum, string | number | undefined> {
  return parsed((text) => named(text, DATUMS, "a datum"), "DATUM").prefault("WGS84");
}

function named<T>(text: string, known: Readonly<Record<string, T>>, what: string): T {
  const name = Object.keys(known).find((name) => name.toLowerCase() === text.toLowerCase());
  if (!name) throw new RangeError(`"${text}" is not ${what}. ${suggest(text, Object.keys(known))}`);
  return known[name];
}
