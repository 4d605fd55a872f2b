import { fixed } from "../../geodesy/decimal.ts";
import { decodeGeoCoords } from "../../geodesy/grid/geo_coords.ts";
import { toMgrs } from "../../geodesy/grid/mgrs.ts";
import { decodeZone, formatUtm, inHemisphere, standardZone, toUtm, type UtmPoint } from "../../geodesy/grid/utm.ts";
import { type AngleStyle, angleWriter, HELP } from "./formats.ts";
import { clampPrecision, type Converter, type Tool } from "./tool.ts";
import type { ToolArguments } from "./tool_arguments.ts";

type Form = AngleStyle | "utm" | "mgrs" | "convergence";

/** Which zone to write in. One that `latches` becomes that of the first point written. */
interface ZoneRule {
  readonly zone: number | "input" | "standard" | "utm";
  readonly north?: boolean;
  readonly latches?: boolean;
}

/** GeoConvert. */
export const tool: Tool = {
  help: `
Reads "lat lon", "38n 444141 3684706" (UTM or UPS) or "38SMB4484" (MGRS) on WGS84, and writes one of them.

  -g, -u, -m                write decimal degrees (default), UTM or UPS, or MGRS
  -c                        write the grid's convergence and scale
  -z ZONE                   write in this zone: 0 for UPS, 38, or 38n to fix the hemisphere too
  -s, -t                    write in the standard zone; with -t in UTM even near the poles
  -S, -T                    the same for the first point, whose zone the rest then keep
  -n                        an MGRS reference means the south-west corner of its square, not the centre
  -l, -a                    write the hemisphere as "north", or as "n" (default)
${[HELP.style, HELP.precision(0)].join("\n")}`,

  prepare(args: ToolArguments): Converter {
    let form: Form = "decimal", rule: ZoneRule = { zone: "input" }, precision = 0, corner = false, longNames = false;
    args.read({
      "-g": () => form = "decimal",
      "-d": () => form = "letters",
      "-:": () => form = "colons",
      "-u": () => form = "utm",
      "-m": () => form = "mgrs",
      "-c": () => form = "convergence",
      "-z": () => rule = givenZone(args.text()),
      "-s": () => rule = { zone: "standard" },
      "-t": () => rule = { zone: "utm" },
      "-S": () => rule = { zone: "standard", latches: true },
      "-T": () => rule = { zone: "utm", latches: true },
      "-n": () => corner = true,
      "-p": () => precision = args.integer(),
      "-l": () => longNames = true,
      "-a": () => longNames = false,
    });
    const { longitudeFirst } = args, write = writerFor(form, precision, { longitudeFirst, longNames });
    return (line) => {
      const given = decodeGeoCoords(line, { longitudeFirst, corner }), point = inZone(given, rule.zone);
      const text = write(form === "utm" && point.zone >= 0 ? inHemisphere(point, rule.north ?? point.north) : point);
      if (rule.latches && point.zone >= 0) rule = { zone: point.zone, north: point.north };
      return text;
    };
  },
};

function givenZone(text: string): ZoneRule {
  if (!/^[+-]?\d+$/.test(text)) return decodeZone(text);
  if (!(Number(text) >= 0 && Number(text) <= 60)) throw new RangeError(`Zone ${text} not in [0, 60]`);
  return { zone: Number(text) };
}

function inZone(point: UtmPoint, wanted: ZoneRule["zone"]): UtmPoint {
  if (wanted === "input" || Number.isNaN(point.zone)) return point;
  const zone = typeof wanted === "number" ? wanted : standardZone(point, wanted === "standard");
  return zone === point.zone ? point : toUtm(point, { zone });
}

function writerFor(
  form: Form,
  precision: number,
  { longitudeFirst, longNames }: { longitudeFirst: boolean; longNames: boolean },
): (point: UtmPoint) => string {
  const upTo = (most: number): number => clampPrecision(precision, -5, most);
  switch (form) {
    case "utm":
      return (point) =>
        point.zone >= 0
          ? formatUtm(point, { decimals: upTo(9), longNames })
          : `${longNames ? "invalid" : "inv"} nan nan`;
    case "mgrs":
      return (point) => point.zone >= 0 ? toMgrs(point, { digits: clampPrecision(precision, -6, 6) + 5 }) : "INVALID";
    case "convergence":
      return ({ convergenceDeg, scale }) => `${fixed(convergenceDeg, upTo(8) + 5)} ${fixed(scale, upTo(8) + 7)}`;
    default:
      return angleWriter(upTo(form === "decimal" ? 9 : 10), form, longitudeFirst).point;
  }
}
