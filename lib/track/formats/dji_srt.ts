// The subtitles that DJI's drones write beside a video. Three generations:
//   HOME(11.6,48.2) 2017.08.05 14:11:51  GPS(11.6,48.2,16) BAROMETER:1.9
//   F/2.8, SS 320, ISO 100, GPS (11.6, 48.2, 19), D 24.18m, H 6.00m
//   2024-03-19 14:05:00.123  [latitude: 48.2] [longitude: 11.6] [rel_alt: 1.300 abs_alt: 132.860]
import { METRES_PER_FOOT } from "../fields.ts";
import type { Row } from "../row_list.ts";
import { type Stamp, stampAt, stampReader } from "../stamp.ts";
import type { AltitudeKind, Track } from "../track.ts";
import type { TrackBuilder } from "../track_builder.ts";

/** The line that opens a subtitle, with its time in the video. */
export const SUBTITLE_TIMES = /^(\d\d):(\d\d):(\d\d)[,.](\d{1,3}) --> .*$/gm;

const DATE = /(\d{4}[-./]\d\d?[-./]\d\d? \d\d?:\d\d:\d\d)(?:[.,](\d{3}))?/;
/** The best first. Even `abs_alt` is the barometer's, and can be 100 m from the truth. */
const ALTITUDES: readonly (readonly [RegExp, AltitudeKind])[] = [
  [/\babs_alt ?: ?(-?\d+\.?\d*)(?=[\] ])/, "pressure"],
  [/\[altitude ?: ?(-?\d+\.?\d*)(?= ?\])/, "unstated"],
  [/\b(?:rel_alt|BAROMETER|Hb|H)(?: ?[:(=] ?| )(-?\d+\.?\d*)(ft)?(?=[\]\s),mM])/, "relative"],
];

/** The track in a video's subtitles. Those with no date count from the moment that the options give, or else from 1970. */
export function readDjiSrt(text: string, builder: TrackBuilder): Track {
  const [pattern, altitudeKind] = ALTITUDES.find(([pattern]) => pattern.test(text)) ?? ALTITUDES[0];
  const readStamp = stampReader(), hasDates = DATE.test(text), { start } = builder.options;
  const cues = [...text.matchAll(SUBTITLE_TIMES)];
  let videoStartMs: number | undefined;
  for (const [i, cue] of cues.entries()) {
    const body = text.slice(cue.index + cue[0].length, cues[i + 1]?.index);
    const [hours, minutes, seconds, ms] = cue.slice(1).map(Number),
      cueMs = ((hours * 60 + minutes) * 60 + seconds) * 1000 + ms;
    const [, date = "", fraction = "0"] = DATE.exec(body) ?? [], [, altitude, feet] = pattern.exec(body) ?? [];
    const stamp: Stamp | undefined = hasDates
      ? readStamp(`${date}.${fraction}`)
      : stampAt((start?.unixMs ?? 0) + cueMs, start?.hasZone ?? false);
    if (stamp?.midnightsMs) videoStartMs ??= stamp.midnightsMs[0] + stamp.clockMs - cueMs;
    builder.add({ stamp, altitudeM: Number(altitude) * (feet ? METRES_PER_FOOT : 1), ...placeIn(body) });
  }
  return builder.build({ format: "DJI subtitles", altitudeKind, videoStartMs });
}

function placeIn(body: string): Pick<Row, "latDeg" | "lonDeg"> {
  const [, lat] = /\blatitude ?: ?(-?\d+\.\d+)/.exec(body) ?? [],
    [, lon] = /\blongt?itude ?: ?(-?\d+\.\d+)/.exec(body) ?? [];
  if (lat && lon) return { latDeg: Number(lat), lonDeg: Number(lon) };
  const [, first, second, metres] = /\b(?:GPS|RTK) ?\((-?\d+\.\d+), ?(-?\d+\.\d+), ?[-\d.]+(M?)\)/.exec(body) ?? [];
  if (!first) return {};
  // The Matrice, which gives its third number a unit, has the latitude first; the others the longitude.
  const [latDeg, lonDeg] = (metres ? [first, second] : [second, first]).map(Number);
  return { latDeg, lonDeg };
}
