// The subtitles that DJI's drones write beside a video. Four generations:
//   HOME(11.6,48.2) 2017.08.05 14:11:51  GPS(11.6,48.2,16) BAROMETER:1.9
//   F/2.8, SS 320, ISO 100, GPS (11.6, 48.2, 19), D 24.18m, H 6.00m
//   GPS(48.2,11.6,132.860) BAROMETER(1.3) HOME(48.2,11.6)
//   2024-03-19 14:05:00.123  [latitude: 48.2] [longitude: 11.6] [rel_alt: 1.300 abs_alt: 132.860]
import { METRES_PER_FOOT } from "../fields.ts";
import type { Row } from "../row_list.ts";
import { type Stamp, stampAt, stampReader } from "../stamp.ts";
import type { Track } from "../track.ts";
import type { Description, TrackBuilder } from "../track_builder.ts";

/** The line that opens a subtitle, with its time in the video. */
export const SUBTITLE_TIMES = /^(\d\d):(\d\d):(\d\d)[,.](\d{1,3}) --> .*$/gm;

const DATE = /(\d{4}[-./]\d\d?[-./]\d\d? \d\d?:\d\d:\d\d)(?:[.,](\d{3}))?/;
/** The best first. Even `abs_alt` is the barometer's, and can be 100 m from the truth. */
const ALTITUDES: readonly (readonly [RegExp, Pick<Description, "altitudeKind" | "datum">])[] = [
  [/\babs_alt ?: ?(-?\d+\.?\d*)(?=[\] ])/, { altitudeKind: "pressure" }],
  // Above the sea on a Mavic 2, and above the take-off on a Mavic Air 2.
  [/\[altitude ?: ?(-?\d+\.?\d*)(?= ?\])/, { altitudeKind: "unstated", datum: "sea or take-off" }],
  // A whole number in this place counts the satellites.
  [/\bGPS ?\([^,]*,[^,]*, ?(?!0\.0+\))(-?\d+\.\d+)\)/, { altitudeKind: "unstated" }],
  [/\b(?:rel_alt|BAROMETER|Hb|H)(?: ?[:(=] ?| )(-?\d+\.?\d*)(ft)?(?=[\]\s),mM])/, { altitudeKind: "relative" }],
];
const PLACE = /\b(?:GPS|RTK) ?\((-?\d+\.\d+), ?(-?\d+\.\d+), ?([-\d.]+M?)\)/;

/** The track in a video's subtitles. Those with no date count from the moment that the options give, or else from 1970. */
export function readDjiSrt(text: string, builder: TrackBuilder): Track {
  const [pattern, heights] = ALTITUDES.find(([pattern]) => pattern.test(text)) ?? ALTITUDES[0];
  const readStamp = stampReader(), hasDates = DATE.test(text), { start } = builder.options;
  const cues = [...text.matchAll(SUBTITLE_TIMES)], isLatFirst = hasLatitudeFirst(text, builder);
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
    builder.add({ stamp, altitudeM: Number(altitude) * (feet ? METRES_PER_FOOT : 1), ...placeIn(body, isLatFirst) });
  }
  return builder.build({ format: "DJI subtitles", ...heights, videoStartMs });
}

/** A number over 90 settles it. Else the latitude is first on drones whose third number is a height. */
function hasLatitudeFirst(text: string, builder: TrackBuilder): boolean {
  const places = text.matchAll(new RegExp(PLACE, "g"));
  const [, first, second, third = ""] = places.find(([, first]) => Number(first) !== 0) ?? [];
  if ([first, second].some((angle) => Math.abs(Number(angle)) > 90)) return Math.abs(Number(second)) > 90;
  if (/\.\d+$/.test(third)) {
    builder.note(
      "does not name its angles: the first was taken for the latitude. If it is not, pass --latitude and --longitude.",
    );
  }
  return /[.M]/.test(third);
}

function placeIn(body: string, isLatFirst: boolean): Pick<Row, "latDeg" | "lonDeg"> {
  const [, lat] = /\blatitude ?: ?(-?\d+\.\d+)/.exec(body) ?? [],
    [, lon] = /\blongt?itude ?: ?(-?\d+\.\d+)/.exec(body) ?? [];
  if (lat && lon) return { latDeg: Number(lat), lonDeg: Number(lon) };
  const [, first, second] = PLACE.exec(body) ?? [];
  if (!first) return {};
  const [latDeg, lonDeg] = (isLatFirst ? [first, second] : [second, first]).map(Number);
  return { latDeg, lonDeg };
}
