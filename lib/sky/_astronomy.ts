import { astronomy } from "../deps/astronomy_engine.ts";
import { scale } from "../numeric/vector.ts";
import type { State } from "./state.ts";
import { daysFromJ2000 } from "./time.ts";

/** The astronomical unit. */
export const AU_M = 149_597_870_700;

/** An instant for astronomy-engine, on our time scales: its own guess at TT - UT1 is 5 s off by 2025. */
export function astroTime(unixMs: number): astronomy.AstroTime {
  return Object.assign(new astronomy.AstroTime(daysFromJ2000(unixMs, "ut1")), { tt: daysFromJ2000(unixMs, "tt") });
}

/** A state of astronomy-engine in metres and seconds. */
export function stateInMetres({ x, y, z, vx, vy, vz }: astronomy.StateVector): State {
  return { positionM: scale([x, y, z], AU_M), velocityMPerS: scale([vx, vy, vz], AU_M / 86_400) };
}

/** The Earth's state from the barycentre of the solar system. */
export function earthFromBarycentre(unixMs: number): State {
  return stateInMetres(astronomy.BaryState(astronomy.Body.Earth, astroTime(unixMs)));
}
