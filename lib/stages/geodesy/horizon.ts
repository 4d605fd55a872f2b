import { rayThrough } from "../../camera/camera.ts";
import type { Shot } from "../../camera/photo.ts";
import { z } from "../../deps/zod.ts";
import type { Fit } from "../../fit/fit.ts";
import { DEGREE } from "../../geodesy/angles.ts";
import { ELLIPSOIDS } from "../../geodesy/datum.ts";
import { type Ellipsoid, geocentricRadius, WGS84 } from "../../geodesy/ellipsoid.ts";
import { horizonFootprint } from "../../geodesy/horizon.ts";
import { InputError } from "../../io/input_error.ts";
import { angleBetween, type Vec3 } from "../../numeric/vector.ts";
import { defineStage } from "../../pipeline/stage.ts";
import { path } from "../schemas.ts";
import { FILES, FIT } from "../types.ts";
import { angle, anyEllipsoid, place } from "./schemas.ts";

/** Writes where the horizon of a photo lies on the ground. It uses the body's known shape, and so measures nothing. */
export const horizon = defineStage({
  name: "horizon",
  summary: "Write the footprint of the photo's horizon as GeoJSON",
  module: import.meta.url,
  inputs: { fit: FIT },
  output: FILES,
  options: z.strictObject({
    geojson: path().describe("write the footprint here"),
    position: place().optional().describe("where the camera was; from the photo unless given"),
    heading: angle().optional().describe("where it looked, from true north; from the photo unless given"),
    ellipsoid: anyEllipsoid().optional().describe("the body's shape, if it is not one that is listed"),
  }),
  writes: ({ geojson }) => [geojson],
  run({ fit }, options, context) {
    const { shot } = fit.limb, { viewpoint } = shot, ellipsoid = options.ellipsoid ?? ellipsoidOf(fit);
    const { latDeg, lonDeg } = options.position ?? viewpoint, headingDeg = options.heading ?? viewpoint.heading?.deg;
    if (latDeg === undefined || lonDeg === undefined) throw lacks(shot, "position", "position: 48.85N 2.29E");
    if (headingDeg === undefined) throw lacks(shot, "heading", "heading: 270");
    const heightM = viewpoint.altitudeM?.value ??
      (viewpoint.distanceM?.value ?? NaN) - geocentricRadius(latDeg, { ellipsoid });
    if (!(heightM > 0)) throw new InputError(`${shot.name} has no altitude above 0. Give load one.`);
    const view = { latDeg, lonDeg, heightM, headingDeg, fieldOfViewDeg: arcSeenDeg(fit) };
    const north = options.heading === undefined ? viewpoint.heading!.north : "true";
    context.write(
      options.geojson,
      `${JSON.stringify({ heading_north: north, ...horizonFootprint(view, { ellipsoid }) })}\n`,
    );
    return [options.geojson];
  },
});

function lacks({ name }: Shot, fact: string, example: string): InputError {
  return new InputError(`${name} does not record its ${fact}. Give it to the horizon stage, like "${example}".`);
}

function ellipsoidOf({ body }: Fit): Ellipsoid {
  const known = body.name === "earth"
    ? WGS84
    : Object.entries(ELLIPSOIDS).find(([name]) => name.toLowerCase() === body.name)?.[1];
  if (!known) throw new InputError(`The shape of "${body.name}" is not listed. Give the horizon stage an ellipsoid.`);
  return known;
}

/** The widest angle between points of the traced limb; the width of the frame when there is none. */
function arcSeenDeg({ limb }: Fit): number {
  const { camera } = limb.shot;
  if (limb.points.length < 2) return 2 * Math.atan(camera.width / 2 / camera.focalPx.value) / DEGREE;
  const rays = limb.points.map((point) => rayThrough(camera, point));
  const farthestFrom = (ray: Vec3): Vec3 => rays.reduce((a, b) => angleBetween(ray, b) > angleBetween(ray, a) ? b : a);
  const end = farthestFrom(rays[0]);
  return angleBetween(end, farthestFrom(end)) / DEGREE;
}
