import { isModelPath } from "../../../earth/catalogue.ts";
import { builtInGeoid } from "../../../earth/geoid/built_in.ts";
import { type Geoid, geoidHeight, type Interpolation } from "../../../earth/geoid/geoid.ts";
import { type Area, type GeoidFile, openGeoidFile } from "../../../earth/geoid/geoid_file.ts";
import { decodeNumber, fixed } from "../../../geodesy/decimal.ts";
import { decodeGeoCoords } from "../../../geodesy/grid/geo_coords.ts";
import { decodeZone } from "../../../geodesy/grid/utm.ts";
import { warn } from "../../terminal.ts";
import type { Tool } from "../tool.ts";
import type { ToolArguments } from "../tool_arguments.ts";
import { ModelChoice } from "./model_choice.ts";

interface Settings {
  interpolation: Interpolation;
  cached?: Area | "all";
  /** Put before each position; empty without `-z`. */
  zone: string;
  /** What the geoid's height is multiplied by and added to the line's own; 0 when the line has none. */
  direction: -1 | 0 | 1;
  isVerbose: boolean;
}

const DECIMALS = 4;

/** What comes before a line's height, the height, and what follows it. */
const LAST_WORD = /^(.*[^\s,][\s,]+)([^\s,]+)()[\s,]*$/s;
const THIRD_WORD = /^([\s,]*(?:[^\s,]+[\s,]+){2})([^\s,]+)(.*?)\s*$/s;

const newChoice = (): ModelChoice => new ModelChoice("geoid", "egm96-5");

/** `biruni geo GeoidEval`. */
export const tool: Tool = {
  help: `Reads positions as GeoConvert does, and writes the height of the geoid above the WGS84 ellipsoid in metres.
${newChoice().help}
  -l                        bilinear interpolation in place of cubic
  -a                        keep the whole grid in memory
  -c SOUTH WEST NORTH EAST  keep this area in memory
  -z ZONE                   read eastings and northings in a zone such as 38n
  --msltohae                turn the last word (with -z, the third) from a height above the geoid to one above the
                            ellipsoid, and write the line again
  --haetomsl                the reverse
  -v                        describe the grid on standard error`,

  async prepare(args) {
    const choice = newChoice(), settings = readSettings(args, choice);
    const { interpolation, cached, zone, direction } = settings;
    if (!choice.isChosen && !choice.find()) {
      warn(`WARNING: ${choice.name} is not installed, so the built-in 15' grid of EGM96 is used. -n egm96 names it.`);
      choice.name = "egm96";
    }
    const { model: geoid, source } = await choice.open<Geoid | GeoidFile>((found) =>
      isModelPath(found) ? openGeoidFile(found) : builtInGeoid()
    );
    const area = cached && "cache" in geoid ? geoid.cache(cached === "all" ? undefined : cached) : undefined;
    if (settings.isVerbose) warn([...describe(geoid, source, interpolation), ...describeCache(area)].join("\n"));

    const heightAt = (position: string): number =>
      geoidHeight(geoid, decodeGeoCoords(zone + position, { longitudeFirst: args.longitudeFirst }), { interpolation });
    if (direction === 0) return (line) => fixed(heightAt(line), DECIMALS);
    return (line) => {
      const [, position, height, rest] = (zone ? THIRD_WORD : LAST_WORD).exec(line) ?? [];
      if (position === undefined) throw new RangeError(`Incomplete input: ${line}`);
      return position + fixed(decodeNumber(height) + direction * heightAt(position), DECIMALS) + rest;
    };
  },
};

function readSettings(args: ToolArguments, choice: ModelChoice): Settings {
  const settings: Settings = { interpolation: "cubic", zone: "", direction: 0, isVerbose: false };
  args.read({
    ...choice.flags(args),
    "-l": () => settings.interpolation = "bilinear",
    "-a": () => settings.cached = "all",
    "-c": () => settings.cached = { southWest: args.latLon(), northEast: args.latLon() },
    "-z": () => {
      const zone = args.text();
      decodeZone(zone);
      settings.zone = `${zone} `;
    },
    "--msltohae": () => settings.direction = 1,
    "--haetomsl": () => settings.direction = -1,
    "-v": () => settings.isVerbose = true,
  });
  return settings;
}

function describe(geoid: Geoid, source: string, interpolation: Interpolation): string[] {
  const { max = -1, rms = -1 } = geoid.errorsM[interpolation] ?? {};
  return [
    `Geoid file: ${source}`,
    `Description: ${geoid.description ?? "NONE"}`,
    `Interpolation: ${interpolation}`,
    `Date & Time: ${geoid.dateTime ?? "UNKNOWN"}`,
    `Offset (m): ${geoid.offsetM}`,
    `Scale (m): ${geoid.scaleM}`,
    `Max error (m): ${max}`,
    `RMS error (m): ${rms}`,
  ];
}

function describeCache(area?: Area): string[] {
  if (!area) return [];
  const { southWest: low, northEast: high } = area;
  return ["Caching:", ` SW Corner: ${low.latDeg} ${low.lonDeg}`, ` NE Corner: ${high.latDeg} ${high.lonDeg}`];
}
