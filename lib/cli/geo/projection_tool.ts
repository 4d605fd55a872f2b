import { wrap180 } from "../../geodesy/angles.ts";
import { decodeNumber, fixed } from "../../geodesy/decimal.ts";
import { decodeDms, decodeLatLon } from "../../geodesy/dms.ts";
import { type Ellipsoid, WGS84 } from "../../geodesy/ellipsoid.ts";
import type { Projected, Projection } from "../../geodesy/projection/projection.ts";
import { angleWriter, HELP } from "./formats.ts";
import { clampPrecision, type Converter, wordsOf } from "./tool.ts";
import type { ToolArguments } from "./tool_arguments.ts";

/** The help for the flags that the three projection tools share. */
export const PROJECTION_HELP: string = [HELP.reverse, HELP.ellipsoid, HELP.precision(6)].join("\n");

/** What sets one projection tool apart. */
export interface ProjectionTool<Result> {
  readonly flags: Readonly<Record<string, () => unknown>>;
  /** Called once the flags have been read. */
  projection(ellipsoid: Ellipsoid): Projection<Result>;
  /** The last two columns; convergence and scale unless given. */
  distortion?(found: Result, precision: number): string;
}

/** Reads a projection tool's flags and gives its converter. */
export function projectionConverter<Result extends Projected>(
  args: ToolArguments,
  { flags, projection, distortion = convergenceAndScale }: ProjectionTool<Result>,
): Converter {
  let ellipsoid = WGS84, precision = 6, isReverse = false;
  args.read({
    "-r": () => isReverse = true,
    "-e": () => ellipsoid = args.ellipsoid(),
    "-p": () => precision = clampPrecision(args.integer()),
    ...flags,
  });
  const map = projection(ellipsoid), write = angleWriter(precision, "decimal", args.longitudeFirst);
  return (line) => {
    const [first, second] = wordsOf(line, 2);
    const found = isReverse
      ? map.reverse({ eastingM: decodeNumber(first), northingM: decodeNumber(second) })
      : map.forward(decodeLatLon(first, second, args.longitudeFirst));
    const place = isReverse
      ? write.point(found)
      : `${fixed(found.eastingM, precision)} ${fixed(found.northingM, precision)}`;
    return `${place} ${distortion(found, precision)}`;
  };
}

/** An angle of a flag, which may carry a hemisphere of this axis only. */
export function angleOnAxis(text: string, wanted: "latitude" | "longitude"): number {
  const { angleDeg, axis = wanted } = decodeDms(text);
  if (axis !== wanted) throw new RangeError(`${text} is not a ${wanted}`);
  return wanted === "longitude" ? wrap180(angleDeg) : angleDeg;
}

function convergenceAndScale({ convergenceDeg, scale }: Projected, precision: number): string {
  return `${fixed(convergenceDeg, precision + 6)} ${fixed(scale, precision + 6)}`;
}
