// GeographicLib's geoid grids: 16-bit big-endian PGM images, whose comments say how a pixel becomes a height.

import { headerOf } from "../harmonics/model_files.ts";
import { damagedModel } from "../model_error.ts";
import type { Geoid } from "./geoid.ts";

/** The header lies within this many bytes of the start. */
export const MAX_HEADER_BYTES = 16_384;

/** All that a file says of its grid, and where its samples begin. */
export type PgmHeader = Omit<Geoid, "sample"> & { readonly dataStart: number };

/** Reads a geoid from the whole content of a `.pgm` file. `name` is what to call the file in an error. */
export function parseGeoid(bytes: Uint8Array, name: string): Geoid {
  const { dataStart, ...facts } = parsePgmHeader(bytes, bytes.length, name);
  const samples = new DataView(bytes.buffer, bytes.byteOffset + dataStart, bytes.length - dataStart);
  return { ...facts, sample: (row, column) => samples.getUint16(2 * (row * facts.columns + column)) };
}

/** Reads the header from the start of a file, and checks it against the file's size. */
export function parsePgmHeader(start: Uint8Array, fileBytes: number, name: string): PgmHeader {
  const text = new TextDecoder("latin1").decode(start.subarray(0, MAX_HEADER_BYTES));
  const match = /^P5\s+((?:#[^\n]*\n\s*)*)(\d+)\s+(\d+)\s+65535\s/.exec(text);
  if (!match) throw damagedModel(name, "it does not begin as a 16-bit PGM image does");
  const dataStart = match[0].length, columns = Number(match[2]), rows = Number(match[3]);
  if (columns < 2 || rows < 3 || columns % 2 !== 0 || rows % 2 !== 1) {
    throw damagedModel(name, `a grid of ${columns} by ${rows} lacks the equator or opposite meridians`);
  }
  const expectedBytes = dataStart + 2 * columns * rows;
  if (fileBytes !== expectedBytes) throw damagedModel(name, `it has ${fileBytes} bytes in place of ${expectedBytes}`);

  const header = headerOf(match[1].split("\n").map((line) => line.trim().replace(/^#\s*/, "")), name);
  const optional = (key: string): number | undefined => header.text(key, "") ? header.number(key) : undefined;
  return {
    description: header.text("Description", "") || undefined,
    dateTime: header.text("DateTime", "") || undefined,
    columns,
    rows,
    offsetM: header.number("Offset"),
    scaleM: header.positive("Scale"),
    errorsM: {
      cubic: { max: optional("MaxCubicError"), rms: optional("RMSCubicError") },
      bilinear: { max: optional("MaxBilinearError"), rms: optional("RMSBilinearError") },
    },
    dataStart,
  };
}
