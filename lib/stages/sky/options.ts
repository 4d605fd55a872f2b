import { type DateTime, parseDateTime } from "../../io/date_time.ts";
import { InputError } from "../../io/input_error.ts";
import type { Quantity } from "../../io/quantity.ts";
import type { StageContext } from "../../pipeline/stage.ts";
import type { Trajectory } from "../../sky/state.ts";
import { coordinate, parsed } from "../fact_schemas.ts";
import { path, quantity } from "../schemas.ts";
import { readElementSets, satelliteChoice } from "./inputs.ts";

const MOST_INSTANTS = 1_000_000;

/** The options that name a satellite. */
export const SATELLITE_OPTIONS = {
  tle: path().describe("a TLE or OMM file; each instant uses the nearest element set"),
  satellite: satelliteChoice().optional().describe("name or number of the satellite, if the file has several"),
};

/** The options that place an observer. */
export const SITE_OPTIONS = {
  latitude: coordinate("NS", 90).describe("the observer's degrees north"),
  longitude: coordinate("EW", 180).describe("the observer's degrees east"),
  height: quantity("length", { above: -12_000 }).prefault(0).describe("the observer's height above the ellipsoid"),
};

/** The options that give evenly spaced instants. */
export const SPAN_OPTIONS = {
  start: parsed(parseDateTime, "TIME").describe("the first instant; UTC unless it has a zone"),
  duration: quantity("duration").prefault("90 min").describe("the time to the last instant"),
  step: quantity("duration").prefault("60 s").describe("the time between instants"),
};

/** A satellite that follows, at each instant, the nearest of its element sets in a file. */
export async function readSatellite(
  context: StageContext,
  path: string,
  choice?: string | number,
): Promise<Trajectory> {
  const { satellite } = await import("../../sky/bodies.ts");
  const { nearestElementSet, satelliteLabel } = await import("../../sky/elements.ts");
  const sets = await readElementSets(context, path, choice);
  return {
    name: satelliteLabel(sets[0]),
    stateAt: (unixMs) => satellite(nearestElementSet(sets, unixMs)).stateAt(unixMs),
  };
}

/** The instants that {@link SPAN_OPTIONS} give, in milliseconds from 1970 UTC. */
export function instantsOf(
  { start, duration, step }: { start: DateTime; duration: Quantity; step: Quantity },
): number[] {
  const count = Math.floor(duration.value / step.value + 1e-9) + 1;
  if (count > MOST_INSTANTS) {
    throw new InputError(`${count} instants are more than ${MOST_INSTANTS}. Take a longer step.`);
  }
  return Array.from({ length: count }, (_, index) => start.unixMs + 1000 * step.value * index);
}

/** A number as a table shows it. */
export function rounded(value: number, decimals: number): number {
  return Number(value.toFixed(decimals));
}
