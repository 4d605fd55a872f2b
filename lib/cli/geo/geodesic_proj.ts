import type { LatLon } from "../../geodesy/angles.ts";
import { fixed } from "../../geodesy/decimal.ts";
import { azimuthalEquidistant, cassiniSoldner, gnomonic } from "../../geodesy/projection/geodesic_projections.ts";
import { PROJECTION_HELP, projectionConverter } from "./projection_tool.ts";
import type { Converter, Tool } from "./tool.ts";
import type { ToolArguments } from "./tool_arguments.ts";

/** GeodesicProj. */
export const tool: Tool = {
  help: `
Reads "lat lon" and writes "x y azimuth 1/scale". One of -z, -c and -g is needed.

  -z LAT0 LON0              azimuthal equidistant about this centre
  -c LAT0 LON0              Cassini-Soldner
  -g LAT0 LON0              gnomonic
${PROJECTION_HELP}`,

  prepare(args: ToolArguments): Converter {
    let about: typeof gnomonic | undefined, centre: LatLon;
    const choose = (chosen: typeof about) => (): void => {
      about = chosen;
      centre = args.latLon();
    };
    return projectionConverter(args, {
      flags: { "-z": choose(azimuthalEquidistant), "-c": choose(cassiniSoldner), "-g": choose(gnomonic) },
      projection(ellipsoid) {
        if (!about) throw new RangeError('Must specify "-z lat0 lon0" or "-c lat0 lon0" or "-g lat0 lon0"');
        return about(centre, { ellipsoid, exact: false });
      },
      distortion: ({ azimuthDeg, scale }, precision) =>
        `${fixed(azimuthDeg, precision + 5)} ${fixed(1 / scale, precision + 6)}`,
    });
  },
};
