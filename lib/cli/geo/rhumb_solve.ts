import type { LatLon } from "../../geodesy/angles.ts";
import { decodeNumber, fixed } from "../../geodesy/decimal.ts";
import { decodeAzimuth, decodeLatLon } from "../../geodesy/dms.ts";
import { WGS84 } from "../../geodesy/ellipsoid.ts";
import { solveRhumbDirect, solveRhumbInverse } from "../../geodesy/rhumb.ts";
import { type AngleStyle, angleWriter, HELP } from "./formats.ts";
import { clampPrecision, type Converter, type Tool, wordsOf } from "./tool.ts";
import type { ToolArguments } from "./tool_arguments.ts";

/** RhumbSolve. */
export const tool: Tool = {
  help: `
Reads "lat1 lon1 azi12 s12" and writes "lat2 lon2 S12", where S12 is the area down to the equator.

  -i                        read "lat1 lon1 lat2 lon2" and write "azi12 s12 S12"
  -L LAT1 LON1 AZI12        read distances along this line
  -u                        do not wrap the longitude, so that it counts the turns
  -E, -s                    accepted; the solution is always exact
${[HELP.ellipsoid, HELP.style, HELP.precision(3)].join("\n")}`,

  prepare(args: ToolArguments): Converter {
    let ellipsoid = WGS84, style: AngleStyle = "decimal", precision = 3, unrolls = false;
    let problem = "direct" as "direct" | "inverse" | { from: LatLon; azimuthDeg: number };
    const readLine = (): unknown => problem = { from: args.latLon(), azimuthDeg: decodeAzimuth(args.text()) };
    args.read({
      "-i": () => problem = "inverse",
      "-L": readLine,
      "-l": readLine,
      "-e": () => ellipsoid = args.ellipsoid(),
      "-d": () => style = "letters",
      "-:": () => style = "colons",
      "-p": () => precision = clampPrecision(args.integer()),
      "-u": () => unrolls = true,
      "-E": () => {},
      "-s": () => {},
    });
    const { longitudeFirst } = args, write = angleWriter(precision, style, longitudeFirst);
    const area = (areaM2: number): string => fixed(areaM2, Math.max(precision - 7, 0));
    const direct = (from: LatLon, azimuthDeg: number, distance: string): string => {
      const { to, unrolledLonDeg, areaM2 } = solveRhumbDirect(
        from,
        { azimuthDeg, distanceM: decodeNumber(distance) },
        ellipsoid,
      );
      return `${write.point(unrolls ? { ...to, lonDeg: unrolledLonDeg } : to)} ${area(areaM2)}`;
    };
    return (line) => {
      if (typeof problem === "object") return direct(problem.from, problem.azimuthDeg, wordsOf(line, 1)[0]);
      const words = wordsOf(line, 4), from = decodeLatLon(words[0], words[1], longitudeFirst);
      if (problem === "direct") return direct(from, decodeAzimuth(words[2]), words[3]);
      const path = solveRhumbInverse(from, decodeLatLon(words[2], words[3], longitudeFirst), ellipsoid);
      return `${write.azimuth(path.azimuthDeg)} ${fixed(path.distanceM, precision)} ${area(path.areaM2)}`;
    };
  },
};
