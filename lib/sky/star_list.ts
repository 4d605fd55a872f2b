import { InputError } from "../io/input_error.ts";
import { parseTable, type Table, type TableRow } from "../io/table.ts";
import type { Vec2 } from "../numeric/vector.ts";
import type { RaDec } from "./direction.ts";

/** A star that someone has identified in a photo. */
export interface ListedStar {
  /** The file and line that lists it. */
  readonly place: string;
  /** Where it is in the upright photo. */
  readonly pixel: Vec2;
  /** One sigma of each coordinate, if stated. */
  readonly sigmaPx?: number;
  /** Its direction, or its number in the Hipparcos catalogue. */
  readonly identity: RaDec | number;
}

/** The headings that each column may have, in lower case and with letters alone. */
const HEADINGS = {
  x: ["x", "xpx", "column", "col"],
  y: ["y", "ypx", "row"],
  hip: ["hip", "hipparcos", "hipid", "hipnumber"],
  ra: ["ra", "radeg", "rightascension"],
  dec: ["dec", "decdeg", "de", "declination"],
  sigma: ["sigma", "sigmapx"],
};

type Column = keyof typeof HEADINGS;

/** Reads a CSV table of stars: `x`, `y`, and `hip` or `ra` and `dec`. `name` is what to call the file in errors. */
export function parseStarList(text: string, name: string): ListedStar[] {
  const table = parseTable(text.replace(/^#( .*)?$/gm, ""), name);
  const has = (column: Column): boolean => indexOf(table, column) >= 0;
  if (!(has("x") && has("y") && (has("hip") || (has("ra") && has("dec"))))) {
    throw new InputError(
      `${name} has the columns ${table.columns.join(", ")}. A list of stars needs x, y, and hip or both ra and dec.`,
    );
  }
  return table.rows.map((row) => starOf(table, row));
}

function indexOf({ columns }: Table, column: Column): number {
  return columns.findIndex((heading) => HEADINGS[column].includes(heading.toLowerCase().replace(/[^a-z]/g, "")));
}

function starOf(table: Table, { line, cells }: TableRow): ListedStar {
  const place = `${table.name}:${line}`, cell = (column: Column): string => cells[indexOf(table, column)] ?? "";
  const read = (column: Column, parse: (text: string) => number, form: string): number => {
    const text = cell(column).replaceAll("−", "-");
    // Among commas, "1,234" is more likely a thousand than a fraction.
    const value = parse(table.delimiter === "," ? text : text.replace(",", "."));
    if (Number.isFinite(value)) return value;
    throw new InputError(`${place}: ${column} is "${cell(column)}". Give ${form}.`);
  };
  const identity = cell("hip") && !(cell("ra") && cell("dec"))
    ? read("hip", (text) => decimal(/^(?:HIP ?)?(\d+)(?:\.0)?$/i.exec(text)?.[1]), "a Hipparcos number, such as 91262")
    : {
      raDeg: read("ra", rightAscension, "degrees from 0 to 360 such as 279.235, or hours such as 18:36:56.3"),
      decDeg: read("dec", declination, "degrees from -90 to 90, such as 38.784 or +38:47:01"),
    };
  return {
    place,
    pixel: [read("x", decimal, "a column, such as 1502.3"), read("y", decimal, "a row, such as 811.5")],
    sigmaPx: cell("sigma")
      ? read("sigma", (text) => decimal(text) > 0 ? decimal(text) : NaN, "pixels above 0")
      : undefined,
    identity,
  };
}

function decimal(text = ""): number {
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : NaN;
}

/** A number, or one in two or three parts of sixty. The sign belongs to the whole. */
function sexagesimal(text: string): number {
  const parts = text.replace(/^[+-]\s*/, "").split(/[\s:hdms°'′’"″”]+/i).filter(Boolean).map(decimal);
  const [whole, minutes = 0, seconds = 0] = parts;
  if (parts.length > 3 || !parts.every((part) => part >= 0) || minutes >= 60 || seconds >= 60) return NaN;
  return (text.startsWith("-") ? -1 : 1) * (whole + minutes / 60 + seconds / 3600);
}

function rightAscension(text: string): number {
  const isHours = /h|\d[:\s]+\d/i.test(text) && !/[d°]/i.test(text), deg = sexagesimal(text) * (isHours ? 15 : 1);
  return deg >= 0 && deg <= 360 ? deg : NaN;
}

function declination(text: string): number {
  const deg = sexagesimal(text);
  return Math.abs(deg) <= 90 ? deg : NaN;
}
