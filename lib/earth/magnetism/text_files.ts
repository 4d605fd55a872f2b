// The three text formats in which magnetic models are published. Each has a row for a Gauss coefficient, or a pair.

import { InputError } from "../../io/input_error.ts";
import { fromGaussCoefficients, gaussIndex, type HarmonicSeries, MAX_DEGREE } from "../harmonics/series.ts";
import { damagedModel } from "../model_error.ts";
import {
  ANY_HEIGHT_M,
  GEOMAGNETIC_RADIUS_M,
  linearPieces,
  type MagneticModel,
  pieceThrough,
  WMM_HEIGHTS_M,
} from "./model.ts";

interface Row {
  /** The file and the line. */
  readonly place: string;
  readonly words: readonly string[];
}

/** One Gauss coefficient in each column of a file: g(n, m), or h(n, -m) for a negative `m`. */
interface Term {
  readonly place: string;
  readonly n: number;
  readonly m: number;
  readonly values: readonly number[];
}

/** How long a WMM, and the last secular variation of an IGRF, are meant to last. */
const FORECAST_YEARS = 5;

/** Reads NOAA's `.COF`, IAGA's table of IGRF coefficients, or `.shc`, telling them apart by their content. */
export function parseMagneticText(text: string, name: string): MagneticModel {
  const rows = text.split("\n").flatMap((line, index) => {
    const words = line.replace(/[#%].*/, "").match(/\S+/g);
    return words ? [{ place: `${name}:${index + 1}`, words }] : [];
  });
  const headerAt = rows.findIndex(({ words }) => words[0] === "g/h"), first = rows[0]?.words ?? [];
  if (headerAt >= 0) return parseIgrf(rows.slice(headerAt), name);
  if (first.length >= 5 && first.every(isNumber)) return parseShc(rows, name);
  if (first.length >= 2 && isNumber(first[0]) && !isNumber(first[1])) return parseCof(rows, name);
  throw new InputError(`${name} is not a magnetic model. Name a .wmm, .COF, .shc, CHAOS .mat or IGRF text file.`);
}

/** `epoch name date`, then rows of `n m g h dg/dt dh/dt`, then a row of nines. */
function parseCof([header, ...rows]: readonly Row[], name: string): MagneticModel {
  const end = rows.findIndex(({ words }) => words[0].startsWith("9999"));
  if (end < 0) throw damagedModel(name, "it is cut short before its closing row of nines");
  const terms = rows.slice(0, end).flatMap(({ place, words }) => {
    const [n, m, g, h, gRate, hRate] = numbersOf({ place, words }, 6);
    const cosine = { place, n, m, values: [g, gRate] };
    return m === 0 ? [cosine] : [cosine, { place, n, m: -m, values: [h, hRate] }];
  });
  const [epoch, modelName, releaseDate] = header.words, startYear = Number(epoch);
  return {
    name: modelName,
    releaseDate,
    radiusM: GEOMAGNETIC_RADIUS_M,
    years: [startYear, startYear + FORECAST_YEARS],
    heightsM: WMM_HEIGHTS_M,
    core: [{ startYear, powers: seriesOf(terms, name) }],
  };
}

/** `g/h n m` and the epochs, then rows of `g` or `h`, `n m`, a value for each epoch, and the last one's rate. */
function parseIgrf([header, ...rows]: readonly Row[], name: string): MagneticModel {
  const years = yearsOf({ ...header, words: header.words.slice(3, -1) }, Math.max(1, header.words.length - 4));
  const terms = rows.map(({ place, words: [kind, ...words] }) => {
    if (kind !== "g" && kind !== "h") throw damagedModel(place, `the row begins with "${kind}", not with g or h`);
    const [n, m, ...values] = numbersOf({ place, words }, years.length + 3);
    return { place, n, m: kind === "g" ? m : -m, values };
  });
  const sets = seriesOf(terms, name);
  return {
    name,
    radiusM: GEOMAGNETIC_RADIUS_M,
    years: [years[0], years.at(-1)! + FORECAST_YEARS],
    heightsM: ANY_HEIGHT_M,
    core: linearPieces(years, sets, sets[years.length]),
  };
}

/** `nMin nMax count order step`, the times, then rows of `n m` and the values. Every `step`-th time is a knot. */
function parseShc([header, times, ...rows]: readonly Row[], name: string): MagneticModel {
  const [lowest, highest, count, order, step] = header.words.map(Number);
  if (!times) throw damagedModel(name, "it is cut short");
  const years = yearsOf(times, count), terms: Term[] = [];
  for (const row of rows) {
    const [n, m, ...values] = numbersOf(row, count + 2), previous = terms.at(-1);
    // Older files mark h by repeating the order, not by its sign.
    terms.push({ place: row.place, n, m: previous?.n === n && previous.m === m ? -m : m, values });
  }
  const sets = seriesOf(terms, name, { lowest, highest });
  const span = count === 1 || order === 1 ? 0 : step;
  if (!(Number.isInteger(span) && span >= 0 && span < count)) {
    throw damagedModel(header.place, `a step of ${step} does not fit ${count} times`);
  }
  const starts = [...years.keys()].filter((i) => span === 0 || (i % span === 0 && i + span < count));
  return {
    name,
    radiusM: GEOMAGNETIC_RADIUS_M,
    years: count === 1 ? [-Infinity, Infinity] : [years[0], years[starts.at(-1)! + span]],
    heightsM: ANY_HEIGHT_M,
    core: starts.map((i) => pieceThrough(years.slice(i, i + span + 1), sets.slice(i, i + span + 1))),
  };
}

/** A series for each column. Every coefficient between the degrees must be there, once. */
function seriesOf(
  terms: readonly Term[],
  name: string,
  degrees?: { lowest: number; highest: number },
): HarmonicSeries[] {
  const { lowest, highest } = degrees ?? { lowest: 1, highest: terms.reduce((most, { n }) => Math.max(most, n), 1) };
  const byIndex = new Map<number, Term>();
  for (const term of terms) {
    const { place, n, m } = term;
    const exists = Number.isInteger(n) && Number.isInteger(m) && Math.abs(m) <= n && n >= Math.max(1, lowest);
    if (!exists || n > Math.min(highest, MAX_DEGREE) || byIndex.has(gaussIndex(n, m))) {
      throw damagedModel(place, `degree ${n} and order ${Math.abs(m)} are out of place`);
    }
    byIndex.set(gaussIndex(n, m), term);
  }
  const expected = (highest + 1) ** 2 - lowest ** 2;
  if (terms.length !== expected || terms.length === 0) {
    throw damagedModel(name, `it has ${terms.length} of the ${expected} coefficients up to degree ${highest}`);
  }
  const length = highest * (highest + 2);
  return terms[0].values.map((_, column) =>
    fromGaussCoefficients(Float64Array.from({ length }, (_, index) => byIndex.get(index)?.values[column] ?? 0))
  );
}

function yearsOf(row: Row, count: number): number[] {
  const years = numbersOf(row, count);
  if (years.some((year, i) => year <= years[i - 1])) throw damagedModel(row.place, "its years are not in order");
  return years;
}

function numbersOf({ place, words }: Row, count: number): number[] {
  const junk = words.find((word) => !isNumber(word));
  if (junk) throw damagedModel(place, `"${junk}" is not a number`);
  if (words.length !== count) throw damagedModel(place, `the row has ${words.length} numbers in place of ${count}`);
  return words.map(Number);
}

function isNumber(word: string): boolean {
  return Number.isFinite(Number(word));
}
