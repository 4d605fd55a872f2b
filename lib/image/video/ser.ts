// SER (version 3), as planetary cameras record it: a header of 178 bytes, the frames as plain samples, and then perhaps
// the time of each. It is read here, since FFmpeg would cut it to 8 bits and lose its times.
import { damagedFile } from "../../io/damaged_file.ts";
import { InputError } from "../../io/input_error.ts";
import { bytesAt, openFile } from "../../io/large_files.ts";
import { checkPixelCount } from "../decoded_image.ts";
import { greyOfMosaic } from "../mosaic.ts";
import type { Raster } from "../raster.ts";
import { stretch } from "../stretch.ts";
import type { Access, ByteRange, Size, VideoIndex } from "./video_index.ts";

type Samples = Extract<Access, { by: "samples" }>;

const HEADER_BYTES = 178;
/** Where each field of the header stands. */
const COLOURS = 18, WIDTH = 26, HEIGHT = 30, BITS = 34, COUNT = 38, LOCAL_TIME = 162, UTC = 170;
/** Times count ticks of 100 ns from the year 1. */
const TICK_S = 1e-7, TICKS_AT_1970 = 621_355_968_000_000_000n;

/** Indexes a SER file. Of one that was cut short, the whole frames are kept. `name` is for errors. */
export function indexSer(file: Deno.FsFile, name: string): VideoIndex {
  const header = viewAt(file, 0, HEADER_BYTES);
  if (header.byteLength < HEADER_BYTES) throw damagedFile(name, "its header ends early");
  const [id, width, height, bits, stated] = [COLOURS, WIDTH, HEIGHT, BITS, COUNT].map((at) =>
    header.getUint32(at, true)
  );
  checkPixelCount(width, height, name);
  const colours = id === 0 ? "grey" : id < 20 ? "mosaic" : id === 100 ? "rgb" : id === 101 ? "bgr" : undefined;
  if (!colours || bits > 16) {
    throw new InputError(`${name} is a SER file of colour type ${id} with ${bits} bits. Save a frame as FITS.`);
  }
  const sampleBytes = bits > 8 ? 2 : 1, length = width * height * sampleBytes * (id < 100 ? 1 : 3);
  // A recorder that was killed leaves the count at zero.
  const count = Math.min(stated || Infinity, Math.floor((file.statSync().size - HEADER_BYTES) / length));
  if (!(count > 0 && length > 0)) throw damagedFile(name, "it has no whole frame");

  const trailer = viewAt(file, HEADER_BYTES + count * length, count === stated ? 8 * count : 0);
  const stamps = Array.from({ length: trailer.byteLength >> 3 }, (_, at) => trailer.getBigUint64(8 * at, true));
  const isTimed = stamps.length === count && stamps.every((stamp, at) => stamp > (stamps[at - 1] ?? 0n));
  const ticks = Float64Array.from({ length: count }, (_, at) => isTimed ? Number(stamps[at] - stamps[0]) : at);
  return {
    picture: { width, height, stored: { width, height }, isOnSide: false, isInterlaced: false },
    access: { by: "samples", colours, sampleBytes },
    tickS: isTimed ? TICK_S : undefined,
    ticks,
    keyFrames: Array.from(ticks, (tick, at) => ({ tick, position: HEADER_BYTES + at * length, length })),
    telemetry: [],
    start: timeOf(header.getBigUint64(UTC, true), true) ?? timeOf(stamps[0] ?? 0n, true) ??
      timeOf(header.getBigUint64(LOCAL_TIME, true), false),
  };
}

/** One frame of a SER file. Its samples are in proportion to the light. */
export async function readSerFrame(
  path: string,
  { position, length }: ByteRange,
  { width, height, colours, sampleBytes }: Size & Samples,
): Promise<Raster> {
  using file = await openFile(path, path);
  const bytes = bytesAt(file, position, length), count = width * height, planes = length / sampleBytes / count;
  const high = sampleBytes === 2 ? placeOfHighByte(bytes, 4 * planes) : 0;
  const data = new Float32Array(count * planes).map((_, to) => {
    const plane = Math.floor(to / count), at = to % count * planes + (colours === "bgr" ? 2 - plane : plane);
    return sampleBytes === 1 ? bytes[at] : 256 * bytes[2 * at + high] + bytes[2 * at + 1 - high];
  });
  return stretch({ width, height, data: colours === "mosaic" ? greyOfMosaic(data, width, height) : data });
}

/** Recorders disagree on what the header's flag of byte order means. Only the right order gives a smooth picture. */
function placeOfHighByte(bytes: Uint8Array, stride: number): 0 | 1 {
  const roughness = (high: number): number => {
    let sum = 0;
    for (let at = stride; at + 1 < bytes.length; at += stride) {
      const step = (offset: number): number => bytes[at + offset] - bytes[at - stride + offset];
      sum += Math.abs(256 * step(high) + step(1 - high));
    }
    return sum;
  };
  return roughness(0) < roughness(1) ? 0 : 1;
}

function timeOf(ticks: bigint, hasZone: boolean): VideoIndex["start"] {
  const unixMs = Number((ticks - TICKS_AT_1970) / 10_000n);
  return unixMs > Date.UTC(1990, 0) && unixMs < Date.UTC(2200, 0) ? { unixMs, hasZone } : undefined;
}

function viewAt(file: Deno.FsFile, position: number, length: number): DataView {
  const bytes = bytesAt(file, position, length);
  return new DataView(bytes.buffer, 0, bytes.length);
}
