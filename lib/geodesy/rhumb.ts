/**
 * Rhumb lines are straight on Mercator's map: tan α = Δλ / Δψ, and s cos α is the distance gained along the meridian.
 * Both differences are formed without cancellation, so courses near east and west are as good as any: 20 nm on the
 * Earth, and the same share of the radius at any flattening.
 */
import { angleDifference, atan2Deg, checkPoint, DEGREE, type LatLon, sinCosDeg, wrap180 } from "./angles.ts";
import { areaExcess, convertLatitude } from "./auxiliary_latitude.ts";
import { authalicRadiusSquared, type Ellipsoid, type OnEllipsoid, perEllipsoid, WGS84 } from "./ellipsoid.ts";
import { fourierSeries, integrate, termsFor } from "./fourier.ts";
import type { Course } from "./geodesic/types.ts";
import { isometricGap, latitudeSpan, logRadiusRatio, zoneArea } from "./latitude_span.ts";
import { ellipsoidMeasures } from "./measures.ts";

/** A stretch of constant heading. */
export interface Rhumb extends Course {
  /** Where it starts. */
  readonly from: LatLon;
  /** Where it ends. The longitude is NaN when the course runs over a pole. */
  readonly to: LatLon;
  /** The longitude of the end, counted on from that of the start without wrapping. */
  readonly unrolledLonDeg: number;
  /** The area between it and the equator. */
  readonly areaM2: number;
}

/** The shortest rhumb line between two points. */
export function rhumbInverse(from: LatLon, to: LatLon, { ellipsoid = WGS84 }: OnEllipsoid = {}): Rhumb {
  checkPoint(from);
  checkPoint(to);
  return solveRhumbInverse(from, to, ellipsoid);
}

/** Where a constant heading from a point ends. */
export function rhumbDirect(from: LatLon, course: Course, { ellipsoid = WGS84 }: OnEllipsoid = {}): Rhumb {
  checkPoint(from);
  return solveRhumbDirect(from, course, ellipsoid);
}

/** {@link rhumbInverse} without the checks: NaN in gives NaN out. */
export function solveRhumbInverse(from: LatLon, to: LatLon, ellipsoid: Ellipsoid): Rhumb {
  const eastDeg = angleDifference(from.lonDeg, to.lonDeg), east = eastDeg * DEGREE;
  const { isometric, meanRadiusM, areaPerRadianM2, meridianM } = bandBetween(from.latDeg, to.latDeg, ellipsoid);
  return {
    from,
    to,
    azimuthDeg: atan2Deg(east, isometric),
    distanceM: Math.hypot(east * meanRadiusM, meridianM),
    unrolledLonDeg: from.lonDeg + eastDeg,
    areaM2: east * areaPerRadianM2,
  };
}

/** {@link rhumbDirect} without the checks: NaN in gives NaN out. */
export function solveRhumbDirect(from: LatLon, { azimuthDeg, distanceM }: Course, ellipsoid: Ellipsoid): Rhumb {
  const [sin, cos] = sinCosDeg(azimuthDeg),
    gainDeg = 90 * distanceM * cos / ellipsoidMeasures(ellipsoid).quarterMeridianM;
  let latDeg = NaN, eastDeg = NaN, areaM2 = NaN;
  if (Number.isFinite(from.latDeg + gainDeg)) {
    const reachedDeg = convertLatitude(from.latDeg, { to: "rectifying", ellipsoid }) + gainDeg,
      turn = wrap180(reachedDeg);
    const foldedDeg = Math.abs(turn) > 90 ? wrap180(180 - turn) : turn;
    latDeg = gainDeg === 0 ? from.latDeg : convertLatitude(foldedDeg, { from: "rectifying", ellipsoid });
    if (Math.abs(reachedDeg) <= 90) {
      const { meanRadiusM, areaPerRadianM2 } = bandBetween(from.latDeg, latDeg, ellipsoid);
      // Any course but a meridian winds round a pole without end, and so has no longitude.
      const east = meanRadiusM > 0 ? distanceM * sin / meanRadiusM : sin === 0 ? 0 : NaN;
      eastDeg = east / DEGREE, areaM2 = east * areaPerRadianM2;
    }
  }
  const to = { latDeg, lonDeg: wrap180(wrap180(from.lonDeg) + eastDeg) };
  return { from, to, azimuthDeg: wrap180(azimuthDeg), distanceM, unrolledLonDeg: from.lonDeg + eastDeg, areaM2 };
}

/** Integrands over the parametric latitude, less the parts that have a closed form. */
const integrandsOf = perEllipsoid((ellipsoid) => {
  const { thirdFlattening, secondEccentricitySquared } = ellipsoidMeasures(ellipsoid),
    terms = termsFor(thirdFlattening);
  const meridian = (lat: number): number => Math.expm1(Math.log1p(secondEccentricitySquared * Math.sin(lat) ** 2) / 2);
  const area = (lat: number): number => areaExcess(Math.sin(lat), Math.cos(lat), ellipsoid) / Math.cos(lat);
  return { meridian: fourierSeries(meridian, "even cosines", terms), area: fourierSeries(area, "even sines", terms) };
});

/** Δψ and the distance between two latitudes, and the means over ψ of the parallel's radius and of the area down to the equator. */
function bandBetween(
  lat1Deg: number,
  lat2Deg: number,
  ellipsoid: Ellipsoid,
): { isometric: number; meanRadiusM: number; areaPerRadianM2: number; meridianM: number } {
  const span = latitudeSpan(lat1Deg, lat2Deg), { sin1, cos1, sin2, cos2 } = span, ratio = 1 - ellipsoid.flattening;
  const isometric = isometricGap(span, ellipsoid), { equatorialRadiusM: a, polarRadiusM: b } = ellipsoid;
  if (Math.abs(isometric) < 1e-100) {
    const meanRadiusM = a * cos1 / Math.hypot(cos1, ratio * sin1);
    return {
      isometric,
      meanRadiusM,
      areaPerRadianM2: a * a * zoneArea(sin1, ellipsoid) / 2,
      meridianM: isometric * meanRadiusM,
    };
  }
  const { meridian, area } = integrandsOf(ellipsoid), start = Math.atan2(ratio * sin1, cos1);
  const gain = Math.atan2(ratio * sinCosDeg(lat2Deg - lat1Deg)[0], cos1 * cos2 + ratio * ratio * sin1 * sin2);
  const meridianM = b * (gain + integrate(meridian, start, gain));
  const poles = [lat1Deg, lat2Deg].filter((latDeg) => Math.abs(latDeg) === 90);
  if (poles.length > 0) {
    // ψ is infinite at a pole, so the means are those of the pole: the line is a meridian, and turns only there.
    const areaPerRadianM2 = authalicRadiusSquared(ellipsoid) * Math.sign(poles[0] + (poles[1] ?? 0));
    return { isometric: isometric * Infinity, meanRadiusM: 0, areaPerRadianM2, meridianM };
  }
  const meanSine = (logRadiusRatio(span, ellipsoid) + integrate(area, start, gain)) / isometric;
  return {
    isometric,
    meridianM,
    meanRadiusM: meridianM / isometric,
    areaPerRadianM2: authalicRadiusSquared(ellipsoid) * meanSine,
  };
}
