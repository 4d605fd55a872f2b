import { InputError } from "../../io/input_error.ts";
import { commonest, filledWidth } from "../../io/table_rows.ts";
import { spreadIndices } from "../fields.ts";
import type { Track } from "../track.ts";
import type { TrackBuilder } from "../track_builder.ts";
import { namesAltitude } from "./headings.ts";
import { type Layout, layoutOf } from "./layout.ts";
import { NO_VALUE, type Sheet, wordsOf } from "./sheet.ts";

type Cells = readonly string[];

/** How many rows the columns are judged by. */
const SAMPLE_ROWS = 500;

/** The track in a sheet. */
export function readSheet<T>(sheet: Sheet<T>, builder: TrackBuilder): Track {
  const { format, header, records, convention } = sheet, { name } = builder;
  const typical = sheet.typical ?? records;
  const sampled = spreadIndices(typical.length, SAMPLE_ROWS).map((index) => sheet.cellsOf(typical[index], index))
    .filter((cells) => cells.filter((cell) => /\d/.test(cell)).length > 1);
  const widths = soundWidths(sampled, header),
    isWhole = (cells: Cells): boolean => sheet.isChecked || widths.has(cells.length);
  const sample = sampled.filter(isWhole);
  if (sample.length === 0) {
    if (header || convention) return builder.build({ format, altitudeKind: "unstated" });
    throw new InputError(`${name} is not a flight log in a known format. Export it as CSV, GPX or KML.`);
  }
  const layout = layoutOf(sheet, sample, builder), { time, position, altitude, callsign } = layout;
  if (header && !sheet.isChecked) checkWidth(header, sample, { layout, builder });
  if (!header && !convention && !builder.options.columns?.altitude) {
    builder.note(`has no header: ${altitude.altitude.label} was taken for the altitude. Pass --flight-log-columns.`);
  }
  for (const note of [altitude.note, position?.note]) if (note) builder.note(note);

  const at = altitude.altitude.index, needsPlace = altitude.kind !== "pressure" && altitude.kind !== "relative";
  const isCut = (cells: Cells, index: number): boolean =>
    index === records.length - 1 && at === cells.length - 1 && sheet.mayBeCut === true &&
    cells[at].length < Math.min(...sample.slice(-4, -1).map((row) => row[at]?.length ?? 0), Infinity) &&
    sample.length > 2;
  const places = sample.map((cells) => position?.placeOf(cells)).filter((place) => place?.lonDeg);
  records.forEach((record, index) => {
    const cells = sheet.cellsOf(record, index), line = sheet.lineOf ? sheet.lineOf(index) : index + 1;
    if (!cells.some(Boolean)) return;
    const cell = cells[at] ?? "", altitudeM = altitude.metresOf(cell);
    if (Number.isNaN(altitudeM) && header) refuseOtherHeader(cells, header, `${name}:${line}`);
    if (!isWhole(cells) || isCut(cells, index)) return builder.drop("unreadable", line);
    const place = position?.placeOf(cells);
    if (NO_VALUE.test(cell) || layout.lacksFix(cells) || (!place && places.length > 0 && altitudeM === 0)) {
      return builder.drop("no fix");
    }
    // A barometer works without a fix.
    const { latDeg, lonDeg } = place && (needsPlace || place.latDeg || place.lonDeg) ? place : NOWHERE;
    const stamp = time.stampOf(cells, places[0]?.lonDeg);
    builder.add({ stamp, altitudeM, latDeg, lonDeg, craft: callsign && cells[callsign.index] }, line);
  });
  const used = {
    time: time.time,
    date: time.date,
    altitude: altitude.altitude,
    lat: position?.lat,
    lon: position?.lon,
    callsign,
  };
  return builder.build({
    format,
    altitudeKind: convention?.altitudeKind ?? altitude.kind,
    unit: altitude.unit,
    columns: Object.fromEntries(Object.entries(used).flatMap(([role, column]) => column ? [[role, column.label]] : [])),
  });
}

const NOWHERE = { latDeg: undefined, lonDeg: undefined };

/** A row of a rare width has lost a delimiter or run into the next, so its cells are in the wrong columns. */
function soundWidths(rows: readonly Cells[], header?: Cells): Set<number> {
  const widths = rows.map(({ length }) => length), groups = [...Map.groupBy(widths, (width) => width)];
  const common = groups.filter(([, { length }]) => length >= Math.max(4, rows.length / 10)).map(([width]) => width);
  const usual = commonest(widths), count = (width?: number): number => widths.filter((own) => own === width).length;
  return new Set([header && count(header.length) === count(usual) ? header.length : usual, ...common]);
}

function checkWidth(
  header: Cells,
  rows: readonly Cells[],
  { layout, builder }: { layout: Layout; builder: TrackBuilder },
): void {
  const width = commonest(rows.map(filledWidth)), at = layout.altitude.altitude.index;
  if (width <= header.length && commonest(rows.map(({ length }) => length)) >= header.length) {
    if (!rows.some((cells) => filledWidth(cells) > header.length && isSplitNumber(cells, at))) return;
  }
  const mismatch = `has ${width} cells in a row but ${header.length} in its header`;
  const wide = rows.filter((cells) => filledWidth(cells) > header.length);
  const hasDecimalCommas = wide.length > 0 && !rows.some((cells) => cells.some((cell) => /^-?\d+[.,]\d+$/.test(cell)));
  if (hasDecimalCommas || (wide.length > 0 && wide.every((cells) => isSplitNumber(cells, at)))) {
    throw new InputError(
      `${builder.name} has more cells in a row than in its header. Put quotes round a number that holds a comma.`,
    );
  }
  builder.note(`${mismatch}. See with \`biruni inspect\` that the altitude is right.`);
}

/** Whether `10,500` has become two cells. */
function isSplitNumber(cells: Cells, at: number): boolean {
  return /^\d{1,3}$/.test(cells[at]) && /^\d{3}(\.\d+)?$/.test(cells[at + 1]);
}

/** Logs that were joined may differ in their columns, which no row under the second header would show. */
function refuseOtherHeader(cells: Cells, header: Cells, place: string): void {
  if (cells.length < 2 || cells.some((cell) => /^[-+]?\d/.test(cell))) return;
  const names = cells.map(wordsOf), own = header.map((heading) => wordsOf(heading.split(" / ")[0]));
  const isHeader = names.some(namesAltitude) && names.some((words) => own.includes(words));
  if (!isHeader || names.every((words, i) => !namesAltitude(words) || words === own[i])) return;
  throw new InputError(`${place}: a second header has other columns than the first. Split the file there.`);
}
