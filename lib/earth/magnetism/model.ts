import { combineSeries, type HarmonicSeries, truncateSeries, type Truncation } from "../harmonics/series.ts";
import type { Magnetosphere } from "./magnetosphere.ts";

/** The reference radius of the WMM, the IGRF and CHAOS. It is a convention of the models, not a measurement. */
export const GEOMAGNETIC_RADIUS_M = 6_371_200;

/** The coefficients over a stretch of time, in nT, as a polynomial in the years since its start. */
export interface TimePiece {
  /** When it starts. It lasts until the next piece does. */
  readonly startYear: number;
  /** The constant term, the factor of the years, that of their square, and so on. */
  readonly powers: readonly HarmonicSeries[];
}

/** A model of the Earth's magnetic field. It is plain data, whatever file it came from. */
export interface MagneticModel {
  /** Its short name. */
  readonly name: string;
  /** What its file says of it. */
  readonly description?: string;
  /** When it was published. */
  readonly releaseDate?: string;
  /** The radius to which its coefficients refer. */
  readonly radiusM: number;
  /** The decimal years for which it was made. Outside them it continues in a straight line. */
  readonly years: readonly [first: number, last: number];
  /** The heights above the ellipsoid for which it was made. */
  readonly heightsM: readonly [lowest: number, highest: number];
  /** The part that changes with time, oldest first. */
  readonly core: readonly TimePiece[];
  /** The part that does not, where the file keeps it apart. */
  readonly crust?: HarmonicSeries;
  /** The field of currents in space; CHAOS only. */
  readonly magnetosphere?: Magnetosphere;
}

/** The heights for which the WMM is made. */
export const WMM_HEIGHTS_M: MagneticModel["heightsM"] = [-1000, 850_000];

/** The heights of a model whose file states none: anywhere above the deepest sea floor. */
export const ANY_HEIGHT_M: MagneticModel["heightsM"] = [-11_000, Infinity];

/** The core's coefficients in nT, and their rates in nT a year. */
export function coreAt({ core, years }: MagneticModel, year: number): { value: HarmonicSeries; rate: HarmonicSeries } {
  const { startYear, powers } = core.findLast((piece) => piece.startYear <= year) ?? core[0];
  // A polynomial of high order runs away outside its span, so its tangent is followed there.
  const edgeYear = Math.min(Math.max(year, years[0]), years[1]), elapsed = edgeYear - startYear;
  const slope = (power: number): number => power === 0 ? 0 : power * elapsed ** (power - 1);
  return {
    value: combineSeries(powers.map((series, k) => [elapsed ** k + (year - edgeYear) * slope(k), series])),
    rate: combineSeries(powers.map((series, k) => [slope(k), series] as const).slice(1)),
  };
}

/** The piece that passes through the coefficients of some years. */
export function pieceThrough(years: readonly number[], snapshots: readonly HarmonicSeries[]): TimePiece {
  const bases = years.map((year) => lagrangeBasis(year - years[0], years.map((other) => other - years[0])));
  const powers = years.map((_, k) => combineSeries(snapshots.map((series, i) => [bases[i][k], series])));
  return { startYear: years[0], powers };
}

/** Straight lines between snapshots, and a stated rate after the last. */
export function linearPieces(
  years: readonly number[],
  snapshots: readonly HarmonicSeries[],
  lastRate: HarmonicSeries,
): TimePiece[] {
  return years.map((startYear, i) =>
    i + 1 < years.length
      ? pieceThrough(years.slice(i, i + 2), snapshots.slice(i, i + 2))
      : { startYear, powers: [snapshots[i], lastRate] }
  );
}

/** A model without its internal terms beyond the limits. */
export function truncateMagneticModel(model: MagneticModel, limits: Truncation): MagneticModel {
  const truncate = (series: HarmonicSeries): HarmonicSeries => truncateSeries(series, limits);
  return {
    ...model,
    core: model.core.map(({ startYear, powers }) => ({ startYear, powers: powers.map(truncate) })),
    crust: model.crust && truncate(model.crust),
  };
}

/** The coefficients, lowest first, of the polynomial that is 1 at `node` and 0 at the other `nodes`. */
function lagrangeBasis(node: number, nodes: readonly number[]): number[] {
  let basis = [1];
  for (const root of nodes.filter((other) => other !== node)) {
    basis = [...basis, 0].map((term, k, terms) => ((terms[k - 1] ?? 0) - root * term) / (node - root));
  }
  return basis;
}
