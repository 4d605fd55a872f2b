import { type GravityCircle, gravityCircle } from "../../../earth/gravity/field.ts";
import { truncateGravityModel } from "../../../earth/gravity/model.ts";
import type { Parallel } from "../../../earth/harmonics/parallel.ts";
import { loadGravityModel } from "../../../earth/load.ts";
import { fixed } from "../../../geodesy/decimal.ts";
import { warn } from "../../terminal.ts";
import { type Tool, wordsOf } from "../tool.ts";
import { ModelChoice } from "./model_choice.ts";
import { longitudeIn, positionIn, readParallel } from "./words.ts";

interface Quantity {
  readonly decimals: number;
  readonly maxDecimals: number;
  at(circle: GravityCircle, lonDeg: number): readonly number[];
}

const MILLIGAL_MS2 = 1e-5;

const QUANTITIES: Readonly<Record<string, Quantity>> = {
  "-G": { decimals: 5, maxDecimals: 16, at: (circle, lonDeg) => circle.gravity(lonDeg).accelerationMS2 },
  "-D": {
    decimals: 3,
    maxDecimals: 14,
    at: (circle, lonDeg) => circle.disturbance(lonDeg).accelerationMS2.map((part) => part / MILLIGAL_MS2),
  },
  "-A": {
    decimals: 3,
    maxDecimals: 14,
    at(circle, lonDeg) {
      const { anomalyMS2, northDeflectionDeg, eastDeflectionDeg } = circle.anomaly(lonDeg);
      return [anomalyMS2 / MILLIGAL_MS2, 3600 * northDeflectionDeg, 3600 * eastDeflectionDeg];
    },
  },
  "-H": { decimals: 4, maxDecimals: 12, at: (circle, lonDeg) => [circle.geoidHeight(lonDeg)] },
};

const newChoice = (): ModelChoice => new ModelChoice("gravity", "egm96");

/** `biruni geo Gravity`. */
export const tool: Tool = {
  help: `Reads "lat lon [h]", with h in metres above the ellipsoid, and writes the gravity there.
${newChoice().help}
  -N DEGREE, -M ORDER       leave out the terms above these
  -G                        gravity east, north and up, in m/s² (the default)
  -D                        the disturbance east, north and up, in mGal
  -A                        the anomaly in mGal, and the deflections north and east in arcseconds
  -H                        the height of the geoid in metres; h must be 0
  -c LAT H                  read only longitudes on this circle, which is much quicker
  -p DIGITS                 decimals (default: 5 for -G, 3 for -D and -A, 4 for -H)
  -v                        describe the model on standard error`,

  async prepare(args) {
    const choice = newChoice();
    let quantity = QUANTITIES["-G"], precision = -1, isVerbose = false, parallel = undefined as Parallel | undefined;
    args.read({
      ...choice.flags(args),
      ...choice.truncationFlags(args),
      ...Object.fromEntries(Object.entries(QUANTITIES).map(([flag, chosen]) => [flag, () => quantity = chosen])),
      "-c": () => parallel = readParallel(args),
      "-p": () => precision = args.integer(),
      "-v": () => isVerbose = true,
    });
    const { model: whole, source } = await choice.open(loadGravityModel);
    const model = truncateGravityModel(whole, choice.truncation);
    if (isVerbose) {
      const { name, description = "NONE", releaseDate = "UNKNOWN" } = model;
      warn(`Gravity file: ${source}\nName: ${name}\nDescription: ${description}\nDate & Time: ${releaseDate}`);
    }
    const decimals = precision < 0 ? quantity.decimals : Math.min(precision, quantity.maxDecimals);
    const answer = (circle: GravityCircle, lonDeg: number): string =>
      quantity.at(circle, lonDeg).map((value) => fixed(value, decimals)).join(" ");

    if (parallel) {
      if (quantity === QUANTITIES["-H"] && parallel.heightM !== 0) throw new RangeError("With -H, -c needs h = 0");
      const circle = gravityCircle(model, parallel);
      return (line) => answer(circle, longitudeIn(line));
    }
    return (line) => {
      const position = positionIn(wordsOf(line, 2, 3), args);
      return answer(gravityCircle(model, position), position.lonDeg);
    };
  },
};
