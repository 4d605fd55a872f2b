// Programs whose tables name no unit, each known by headings that only it has together.
import type { AltitudeKind } from "../track.ts";
import type { Column } from "./sheet.ts";

/** What is known of one program's altitudes. */
export interface KnownExport {
  /** In the words that `wordsOf` gives. */
  readonly headings: readonly string[];
  readonly unit?: "m" | "ft";
  readonly kind?: AltitudeKind;
}

const KNOWN_EXPORTS: Readonly<Record<string, KnownExport>> = {
  "Flightradar24": { headings: ["callsign", "position"], unit: "ft", kind: "pressure" },
  "Flightradar24, granular": { headings: ["network time", "position class"], unit: "ft", kind: "pressure" },
  "Flightradar24, playback": { headings: ["altitude feet", "altitude meters", "speed kts"], kind: "pressure" },
  "ForeFlight": { headings: ["timestamp", "course", "bank", "pitch"], unit: "ft" },
  "OpenSky": { headings: ["icao", "geo altitude"], unit: "m" },
  "readsb": { headings: ["hex", "alt baro"], unit: "ft" },
};

/** The program that wrote a table, if it is a known one. */
export function knownExportOf(columns: readonly Column[]): KnownExport | undefined {
  const own = new Set(columns.map(({ words }) => words.trim()));
  return Object.values(KNOWN_EXPORTS).find(({ headings }) => headings.every((heading) => own.has(heading)));
}
