import { checkPoint, type LatLon, wrap180 } from "../../geodesy/angles.ts";
import { missingFile, statIfPresent } from "../../io/files.ts";
import { InputError, messageOf } from "../../io/input_error.ts";
import { damagedModel } from "../model_error.ts";
import type { Geoid } from "./geoid.ts";
import { MAX_HEADER_BYTES, parsePgmHeader, type PgmHeader } from "./pgm.ts";

/** The part of the globe between two parallels and two meridians. It runs east from one corner to the other. */
export interface Area {
  /** Its south-west corner. */
  readonly southWest: LatLon;
  /** Its north-east corner. */
  readonly northEast: LatLon;
}

/** A geoid that stays on the disk, for grids too large to load whole. Caching changes its speed, never its heights. */
export interface GeoidFile extends Geoid, Disposable {
  /** Keeps an area in memory, by default the whole globe, in place of any other. Gives it widened to whole cells. */
  cache(area?: Area): Area;
  /** Frees the cached area. */
  clearCache(): void;
}

/** A rectangle of nodes, which may wrap round the last column. */
interface Block {
  readonly top: number;
  readonly left: number;
  readonly rows: number;
  readonly columns: number;
}

const GLOBE: Area = { southWest: { latDeg: -90, lonDeg: 0 }, northEast: { latDeg: 90, lonDeg: 360 } };

/** Opens a `.pgm` grid, reading only the nodes that are asked for. Close it with `using`. */
export function openGeoidFile(path: string): GeoidFile {
  const file = open(path);
  try {
    const size = file.statSync().size, read = readerOf(file, path);
    const header = parsePgmHeader(read(0, new Uint8Array(Math.min(size, MAX_HEADER_BYTES))), size, path);
    return { ...cachingGeoid(header, read), [Symbol.dispose]: () => file.close() };
  } catch (error) {
    file.close();
    throw error;
  }
}

type Reader = (offset: number, target: Uint8Array) => Uint8Array;

function cachingGeoid({ dataStart, ...grid }: PgmHeader, read: Reader): Omit<GeoidFile, typeof Symbol.dispose> {
  const offsetOf = (row: number, column: number): number => dataStart + 2 * (row * grid.columns + column);
  const word = new Uint8Array(2);
  let cached: Block & { readonly bytes: Uint8Array } | undefined;
  return {
    ...grid,
    sample(row, column) {
      if (cached) {
        const y = row - cached.top, x = (column - cached.left + grid.columns) % grid.columns;
        const at = 2 * (y * cached.columns + x);
        if (y >= 0 && y < cached.rows && x < cached.columns) return cached.bytes[at] << 8 | cached.bytes[at + 1];
      }
      read(offsetOf(row, column), word);
      return word[0] << 8 | word[1];
    },
    cache(area = GLOBE) {
      const { cells, block } = blockFor(area, grid), bytes = new Uint8Array(2 * block.rows * block.columns);
      const bytesBeforeWrap = 2 * (grid.columns - block.left);
      for (let y = 0; y < block.rows; y++) {
        const line = bytes.subarray(2 * y * block.columns, 2 * (y + 1) * block.columns);
        read(offsetOf(block.top + y, block.left), line.subarray(0, bytesBeforeWrap));
        read(offsetOf(block.top + y, 0), line.subarray(bytesBeforeWrap));
      }
      cached = { ...block, bytes };
      return cells;
    },
    clearCache: () => void (cached = undefined),
  };
}

/** The cells that cover an area, and the nodes that a cubic needs for them. */
function blockFor(
  { southWest, northEast }: Area,
  grid: Pick<Geoid, "rows" | "columns">,
): { cells: Area; block: Block } {
  [southWest, northEast].forEach(checkPoint);
  if (southWest.latDeg > northEast.latDeg) {
    throw new RangeError(`The south edge, ${southWest.latDeg}°, is north of the north edge, ${northEast.latDeg}°`);
  }
  const rowDeg = 180 / (grid.rows - 1), columnDeg = 360 / grid.columns;
  const rowOf = (latDeg: number): number => Math.min(grid.rows - 2, Math.floor((90 - latDeg) / rowDeg));
  const north = rowOf(northEast.latDeg), south = rowOf(southWest.latDeg) + 1;
  const westDeg = wrap180(southWest.lonDeg), eastDeg = wrap180(northEast.lonDeg);
  const west = Math.floor(westDeg / columnDeg);
  const east = Math.min(west + grid.columns, Math.floor((eastDeg + (eastDeg <= westDeg ? 360 : 0)) / columnDeg) + 1);
  const top = Math.max(0, north - 1), bottom = Math.min(grid.rows - 1, south + 1);
  // The stencil of a polar cell reaches over the pole, to the opposite meridians.
  const columns = north === 0 || south === grid.rows - 1 ? grid.columns : Math.min(grid.columns, east - west + 3);
  return {
    cells: {
      southWest: { latDeg: 90 - south * rowDeg, lonDeg: west * columnDeg },
      northEast: { latDeg: 90 - north * rowDeg, lonDeg: east * columnDeg },
    },
    block: { top, left: (west - 1 + grid.columns) % grid.columns, rows: bottom - top + 1, columns },
  };
}

function open(path: string): Deno.FsFile {
  const info = statIfPresent(path);
  if (!info) throw missingFile(path);
  if (info.isDirectory) throw new InputError(`${path} is a folder. Name a .pgm file in it.`);
  try {
    return Deno.openSync(path);
  } catch (error) {
    throw new InputError(`${path} cannot be read (${messageOf(error)}). Check its permissions.`);
  }
}

function readerOf(file: Deno.FsFile, name: string): Reader {
  return (offset, target) => {
    file.seekSync(offset, Deno.SeekMode.Start);
    for (let filled = 0; filled < target.length;) {
      const count = file.readSync(target.subarray(filled));
      if (count === null) throw damagedModel(name, "it is cut short");
      filled += count;
    }
    return target;
  };
}
