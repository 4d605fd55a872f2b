import { DEGREE, wrap360 } from "../geodesy/angles.ts";
import { fromGeocentric, type LocalAxes, localAxes } from "../geodesy/geocentric.ts";
import { addScaled, dot, scale } from "../numeric/vector.ts";
import { type AzEl, type RaDec, raDecOfVector, vectorOfRaDec } from "./direction.ts";
import { convertVector } from "./frames.ts";
import type { Trajectory } from "./state.ts";

/** The azimuth and elevation of an apparent direction. An observer in orbit has the horizon of the place beneath it. */
export function azElOf(observer: Trajectory, direction: RaDec, unixMs: number): AzEl {
  const { east, north, up } = horizonOf(observer, unixMs);
  const ray = convertVector(vectorOfRaDec(direction), { from: "gcrs", to: "itrs", unixMs });
  const eastward = dot(ray, east), northward = dot(ray, north);
  return {
    azimuthDeg: wrap360(Math.atan2(eastward, northward) / DEGREE),
    elevationDeg: Math.atan2(dot(ray, up), Math.hypot(eastward, northward)) / DEGREE,
  };
}

/** The apparent direction at an azimuth and elevation; the inverse of {@link azElOf}. */
export function raDecOf(observer: Trajectory, { azimuthDeg, elevationDeg }: AzEl, unixMs: number): RaDec {
  const { east, north, up } = horizonOf(observer, unixMs);
  const [northward, eastward, upward] = vectorOfRaDec({ raDeg: azimuthDeg, decDeg: elevationDeg });
  const ray = addScaled(addScaled(scale(up, upward), east, eastward), north, northward);
  const { raDeg, decDeg } = raDecOfVector(convertVector(ray, { from: "itrs", to: "gcrs", unixMs }));
  return { raDeg, decDeg };
}

function horizonOf(observer: Trajectory, unixMs: number): LocalAxes {
  const { positionM } = observer.stateAt(unixMs);
  return localAxes(fromGeocentric(convertVector(positionM, { from: "gcrs", to: "itrs", unixMs })));
}
