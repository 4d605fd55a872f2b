import { astronomy } from "../deps/astronomy_engine.ts";
import { checkPoint, type LatLon } from "../geodesy/angles.ts";
import { toGeocentric } from "../geodesy/geocentric.ts";
import { scale } from "../numeric/vector.ts";
import { astroTime, stateInMetres } from "./_astronomy.ts";
import { type ElementSet, satelliteLabel } from "./elements.ts";
import { convertState } from "./frames.ts";
import { type Sgp4Options, sgp4Propagator } from "./sgp4.ts";
import type { State, Trajectory } from "./state.ts";

/** The centre of the Earth. */
export const EARTH: Trajectory = { name: "Earth", stateAt: () => ({ positionM: [0, 0, 0], velocityMPerS: [0, 0, 0] }) };

/** The centre of the Sun, from a shortened VSOP87. */
export const SUN: Trajectory = {
  name: "Sun",
  stateAt(unixMs: number): State {
    const earth = stateInMetres(astronomy.HelioState(astronomy.Body.Earth, astroTime(unixMs)));
    return { positionM: scale(earth.positionM, -1), velocityMPerS: scale(earth.velocityMPerS, -1) };
  },
};

/** The centre of the Moon, from Brown's lunar theory. */
export const MOON: Trajectory = {
  name: "Moon",
  stateAt: (unixMs) => stateInMetres(astronomy.GeoMoonState(astroTime(unixMs))),
};

/** A place that turns with the Earth. Its height is above the WGS84 ellipsoid, and 0 by default. */
export function site(
  { latDeg, lonDeg, heightM = 0 }: LatLon & { readonly heightM?: number },
  name = "site",
): Trajectory {
  checkPoint({ latDeg, lonDeg });
  const fixed: State = { positionM: toGeocentric({ latDeg, lonDeg, heightM }), velocityMPerS: [0, 0, 0] };
  return { name, stateAt: (unixMs) => convertState(fixed, { from: "itrs", to: "gcrs", unixMs }) };
}

/** A satellite by SGP4. A time at which its elements are stale, or at which it has decayed, is an `InputError`. */
export function satellite(elements: ElementSet, options: Sgp4Options = {}): Trajectory {
  const propagate = sgp4Propagator(elements, options);
  return {
    name: satelliteLabel(elements),
    stateAt: (unixMs) =>
      convertState(propagate((unixMs - elements.epochMs) / 60_000), { from: "teme", to: "gcrs", unixMs }),
  };
}
