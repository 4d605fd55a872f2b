import { InputError, suggest } from "./input_error.ts";

/** A number as the user gave it, in the base unit of its kind. */
export interface Quantity {
  /** The value. */
  readonly value: number;
  /** One sigma; absent when the user stated none. */
  readonly sigma?: number;
}

/** What a quantity measures, which sets its base unit: metres, pixels, degrees, seconds, m/s², or the one named. */
export type QuantityKind =
  | "length"
  | "millimetres"
  | "pixels"
  | "angle"
  | "duration"
  | "acceleration"
  | "arcseconds"
  | "micrometres";

const UNITS: Record<QuantityKind, Record<string, number>> = {
  length: {
    m: 1,
    km: 1000,
    ft: 0.3048,
    feet: 0.3048,
    mi: 1609.344,
    miles: 1609.344,
    nmi: 1852,
    metres: 1,
    meters: 1,
    kilometres: 1000,
    kilometers: 1000,
    au: 149_597_870_700,
  },
  millimetres: { mm: 1, cm: 10, m: 1000, um: 1e-3, µm: 1e-3, in: 25.4 },
  micrometres: { um: 1, µm: 1, μm: 1, micron: 1, microns: 1, mm: 1000 },
  arcseconds: {
    arcsec: 1,
    '"': 1,
    "″": 1,
    mas: 1e-3,
    arcmin: 60,
    deg: 3600,
    urad: 0.206264806,
    µrad: 0.206264806,
    mrad: 206.264806,
  },
  pixels: { px: 1, pixels: 1 },
  angle: { deg: 1, "°": 1, degrees: 1, rad: 180 / Math.PI, arcmin: 1 / 60, arcsec: 1 / 3600 },
  acceleration: { "m/s²": 1, gal: 0.01, g: 9.80665 },
  duration: { s: 1, min: 60, h: 3600, d: 86_400, sec: 1, seconds: 1, minutes: 60, hours: 3600 },
};

const EXAMPLES: Record<QuantityKind, string> = {
  length: '10668, 35000ft, FL350 or "10.7 km +- 200 m"',
  millimetres: "4.25 or 24mm+-2%",
  micrometres: "3.76 or 3.76um",
  arcseconds: "0.62, 12.25mas+-0.3% or 6urad",
  pixels: "3100 or 3100+-2%",
  angle: "65 or 65deg+-1",
  acceleration: "9.81 or 9.81+-0.02",
  duration: "90, -2h or 30s+-5",
};

/** Whether a word is a unit of any kind of quantity. */
export function isUnit(word: string): boolean {
  const unit = word.toLowerCase().replace(/s\^?2/, "s²").replace(/\/(px|pix|pixel)$/, "");
  return Object.values(UNITS).some((units) => Object.hasOwn(units, unit));
}

const NUMBER_WITH_UNIT = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*([^\d\s.,+-]*)$/;

/**
 * Reads a quantity with an optional unit and one-sigma spread. A spread with no unit has the unit of the value.
 *
 * @example
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 * deepEqual(parseQuantity("10.7 km +- 200 m", "length"), { value: 10700, sigma: 200 });
 * deepEqual(parseQuantity("FL350", "length"), { value: 10668 });
 * ```
 */
export function parseQuantity(given: string | number, kind: QuantityKind): Quantity {
  const refuse = (cause: string): never => {
    throw new InputError(`"${given}" ${cause} Write it like ${EXAMPLES[kind]}.`);
  };
  const read = (text: string): { amount: number; unit: string } => {
    const level = kind === "length" && /^fl\s*(\d{1,3})$/.exec(text);
    if (level) return { amount: Number(level[1]) * 100, unit: "ft" };
    if (/\d,\d/.test(text)) refuse("has a comma, which could mark thousands or decimals.");
    const match = NUMBER_WITH_UNIT.exec(text) ?? refuse("is not a quantity.");
    return {
      amount: Number(match[1]),
      unit: kind === "arcseconds" ? match[2].replace(/\/(px|pix|pixel)$/, "") : match[2],
    };
  };
  const factorOf = (unit: string): number => {
    if (unit === "") return 1;
    if (Object.hasOwn(UNITS[kind], unit)) return UNITS[kind][unit];
    return refuse(`has the unknown unit "${unit}". ${suggest(unit, Object.keys(UNITS[kind]))}`);
  };

  const parts = String(given).toLowerCase().replaceAll("−", "-").replace(/s\^?2/g, "s²").split(/\+\/?-|±/).map((part) =>
    part.trim()
  );
  if (parts.length > 2) refuse("has more than one spread.");
  const [centre, spread] = parts.map(read);
  // In "10.7 +- 0.2 km" the one unit belongs to both numbers, as it does on paper.
  const unit = centre.unit || (spread && spread.unit !== "%" ? spread.unit : "");
  const value = centre.amount * factorOf(unit);
  if (!Number.isFinite(value)) refuse("is too large.");
  if (!spread) return { value };
  const sigma = spread.amount * (spread.unit === "%" ? Math.abs(value) / 100 : factorOf(spread.unit || unit));
  if (!(sigma >= 0 && sigma < Infinity)) refuse("has a negative or infinite spread.");
  return { value, sigma };
}
