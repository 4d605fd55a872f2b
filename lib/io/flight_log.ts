import { type DateTime, parseDateTime } from "./date_time.ts";
import { InputError, messageOf } from "./input_error.ts";
import { parseQuantity } from "./quantity.ts";
import { parseTable, type Table } from "./table.ts";
import { decimalMarkOfAmounts, withPlainNumber } from "./table_numbers.ts";

/** Where a craft was at one moment. */
export interface Fix {
  readonly time: DateTime;
  readonly altitudeM: number;
  readonly latDeg?: number;
  readonly lonDeg?: number;
}

/** A craft's track. */
export interface FlightLog {
  /** In order of time. */
  readonly fixes: readonly Fix[];
  /** True when the file gave no unit for its altitudes, and metres were assumed. */
  readonly isUnitAssumed: boolean;
  /** The first latitude or longitude of a table that could not be read. */
  readonly unreadAngle?: { readonly line: number; readonly text: string };
}

const UNIT = / (ft|feet|km|m|meters|metres) /;

/** What loggers and spreadsheets write while there is no fix. */
const NO_VALUE = /^(|-+|nan|#?n\/?a|null|none)$/i;

/** Reads a GPX track or a table with a time and an altitude. `unit` is that of a table's bare altitudes. */
export function parseFlightLog(text: string, name: string, unit?: "m" | "ft"): FlightLog {
  const log = /^\s*</.test(text)
    ? { fixes: gpxFixes(text, name), isUnitAssumed: false }
    : tableLog(parseTable(text, name), unit);
  if (log.fixes.length === 0) {
    throw new InputError(`${name} has no point with both a time and an altitude. Export the track with both.`);
  }
  return { ...log, fixes: log.fixes.toSorted((a, b) => a.time.unixMs - b.time.unixMs) };
}

function gpxFixes(text: string, name: string): Fix[] {
  if (!/<\/(\w+:)?gpx\s*>/.test(text)) throw new InputError(`${name} is not a whole GPX file. Export the track again.`);
  const uncommented = text.replace(/<!--.*?-->/gs, (comment) => comment.replace(/[^\n]/g, " "));
  const points = uncommented.matchAll(/<((?:\w+:)?(?:trkpt|rtept|wpt))\b([^>]*?)(?:\/>|>(.*?)<\/\1\s*>)/gs);
  return [...points].flatMap(({ 2: attributes, 3: body = "", index }) => {
    const child = (tag: string): string | undefined =>
      new RegExp(`<(?:\\w+:)?${tag}\\s*>\\s*(?:<!\\[CDATA\\[)?([^<\\]]+)`).exec(body)?.[1].trim();
    const degrees = (key: string): number | undefined =>
      degreesIn(new RegExp(`\\b${key}\\s*=\\s*["']([^"']+)`).exec(attributes)?.[1]);
    const time = child("time"), elevation = child("ele");
    if (!time || !elevation) return [];
    try {
      // GPX times are UTC, with or without their Z.
      const moment = { ...parseDateTime(time), hasZone: true };
      return {
        time: moment,
        altitudeM: parseQuantity(elevation, "length").value,
        latDeg: degrees("lat"),
        lonDeg: degrees("lon"),
      };
    } catch (error) {
      throw new InputError(`${name}:${text.slice(0, index).split("\n").length}: ${messageOf(error)}`);
    }
  });
}

function tableLog({ name, columns, rows }: Table, givenUnit?: string): FlightLog {
  const words = columns.map(wordsOf);
  const find = (...patterns: RegExp[]): number | undefined =>
    patterns.map((pattern) => words.findIndex((header) => pattern.test(header))).find((index) => index >= 0);
  const need = (what: string, index?: number): number => {
    if (index !== undefined) return index;
    throw new InputError(`${name} has no ${what} column among ${columns.join(", ")}. Name one "${what}".`);
  };
  const date = find(/^ date $/), time = need("time", find(/ (timestamp|date ?time) /, / time /, / (utc|date) /));
  const altitude = need("altitude", find(/ (gps|geo\w*) ?alt/, / alt(itude)? /, / (ele|elevation|height) /));
  const lat = find(/ lat(itude)? /), lon = find(/ (lon|lng|long|longitude) /);
  // Some loggers give the units a row of their own. Flightradar24, whose files have a callsign, gives feet unsaid.
  const unitBelow = UNIT.exec(wordsOf(rows[0]?.cells[altitude].replace(/.*\d.*/, "") ?? ""))?.[1];
  const unit = UNIT.exec(words[altitude])?.[1] ?? unitBelow ?? givenUnit ??
    (find(/ callsign /) === undefined ? undefined : "ft");
  const mark = decimalMarkOfAmounts(rows.flatMap(({ cells }) => cells));
  const plain = (cell = ""): string => withPlainNumber(cell, mark);

  let isUnitAssumed = false;
  const body = rows.slice(unitBelow ? 1 : 0);
  const fixes = body.filter(({ cells }) => !NO_VALUE.test(cells[altitude])).map(
    ({ line, cells }) => {
      try {
        const isBare = /\d$/.test(cells[altitude]) && !/^fl/i.test(cells[altitude]);
        isUnitAssumed ||= isBare && !unit;
        const moment = parseDateTime(
          date === undefined || date === time ? cells[time] : `${cells[date]} ${cells[time]}`,
        );
        return {
          time: { ...moment, hasZone: moment.hasZone || / (utc|gmt) /.test(words[time]) },
          altitudeM: parseQuantity(`${plain(cells[altitude])}${isBare ? unit ?? "" : ""}`, "length").value,
          latDeg: degreesIn(plain(cells[lat ?? -1])),
          lonDeg: degreesIn(plain(cells[lon ?? -1])),
        };
      } catch (error) {
        throw new InputError(`${name}:${line}: ${messageOf(error)}`);
      }
    },
  );
  const unreadAngle = body.values()
    .flatMap(({ line, cells }) => [lat, lon].map((column) => ({ line, text: cells[column ?? -1] ?? "" })))
    .find(({ text }) => !NO_VALUE.test(text) && degreesIn(plain(text)) === undefined);
  return { fixes, isUnitAssumed, ...unreadAngle && { unreadAngle } };
}

/** A header as lower-case words, each between spaces. */
function wordsOf(header: string): string {
  return ` ${header.replace(/([a-z])([A-Z])/g, "$1 $2").toLowerCase().replace(/[^a-z]+/g, " ")} `;
}

/** Decimal degrees, with a sign or a hemisphere. A position is optional, so any other spelling is no error. */
function degreesIn(text = ""): number | undefined {
  const [, number, side] = /^\s*([-+.\de]+?)\s*°?\s*([NSEW]?)\s*$/i.exec(text.replace("−", "-")) ?? [];
  const degrees = Number(number);
  return Number.isFinite(degrees) ? (/[SW]/i.test(side) ? -Math.abs(degrees) : degrees) : undefined;
}
