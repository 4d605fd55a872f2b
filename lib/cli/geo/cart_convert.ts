import { decodeNumber, fixed } from "../../geodesy/decimal.ts";
import { decodeLatLon } from "../../geodesy/dms.ts";
import { WGS84 } from "../../geodesy/ellipsoid.ts";
import { fromGeocentric, type LocalFrame, localFrame, type Position, toGeocentric } from "../../geodesy/geocentric.ts";
import { angleWriter, HELP } from "./formats.ts";
import { clampPrecision, type Converter, type Tool, wordsOf } from "./tool.ts";
import type { ToolArguments } from "./tool_arguments.ts";

/** CartConvert. */
export const tool: Tool = {
  help: `
Reads "lat lon height" and writes geocentric "x y z", in metres.

  -l LAT0 LON0 H0           east, north and up from this origin instead
${[HELP.reverse, HELP.ellipsoid, HELP.precision(6)].join("\n")}`,

  prepare(args: ToolArguments): Converter {
    let ellipsoid = WGS84, precision = 6, isReverse = false, origin: Position | undefined;
    args.read({
      "-r": () => isReverse = true,
      "-l": () => origin = { ...args.latLon(), heightM: args.number() },
      "-e": () => ellipsoid = args.ellipsoid(),
      "-p": () => precision = clampPrecision(args.integer()),
    });
    const frame: Pick<LocalFrame, "forward" | "reverse"> = origin ? localFrame(origin, { ellipsoid }) : {
      forward: (position) => toGeocentric(position, { ellipsoid }),
      reverse: (vector) => fromGeocentric(vector, { ellipsoid }),
    };
    const write = angleWriter(precision, "decimal", args.longitudeFirst);
    return (line) => {
      const [first, second, third] = wordsOf(line, 3);
      if (isReverse) {
        const position = frame.reverse([decodeNumber(first), decodeNumber(second), decodeNumber(third)]);
        return `${write.point(position)} ${fixed(position.heightM, precision)}`;
      }
      const { latDeg, lonDeg } = decodeLatLon(first, second, args.longitudeFirst);
      return frame.forward({ latDeg, lonDeg, heightM: decodeNumber(third) }).map((m) => fixed(m, precision)).join(" ");
    };
  },
};
