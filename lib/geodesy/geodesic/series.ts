import { geographiclib } from "../../deps/geographiclib_geodesic.ts";
import { type LatLon, wrap180 } from "../angles.ts";
import type { Ellipsoid } from "../ellipsoid.ts";
import type { Geodesic, GeodesicLine, GeodesicSolver } from "./types.ts";

type Solution = Partial<
  Record<"lat2" | "lon2" | "azi1" | "azi2" | "s12" | "a12" | "m12" | "M12" | "M21" | "S12", number>
>;

const { Geodesic: { Geodesic: Series, ALL, LONG_UNROLL }, GeodesicLine: { GeodesicLine: Line } } = geographiclib;

/** Karney's sixth-order series, from his own package: 15 nm on the Earth, 30 nm at a flattening of 0.02. */
export function seriesSolver({ equatorialRadiusM, flattening }: Ellipsoid): GeodesicSolver {
  const series = new Series(equatorialRadiusM, flattening);
  return {
    line(from: LatLon, azimuthDeg: number): GeodesicLine {
      // From longitude 0 the unrolled longitude is the bare difference, which loses nothing when it is wrapped.
      const line = new Line(series, from.latDeg, 0, azimuthDeg, ALL);
      const isMeridian = azimuthDeg % 180 === 0;
      const stretch = (solution: Solution): Geodesic => {
        const eastDeg = isMeridian ? 180 * Math.round(solution.lon2! / 180) : solution.lon2!;
        const lonDeg = wrap180(wrap180(from.lonDeg) + wrap180(eastDeg));
        return describe(solution, [from, { latDeg: solution.lat2!, lonDeg }], from.lonDeg + eastDeg);
      };
      return {
        at: (distanceM) => stretch(line.Position(distanceM, ALL | LONG_UNROLL)),
        atArc: (arcDeg) => stretch(line.ArcPosition(arcDeg, ALL | LONG_UNROLL)),
      };
    },
    inverse(from: LatLon, to: LatLon): Geodesic {
      const solution = series.Inverse(from.latDeg, from.lonDeg, to.latDeg, to.lonDeg, ALL | LONG_UNROLL);
      return describe(solution, [from, to], solution.lon2);
    },
  };
}

function describe(solution: Solution, [from, to]: readonly LatLon[], unrolledLonDeg: number): Geodesic {
  return {
    from,
    to,
    azimuthDeg: solution.azi1!,
    finalAzimuthDeg: solution.azi2!,
    distanceM: solution.s12!,
    arcDeg: solution.a12!,
    unrolledLonDeg,
    reducedLengthM: solution.m12!,
    scale: solution.M12!,
    reverseScale: solution.M21!,
    areaM2: solution.S12!,
  };
}
