import { z } from "../../deps/zod.ts";
import { albersEqualArea, lambertConformal } from "../../geodesy/projection/conic.ts";
import { azimuthalEquidistant, cassiniSoldner, gnomonic } from "../../geodesy/projection/geodesic_projections.ts";
import { polarStereographic } from "../../geodesy/projection/polar_stereographic.ts";
import type { Projection } from "../../geodesy/projection/projection.ts";
import { transverseMercator } from "../../geodesy/projection/transverse_mercator.ts";
import { InputError } from "../../io/input_error.ts";
import { angle, ellipsoidOption, place } from "./schemas.ts";

const ABOUT_A_CENTRE = { "azimuthal-equidistant": azimuthalEquidistant, "cassini-soldner": cassiniSoldner, gnomonic };

/** The options that describe a projection. */
export const PROJECTION = z.strictObject({
  method: z.enum([
    "transverse-mercator",
    "transverse-mercator-exact",
    "polar-stereographic",
    "lambert-conformal",
    "albers",
    "azimuthal-equidistant",
    "cassini-soldner",
    "gnomonic",
  ]).describe("which projection"),
  origin: place().describe("the place that gets the false easting and northing; its meridian is the central one"),
  parallels: z.array(angle("latitude")).min(1).max(2).optional().describe(
    "the standard parallels; the origin's unless given",
  ),
  scale: z.number().positive().default(1).describe("the scale on the central meridian or the standard parallels"),
  false_easting: z.number().default(0).describe("metres"),
  false_northing: z.number().default(0).describe("metres"),
  ellipsoid: ellipsoidOption(),
});

/** The projection that the options describe. */
export function projectionOf(given: z.output<typeof PROJECTION>): Projection {
  try {
    return build(given);
  } catch (error) {
    throw error instanceof RangeError ? new InputError(error.message) : error;
  }
}

function build(given: z.output<typeof PROJECTION>): Projection {
  const { method, origin, scale, ellipsoid, false_easting: eastingM, false_northing: northingM } = given;
  const options = { ellipsoid, scale, centralLonDeg: origin.lonDeg, falseOrigin: { ...origin, eastingM, northingM } };
  const [first = origin.latDeg, second] = given.parallels ?? [];
  switch (method) {
    case "transverse-mercator":
    case "transverse-mercator-exact":
      return transverseMercator({ ...options, method: method === "transverse-mercator" ? "series" : "exact" });
    case "polar-stereographic":
      return polarStereographic({ ...options, pole: origin.latDeg < 0 ? "south" : "north", standardLatDeg: first });
    case "lambert-conformal":
    case "albers":
      return (method === "albers" ? albersEqualArea : lambertConformal)({ ...options, parallelsDeg: [first, second] });
  }
  if (scale !== 1 || given.parallels) {
    throw new RangeError(`${method} has no scale or parallels to set. Leave them out.`);
  }
  const centred = ABOUT_A_CENTRE[method](origin, { ellipsoid });
  return {
    forward(point) {
      const found = centred.forward(point);
      return { ...found, eastingM: found.eastingM + eastingM, northingM: found.northingM + northingM };
    },
    reverse: (point) => ({
      ...centred.reverse({ eastingM: point.eastingM - eastingM, northingM: point.northingM - northingM }),
      ...point,
    }),
  };
}
