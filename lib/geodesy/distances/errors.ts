import { seededRandom } from "../../numeric/random.ts";
import type { OnEllipsoid } from "../ellipsoid.ts";
import { geodesicDirect } from "../geodesic/geodesic.ts";
import { pairedDistances } from "./distances.ts";
import type { PointArrays } from "./rulers.ts";

/** How far a measure is from the geodesic, on average. */
export interface MeasureError {
  /** In metres. */
  readonly absoluteM: number;
  /** As a share of the distance. */
  readonly relative: number;
}

/** The mean error of each quick measure, over `count` lines of one length that are centred on a latitude. */
export function distanceErrors(
  latDeg: number,
  distanceM: number,
  { count = 100, ellipsoid }: OnEllipsoid & { count?: number } = {},
): Record<"haversine" | "vincenty" | "cheap", MeasureError> {
  if (!(distanceM > 0 && count >= 1)) {
    throw new RangeError(`Cannot try ${count} lines of ${distanceM} m; both must be positive.`);
  }
  const random = seededRandom(1), azimuthsDeg = Array.from({ length: count }, () => random.uniform(0, 360));
  const [from, to] = [-distanceM / 2, distanceM / 2].map((distanceM): PointArrays => {
    const ends = azimuthsDeg.map((azimuthDeg) =>
      geodesicDirect({ latDeg, lonDeg: 0 }, { azimuthDeg, distanceM }, { ellipsoid }).to
    );
    return { latDeg: ends.map((end) => end.latDeg), lonDeg: ends.map((end) => end.lonDeg) };
  });
  const truthM = pairedDistances(from, to, { ellipsoid });
  const [haversine, vincenty, cheap] = (["haversine", "vincenty", "cheap"] as const).map((measure) => {
    const errorsM = pairedDistances(from, to, { measure, ellipsoid }).map((foundM, index) =>
      Math.abs(foundM - truthM[index])
    );
    const absoluteM = errorsM.reduce((sum, errorM) => sum + errorM) / errorsM.length;
    return { absoluteM, relative: absoluteM / distanceM };
  });
  return { haversine, vincenty, cheap };
}
