import { type DateTime, parseDateTime } from "./date_time.ts";
import { InputError, messageOf } from "./input_error.ts";
import { parseQuantity } from "./quantity.ts";
import { parseTable, type Table } from "./table.ts";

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
}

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
      finite(new RegExp(`\\b${key}\\s*=\\s*["']([^"']+)`).exec(attributes)?.[1]);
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

function tableLog({ name, columns, rows, delimiter }: Table, givenUnit?: string): FlightLog {
  const words = columns.map((column) =>
    ` ${column.replace(/([a-z])([A-Z])/g, "$1 $2").toLowerCase().replace(/[^a-z]+/g, " ")} `
  );
  const find = (...patterns: RegExp[]): number | undefined =>
    patterns.map((pattern) => words.findIndex((header) => pattern.test(header))).find((index) => index >= 0);
  const need = (what: string, index?: number): number => {
    if (index !== undefined) return index;
    throw new InputError(`${name} has no ${what} column among ${columns.join(", ")}. Name one "${what}".`);
  };
  const date = find(/^ date $/), time = need("time", find(/ (timestamp|date ?time) /, / time /, / (utc|date) /));
  const altitude = need("altitude", find(/ (gps|geo\w*) ?alt/, / alt(itude)? /, / (ele|elevation|height) /));
  const lat = find(/ lat(itude)? /), lon = find(/ (lon|lng|long|longitude) /);
  // Flightradar24, whose files have a callsign, gives feet and does not say so.
  const unit = / (ft|feet|km|m|meters|metres) /.exec(words[altitude])?.[1] ?? givenUnit ??
    (find(/ callsign /) === undefined ? undefined : "ft");
  const dotted = (cell = ""): string => delimiter === "," ? cell : cell.replace(/(\d),(\d{1,2}|\d{4,})\b/, "$1.$2");

  let isUnitAssumed = false;
  const fixes = rows.filter(({ cells }) => cells[altitude] !== "").map(({ line, cells }) => {
    try {
      const isBare = /\d$/.test(cells[altitude]) && !/^fl/i.test(cells[altitude]);
      isUnitAssumed ||= isBare && !unit;
      const moment = parseDateTime(date === undefined || date === time ? cells[time] : `${cells[date]} ${cells[time]}`);
      return {
        time: { ...moment, hasZone: moment.hasZone || / (utc|gmt) /.test(words[time]) },
        altitudeM: parseQuantity(`${dotted(cells[altitude])}${isBare ? unit ?? "" : ""}`, "length").value,
        latDeg: finite(dotted(cells[lat ?? -1])),
        lonDeg: finite(dotted(cells[lon ?? -1])),
      };
    } catch (error) {
      throw new InputError(`${name}:${line}: ${messageOf(error)}`);
    }
  });
  return { fixes, isUnitAssumed };
}

function finite(text?: string): number | undefined {
  return text && Number.isFinite(Number(text)) ? Number(text) : undefined;
}
