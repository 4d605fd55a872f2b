import { transverseMercator, type TransverseMercatorOptions } from "../../geodesy/projection/transverse_mercator.ts";
import { angleOnAxis, PROJECTION_HELP, projectionConverter } from "./projection_tool.ts";
import type { Converter, Tool } from "./tool.ts";
import type { ToolArguments } from "./tool_arguments.ts";

/** TransverseMercatorProj. */
export const tool: Tool = {
  help: `
Reads "lat lon" and writes "x y convergence scale", by the exact projection.

  -s                        by Krüger's sixth-order series instead
  -t                        exactly, in the domain that is extended beyond the branch point
  -l LON0                   the central meridian; default 0
  -k K0                     the scale on it; default 0.9996
${PROJECTION_HELP}`,

  prepare(args: ToolArguments): Converter {
    let method: TransverseMercatorOptions["method"] = "exact", centralLonDeg = 0, scale = 0.9996;
    return projectionConverter(args, {
      flags: {
        "-s": () => method = "series",
        "-t": () => method = "extended",
        "-l": () => centralLonDeg = angleOnAxis(args.text(), "longitude"),
        "-k": () => scale = args.number(),
      },
      projection: (ellipsoid) => transverseMercator({ ellipsoid, method, centralLonDeg, scale }),
    });
  },
};
