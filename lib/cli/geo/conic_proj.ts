import { albersEqualArea, lambertConformal } from "../../geodesy/projection/conic.ts";
import { angleOnAxis, PROJECTION_HELP, projectionConverter } from "./projection_tool.ts";
import type { Converter, Tool } from "./tool.ts";
import type { ToolArguments } from "./tool_arguments.ts";

/** ConicProj. */
export const tool: Tool = {
  help: `
Reads "lat lon" and writes "x y convergence scale". One of -c and -a is needed.

  -c LAT1 LAT2              Lambert's conformal conic with these standard parallels
  -a LAT1 LAT2              Albers' equal-area conic
  -l LON0                   the central meridian; default 0
  -k K1                     the scale on the standard parallels; default 1
${PROJECTION_HELP}`,

  prepare(args: ToolArguments): Converter {
    let conic: typeof lambertConformal | undefined, parallelsDeg: [number, number], centralLonDeg = 0, scale = 1;
    const choose = (chosen: typeof conic) => (): void => {
      conic = chosen;
      parallelsDeg = [angleOnAxis(args.text(), "latitude"), angleOnAxis(args.text(), "latitude")];
    };
    return projectionConverter(args, {
      flags: {
        "-c": choose(lambertConformal),
        "-a": choose(albersEqualArea),
        "-l": () => centralLonDeg = angleOnAxis(args.text(), "longitude"),
        "-k": () => scale = args.number(),
      },
      projection(ellipsoid) {
        if (!conic) throw new RangeError('Must specify "-c lat1 lat2" or "-a lat1 lat2"');
        return conic({ ellipsoid, parallelsDeg, centralLonDeg, scale });
      },
    });
  },
};
