// The SSTRC7 star catalogue is a folder. `sNNNN.cat` holds the stars of the zone 0.1° high whose distance from the south
// pole starts at NNNN tenths of a degree, in order of right ascension. `sstrc.acc` gives, for each of 60 cells along
// each zone, its first record and their number. All is little-endian.

import { join } from "node:path";
import { InputError, messageOf } from "../io/input_error.ts";
import { clamp } from "../numeric/statistics.ts";
import { isInBounds, type SkyBounds } from "./field.ts";
import type { Star } from "./star.ts";

const ZONES = 1800, CELLS = 60, RECORD_BYTES = 60, INDEX_ENTRY_BYTES = 8;
const MAS_PER_DEG = 3_600_000;

/** Of the 18 bands, those that best stand for a visual magnitude, in order: open, Johnson R, Sloan r, V and B. */
const BANDS = [0, 5, 8, 4, 3];

/** Gives `length` bytes of a file of the catalogue, from `offset` on. */
export type ReadRange = (file: string, offset: number, length: number) => Promise<Uint8Array>;

/** The stars of an SSTRC7 catalogue within a box. The catalogue is a folder, or a function that reads its files. */
export async function querySstr7(catalogue: string | ReadRange, bounds: SkyBounds): Promise<Star[]> {
  const read = async (file: string, offset: number, length: number): Promise<DataView> => {
    const isFolder = typeof catalogue === "string", name = isFolder ? join(catalogue, file) : file;
    const bytes = await (isFolder ? readRange : catalogue)(name, offset, length);
    if (bytes.length < length) throw new InputError(`${name} is cut short. Copy the SSTRC7 catalogue again.`);
    return new DataView(bytes.buffer, bytes.byteOffset, length);
  };
  const [firstZone, lastZone] = [bounds.decMinDeg, bounds.decMaxDeg].map((deg) => slotOf((deg + 90) / 180, ZONES));
  const stars: Star[] = [];
  for (let zone = firstZone; zone <= lastZone; zone++) {
    const index = await read("sstrc.acc", zone * CELLS * INDEX_ENTRY_BYTES, CELLS * INDEX_ENTRY_BYTES);
    for (const cell of cellsOf(bounds)) {
      const [first, count] = [0, 4].map((offset) => index.getUint32(cell * INDEX_ENTRY_BYTES + offset, true));
      if (count === 0) continue;
      const records = await read(`s${String(zone).padStart(4, "0")}.cat`, first * RECORD_BYTES, count * RECORD_BYTES);
      for (let at = 0; at < records.byteLength; at += RECORD_BYTES) {
        const star = starOf(records, at);
        if (isInBounds(bounds, star)) stars.push(star);
      }
    }
  }
  return stars;
}

function slotOf(fraction: number, slots: number): number {
  return clamp(Math.floor(fraction * slots), 0, slots - 1);
}

function cellsOf({ raMinDeg, raMaxDeg }: SkyBounds): number[] {
  const first = slotOf(raMinDeg / 360, CELLS), last = slotOf(raMaxDeg / 360, CELLS);
  const count = Math.min(CELLS, last - first + 1 + (raMinDeg > raMaxDeg ? CELLS : 0));
  return Array.from({ length: count }, (_, step) => (first + step) % CELLS);
}

function starOf(records: DataView, at: number): Star {
  const short = (offset: number): number => records.getInt16(at + offset, true);
  return {
    raDeg: records.getInt32(at, true) / MAS_PER_DEG,
    decDeg: records.getInt32(at + 4, true) / MAS_PER_DEG,
    motionMasPerYear: [0.32 * short(8), 0.32 * short(10)],
    parallaxMas: 0.032 * short(12),
    // A band that was not measured holds 32.
    magnitude: BANDS.map((band) => short(14 + 2 * band) / 1000).find((magnitude) => magnitude < 32),
  };
}

async function readRange(path: string, offset: number, length: number): Promise<Uint8Array> {
  try {
    using file = await Deno.open(path);
    const bytes = new Uint8Array(clamp((await file.stat()).size - offset, 0, length));
    await file.seek(offset, Deno.SeekMode.Start);
    let filled = 0;
    while (filled < bytes.length) {
      const count = await file.read(bytes.subarray(filled));
      if (count === null) break;
      filled += count;
    }
    return bytes.subarray(0, filled);
  } catch (error) {
    throw new InputError(`${path} cannot be read (${messageOf(error)}). Name the folder that holds sstrc.acc.`);
  }
}
