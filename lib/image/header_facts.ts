import { type DateTime, parseDateTime } from "../io/date_time.ts";
import type { Estimate } from "../numeric/statistics.ts";

/**
 * What the header or label of a scientist's image says that bears on a measurement. A radius, the size of a disc and
 * a height above a surface are never among these: each has the answer in it.
 */
export interface HeaderFacts {
  /** The angle that one pixel spans, in radians. */
  readonly pixelScaleRad?: Estimate;
  /** The focal length of the telescope. */
  readonly focalLengthMm?: number;
  /** The distance between the file's pixels on the sensor, after any binning. */
  readonly pixelPitchMm?: number;
  /** @internal The height of a pixel over its width, until they are made square. The scale is of the shorter side. */
  readonly pixelAspect?: number;
  /** When the image was taken. */
  readonly time?: DateTime;
  /** What the image shows, in lower case. */
  readonly target?: string;
  /** Distances to the centres of bodies, by their names in lower case. The empty name is an unnamed target. */
  readonly distancesM?: Readonly<Record<string, Estimate>>;
  /** The spacecraft that took it, if that was not at the Earth. */
  readonly spacecraft?: string;
  /** What the user should know of how the file was read. */
  readonly notes?: readonly string[];
}

/** Navigation is far better than this, but a header may hold a prediction, rounded. */
const DISTANCE_SIGMA = 0.001;

/** Observatories on the ground or in orbit round the Earth, as archives name them. */
const AT_THE_EARTH =
  /observatory$|telescope|^(hst|hubble|iss|sdo|hinode|iris|earth|irtf|eso|keck|n\/a|unk|unknown|none)\b/i;

/** The facts that are known, without the others. */
export function knownFacts(facts: HeaderFacts): HeaderFacts {
  const isKnown = (fact: unknown): boolean =>
    typeof fact === "object" ? Object.keys(fact!).length > 0 : fact !== undefined;
  return Object.fromEntries(Object.entries(facts).filter(([, fact]) => isKnown(fact)));
}

/** The facts of a file's own header, and those of its label where the header has none. */
export function mergedFacts(own: HeaderFacts | undefined, label: HeaderFacts): HeaderFacts {
  return knownFacts({
    ...label,
    ...own,
    distancesM: { ...label.distancesM, ...own?.distancesM },
    notes: [...new Set([...own?.notes ?? [], ...label.notes ?? []])],
  });
}

/** A number above zero and under the 1e32 that archives write for "unknown". */
export function positive(value: unknown): number | undefined {
  return Number(value) > 0 && Number(value) < 1e30 && value !== true ? Number(value) : undefined;
}

/** A pixel's height over its width, where it is not square. A solved scale is no surer than this. */
export function aspectOf(width: unknown, height: unknown): number | undefined {
  const aspect = positive(height)! / positive(width)!;
  return Math.abs(aspect - 1) > 0.002 ? aspect : undefined;
}

/** The first of some values that is a date with a time of day. Headers keep UTC. */
export function utcOf(...values: unknown[]): DateTime | undefined {
  for (const value of values) {
    try {
      if (/\d:\d\d/.test(String(value))) return { unixMs: parseDateTime(String(value)).unixMs, hasZone: true };
    } catch {
      // Archives write UNK or N/A, and the next value may be better.
    }
  }
}

/** The name of a target as `--body` has it: "1 CERES" is ceres. */
export function targetOf(value: unknown): string | undefined {
  const name = String(value ?? "").toLowerCase().replace(/^\(?\d+\)?[ _]+/, "").trim();
  return /^(|n\/a|unk|unknown|none)$/.test(name) ? undefined : name;
}

/** The host of an instrument, if it is a spacecraft that has left the Earth. */
export function spacecraftOf(host: unknown): string | undefined {
  return typeof host === "string" && host !== "" && !AT_THE_EARTH.test(host) ? host : undefined;
}

/** An entry of {@link HeaderFacts.distancesM}, or none. `keyword` is where it stands in the header. */
export function distanceTo(body: string | undefined, metres: number, keyword: string): Record<string, Estimate> {
  if (!positive(metres)) return {};
  return { [body ?? ""]: { value: metres, sigma: DISTANCE_SIGMA * metres, source: `${keyword} in the header` } };
}

/** The note for a cube of which only one plane is used. */
export function notesOnPlanes(count: number): string[] {
  return count === 1 || count === 3 ? [] : [`The file has ${count} planes, and the first is measured.`];
}
