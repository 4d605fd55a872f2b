// The tags of an MP4 or MOV file. It is a tree of boxes, each a length, a name of four letters and a body. ffprobe shows
// neither the keys that Apple puts on a track nor GoPro's settings, so they are read here.
import type { ByteRange } from "./video_index.ts";

/** What a file says of itself. */
export interface QuickTimeTags {
  /** The time of the movie's header, in milliseconds from 1970. Not every camera keeps to UTC. */
  readonly createdMs?: number;
  /** Text by the name of its box, as `©xyz`, or by its key, as `com.apple.quicktime.model`. */
  readonly texts: ReadonlyMap<string, string>;
  /** GoPro's settings, as GPMF. */
  readonly settings?: Uint8Array;
}

/** A file on disk, or the header that the studio's page has sent. */
export interface ByteSource {
  readonly size: number;
  bytesAt(position: number, length: number): Uint8Array;
}

interface Box extends ByteRange {
  readonly name: string;
}

const EPOCH_MS = Date.UTC(1904, 0, 1);
/** No tag of use is longer; covers and thumbnails are. */
const MAX_TAG_BYTES = 1 << 16;
/** No level of a sound file has more, short of the fragments of a streamed one, which follow its header. */
const MAX_BOXES = 1000;
/** Over three days at 30 a second. A header that counts more is damaged. */
const MAX_FRAMES = 1e7;

/** Reads the tags of a file. One that is damaged, or of another format, has fewer or none. */
export function readQuickTimeTags(file: ByteSource): QuickTimeTags {
  const inside = (parents: readonly ByteRange[], name: string): Box[] =>
    parents.flatMap((parent) => boxesIn(file, parent)).filter((box) => box.name === name);
  const movie = inside([{ position: 0, length: file.size }], "moov");
  const userData = inside(movie, "udta"), texts = new Map<string, string>();
  for (const box of userData.flatMap((parent) => boxesIn(file, parent))) {
    // QuickTime's own text starts with its length and its language.
    if (box.name.startsWith("©") || box.name === "FIRM") {
      texts.set(box.name, textOf(bodyOf(file, box), box.name === "FIRM" ? 0 : 4));
    }
  }
  for (const meta of inside([...inside(movie, "trak"), ...userData, ...movie], "meta")) {
    // In MP4, unlike MOV, this box starts with four bytes of zero.
    const skipped = numberAt(file.bytesAt(meta.position, 4), 0) === 0 ? 4 : 0, body = [after(meta, skipped)];
    const keys = inside(body, "keys").flatMap((box) => boxesIn(file, after(box, 8))).map((key) =>
      textOf(bodyOf(file, key))
    );
    for (const item of inside(body, "ilst").flatMap((list) => boxesIn(file, list))) {
      const number = numberAt(Uint8Array.from(item.name, (letter) => letter.charCodeAt(0)), 0),
        [data] = inside([item], "data");
      if (data) texts.set(keys[number - 1] ?? item.name, valueOf(bodyOf(file, data)));
    }
  }
  const [header] = inside(movie, "mvhd"), [settings] = inside(userData, "GPMF");
  return {
    createdMs: header && createdMsIn(bodyOf(file, header)),
    texts,
    settings: settings && bodyOf(file, settings),
  };
}

/** The times of the frames and the length of the first track of pictures, for where there is no FFmpeg to ask. */
export function readVideoTrack(
  file: ByteSource,
): { timesS: number[]; durationS: number; isOnSide: boolean } | undefined {
  const under = (parent: ByteRange, ...path: string[]): Box[] =>
    path.reduce<ByteRange[]>(
      (parents, name) => parents.flatMap((box) => boxesIn(file, box)).filter((box) => box.name === name),
      [parent],
    ) as Box[];
  for (const track of under({ position: 0, length: file.size }, "moov", "trak")) {
    const bodyAt = (path: string): Uint8Array =>
      under(track, ...path.split("/")).map((box) => bodyOf(file, box))[0] ?? new Uint8Array();
    const [kind, header, media] = ["mdia/hdlr", "tkhd", "mdia/mdhd"].map(bodyAt);
    const [sizes, steps] = ["mdia/minf/stbl/stsz", "mdia/minf/stbl/stts"].map(bodyAt);
    const isLong = media[0] === 1, count = numberAt(sizes, 8);
    const durationS = numberAt(media, isLong ? 24 : 16, isLong ? 8 : 4) / numberAt(media, isLong ? 20 : 12);
    // The header ends with a matrix of nine numbers and the size. The matrix starts with the cosine of the turn.
    const isOnSide = numberAt(header, header.length - 44) === 0;
    if (textOf(kind.subarray(8, 12)) === "vide" && count > 1 && count < MAX_FRAMES && durationS > 0) {
      // Runs of frames of one length. Where there are too many runs to read, the frames are spread evenly.
      const tickS = 1 / numberAt(media, isLong ? 20 : 12), timesS: number[] = [];
      for (let at = 8, tick = 0; at + 8 <= steps.length; at += 8) {
        for (
          let left = numberAt(steps, at);
          left > 0 && timesS.length < count;
          left--, tick += numberAt(steps, at + 4)
        ) {
          timesS.push(tick * tickS);
        }
      }
      const evenS = (): number[] => Array.from({ length: count }, (_, number) => number * durationS / count);
      return { timesS: timesS.length === count ? timesS : evenS(), durationS, isOnSide };
    }
  }
}

function boxesIn(file: ByteSource, parent: ByteRange): Box[] {
  const boxes: Box[] = [], end = parent.position + parent.length;
  for (let at = parent.position; at + 8 <= end && boxes.length < MAX_BOXES;) {
    const head = file.bytesAt(at, 16), stated = numberAt(head, 0), headLength = stated === 1 ? 16 : 8;
    const length = stated === 1 ? numberAt(head, 8, 8) : stated || end - at;
    if (length < headLength || at + length > end) break;
    boxes.push({
      name: String.fromCharCode(...head.subarray(4, 8)),
      position: at + headLength,
      length: length - headLength,
    });
    at += length;
  }
  return boxes;
}

function after({ position, length }: ByteRange, skipped: number): ByteRange {
  return { position: position + skipped, length: length - skipped };
}

function bodyOf(file: ByteSource, { position, length }: Box): Uint8Array {
  return file.bytesAt(position, Math.min(length, MAX_TAG_BYTES));
}

function numberAt(bytes: Uint8Array, at: number, length = 4): number {
  return bytes.subarray(at, at + length).reduce((number, byte) => 256 * number + byte, 0);
}

function textOf(bytes: Uint8Array, skipped = 0): string {
  return new TextDecoder().decode(bytes.subarray(skipped)).split("\0")[0].trim();
}

/** A `data` box has a type, a locale and a value. Types 21 and 22 are whole numbers, and 23 is a float. */
function valueOf(data: Uint8Array): string {
  if (numberAt(data, 0) === 23 && data.length === 12) return String(new DataView(data.slice(8).buffer).getFloat32(0));
  return [21, 22].includes(numberAt(data, 0)) ? String(numberAt(data, 8, 8)) : textOf(data, 8);
}

function createdMsIn(header: Uint8Array): number | undefined {
  const createdMs = EPOCH_MS + 1000 * numberAt(header, 4, header[0] === 1 ? 8 : 4);
  // A clock that was never set reads 1904 or 1970.
  return createdMs > Date.UTC(1990, 0) && createdMs < Date.UTC(2200, 0) ? createdMs : undefined;
}
