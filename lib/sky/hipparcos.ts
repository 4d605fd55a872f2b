import { gunzipSync } from "node:zlib";
import { InputError } from "../io/input_error.ts";
import { decodeText } from "../io/text.ts";
import type { Star } from "./star.ts";

/** Where each form of the catalogue keeps a field: ESA's `hip_main.dat`, and an extract of four columns. */
const LAYOUTS = {
  main: { delimiter: "|", fields: 14, id: 1, magnitude: 5, ra: 8, dec: 9, parallax: 11, east: 12, north: 13 },
  extract: { delimiter: /[,;\t]/, fields: 4, id: 0, magnitude: 1, ra: 2, dec: 3, parallax: -1, east: -1, north: -1 },
};

/**
 * Reads the Hipparcos catalogue, gzipped or not: `hip_main.dat`, or lines of `number, magnitude, RA, Dec` in degrees.
 * Stars with no position are left out. `name` is what to call the file in errors.
 */
export function parseHipparcos(bytes: Uint8Array, name: string): Star[] {
  const text = decodeText(unzipped(bytes, name), name);
  const layout = /^\s*H\|/.test(text) ? LAYOUTS.main : LAYOUTS.extract;
  const stars: Star[] = [];
  text.split("\n").forEach((line, index) => {
    const isHeader = stars.length === 0 && layout === LAYOUTS.extract && /^\W*[a-z]/i.test(line);
    if (isHeader || /^[\s,;]*$|^#/.test(line)) return;
    const fault = (cause: string): InputError =>
      new InputError(`${name}:${index + 1}: ${cause}. Give hip_main.dat, or lines of: number, magnitude, RA, Dec.`);
    const cells = line.split(layout.delimiter);
    if (cells.length < layout.fields || (layout === LAYOUTS.extract && cells.slice(4).join("").trim())) {
      throw fault(`the line has ${cells.length} fields`);
    }
    const number = (column: number): number | undefined => {
      const cell = cells[column]?.replaceAll('"', "").trim();
      if (cell && !Number.isFinite(Number(cell))) throw fault(`"${cell}" is not a number`);
      return cell ? Number(cell) : undefined;
    };
    const raDeg = number(layout.ra), decDeg = number(layout.dec);
    if (raDeg === undefined || decDeg === undefined) return;
    if (Math.abs(decDeg) > 90) throw fault(`the declination ${decDeg} is not from -90 to 90`);
    const id = number(layout.id);
    if (!Number.isInteger(id)) throw fault(`"${cells[layout.id].trim()}" is not the number of a star`);
    stars.push({
      id,
      raDeg,
      decDeg,
      magnitude: number(layout.magnitude),
      motionMasPerYear: [number(layout.east) ?? 0, number(layout.north) ?? 0],
      parallaxMas: number(layout.parallax),
      epochYear: 1991.25,
    });
  });
  if (stars.length === 0) throw new InputError(`${name} holds no star. Give the Hipparcos catalogue, hip_main.dat.`);
  return stars;
}

function unzipped(bytes: Uint8Array, name: string): Uint8Array {
  try {
    return bytes[0] === 0x1f && bytes[1] === 0x8b ? gunzipSync(bytes) : bytes;
  } catch {
    throw new InputError(`${name} is cut short or damaged. Download it again.`);
  }
}
