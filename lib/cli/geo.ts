import { InputError, suggest } from "../io/input_error.ts";
import type { RawCommand } from "./command.ts";
import { runTool, type Tool } from "./geo/tool.ts";
import { print } from "./terminal.ts";

const TOOLS: Readonly<Record<string, { file: string; summary: string }>> = {
  GeodSolve: { file: "geod_solve.ts", summary: "Solve geodesics" },
  GeoConvert: { file: "geo_convert.ts", summary: "Convert between latitude and longitude, UTM, UPS and MGRS" },
  Planimeter: { file: "planimeter.ts", summary: "Measure the perimeter and area of polygons" },
  RhumbSolve: { file: "rhumb_solve.ts", summary: "Solve rhumb lines" },
  CartConvert: { file: "cart_convert.ts", summary: "Convert to geocentric or local Cartesian coordinates" },
  ConicProj: { file: "conic_proj.ts", summary: "Project by Lambert's conformal or Albers' equal-area conic" },
  GeodesicProj: { file: "geodesic_proj.ts", summary: "Project by azimuthal equidistant, Cassini-Soldner or gnomonic" },
  TransverseMercatorProj: { file: "transverse_mercator_proj.ts", summary: "Project by transverse Mercator" },
  GeoidEval: { file: "fields/geoid_eval.ts", summary: "Look up the height of the geoid" },
  Gravity: { file: "fields/gravity.ts", summary: "Evaluate a gravity model" },
  MagneticField: { file: "fields/magnetic_field.ts", summary: "Evaluate a magnetic model" },
};

/** `biruni geo TOOL ...`: the tools of GeographicLib 2.1, with their flags, lines and exit status. */
export const command: RawCommand = {
  async runRaw([name, ...args]: readonly string[]): Promise<number> {
    if ([undefined, "-h", "--help"].includes(name)) {
      const lines = Object.entries(TOOLS).map(([tool, { summary }]) => `  ${tool.padEnd(23)} ${summary}`);
      print(["Usage: biruni geo TOOL [flags]\n", ...lines, "\nbiruni geo TOOL --help explains one."].join("\n"));
      return 0;
    }
    if (!Object.hasOwn(TOOLS, name)) {
      throw new InputError(`"${name}" is not a tool. ${suggest(name, Object.keys(TOOLS))}`);
    }
    const { tool }: { tool: Tool } = await import(new URL(`./geo/${TOOLS[name].file}`, import.meta.url).href);
    return await runTool(name, tool, args);
  },
};
