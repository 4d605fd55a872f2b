import { angleDifference, atan2Deg, DEGREE, isNegative, type LatLon, sinCosDeg, wrap180 } from "../angles.ts";
import { authalicRadiusSquared, type Ellipsoid } from "../ellipsoid.ts";
import { AuxiliaryCircle, direction, parametric, type SinCos, TINY } from "./exact_line.ts";
import type { Geodesic, GeodesicLine, GeodesicSolver } from "./types.ts";

/** Geodesics for any flattening: 15 nm on the Earth, and the same share of the radius on Saturn. */
export function exactSolver(ellipsoid: Ellipsoid): GeodesicSolver {
  return {
    line: (from, azimuthDeg) => exactLine(ellipsoid, from, azimuthDeg),
    inverse: (from, to) => exactInverse(ellipsoid, from, to),
  };
}

function exactLine(ellipsoid: Ellipsoid, from: LatLon, azimuthDeg: number): GeodesicLine {
  const circle = new AuxiliaryCircle(ellipsoid, parametric(from.latDeg, ellipsoid), sinCosDeg(azimuthDeg));
  const stretch = (arc: number, arcAngle: SinCos): Geodesic => {
    const { sinNode, cosNode } = circle, [sin2, cos2] = circle.endOf(arcAngle), end: SinCos = [sin2, cos2 || TINY];
    const eastDeg = circle.longitude(arc, arcAngle, end) / DEGREE;
    const latDeg = atan2Deg(cosNode * sin2, (1 - ellipsoid.flattening) * Math.hypot(sinNode, cosNode * cos2));
    return {
      from,
      to: { latDeg, lonDeg: wrap180(wrap180(from.lonDeg) + wrap180(eastDeg)) },
      azimuthDeg: wrap180(azimuthDeg),
      finalAzimuthDeg: atan2Deg(sinNode, cosNode * end[1]),
      distanceM: circle.distanceM(arc),
      arcDeg: arc / DEGREE,
      unrolledLonDeg: from.lonDeg + eastDeg,
      ...circle.spread(arc, end),
      areaM2: circle.areaM2(arc, arcAngle, end),
    };
  };
  return {
    at(distanceM: number): Geodesic {
      const arc = circle.arcOf(distanceM);
      return { ...stretch(arc, [Math.sin(arc), Math.cos(arc)]), distanceM };
    },
    atArc: (arcDeg) => ({ ...stretch(arcDeg * DEGREE, sinCosDeg(arcDeg)), arcDeg }),
  };
}

/** A geodesic from the first latitude to where it first meets the second one heading north. */
interface Trial {
  readonly circle: AuxiliaryCircle;
  readonly azimuth: SinCos;
  /** Not of unit length: cos β₂ times the final azimuth's sine and cosine. */
  readonly arrival: SinCos;
  readonly arc: number;
  readonly arcAngle: SinCos;
  readonly end: SinCos;
  /** Given for a meridian, whose whole area is the turn that it makes at the pole. */
  readonly areaM2?: number;
}

/** Mirrors the problem until it runs east from a southern point to one no nearer a pole, and mirrors the answer back. */
function exactInverse(ellipsoid: Ellipsoid, from: LatLon, to: LatLon): Geodesic {
  // Without this an unknown latitude could pass for one on the equator.
  const eastDeg = Number.isNaN(from.latDeg + to.latDeg) ? NaN : angleDifference(from.lonDeg, to.lonDeg);
  const order = Math.abs(from.latDeg) < Math.abs(to.latDeg) ? -1 : 1,
    [first, second] = order > 0 ? [from, to] : [to, from];
  const eastSign = isNegative(eastDeg) ? -1 : 1, northSign = isNegative(first.latDeg) ? 1 : -1;
  const [lat1, lat2] = [first, second].map(({ latDeg }) => parametric(northSign * withoutDust(latDeg), ellipsoid));
  const { circle, azimuth, arrival, arc, arcAngle, end, areaM2 } = shortest(ellipsoid, [lat1, lat2], Math.abs(eastDeg));
  const [azimuthDeg, finalAzimuthDeg] = (order > 0 ? [azimuth, arrival] : [arrival, azimuth])
    .map(([sin, cos]) => atan2Deg(eastSign * sin, order * northSign * cos));
  const { reducedLengthM, scale, reverseScale } = circle.spread(arc, end);
  return {
    from,
    to,
    azimuthDeg,
    finalAzimuthDeg,
    distanceM: circle.distanceM(arc),
    arcDeg: arc / DEGREE,
    unrolledLonDeg: from.lonDeg + eastDeg,
    reducedLengthM,
    scale: order > 0 ? scale : reverseScale,
    reverseScale: order > 0 ? reverseScale : scale,
    areaM2: eastSign * northSign * (areaM2 ?? circle.areaM2(arc, arcAngle, end)) + 0,
  };
}

/** Latitudes within a picometre of the equator are on it; their squares would underflow. */
function withoutDust(latDeg: number): number {
  return Math.abs(latDeg) < 1e-17 ? 0 * latDeg : latDeg;
}

function shortest(ellipsoid: Ellipsoid, latitudes: readonly SinCos[], eastDeg: number): Trial {
  const [[sin1, cos1]] = latitudes, { flattening } = ellipsoid, east = sinCosDeg(eastDeg);
  if (east[0] === 0 || cos1 < 1e-100 || Number.isNaN(eastDeg)) {
    const meridian = trial(ellipsoid, latitudes, east);
    // On a prolate body the way over the pole may pass a conjugate point, and is then not the shortest.
    const mayPass = flattening < 0 && meridian.arc > 1e-6;
    if (!(mayPass && meridian.circle.spread(meridian.arc, meridian.end).reducedLengthM < -1e-8)) {
      const areaM2 = -authalicRadiusSquared(ellipsoid) * eastDeg * DEGREE;
      return Number.isNaN(meridian.arc) ? meridian : { ...meridian, arrival: [0, 1], areaM2 };
    }
  }
  if (sin1 === 0 && eastDeg <= 180 * (1 - flattening)) {
    const circle = new AuxiliaryCircle(ellipsoid, [0, 1], [1, 0]), arcDeg = eastDeg / (1 - flattening);
    const arcAngle = sinCosDeg(arcDeg);
    return { circle, azimuth: [1, 0], arrival: [1, 0], arc: arcDeg * DEGREE, arcAngle, end: arcAngle };
  }
  return aim(ellipsoid, latitudes, eastDeg);
}

/**
 * The longitude reached grows with the first azimuth, so Newton's method within a bracket finds the one that hits.
 * The unknown is the angle south of east, which keeps its precision for paths that hug the equator.
 */
function aim(ellipsoid: Ellipsoid, latitudes: readonly SinCos[], eastDeg: number): Trial {
  const [[sin1, cos1], [sin2, cos2]] = latitudes, [sinEast, cosEast] = sinCosDeg(eastDeg);
  let low = -Math.PI / 2, high = Math.PI / 2, best: Trial | undefined, leastMiss = Infinity;
  let southward = Math.atan2(sin1 * cos2 * cosEast - cos1 * sin2, cos2 * sinEast);
  for (let round = 0, isLast = false; round < 200; round++) {
    if (!(southward > low && southward < high)) southward = (low + high) / 2;
    const tried = trial(ellipsoid, latitudes, [Math.cos(southward), -Math.sin(southward) || -TINY]);
    const { circle, arc, arcAngle, end, arrival } = tried;
    const miss = circle.longitude(arc, arcAngle, end) - eastDeg * DEGREE;
    // Where neighbouring geodesics meet, the slope is all rounding, and a last step may make things worse.
    if (!(Math.abs(miss) >= leastMiss)) best = tried, leastMiss = Math.abs(miss);
    if (isLast || !(leastMiss > 1e-16)) break;
    miss > 0 ? high = southward : low = southward;
    const step = -miss * ellipsoid.equatorialRadiusM * arrival[1] / circle.spread(arc, end).reducedLengthM;
    isLast = leastMiss < 2e-15 || (southward + step === southward && leastMiss < 1e-12);
    southward += step;
  }
  return best!;
}

function trial(ellipsoid: Ellipsoid, [[sin1, cos1], [sin2, cos2]]: readonly SinCos[], azimuth: SinCos): Trial {
  const circle = new AuxiliaryCircle(ellipsoid, [sin1, cos1], azimuth);
  const widening = cos1 < -sin1 ? (cos2 - cos1) * (cos2 + cos1) : (sin1 - sin2) * (sin1 + sin2);
  const northward = Math.sqrt((azimuth[1] * cos1) ** 2 + Math.max(0, widening));
  const [sinStart, cosStart] = circle.start, end = direction(sin2, northward);
  const arcAngle: SinCos = [Math.max(0, cosStart * end[0] - sinStart * end[1]), cosStart * end[1] + sinStart * end[0]];
  return { circle, azimuth, arrival: [circle.sinNode, northward], arc: Math.atan2(...arcAngle), arcAngle, end };
}
