// Which column of a table gives the altitude, in what unit, and of what kind.
import { plainDecimal } from "../../geodesy/decimal.ts";
import { InputError } from "../../io/input_error.ts";
import { type DecimalMark, decimalMarkOfAmounts, parseCellNumber } from "../../io/table_numbers.ts";
import { median, quantile } from "../../numeric/statistics.ts";
import { METRES_PER_FOOT } from "../fields.ts";
import { pressureAltitudeM } from "../pressure_altitude.ts";
import type { AltitudeKind, Datum } from "../track.ts";
import { thousandsError, type UnitDoubts } from "../unit_doubts.ts";
import { HEADINGS, namesAltitude } from "./headings.ts";
import { knownExportOf } from "./known_exports.ts";
import { bestOf, type Column, shareOf } from "./sheet.ts";

/** The altitude of each row. */
export interface AltitudeColumn {
  readonly altitude: Column;
  readonly kind: AltitudeKind;
  readonly datum?: Datum;
  readonly doubts: UnitDoubts;
  /** The unit, and how it is known. */
  readonly unit: string;
  /** What the user should know. */
  readonly note?: string;
  /** NaN where the cell cannot be read. */
  metresOf(cell: string): number;
}

/** What is known beside the columns. */
export interface AltitudeHints {
  readonly name: string;
  readonly altitude?: Column;
  /** For a column that names none. */
  readonly unit?: string;
  /** The last column of the position, if there is one. */
  readonly positionEnd?: number;
  /** u-blox and MAVLink, which count degrees in ten-millionths, count heights in millimetres. */
  readonly hasScaledPosition?: boolean;
}

/** The decimal mark of a table, or the finding that in its altitudes any mark parts thousands. */
type Mark = DecimalMark | "thousands";

/** A height above the ellipsoid is up to 100 m from one above the sea. It ranks under those, and over a barometer's. */
const ELLIPSOIDAL_RANKS = 1.5;
const METRES_IN: Readonly<Record<string, number>> = {
  m: 1,
  km: 1000,
  dm: 0.1,
  cm: 0.01,
  mm: 0.001,
  ft: METRES_PER_FOOT,
  "100 ft": 100 * METRES_PER_FOOT,
  "1000 ft": 1000 * METRES_PER_FOOT,
};
/** A number whose mark may part thousands or decimals. */
const GROUPED = /^-?[1-9]\d{0,2}[.,]\d{3}(?![\d.,])/;
/** Pascals, hectopascals, kilopascals and inches of mercury. */
const PASCALS_IN_UNITS = [1, 100, 1000, 3386.4];
const AMOUNT = /^(?:FL ?(\d{1,3})|([-+−]?[\d.,'’ \u00a0\u202f]*\d(?:e[-+]?\d+)?)\s*([a-z]*))$/i;
/** No balloon has flown above 54 km. Between that and the same height in feet, metres are not assumed. */
const DOUBTFUL_RANGE = [54_000, 54_000 / METRES_PER_FOOT];
/** Below this the weather and the barometer's error could hide the difference between feet and metres. */
const LOWEST_TELLING_M = 800;
/** How far the weather may take a height from that of the standard atmosphere, as a share of it. */
const LARGEST_MISFIT = 0.2;

/** The best column of altitudes: from satellites before the barometer's, and above the sea before above the take-off. */
export function altitudeColumn(columns: readonly Column[], hints: AltitudeHints): AltitudeColumn {
  const { name } = hints;
  // Thousands are grouped in tables whose other numbers have a decimal point, or none.
  let mark: Mark = decimalMarkOfAmounts(columns.flatMap(({ cells }) => cells));
  const numbersOf = ({ cells }: Column): number[] => cells.map((cell) => amountIn(cell, mark).number);
  const altitude = hints.altitude ?? bestOf(columns, (column) => {
    if (!namesAltitude(column.words) || shareOf(column, (cell) => AMOUNT.test(cell)) <= 0.5) return 0;
    const rank = { geometric: 4, unstated: 3, pressure: 2, relative: 1 }[kindNamed(column)] -
      (HEADINGS.ellipsoid.test(column.words) ? ELLIPSOIDAL_RANKS : 0);
    // A sensor that never worked leaves zeros, and a bare "elevation" beside an altitude is the ground's or an angle.
    const works = numbersOf(column).some((number) => Math.abs(number) > 0);
    const tieBreaks = [/ alt/.test(column.words), column.index - 1 === hints.positionEnd, unitNamed(column.words)];
    return 10 * Number(works) + rank +
      tieBreaks.reduce((sum: number, holds, i) => sum + (holds ? 0.5 ** (i + 1) : 0), 0);
  });
  if (!altitude) {
    throw new InputError(
      `${name} has no altitude column with numbers among ${columns.map(({ label }) => label).join(", ")}. ` +
        "Name one with --flight-log-columns altitude=NAME.",
    );
  }
  const known = knownExportOf(columns), named = unitOfHeading(altitude, name), grouping = groupingOf(altitude);
  // Tracking sites give whole feet, and a column of decimals has them in its small numbers too.
  const isSmallUnit = !named || METRES_IN[named] <= 1;
  if (isSmallUnit && grouping && (known?.kind === "pressure" || grouping.hasWholeHundreds)) mark = "thousands";
  refuseDoubtfulMark(altitude, mark, name);
  const numbers = numbersOf(altitude), isBare = shareOf(altitude, (cell) => amountIn(cell, mark).unit) <= 0.5;
  const has = (pattern: RegExp): boolean => columns.some(({ words }) => pattern.test(words));
  const pressures = columns.filter(({ words }) => HEADINGS.airPressure.test(words) && !HEADINGS.altitude.test(words));
  const stated = named ?? hints.unit ?? known?.unit;
  const byPressure = stated ? undefined : unitByPressure(numbers, pressures.map(numbersOf));
  const highest = quantile(numbers.filter(Number.isFinite), 0.95), isAssumed = isBare && !stated && !byPressure;
  const unit = stated ?? byPressure ?? (hints.hasScaledPosition && highest >= DOUBTFUL_RANGE[1] ? "mm" : "m");
  if (isAssumed && highest > DOUBTFUL_RANGE[0] && highest < DOUBTFUL_RANGE[1]) {
    throw new InputError(
      `${name} gives no unit for "${altitude.label}", which passes ${
        Math.floor(highest)
      }: in metres no balloon flies ` +
        "so high. Pass --flight-log-unit ft or m.",
    );
  }
  // Transponders count in steps of 25 ft.
  const isTransponder = known?.kind === "pressure" || has(HEADINGS.transponder) ||
    (unit === "ft" && new Set(numbers).size > 5 && numbers.every((number) => !(number % 25)));
  const isPressure = isTransponder || (hints.positionEnd === undefined && pressures.length > 0) ||
    /^FL/i.test(altitude.cells[0]);
  const guessed = isPressure
    ? "pressure"
    : has(HEADINGS.satellites) && pressures.length === 0
    ? "geometric"
    : "unstated";
  const kind = kindNamed(altitude) === "unstated" ? guessed : kindNamed(altitude);
  const isDecimal = isSmallUnit && grouping && !grouping.isInKm &&
    Math.abs(amountIn(grouping.cell, mark).number) < 1000;
  return {
    altitude,
    kind,
    datum: kind === "pressure" || kind === "relative"
      ? undefined
      : (["ellipsoid", "sea"] as const).find((datum) => HEADINGS[datum].test(altitude.words)),
    doubts: {
      label: altitude.label,
      isAssumed: isAssumed && unit === "m",
      isImperial: has(HEADINGS.imperial),
      maybeThousands: isDecimal ? grouping.cell : undefined,
    },
    unit: !isBare
      ? "as in each cell"
      : `${unit}${isAssumed ? ", assumed" : byPressure ? ", by the air's pressure" : ""}`,
    ...isAssumed && unit === "mm" &&
      { note: "gives no unit for its altitudes: millimetres were assumed. Pass --flight-log-unit." },
    metresOf(cell): number {
      const amount = amountIn(cell, mark);
      return amount.number * METRES_IN[amount.unit ?? (isAssumed || isBare || stated ? unit : "")];
    },
  };
}

function kindNamed({ words }: Column): AltitudeKind {
  return (["relative", "geometric", "pressure"] as const).find((kind) => HEADINGS[kind].test(words)) ?? "unstated";
}

/** The unit in a heading, which may count in hundreds or thousands of feet. */
function unitOfHeading({ label, words }: Column, name: string): string | undefined {
  const unit = / kft /.test(words) ? "1000 ft" : / (fl|flight level|hft) /.test(words) ? "100 ft" : unitNamed(words);
  const spelt = label.toLowerCase().replace("hundred", "100").replace(/thousand|1[,.]000/, "1000");
  const [, factor] = /(?<![\d.])(10+|0[.,]0*1)(?![\d.])/.exec(spelt) ?? [];
  if (!factor || !unit) return unit;
  if (unit === "ft" && `${factor} ft` in METRES_IN) return `${factor} ft`;
  if (unit.startsWith(`${factor} `)) return unit;
  // "m x 10" is used both for tens of metres and for tenths.
  throw new InputError(
    `${name}: the factor in the heading "${label}" can be read two ways. Convert the column to metres or feet.`,
  );
}

/** How a column writes its numbers, if most of those that have a mark have three digits after it. */
function groupingOf({ cells }: Column): { cell: string; hasWholeHundreds: boolean; isInKm: boolean } | undefined {
  const numbers = cells.filter((cell) => AMOUNT.test(cell)), cell = numbers.find((cell) => GROUPED.test(cell));
  const whole = numbers.filter((cell) => /^-?\d{1,3}(?![\d.,])/.test(cell));
  const others = numbers.length - whole.length - numbers.filter((cell) => GROUPED.test(cell)).length;
  if (!cell || others > numbers.length / 3) return undefined;
  const isInKm = /km$/i.test(cell);
  return {
    cell,
    isInKm,
    hasWholeHundreds: !isInKm && others === 0 && whole.some((cell) => parseInt(cell) >= 200) && parseInt(cell) < 200,
  };
}

function unitNamed(words: string): string | undefined {
  if (/ (ft|feet|foot|altft) /.test(words)) return "ft";
  if (/ kilomet(er|re)s /.test(words)) return "km";
  return / (km|dm|cm|mm) /.exec(words)?.[1] ?? (/ (m|altm|met(er|re|ro)s?) /.test(words) ? "m" : undefined);
}

function amountIn(cell: string, mark: Mark): { number: number; unit?: string } {
  if (mark === "thousands") return amountIn(GROUPED.test(cell) ? cell.replace(/[.,]/, "") : cell, ".");
  const plain = mark === "," ? NaN : plainDecimal(cell);
  if (!Number.isNaN(plain)) return { number: plain };
  const [, level, digits = "", word] = AMOUNT.exec(cell) ?? [];
  if (level) return { number: 100 * Number(level), unit: "ft" };
  try {
    return {
      number: parseCellNumber(digits, mark),
      unit: word ? unitNamed(` ${word.toLowerCase()} `) ?? "" : undefined,
    };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return { number: NaN };
  }
}

/** Passing over `10,500` as unreadable would lose the whole top of a flight. */
function refuseDoubtfulMark({ cells, label }: Column, mark: Mark, name: string): void {
  const doubtful = cells.find((cell) => GROUPED.test(cell) && Number.isNaN(amountIn(cell, mark).number));
  if (doubtful && AMOUNT.test(doubtful)) throw thousandsError(name, doubtful, label);
}

/** The one unit in which the altitudes agree with a column of pressures, whatever its own unit. */
function unitByPressure(numbers: readonly number[], pressures: readonly (readonly number[])[]): string | undefined {
  const misfitOf = (unit: string, readings: readonly number[], pascals: number): number => {
    const misfits = readings.map((
      reading,
      row,
    ) => [numbers[row] * METRES_IN[unit], pressureAltitudeM(pascals * reading)])
      .filter(([logged, metres]) => metres > LOWEST_TELLING_M && logged > 0)
      .map(([logged, metres]) => Math.abs(Math.log(logged / metres)));
    return misfits.length > 0 ? median(misfits) : Infinity;
  };
  const [metres, feet] = ["m", "ft"].map((unit) =>
    Math.min(...pressures.flatMap((readings) => PASCALS_IN_UNITS.map((pascals) => misfitOf(unit, readings, pascals))))
  );
  const best = Math.min(metres, feet);
  return best < LARGEST_MISFIT && 2 * best < Math.max(metres, feet) ? (best === feet ? "ft" : "m") : undefined;
}
