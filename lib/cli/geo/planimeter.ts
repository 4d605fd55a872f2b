import type { LatLon } from "../../geodesy/angles.ts";
import { convertLatitude } from "../../geodesy/auxiliary_latitude.ts";
import { fixed } from "../../geodesy/decimal.ts";
import { decodeLatLon } from "../../geodesy/dms.ts";
import { authalicRadiusSquared, ellipsoid as ellipsoidOf, WGS84 } from "../../geodesy/ellipsoid.ts";
import { decodeGeoCoords } from "../../geodesy/grid/geo_coords.ts";
import { Polygon } from "../../geodesy/polygon.ts";
import { HELP } from "./formats.ts";
import { clampPrecision, type Collector, type Tool, wordsOf } from "./tool.ts";
import type { ToolArguments } from "./tool_arguments.ts";

/** Planimeter. */
export const tool: Tool = {
  help: `
Reads vertices, "lat lon", and writes "count perimeter area" for each polygon. A line that is not a vertex ends one.

  -r                        count clockwise as positive
  -s                        give the rest of the body in place of a negative area
  -l                        measure open paths, and write "count length"
  -G, -E, -Q, -R            edges: geodesics (default), exact ones, on the authalic sphere, or rhumb lines
  --geoconvert-input        read vertices as GeoConvert does
${[HELP.ellipsoid, HELP.precision(6)].join("\n")}`,

  prepare(args: ToolArguments): Collector {
    let ellipsoid = WGS84, precision = 6, clockwise = false, signed = true, isOpen = false, readsGrids = false;
    let method = "series" as "series" | "exact" | "authalic" | "rhumb";
    args.read({
      "-r": () => clockwise = !clockwise,
      "-s": () => signed = !signed,
      "-l": () => isOpen = !isOpen,
      "-e": () => ellipsoid = args.ellipsoid(),
      "-p": () => precision = clampPrecision(args.integer()),
      "-G": () => method = "series",
      "-E": () => method = "exact",
      "-Q": () => method = "authalic",
      "-R": () => method = "rhumb",
      "--geoconvert-input": () => readsGrids = true,
    });
    const polygon = new Polygon({
      ellipsoid: method === "authalic" ? ellipsoidOf(Math.sqrt(authalicRadiusSquared(ellipsoid)), 0) : ellipsoid,
      edges: method === "rhumb" ? "rhumb" : "geodesic",
      exact: method === "exact",
      clockwise,
      signed,
    });
    let lastComment = "";
    const finish = (): string => {
      const { count, lengthM, perimeterM, areaM2 } = polygon.measure(), comment = lastComment;
      polygon.clear();
      lastComment = "";
      if (count === 0) return "";
      if (isOpen) return `${count} ${fixed(lengthM, precision)}${comment}\n`;
      return `${count} ${fixed(perimeterM, precision)} ${fixed(areaM2, Math.max(0, precision - 5))}${comment}\n`;
    };
    const take = (line: string, comment: string): string => {
      lastComment = comment || lastComment;
      const vertex = vertexIn(line, readsGrids, args.longitudeFirst);
      if (!vertex) return finish();
      const latDeg = method === "authalic"
        ? convertLatitude(vertex.latDeg, { to: "authalic", ellipsoid })
        : vertex.latDeg;
      polygon.addPoint({ latDeg, lonDeg: vertex.lonDeg });
      return "";
    };
    return { take, finish };
  },
};

function vertexIn(line: string, readsGrids: boolean, longitudeFirst: boolean): LatLon | undefined {
  try {
    const [first, second] = readsGrids ? [] : wordsOf(line, 2);
    const point = readsGrids ? decodeGeoCoords(line, { longitudeFirst }) : decodeLatLon(first, second, longitudeFirst);
    return Number.isFinite(point.latDeg + point.lonDeg) ? point : undefined;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
