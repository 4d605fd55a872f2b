import { angleDifference, type LatLon, wrap180 } from "../angles.ts";
import type { OnEllipsoid } from "../ellipsoid.ts";

/** A place on a map. */
export interface MapPoint {
  /** To the right. */
  readonly eastingM: number;
  /** Upwards. */
  readonly northingM: number;
}

/** A place on the body and on the map, and how the map distorts it there. */
export interface Projected extends LatLon, MapPoint {
  /** The bearing of the map's north, clockwise from true north. */
  readonly convergenceDeg: number;
  /** Length on the map over length on the body. Albers' is along the parallel; across it the scale is the inverse. */
  readonly scale: number;
}

/** A map projection. A place that it cannot show gives NaN. */
export interface Projection<Result = Projected> {
  /** From the body to the map. A latitude beyond a pole is a RangeError. */
  forward(point: LatLon): Result;
  /** From the map to the body. */
  reverse(point: MapPoint): Result;
}

/** What every projection with a central meridian takes. */
export interface ProjectionOptions extends OnEllipsoid {
  /** The central meridian; 0 unless given. */
  readonly centralLonDeg?: number;
  /** The scale on the central meridian, the standard parallels or the pole; 1 unless given. */
  readonly scale?: number;
  /** A place that is given these coordinates, as a national grid's false origin is. Otherwise nothing is added. */
  readonly falseOrigin?: LatLon & MapPoint;
}

/** Throws for a latitude beyond a pole. NaN passes, and comes out as NaN. */
export function checkLatitude(latDeg: number): void {
  if (Math.abs(latDeg) > 90) throw new RangeError(`Latitude ${latDeg} is not between -90 and 90.`);
}

/** The scale that the options ask for. */
export function scaleOf({ scale = 1 }: ProjectionOptions): number {
  if (!(scale > 0 && scale < Infinity)) throw new RangeError(`The scale is ${scale}; it must be positive.`);
  return scale;
}

/** Moves a projection about longitude 0 to its central meridian and its false origin. */
export function placed(centred: Projection, { centralLonDeg = 0, falseOrigin }: ProjectionOptions): Projection {
  const project = ({ latDeg, lonDeg }: LatLon): Projected => {
    checkLatitude(latDeg);
    return centred.forward({ latDeg, lonDeg: angleDifference(centralLonDeg, lonDeg) });
  };
  const origin = falseOrigin && project(falseOrigin);
  const leftM = origin ? origin.eastingM - falseOrigin.eastingM : 0;
  const downM = origin ? origin.northingM - falseOrigin.northingM : 0;
  return {
    forward(point: LatLon): Projected {
      const { latDeg, eastingM, northingM, convergenceDeg, scale } = project(point);
      const { lonDeg } = point;
      return { latDeg, lonDeg, eastingM: eastingM - leftM, northingM: northingM - downM, convergenceDeg, scale };
    },
    reverse({ eastingM, northingM }: MapPoint): Projected {
      const found = centred.reverse(
        origin ? { eastingM: eastingM + leftM, northingM: northingM + downM } : { eastingM, northingM },
      );
      const { latDeg, convergenceDeg, scale } = found, lonDeg = wrap180(wrap180(found.lonDeg) + wrap180(centralLonDeg));
      return { latDeg, lonDeg, eastingM, northingM, convergenceDeg, scale };
    },
  };
}
