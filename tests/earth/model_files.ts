import { loadGravityModel, loadMagneticModel } from "../../lib/earth/mod.ts";
import { shared } from "../support/prerequisites.ts";

/** The path of a reference file. */
export const reference = (path) => shared(`reference/${path}`);

/** A magnetic model from the reference files. */
export const magneticModel = (path) => loadMagneticModel(reference(path));

/** A gravity model from the reference files. */
export const gravityModel = (name) => loadGravityModel(reference(`gravity/${name}.egm`));

/** Load options that serve files from memory. */
export function inMemory(files) {
  const bytesOf = (content) => typeof content === "string" ? new TextEncoder().encode(content) : content;
  return { read: (name) => Promise.resolve(bytesOf(files[name])) };
}

/** A `.cof` file. Each set is its degree, its order, and its coefficients as they are stored. */
export function coefficientFile(id, sets) {
  const parts = sets.flatMap(([degree, order, ...values]) => [Int32Array.of(degree, order), Float64Array.from(values)]);
  return Uint8Array.from([
    ...new TextEncoder().encode(id),
    ...parts.flatMap((part) => [...new Uint8Array(part.buffer)]),
  ]);
}

/** A `.pgm` geoid with 10° cells and millimetre steps, whose heights are a function of latitude and longitude. */
export function pgmFile(heightAt) {
  const header = new TextEncoder().encode("P5\n# Offset -30\n# Scale 0.001\n36 19\n65535\n");
  const bytes = new Uint8Array(header.length + 2 * 36 * 19), samples = new DataView(bytes.buffer, header.length);
  bytes.set(header);
  for (let node = 0; node < 36 * 19; node++) {
    samples.setUint16(2 * node, Math.round(1000 * (heightAt(90 - 10 * Math.floor(node / 36), 10 * (node % 36)) + 30)));
  }
  return bytes;
}
