// A height as people type it, and whether their craft can have been there.

/** What a camera was on. */
export type Craft = "plane" | "balloon" | "spacecraft" | "ground";

/** A typed height. */
export interface Height {
  readonly amount: number;
  readonly unit: string;
  /** As typed, from its ±; else empty. */
  readonly spread: string;
}

/** Why a height is doubted, and what may have been meant. */
export interface Doubt {
  readonly text: string;
  readonly otherUnits: readonly Height[];
}

const UNITS: Readonly<Record<string, { name: string; metres: number; spelling: RegExp }>> = {
  ft: { name: "feet", metres: 0.3048, spelling: /^(ft|feet|foot|')$/ },
  m: { name: "metres", metres: 1, spelling: /^(m|met(re|er)s?)$/ },
  km: { name: "km", metres: 1000, spelling: /^(km|kilomet(re|er)s?)$/ },
  mi: { name: "miles", metres: 1609.344, spelling: /^(mi|miles?)$/ },
};

/** The heights over the Earth that go unquestioned, the unit in which each craft's is usually told, and why. */
export const CRAFTS: Readonly<Record<Craft, { rangeM: readonly [number, number]; unit: string; rule: string }>> = {
  // The ceiling of business jets is 51,000 ft. Below 15,000 ft a figure is as likely an airliner's, in metres.
  plane: { rangeM: [4570, 15_600], unit: "ft", rule: "Airliners cruise between 9 and 13 km." },
  // The record is under 54 km, but above 42 km a figure is more likely in feet.
  balloon: { rangeM: [1000, 42_000], unit: "m", rule: "Weather balloons climb to between 20 and 40 km." },
  // From the top of a rocket's hop to beyond the Sun-Earth Lagrange points.
  spacecraft: {
    rangeM: [80_000, 2e9],
    unit: "km",
    rule: "Space begins 100 km up, and the space station is at 420 km.",
  },
  ground: { rangeM: [1, 8900], unit: "m", rule: "The highest mountain is 8.8 km high." },
};

/** Reads a height. A unit that is typed goes before the one that is chosen. Undefined when it is no height. */
export function parseHeight(typed: string, chosenUnit: string): Height | undefined {
  const [, level, digits = "", word, spread = ""] =
    /^(fl)?\s*(\d(?:[\d.,\s]*\d)?)\s*([a-z']*)\s*((?:±|\+\/?-).+)?$/.exec(typed.trim().toLowerCase()) ?? [];
  const unit = level ? "ft" : word ? Object.keys(UNITS).find((key) => UNITS[key].spelling.test(word)) : chosenUnit;
  const plain = plainNumber(digits, /km|mi/.test(unit!));
  const amount = Number(plain) * (level ? 100 : 1);
  return unit && amount > 0 ? { amount, unit, spread } : undefined;
}

/** A typed fact with its numbers as the command takes them: "384,400 km" is read as the page prints it. */
export function withPlainNumbers(typed: string, isLength: boolean): string {
  const number = isLength ? /\d(?:[\d.,\s]*\d)?/g : /\d(?:[\d.,]*\d)?/g;
  return typed.trim().replace(number, (digits) => plainNumber(digits, !isLength || /km|mi|au/i.test(typed)));
}

/** Three digits after a mark are thousands, unless the mark is a point and the unit is one that has such `fractions`. */
function plainNumber(digits: string, hasFractions: boolean): string {
  const isGrouped = /^[1-9]\d{0,2}([.,\s]\d{3})+$/.test(digits) && !(hasFractions && /^\d+\.\d+$/.test(digits));
  return isGrouped ? digits.replace(/\D/g, "") : digits.replace(/,(?=\d{3}[.,])/g, "").replace(",", ".");
}

/** A height as the option `altitude`. */
export function asFact({ amount, unit, spread }: Height): string {
  return `${amount} ${unit} ${spread}`.trim();
}

/** A height for people, such as "35,000 feet". */
export function inWords({ amount, unit }: Height): string {
  return `${amount.toLocaleString("en")} ${UNITS[unit].name}`;
}

/** The same height in another unit, so that a slip shows. */
export function echoOf(height: Height): string {
  const unit = height.unit === "km" ? "mi" : "km", amount = +(metresOf(height) / UNITS[unit].metres).toPrecision(3);
  return `${inWords(height)} is ${inWords({ amount, unit, spread: "" })}.`;
}

/** The doubt about a height at which no such craft flies. */
export function doubtAbout(height: Height, craft: Craft): Doubt | undefined {
  const { rangeM: [low, high], rule } = CRAFTS[craft];
  const fits = (tried: Height): boolean => metresOf(tried) >= low && metresOf(tried) <= high;
  if (fits(height)) return undefined;
  const text = `${height.unit === "km" ? `${inWords(height)}?` : echoOf(height)} ${rule}`;
  return { text, otherUnits: ["ft", "m", "km"].map((unit) => ({ ...height, unit })).filter(fits) };
}

function metresOf({ amount, unit }: Height): number {
  return amount * UNITS[unit].metres;
}
