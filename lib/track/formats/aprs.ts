// APRS packets as aprs.fi and TNCs print them, by the APRS Protocol Reference 1.0.1, chapters 6 and 8 to 10.
import { degreesOfPacked, METRES_PER_FOOT } from "../fields.ts";
import { packedClockMs, type Stamp, stampNear, stampReader } from "../stamp.ts";
import type { Row } from "../row_list.ts";
import type { Track } from "../track.ts";
import type { TrackBuilder } from "../track_builder.ts";

/** When it was heard, the sender, the destination, and after the path the packet's content. */
export const APRS_PACKET = /^(.{0,60}?)(?<![\w-])([A-Z0-9]{3,9}(?:-\w\w?)?)>([A-Z0-9]+)[\w,;\t "*-]*?(?: <\w+>)?:(.*)$/;

const POSITION_REPORT = /^(?:[!=]|(?:[/@]|;.{9}\*)(\d{6})([hz/]))(.*)$/;
const PLAIN_POSITION = /^(\d{4}\.\d\d)([NS]).(\d{5}\.\d\d)([EW])/;
const COMPRESSED_POSITION = /^[/\\A-Za-j]([!-{]{4})([!-{]{4}).(..)(.)/;
/** Gateways hold packets back by minutes. A sender's clock that is further from the receiver's is wrong. */
const LONGEST_DELAY_MS = 45 * 60_000;

type Place = Pick<Row, "latDeg" | "lonDeg"> & { readonly altitudeM?: number };

/** The track in a list of packets. Those that give no position, such as telemetry and messages, are ignored. */
export function readAprs(lines: readonly string[], builder: TrackBuilder): Track {
  const readStamp = stampReader();
  lines.forEach((line, index) => {
    const [, heard, sender, destination, content = ""] = APRS_PACKET.exec(line.replace(/^"|"$/g, "")) ?? [];
    const report = POSITION_REPORT.exec(content), isMicE = /^[`']/.test(content);
    if (!report && !isMicE) return;
    if (/\[(Duplicate|Delayed)/.test(content)) return builder.drop("repeated");
    const place = report ? placeOf(report[3]) : micEPlaceOf(destination, content);
    if (!place) return builder.drop("unreadable", index + 1);
    const [, feet] = /\/A=(\d{6}|-\d{5})/.exec(content) ?? [];
    const altitudeM = feet ? METRES_PER_FOOT * Number(feet) : place.altitudeM;
    if (altitudeM === undefined) return builder.drop("no fix");
    const received = readStamp(heard.replace(/^\W+|[^\w)]+$/g, ""), place.lonDeg);
    const craft = content.startsWith(";") ? content.slice(1, 10).trim() : sender;
    builder.add({ ...place, altitudeM, craft, stamp: stampOf(received, report?.[1], report?.[2]) }, index + 1);
  });
  return builder.build({ format: "APRS", altitudeKind: "geometric", datum: "sea" });
}

/** The packet's own time goes first if it has seconds (`h`). With `z` it is the day, the hour and the minute. */
function stampOf(received: Stamp | undefined, digits = "", kind?: string): Stamp | undefined {
  const clockMs = kind === "h" ? packedClockMs(digits) : undefined;
  if (clockMs !== undefined) {
    const own = stampNear(clockMs, received);
    return received?.hasZone && Math.abs(own.clockMs - received.clockMs) > LONGEST_DELAY_MS ? received : own;
  }
  const minuteMs = kind === "z" ? packedClockMs(`${digits.slice(2)}30`) : undefined;
  return received ?? (minuteMs === undefined ? undefined : stampNear(minuteMs));
}

function placeOf(text: string): Place | undefined {
  const [plain, lat, north, lon, east] = PLAIN_POSITION.exec(text) ?? [];
  if (plain) return { latDeg: degreesOfPacked(Number(lat), north), lonDeg: degreesOfPacked(Number(lon), east) };
  const [compressed, y, x, height, type] = COMPRESSED_POSITION.exec(text) ?? [];
  if (!compressed) return undefined;
  const isFromGga = height[0] !== " " && (base91(type) >> 3 & 3) === 2;
  return {
    latDeg: 90 - base91(y) / 380_926,
    lonDeg: base91(x) / 190_463 - 180,
    altitudeM: isFromGga ? METRES_PER_FOOT * 1.002 ** base91(height) : undefined,
  };
}

/** Mic-E keeps the latitude and three flags in the destination, and the longitude in the content's first bytes. */
function micEPlaceOf(destination: string, content: string): Place | undefined {
  if (!/^[0-9A-JP-Y]{6}$/.test(destination)) return undefined;
  const digits = [...destination].map((letter) => (letter.charCodeAt(0) - (/[A-J]/.test(letter) ? 1 : 0)) & 15);
  const [isNorth, isFar, isWest] = [3, 4, 5].map((i) => destination[i] >= "P");
  const [degrees, minutes, hundredths] = [1, 2, 3].map((i) => content.charCodeAt(i) - 28);
  const shifted = degrees + (isFar ? 100 : 0),
    whole = shifted >= 190 ? shifted - 190 : shifted - (shifted >= 180 ? 80 : 0);
  const [, height] = /^[>\]`']?([!-{]{3})\}/.exec(content.slice(9)) ?? [];
  return {
    latDeg: degreesOfPacked(Number(digits.join("")) / 100, isNorth ? "N" : "S"),
    lonDeg: (isWest ? -1 : 1) * (whole + (minutes % 60 + hundredths / 100) / 60),
    altitudeM: height ? base91(height) - 10_000 : undefined,
  };
}

function base91(text: string): number {
  return [...text].reduce((value, character) => 91 * value + character.charCodeAt(0) - 33, 0);
}
