// The outline of an oblate body is an ellipse whose long axis is the equator's, from any side. The mean radius follows
// from that axis and the flattening, so it is that axis whose errors count.
import { type ConeFit, responseTo, swellRad } from "./cone_fit.ts";

/** How far the cone of the body's mean radius lies outside that of a fit. */
export function meanOutsideRad(fit: ConeFit, flattening: number): number {
  if (!fit.ellipseRad) return 0;
  const held = heldToFlattening(fit, flattening), [cosine, sine] = fit.ellipseRad;
  const equatorRad = held.cone.halfAngleRad + swellRad(held, Math.atan2(sine, cosine) / 2);
  return Math.asin(Math.sin(equatorRad) * Math.cbrt(1 - flattening)) - fit.cone.halfAngleRad;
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
