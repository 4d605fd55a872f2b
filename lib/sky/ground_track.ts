import { fromGeocentric, type Position } from "../geodesy/geocentric.ts";
import type { ElementSet } from "./elements.ts";
import { type Sgp4Options, sgp4Propagator } from "./sgp4.ts";
import { temeAngleRad, turnAxes } from "./teme.ts";

/** A function from an instant to the place under a satellite, and its height above the WGS84 ellipsoid. */
export function groundTrack(elements: ElementSet, options: Sgp4Options = {}): (unixMs: number) => Position {
  const propagate = sgp4Propagator(elements, options);
  return (unixMs) => {
    const { positionM } = propagate((unixMs - elements.epochMs) / 60_000);
    return fromGeocentric(turnAxes(positionM, temeAngleRad(unixMs)));
  };
}
