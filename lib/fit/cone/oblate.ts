// The outline of an oblate body is an ellipse whose long axis is the equator's, from any side. The mean radius follows
// from that axis and the flattening, so it is that axis whose errors count.
import type { Body } from "../body.ts";
import { type ConeFit, responseTo, swellRad } from "./cone_fit.ts";

/** The angles from the centre of an ellipse to the ends of its axes. */
export interface Axes {
  readonly majorRad: number;
  readonly minorRad: number;
  /** Where the long axis points. */
  readonly azimuthRad: number;
  readonly flattening: number;
}

/**
 * What is allowed for the flattening of an unlisted body. From afar, the 95% interval then just holds the worst case
 * among the planets: a short arc at Saturn's equator, which curves as a sphere 16% smaller does. No camera comes close
 * over a giant, and most solid worlds are far rounder.
 */
const UNKNOWN_FLATTENING = { far: 0.085, near: 0.02 };
/** How much a body with a round outline may be flattened along the line of sight. It changes the radius by a third of that. */
const UNSEEN_FLATTENING = 0.015;

/** The axes of a fit, which for a plain cone are equal. */
export function axesOf(fit: ConeFit): Axes {
  const [cosine, sine] = fit.ellipseRad ?? [0, 0], azimuthRad = Math.atan2(sine, cosine) / 2;
  const [majorRad, minorRad] = [0, Math.PI / 2].map((turn) => fit.cone.halfAngleRad + swellRad(fit, azimuthRad + turn));
  return { majorRad, minorRad, azimuthRad, flattening: 1 - Math.tan(minorRad) / Math.tan(majorRad) };
}

/** How far the cone of the body's mean radius lies outside that of a fit. An unlisted body is as flat as it looks. */
export function meanOutsideRad(fit: ConeFit, body: Body): number {
  if (!fit.ellipseRad) return 0;
  const flattening = body.isUnlisted ? axesOf(fit).flattening : body.flattening;
  const equatorRad = axesOf(body.isUnlisted ? fit : heldToFlattening(fit, flattening)).majorRad;
  return Math.asin(Math.sin(equatorRad) * Math.cbrt(1 - flattening)) - fit.cone.halfAngleRad;
}

/** The flattening that a sphere's interval allows for. */
export function allowedFlattening({ cone }: ConeFit, body: Body): number {
  const { far, near } = UNKNOWN_FLATTENING;
  return body.isUnlisted ? Math.max(near, far * Math.cos(cone.halfAngleRad)) : body.flattening;
}

/** One sigma of the mean radius of an ellipse, as a share of it, for the axis that points at the camera. */
export function unseenAxisSigma(fit: ConeFit, body: Body): number {
  // That axis may be as long as the long one or as the short, or longer than both if the pole is tipped towards us.
  return body.isUnlisted ? Math.hypot(axesOf(fit).flattening / 4, UNSEEN_FLATTENING / 3) : 0;
}

/** How much each unknown of the linearised fit adds to the angle that gives the radius. */
export function radiusWeights({ ellipseRad }: ConeFit): number[] {
  const swell = ellipseRad ? Math.hypot(...ellipseRad) || 1 : 1;
  return [1, 0, 0, ...ellipseRad?.map((term) => term / swell) ?? []];
}

/** How far the angle that gives the radius moves when the points move outward by the given pixels. */
export function radiusResponseRad(fit: ConeFit, displacementsPx: readonly number[]): number {
  const change = responseTo(fit, displacementsPx), [, , , cosine, sine] = radiusWeights(fit);
  if (!change) return NaN;
  return change.halfAngleRad + (fit.ellipseRad ? cosine * change.ellipseRad[0] + sine * change.ellipseRad[1] : 0);
}

/** A fraction of a pixel at the ends of half an outline can make it more oval than the body looks from any side. */
function heldToFlattening(fit: ConeFit, flattening: number): ConeFit {
  const { cone, points, ellipseRad: [cosine, sine] = [0, 0] } = fit;
  const kept = Math.tan(cone.halfAngleRad) * flattening / (2 - flattening) / Math.hypot(cosine, sine);
  if (!(kept < 1)) return fit;
  const excessPx = points.map(({ azimuthRad, pxPerRad }) => (1 - kept) * swellRad(fit, azimuthRad) * pxPerRad);
  const halfAngleRad = cone.halfAngleRad + (responseTo({ cone, points }, excessPx)?.halfAngleRad ?? 0);
  return { cone: { ...cone, halfAngleRad }, points, ellipseRad: [kept * cosine, kept * sine] };
}
