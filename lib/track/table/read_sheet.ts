import { InputError } from "../../io/input_error.ts";
import { spreadIndices } from "../fields.ts";
import type { Track } from "../track.ts";
import type { TrackBuilder } from "../track_builder.ts";
import { withUnitJudged } from "../unit_doubts.ts";
import { type Layout, layoutOf } from "./layout.ts";
import { alignedHeader, checkWidth, isCutShort, refuseOtherHeader, soundWidths, usualWidthOf } from "./row_shapes.ts";
import { NO_VALUE, type Sheet } from "./sheet.ts";

type Cells = readonly string[];

/** How many rows the columns are judged by. */
const SAMPLE_ROWS = 500;

/** The track in a sheet. */
export function readSheet<T>(sheet: Sheet<T>, builder: TrackBuilder): Track {
  const { format, records, typical = records, convention, isChecked } = sheet, { name } = builder;
  const sample = spreadIndices(typical.length, SAMPLE_ROWS).map((index) => sheet.cellsOf(typical[index], index))
    .filter((cells) => cells.filter((cell) => /\d/.test(cell)).length > 1);
  if (sample.length === 0) {
    if (sheet.header || convention) return builder.build({ format, altitudeKind: "unstated" });
    throw new InputError(`${name} is not a flight log in a known format. Export it as CSV, GPX or KML.`);
  }
  const header = sheet.header && alignedHeader(sheet.header, sample);
  const usual = usualWidthOf(sample, header), whole = sample.filter(({ length }) => length === usual);
  const layout = layoutOf({ header, convention }, whole, builder),
    { altitude, position } = layout,
    at = altitude.altitude.index;
  const isGuessed = !header && !convention && !builder.options.columns?.altitude;
  const notes = [
    header && checkWidth(header, sample, name, at),
    isGuessed && `has no header: ${altitude.altitude.label} was taken for the altitude. Pass --flight-log-columns.`,
    altitude.note,
    position?.note,
  ];
  for (const note of notes) if (note) builder.note(note);

  const widths = soundWidths(sample, usual, layout), addRow = rowReader(layout, whole, builder);
  for (const [index, record] of records.entries()) {
    const cells = sheet.cellsOf(record, index), line = sheet.lineOf ? sheet.lineOf(index) : index + 1;
    if (!cells.some(Boolean)) continue;
    if (header && !/\d$/.test(cells[at])) refuseOtherHeader(cells, sheet.header!, `${name}:${line}`);
    const isCut = sheet.mayBeCut && index === records.length - 1 && isCutShort(cells, sample, at);
    if (isCut || !(isChecked || widths.has(cells.length))) builder.drop("unreadable", line);
    else addRow(cells, line);
  }
  const altitudeKind = convention?.altitudeKind ?? altitude.kind;
  const { unit, datum, doubts } = altitude;
  return withUnitJudged(builder.build({ format, altitudeKind, datum, unit, columns: headingsOf(layout) }), doubts);
}

/** Makes the function that hands one whole row to the builder. */
function rowReader(
  layout: Layout,
  sample: readonly Cells[],
  builder: TrackBuilder,
): (cells: Cells, line?: number) => void {
  const { time, position, altitude, callsign } = layout;
  const someLonDeg = sample.map((cells) => position?.placeOf(cells)?.lonDeg).find(Boolean);
  const isBarometric = altitude.kind === "pressure" || altitude.kind === "relative";
  return (cells, line) => {
    const cell = cells[altitude.altitude.index] ?? "",
      altitudeM = altitude.metresOf(cell),
      place = position?.placeOf(cells);
    const isUnset = altitudeM === 0 && !place && someLonDeg !== undefined;
    if (NO_VALUE.test(cell) || isUnset) return builder.drop("no fix");
    // A barometer works without a fix.
    const known = isBarometric && place?.latDeg === 0 && place.lonDeg === 0 ? undefined : place;
    const stamp = time.stampOf(cells, someLonDeg), craft = callsign && cells[callsign.index];
    const lacksFix = !isBarometric && layout.lacksFix(cells);
    // With no fix the clock may be unset too, and a zero for a height says nothing.
    if (lacksFix && !altitudeM) return builder.drop("no fix");
    builder.add({ stamp, altitudeM, latDeg: known?.latDeg, lonDeg: known?.lonDeg, craft, lacksFix }, line);
  };
}

function headingsOf(
  { time: { time, date }, altitude: { altitude }, position, callsign }: Layout,
): Record<string, string> {
  const used = Object.entries({ time, date, altitude, lat: position?.lat, lon: position?.lon, callsign });
  return Object.fromEntries(used.flatMap(([role, column]) => column ? [[role, column.label]] : []));
}
