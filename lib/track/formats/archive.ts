// Logs in gzip, zip and KMZ files. The package that unpacks them checks no checksum, so that is done here.
import { Gunzip, unzipSync } from "../../deps/fflate.ts";
import { crc32 } from "../../io/crc32.ts";
import { InputError, isInputError, messageOf } from "../../io/input_error.ts";
import { checkSize, lineEndsIn } from "../../io/size_limit.ts";
import { hasLogEnding, LOG_LIMIT } from "../track.ts";

/** Deflate packs a thousand bytes into one at most, so such a piece unpacks to 16 MB or less. */
const PIECE_BYTES = 2 ** 14;
/** After this much, the rate of packing tells roughly how large the whole is. */
const TELLING_BYTES = 20e6;
/** The mark of a file's entry in a zip's directory, and how far behind it the checksum stands. */
const ENTRY = { mark: 0x02014b50, crcAt: 16 };

export const isGzip = (bytes: Uint8Array): boolean => bytes.subarray(0, 3).join() === "31,139,8";
export const isZip = (bytes: Uint8Array): boolean => bytes.subarray(0, 3).join() === "80,75,3";

/** The log in a KMZ, zip or gzip file. */
export function unpackLog(bytes: Uint8Array, name: string): Uint8Array {
  try {
    return isGzip(bytes) ? gunzipped(bytes, name) : logInZip(bytes, name);
  } catch (error) {
    if (isInputError(error)) throw error;
    const cause = messageOf(error), state = /EOF/.test(cause) ? "cut short" : `a damaged archive (${cause})`;
    throw new InputError(`${name} is ${state}. Copy it again, or export the track again.`);
  }
}

/** What the first bytes of a gzip file unpack to; nothing if they are damaged. */
export function gzipHead(head: Uint8Array): Uint8Array {
  const pieces: Uint8Array[] = [];
  try {
    new Gunzip((piece) => pieces.push(piece)).push(head.subarray(0, PIECE_BYTES));
  } catch {
    // What came before the damage still tells the format.
  }
  return joined(pieces);
}

/** A logger that appends leaves several members, each of which ends with its checksum and its length. */
function gunzipped(bytes: Uint8Array, name: string): Uint8Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length), pieces: Uint8Array[] = [];
  const total = { bytes: 0, lines: 0 };
  let member = { crc: 0, length: 0 };
  const hasLength = (end: number): boolean => view.getUint32(end - 4, true) === member.length;
  const endsAt = (end: number): boolean => hasLength(end) && view.getUint32(end - 8, true) === member.crc;
  const stream = new Gunzip((piece) => {
    pieces.push(piece);
    member = { crc: crc32(piece, member.crc), length: member.length + piece.length };
    total.bytes += piece.length;
    total.lines += lineEndsIn(piece);
  });
  stream.onmember = (offset) => {
    if (!endsAt(offset)) throw new Error("wrong checksum");
    member = { crc: 0, length: 0 };
  };
  // A tape or a card may pad the file with zeros, and the last length may end in zeros of its own.
  const filled = bytes.findLastIndex(Boolean) + 1, last = Math.min(bytes.length, filled + 3);
  const ends = Array.from({ length: last - filled + 1 }, (_, i) => filled + i).filter((end) => end >= 8);
  for (let at = 0; at < last; at += PIECE_BYTES) {
    stream.push(bytes.subarray(at, Math.min(at + PIECE_BYTES, last)));
    checkSize(name, total, LOG_LIMIT);
    if (total.bytes < TELLING_BYTES) continue;
    // The length that ends a file is no length if the file is cut short, so it must agree with the rate.
    const expected = total.bytes * last / Math.min(last, at + PIECE_BYTES);
    const stated = view.getUint32(bytes.length - 4, true);
    if (Math.abs(Math.log2(stated / expected)) > 1) continue;
    checkSize(name, { bytes: stated, lines: total.lines * stated / total.bytes }, LOG_LIMIT);
  }
  if (!ends.some(endsAt)) throw new Error(ends.some(hasLength) ? "wrong checksum" : "EOF");
  return joined(pieces);
}

function logInZip(bytes: Uint8Array, name: string): Uint8Array {
  const names: string[] = [];
  unzipSync(bytes, {
    filter: (file) => !/^__MACOSX/i.test(file.name) && hasLogEnding(file.name) && !names.push(file.name),
  });
  // A KMZ's document is its first KML file.
  const chosen = names.length === 1 ? names[0] : names.find((file) => /\.kml$/i.test(file));
  if (!chosen) throw new InputError(`${name} is an archive with ${names.length} logs. Unpack it, or save it as CSV.`);
  const log = unzipSync(bytes, {
    filter(file): boolean {
      if (file.name === chosen) checkSize(name, { bytes: file.originalSize }, LOG_LIMIT);
      return file.name === chosen;
    },
  })[chosen];
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length), crc = crc32(log);
  for (let at = bytes.length - ENTRY.crcAt - 4; at >= 0; at--) {
    if (view.getUint32(at, true) === ENTRY.mark && view.getUint32(at + ENTRY.crcAt, true) === crc) return log;
  }
  throw new Error("wrong checksum");
}

function joined(pieces: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0));
  pieces.reduce((at, piece) => (whole.set(piece, at), at + piece.length), 0);
  return whole;
}
