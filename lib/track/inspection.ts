import { formatMoment } from "./messages.ts";
import { type AltitudeKind, datumOf, DATUMS, type Track } from "./track.ts";

/** What was read from a flight log, as `biruni inspect --json` prints it. */
export interface TrackInspection {
  readonly file: string;
  readonly format: string;
  /** The columns of a table, by their roles. */
  readonly columns: Readonly<Record<string, string>> | null;
  readonly unit: string | null;
  readonly altitude_kind: AltitudeKind;
  /** What the heights are above, in words. */
  readonly measured_from: string;
  readonly fixes: number;
  /** The lowest and the highest. */
  readonly altitudes_m: readonly [number, number];
  /** The first and the last, ending in `Z` only if the zone is known. A log with no dates gives times of day. */
  readonly times: readonly [string, string];
  readonly dropped: NonNullable<Track["dropped"]>;
}

/** The inspection of a track. Dates that can be read in several orders are shown in the one nearest to `nearMs`. */
export function trackInspectionOf(track: Track, nearMs = 0): TrackInspection {
  const [fixes] = [track.fixes, ...track.otherReadings ?? []]
    .sort(([a], [b]) => Math.abs(a.unixMs - nearMs) - Math.abs(b.unixMs - nearMs));
  const extreme = (pick: (a: number, b: number) => number): number =>
    fixes.reduce((most, { altitudeM }) => pick(most, altitudeM), fixes[0].altitudeM);
  return {
    file: track.name,
    format: track.format,
    columns: track.columns ?? null,
    unit: track.unit ?? null,
    altitude_kind: track.altitudeKind,
    measured_from: DATUMS[datumOf(track)],
    fixes: fixes.length,
    altitudes_m: [extreme(Math.min), extreme(Math.max)],
    times: [formatMoment(fixes[0].unixMs, track), formatMoment(fixes.at(-1)!.unixMs, track)],
    dropped: track.dropped ?? {},
  };
}
