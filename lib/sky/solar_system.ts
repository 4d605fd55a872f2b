// The bodies of the solar system as the Earth sees them. Distances are good to 1 part in 10,000.
import { astronomy } from "../deps/astronomy_engine.ts";
import { scale, type Vec3 } from "../numeric/vector.ts";
import { AU_M } from "./_astronomy.ts";
import { PRIMARIES } from "./primaries.ts";

/** A body from the centre of the Earth. */
export interface Apparition {
  /** Where it was when the light left it, in the GCRS. For a planet's moon, where the planet was. */
  readonly positionM: Vec3;
  /** The part of its disc that the Sun lights, from 0 to 1. */
  readonly litFraction: number;
}

/** How a body of {@link PRIMARIES} appears at an instant. */
export function apparitionOf(name: string, unixMs: number): Apparition {
  const body = PRIMARIES[name].primary as astronomy.Body, date = new Date(unixMs);
  const { x, y, z } = astronomy.GeoVector(body, date, true);
  const litFraction = name === "sun" ? 1 : astronomy.Illumination(body, date).phase_fraction;
  return { positionM: scale([x, y, z], AU_M), litFraction };
}
