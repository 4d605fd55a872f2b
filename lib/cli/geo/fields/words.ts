import type { Parallel } from "../../../earth/harmonics/parallel.ts";
import { decodeNumber } from "../../../geodesy/decimal.ts";
import { decodeDms, decodeLatLon } from "../../../geodesy/dms.ts";
import type { Position } from "../../../geodesy/geocentric.ts";
import { wordsOf } from "../tool.ts";
import type { ToolArguments } from "../tool_arguments.ts";

/** Two coordinates and a height, which is 0 when it is left out. */
export function positionIn([first, second, height = "0"]: readonly string[], args: ToolArguments): Position {
  return { ...decodeLatLon(first, second, args.longitudeFirst), heightM: decodeNumber(height) };
}

/** The latitude and the height that follow `-c`. */
export function readParallel(args: ToolArguments): Parallel {
  const latDeg = angleOn("latitude", args.text());
  if (!(Math.abs(latDeg) <= 90)) throw new RangeError("Latitude not in [-90d, 90d]");
  return { latDeg, heightM: args.number() };
}

/** A line that holds only a longitude. */
export function longitudeIn(line: string): number {
  return angleOn("longitude", wordsOf(line, 1)[0]);
}

function angleOn(wanted: "latitude" | "longitude", text: string): number {
  const { angleDeg, axis = wanted } = decodeDms(text);
  if (axis !== wanted) throw new RangeError(`Bad hemisphere letter on ${text}`);
  return angleDeg;
}
