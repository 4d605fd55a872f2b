import { InputError } from "../io/input_error.ts";
import { checkedElements, type ElementSet, parseCatalogNumber } from "./elements.ts";
import { DAY_MS } from "./time.ts";
import { checksumOf, inColumns, LINE_LENGTH } from "./tle_columns.ts";

const REMEDY = "Download the element set again, or copy it with its spaces as they are.";

/** How to read element sets. */
export interface ElementOptions {
  /** False accepts a TLE whose checksum is wrong, as one edited by hand has. */
  readonly checksums?: boolean;
}

/** A line of a file, with its place for errors. */
interface Line {
  readonly text: string;
  readonly place: string;
}

/** Reads two-line element sets, each with or without a line above it that names the satellite. */
export function parseTles(text: string, name: string, { checksums = true }: ElementOptions = {}): ElementSet[] {
  // Web pages keep the columns with no-break spaces.
  const lines = text.split(/\r?\n/)
    .map((line, index) => ({ text: line.replaceAll("\u00a0", " ").trim(), place: `${name}:${index + 1}` }))
    .filter(({ text }) => text !== "" && !text.startsWith("#"));
  const sets: ElementSet[] = [];
  let title: string | undefined;
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index], number = numberOf(line);
    if (number === undefined) {
      title = line.text.replace(/^0 /, "");
      continue;
    }
    const next = lines[++index];
    if (number === 2 || !next || numberOf(next) !== 2) {
      throw new InputError(`${line.place}: line ${number} of an element set lacks its line ${3 - number}. ${REMEDY}`);
    }
    const { lines: texts, lacks } = inColumns([line.text, next.text]);
    const [first, second] = [line, next].map(({ place }, i) => ({ text: texts[i], place }));
    for (const each of [first, second]) checkLine(each, checksums);
    const note = lacks.length > 0 &&
      {
        note: `${line.place}: the element set lacks its ${
          lacks.join(" and ")
        }. It was read all the same; to be sure of it, download it again.`,
      };
    sets.push(checkedElements({ name: title, ...elementsOf(first, second), ...note }, next.place));
    title = undefined;
  }
  return sets;
}

/** Which line of an element set this is; undefined for a name. */
function numberOf({ text }: Line): number | undefined {
  return /^[12]\s+[A-Z]?\d+[A-Z]?\s+\S/.test(text) ? Number(text[0]) : undefined;
}

function checkLine({ text, place }: Line, checksums: boolean): void {
  if (text.length < LINE_LENGTH || /\S/.test(text.charAt(LINE_LENGTH))) {
    throw new InputError(`${place}: the line has ${text.length} characters, where a TLE has ${LINE_LENGTH}. ${REMEDY}`);
  }
  const stated = text[LINE_LENGTH - 1], total = checksumOf(text);
  if (checksums && stated !== String(total)) {
    throw new InputError(
      `${place}: the checksum is ${stated} but the line adds up to ${total}, so a character has changed. ` +
        `Download the element set again; or, if the change is yours, end the line with ${total}.`,
    );
  }
}

function elementsOf(first: Line, second: Line): ElementSet {
  const [catalogNumber, other] = [first, second].map((line) =>
    field(line, [3, 7], "catalogue number", parseCatalogNumber)
  );
  if (catalogNumber !== other) {
    throw new InputError(`${second.place}: line 2 is of satellite ${other}, and line 1 of ${catalogNumber}. ${REMEDY}`);
  }
  if (first.text[62] === "4") {
    throw new InputError(`${first.place}: these elements are for SGP4-XP (type 4). Use a set that is made for SGP4.`);
  }
  const year = field(first, [19, 20], "epoch's year", decimal), day = field(first, [21, 32], "epoch's day", dayOfYear);
  return {
    catalogNumber,
    // Two-digit years start with Sputnik.
    epochMs: Date.UTC(year + (year < 57 ? 2000 : 1900)) + (day - 1) * DAY_MS,
    bstar: field(first, [54, 61], "drag term", impliedPoint),
    inclinationDeg: field(second, [9, 16], "inclination", decimal),
    ascendingNodeDeg: field(second, [18, 25], "ascending node", decimal),
    eccentricity: field(second, [27, 33], "eccentricity", (text) => decimal(`.${text.padStart(7, "0")}`)),
    perigeeArgumentDeg: field(second, [35, 42], "argument of perigee", decimal),
    meanAnomalyDeg: field(second, [44, 51], "mean anomaly", decimal),
    meanMotionRevPerDay: field(second, [53, 63], "mean motion", decimal),
  };
}

/** The number in some columns, which count from 1 as the format's description does. */
function field(
  { text, place }: Line,
  [from, to]: readonly [number, number],
  what: string,
  read: (text: string) => number | undefined,
): number {
  const cell = text.slice(from - 1, to).trim(), value = cell === "" ? undefined : read(cell);
  if (value !== undefined) return value;
  throw new InputError(`${place}:${from}: "${cell}" cannot be the ${what}. ${REMEDY}`);
}

function decimal(text: string): number | undefined {
  return /^[+-]?(\d+\.?\d*|\.\d+)$/.test(text) ? Number(text) : undefined;
}

function dayOfYear(text: string): number | undefined {
  const day = decimal(text);
  return day !== undefined && day >= 0 && day < 368 ? day : undefined;
}

/** `-12345-3` is -0.12345e-3. */
function impliedPoint(text: string): number | undefined {
  const [, sign, digits, exponent] = /^([+-]?) *(\d+)([+ -]\d)$/.exec(text) ?? [];
  return digits ? Number(`${sign}.${digits.padStart(5, "0")}e${exponent.trim()}`) : undefined;
}
