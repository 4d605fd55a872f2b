import type { Parallel } from "../../../earth/harmonics/parallel.ts";
import { loadMagneticModel } from "../../../earth/load.ts";
import { decimalYear } from "../../../earth/magnetism/decimal_year.ts";
import { magneticCircle, type MagneticElements, type MagneticField } from "../../../earth/magnetism/field.ts";
import { type MagneticModel, truncateMagneticModel } from "../../../earth/magnetism/model.ts";
import { decodeNumber, fixed } from "../../../geodesy/decimal.ts";
import { warn } from "../../terminal.ts";
import { clampPrecision, type Tool, wordsOf } from "../tool.ts";
import type { ToolArguments } from "../tool_arguments.ts";
import { ModelChoice } from "./model_choice.ts";
import { longitudeIn, positionIn, readParallel } from "./words.ts";

interface Settings {
  /** From `-t` or `-c`. */
  year?: number;
  /** From `-c`. */
  parallel?: Parallel;
  guardYears: number;
  guardM: number;
  precision: number;
  withRates: boolean;
  isVerbose: boolean;
}

/** With no model named, each date gets the first of these that is at hand and covers it. */
const USUAL_MODELS = ["wmm2025", "wmm2020", "wmm2015v2", "igrf14", "igrf13"];

const newChoice = (): ModelChoice => new ModelChoice("magnetic", "the WMM or IGRF of the date");

/** `biruni geo MagneticField`. */
export const tool: Tool = {
  help: `Reads "time lat lon [h]" and writes the declination and inclination in degrees, then the horizontal, north,
east, down and total field in nT. A time is 2025-11-25, 2025-11, 2025.9 or now; h is in metres above the ellipsoid.
${newChoice().help}
  -N DEGREE, -M ORDER       leave out the terms above these
  -t TIME                   use this time, and read only "lat lon [h]"
  -c TIME LAT H             read only longitudes on this circle, which is much quicker
  -r                        add a line with the change in a year
  -T YEARS                  refuse times this far outside the model's (default: 50); nearer ones get a warning
  -H METRES                 the same for heights (default: 500000)
  -p DIGITS                 decimals of the fields (default: 1); angles get one more
  -v                        describe the model on standard error`,

  async prepare(args) {
    const choice = newChoice(), settings = readSettings(args, choice);
    const opened = choice.isNamed
      ? [await choice.open(loadMagneticModel)]
      : await choice.openAny(USUAL_MODELS, loadMagneticModel);
    const models = opened.map(({ model }) => truncateMagneticModel(model, choice.truncation));
    if (settings.isVerbose) {
      const model = modelFor(models, settings.year ?? decodeYear("now"));
      warn(describe(model, opened[models.indexOf(model)].source));
    }
    const fieldIn = lineReader(models, settings, args);
    return {
      take(line, comment) {
        const field = fieldIn(line), rows = settings.withRates ? [field, field.perYear] : [field];
        return rows.map((row) => `${format(row, settings.precision)}${comment}\n`).join("");
      },
      finish: () => "",
    };
  },
};

function readSettings(args: ToolArguments, choice: ModelChoice): Settings {
  const settings: Settings = { guardYears: 50, guardM: 500_000, precision: 1, withRates: false, isVerbose: false };
  args.read({
    ...choice.flags(args),
    ...choice.truncationFlags(args),
    "-t": () => Object.assign(settings, { year: decodeYear(args.text()), parallel: undefined }),
    "-c": () => Object.assign(settings, { year: decodeYear(args.text()), parallel: readParallel(args) }),
    "-r": () => settings.withRates = !settings.withRates,
    "-T": () => settings.guardYears = Math.max(0, args.number()),
    "-H": () => settings.guardM = Math.max(0, args.number()),
    "-p": () => settings.precision = clampPrecision(args.integer()),
    "-v": () => settings.isVerbose = true,
  });
  return settings;
}

/** The first model that covers a year, or else the one that comes nearest to it. */
function modelFor(models: readonly MagneticModel[], year: number): MagneticModel {
  const excess = ({ years: [first, last] }: MagneticModel): number => Math.max(0, first - year, year - last);
  return models.reduce((best, model) => excess(model) < excess(best) ? model : best);
}

/** The field for a line of input, which holds whatever the flags did not give. */
function lineReader(
  models: readonly MagneticModel[],
  settings: Settings,
  args: ToolArguments,
): (line: string) => MagneticField {
  const { year, parallel, guardYears, guardM } = settings;
  const checkYear = (time: number): void =>
    spanGuard("Time", modelFor(models, time).years, { margin: guardYears, show: shortly })(time);
  const circleOn = (parallel: Parallel, time: number): ReturnType<typeof magneticCircle> => {
    const model = modelFor(models, time);
    spanGuard("Height", model.heightsM, { margin: guardM, show: inKm })(parallel.heightM);
    return magneticCircle(model, parallel, { time });
  };
  if (year !== undefined) checkYear(year);
  if (parallel) {
    const fieldAt = circleOn(parallel, year!);
    return (line) => fieldAt(longitudeIn(line));
  }
  return (line) => {
    const words = year === undefined ? wordsOf(line, 3, 4) : wordsOf(line, 2, 3);
    const time = year ?? decodeYear(words.shift()!), position = positionIn(words, args);
    if (year === undefined) checkYear(time);
    return circleOn(position, time)(position.lonDeg);
  };
}

/** Warns of a value outside a span, and refuses one that is beyond its margin too. */
function spanGuard(
  what: string,
  span: readonly [number, number],
  { margin, show }: { margin: number; show: (value: number) => string },
): (value: number) => void {
  const allowed = `outside allowed range [${span.map(show)}]`;
  return (value) => {
    const excess = Math.max(span[0] - value, value - span[1]);
    if (excess > margin) throw new RangeError(`${what} ${show(value)} too far ${allowed}`);
    if (excess > 0) warn(`WARNING: ${what} ${show(value)} ${allowed}`);
  };
}

function decodeYear(text: string): number {
  const today = new Date().toISOString().slice(0, 10);
  const [, year, month, day = "1"] = /^(\d{4})-(\d\d?)(?:-(\d\d?))?$/.exec(text === "now" ? today : text) ?? [];
  if (year === undefined) return decodeNumber(text);
  const date = new Date(new Date(0).setUTCFullYear(Number(year), Number(month) - 1, Number(day)));
  if (date.getUTCMonth() + 1 !== Number(month)) throw new RangeError(`Invalid date ${text}`);
  return decimalYear(date);
}

function format(elements: MagneticElements, precision: number): string {
  const { declinationDeg, inclinationDeg, horizontalNT, northNT, eastNT, downNT, totalNT } = elements;
  return [
    ...[declinationDeg, inclinationDeg].map((angle) => fixed(angle, precision + 1)),
    ...[horizontalNT, northNT, eastNT, downNT, totalNT].map((strength) => fixed(strength, precision)),
  ].join(" ");
}

function describe(model: MagneticModel, source: string): string {
  return [
    `Magnetic file: ${source}`,
    `Name: ${model.name}`,
    `Description: ${model.description ?? "NONE"}`,
    `Date & Time: ${model.releaseDate ?? "UNKNOWN"}`,
    `Time range: [${model.years.map(shortly)}]`,
    `Height range: [${model.heightsM.map(inKm)}]`,
  ].join("\n");
}

function shortly(value: number): string {
  return Number.isFinite(value) ? String(Number(value.toPrecision(6))) : fixed(value, 0);
}

function inKm(metres: number): string {
  return `${shortly(metres / 1000)}km`;
}
