import { atan2Deg, DEGREE } from "../../geodesy/angles.ts";
import { WGS84 } from "../../geodesy/ellipsoid.ts";
import { localAxes, type Position, toGeocentric } from "../../geodesy/geocentric.ts";
import { addScaled, dot, scale, type Vec3 } from "../../numeric/vector.ts";
import { type Parallel, sphericalParallel } from "../harmonics/parallel.ts";
import type { HarmonicSeries } from "../harmonics/series.ts";
import { harmonicCircle } from "../harmonics/synthesis.ts";
import { decimalYear, unixMsOfYear } from "./decimal_year.ts";
import { magnetosphericField } from "./magnetosphere.ts";
import { coreAt, type MagneticModel } from "./model.ts";

/** The seven elements of a magnetic field. */
export interface MagneticElements {
  /** The direction of the horizontal field, clockwise from true north. */
  readonly declinationDeg: number;
  /** The dip below the horizontal. */
  readonly inclinationDeg: number;
  /** The strength of the horizontal field, H. */
  readonly horizontalNT: number;
  /** X. */
  readonly northNT: number;
  /** Y. */
  readonly eastNT: number;
  /** Z. */
  readonly downNT: number;
  /** The whole strength, F. */
  readonly totalNT: number;
}

/** The magnetic field at a place and time. */
export interface MagneticField extends MagneticElements {
  /** The secular variation: how much each element changes in a year. Only the core changes so. */
  readonly perYear: MagneticElements;
  /** Says so when the time or the height is outside those for which the model was made. */
  readonly warnings: readonly string[];
}

/** When to evaluate a model, and which parts of it. */
export interface MagneticOptions {
  /** An instant, or a decimal year such as 2025.5. */
  readonly time: Date | number;
  /** The parts to add up; by default all that the model has. */
  readonly sources?: readonly ("core" | "crust" | "magnetosphere")[];
  /** The external part of the RC index at that time, for CHAOS's magnetosphere. By default 0: a quiet day. */
  readonly ringCurrentNT?: number;
}

/** East, north and up in nT, by longitude. */
type FieldRound = (lonDeg: number) => Vec3;

/**
 * The magnetic field at a position on WGS84.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { loadMagneticModel } from "../mod.ts";
 * const timbuktu = { latDeg: 16.776, lonDeg: -3.009, heightM: 300 };
 * const field = magneticField(await loadMagneticModel(), timbuktu, { time: new Date("2020-12-25") });
 * equal(field.declinationDeg.toFixed(2), "-1.47");
 * ```
 */
export function magneticField(model: MagneticModel, position: Position, options: MagneticOptions): MagneticField {
  return magneticCircle(model, position, options)(position.lonDeg);
}

/** Prepares a model for many points of one latitude, height and time, and gives the field by longitude. */
export function magneticCircle(
  model: MagneticModel,
  parallel: Parallel,
  options: MagneticOptions,
): (lonDeg: number) => MagneticField {
  const { time, sources = ["core", "crust", "magnetosphere"] } = options;
  const year = typeof time === "number" ? time : decimalYear(time);
  if (!(Math.abs(year) < 270_000)) throw new RangeError(`${time} is not a date or a decimal year`);
  const { distanceM, sinLat, cosLat, toLocal } = sphericalParallel(parallel, WGS84);
  const radiusRatio = model.radiusM / distanceM;
  const internal = (series: HarmonicSeries): FieldRound => {
    const sumAt = harmonicCircle(series, { radiusRatio, sinLat, cosLat });
    return (lonDeg) => toLocal(scale(sumAt(lonDeg).gradient, -radiusRatio));
  };

  const parts: FieldRound[] = [], rates: FieldRound[] = [];
  if (sources.includes("core")) {
    const { value, rate } = coreAt(model, year);
    parts.push(internal(value));
    rates.push(internal(rate));
  }
  if (sources.includes("crust") && model.crust) parts.push(internal(model.crust));
  if (sources.includes("magnetosphere") && model.magnetosphere) parts.push(external(model, parallel, options));
  const warnings = spanWarnings(model, year, parallel.heightM);
  return (lonDeg) => ({ ...elementsOf(sum(parts, lonDeg), sum(rates, lonDeg)), warnings });
}

function external(model: MagneticModel, parallel: Parallel, { time, ringCurrentNT = 0 }: MagneticOptions): FieldRound {
  if (!Number.isFinite(ringCurrentNT)) throw new RangeError(`An RC index of ${ringCurrentNT} nT is not finite`);
  const unixMs = typeof time === "number" ? unixMsOfYear(time) : time.getTime();
  const fieldAt = magnetosphericField(model.magnetosphere!, unixMs, ringCurrentNT);
  return (lonDeg) => {
    const position = { ...parallel, lonDeg }, { east, north, up } = localAxes(position);
    const field = fieldAt(scale(toGeocentric(position), 1 / model.radiusM));
    return [dot(field, east), dot(field, north), dot(field, up)];
  };
}

function sum(parts: readonly FieldRound[], lonDeg: number): Vec3 {
  return parts.reduce<Vec3>((total, part) => addScaled(total, part(lonDeg), 1), [0, 0, 0]);
}

function spanWarnings({ name, years, heightsM }: MagneticModel, year: number, heightM: number): string[] {
  const warnings: string[] = [], short = (value: number): number => Number(value.toFixed(2));
  if (year < years[0] || year > years[1]) {
    const span = `${short(years[0])} to ${short(years[1])}`;
    warnings.push(`${short(year)} is outside the years of ${name}, ${span}, so the field is extrapolated.`);
  }
  if (heightM < heightsM[0] || heightM > heightsM[1]) {
    const edge = heightM < heightsM[0] ? `below ${heightsM[0] / 1000}` : `above ${heightsM[1] / 1000}`;
    warnings.push(`${name} is not made for heights ${edge} km, so the field there is less certain.`);
  }
  return warnings;
}

function elementsOf(field: Vec3, rate: Vec3): Omit<MagneticField, "warnings"> {
  const [east, north, up] = field, [eastRate, northRate, upRate] = rate;
  const horizontal = Math.hypot(east, north), total = Math.hypot(horizontal, up);
  // Where a strength is zero it can only grow, and its direction is that of its growth.
  const horizontalRate = horizontal
    ? (east * eastRate + north * northRate) / horizontal
    : Math.hypot(eastRate, northRate);
  return {
    declinationDeg: horizontal ? atan2Deg(east, north) : atan2Deg(eastRate, northRate),
    inclinationDeg: total ? atan2Deg(-up, horizontal) : atan2Deg(-upRate, horizontalRate),
    horizontalNT: horizontal,
    northNT: north,
    eastNT: east,
    downNT: -up,
    totalNT: total,
    perYear: {
      declinationDeg: horizontal && (north * eastRate - east * northRate) / horizontal ** 2 / DEGREE,
      inclinationDeg: total && (up * horizontalRate - horizontal * upRate) / total ** 2 / DEGREE,
      horizontalNT: horizontalRate,
      northNT: northRate,
      eastNT: eastRate,
      downNT: -upRate,
      totalNT: total ? dot(field, rate) / total : Math.hypot(...rate),
    },
  };
}
