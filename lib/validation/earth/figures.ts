import { DEGREE, type LatLon } from "../../geodesy/angles.ts";
import type { Random } from "../../numeric/random.ts";

/** The rows of a table of numbers with `#` comments. */
export function numberRows(text: string): number[][] {
  const lines = text.split("\n").map((line) => line.replace(/#.*/, "").trim());
  return lines.filter(Boolean).map((line) => line.split(/\s+/).map(Number));
}

/** A point drawn evenly from the globe. */
export function anywhere(random: Random): LatLon {
  return { latDeg: Math.asin(random.uniform(-1, 1)) / DEGREE, lonDeg: random.uniform(-180, 180) };
}
