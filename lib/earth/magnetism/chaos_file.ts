// CHAOS, from DTU Space. Its .mat file counts time in days from the start of 2000, and holds
//   pp          the core field as a piecewise polynomial, with the highest power first;
//   g           the static field, whose degrees are those above the core's;
//   model_ext   the magnetosphere.

import { fromGaussCoefficients } from "../harmonics/series.ts";
import { damagedModel } from "../model_error.ts";
import type { Magnetosphere } from "./magnetosphere.ts";
import { openMatFile } from "./mat_file.ts";
import { ANY_HEIGHT_M, GEOMAGNETIC_RADIUS_M, type MagneticModel, type TimePiece } from "./model.ts";

const DAYS_PER_YEAR = 365.25;

/** An array of the file, which must be finite and have a length that `fits`. */
type Require = (path: string, fits: (length: number) => boolean) => Float64Array;

/** Reads a CHAOS model from the content of its `.mat` file. */
export async function parseChaos(bytes: Uint8Array, name: string): Promise<MagneticModel> {
  const read = await openMatFile(bytes, name);
  const array: Require = (path, fits) => {
    const values = read(path);
    if (!values) throw damagedModel(name, `it has no ${path}, which every CHAOS model has`);
    if (!fits(values.length)) throw damagedModel(name, `its ${path} has the wrong length, ${values.length}`);
    if (!values.every((value) => Math.abs(value) < 1e15)) throw damagedModel(name, `its ${path} holds a wild value`);
    return values;
  };
  const breakYears = Array.from(array("pp/breaks", (length) => length > 1), (day) => 2000 + day / DAYS_PER_YEAR);
  return {
    name,
    description: "CHAOS geomagnetic field model",
    radiusM: GEOMAGNETIC_RADIUS_M,
    years: [breakYears[0], breakYears.at(-1)!],
    heightsM: ANY_HEIGHT_M,
    core: corePieces(array, breakYears.slice(0, -1)),
    crust: read("g") && fromGaussCoefficients(array("g", fillsDegrees)),
    magnetosphere: read("model_ext/m_sm") && magnetosphereOf(array),
  };
}

function corePieces(array: Require, startYears: readonly number[]): TimePiece[] {
  const [order] = array("pp/order", exactly(1)), [termCount] = array("pp/dim", exactly(1));
  const all = array(
    "pp/coefs",
    (length) => fillsDegrees(termCount) && length === order * startYears.length * termCount,
  );
  return startYears.map((startYear, piece) => ({
    startYear,
    powers: Array.from({ length: order }, (_, power) => {
      const start = ((order - 1 - power) * startYears.length + piece) * termCount;
      return fromGaussCoefficients(all.subarray(start, start + termCount).map((term) => term * DAYS_PER_YEAR ** power));
    }),
  }));
}

function magnetosphereOf(array: Require): Magnetosphere {
  const baseline = (breaksPath: string, path: string, columns: number): Magnetosphere["baselines"] => {
    const startDays = array(breaksPath, (length) => length > 1).slice(0, -1), count = startDays.length;
    const values = array(path, exactly(columns * count));
    return Array.from(
      { length: columns },
      (_, i) => ({ startDays, valuesNT: values.slice(i * count, (i + 1) * count) }),
    );
  };
  return {
    farZonalNT: [...array("model_ext/m_gsm", exactly(2))],
    nearQuadrupoleNT: [...array("model_ext/m_sm", exactly(8)).subarray(3)],
    ringCurrentFactors: [...array("model_ext/m_Dst", exactly(3))],
    baselines: [
      ...baseline("model_ext/t_break_q10", "model_ext/q10", 1),
      ...baseline("model_ext/t_break_qs11", "model_ext/qs11", 2),
    ],
  };
}

function exactly(count: number): (length: number) => boolean {
  return (length) => length === count;
}

function fillsDegrees(termCount: number): boolean {
  return termCount > 0 && Number.isInteger(Math.sqrt(termCount + 1));
}
