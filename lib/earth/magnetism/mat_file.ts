// MATLAB's .mat files. Version 7.3 is HDF5 after a 512-byte header. Versions 5 to 7 are a 128-byte header and a
// sequence of elements, each a type, a length and its data; a matrix is an element made of elements.

import { inflateSync } from "node:zlib";
import { messageOf } from "../../io/input_error.ts";
import { type ArrayReader, openHdf5 } from "../hdf5.ts";
import { damagedModel } from "../model_error.ts";

interface Element {
  readonly type: number;
  readonly data: Uint8Array;
}

const COMPRESSED = 15;
const STRUCT_CLASS = 2, FIRST_NUMERIC_CLASS = 6, LAST_NUMERIC_CLASS = 15;
const ARRAY_OF_TYPE: Readonly<Record<number, new (buffer: ArrayBuffer) => ArrayLike<number | bigint>>> = {
  1: Int8Array,
  2: Uint8Array,
  3: Int16Array,
  4: Uint16Array,
  5: Int32Array,
  6: Uint32Array,
  7: Float32Array,
  9: Float64Array,
  12: BigInt64Array,
  13: BigUint64Array,
};

/** Opens a `.mat` file for its numeric arrays, those inside structures too. They come in column-major order. */
export async function openMatFile(bytes: Uint8Array, name: string): Promise<ArrayReader> {
  if (textOf(bytes.subarray(0, 10)) === "MATLAB 7.3") return await openHdf5(bytes.subarray(512), name);
  if (textOf(bytes.subarray(126, 128)) !== "IM") throw damagedModel(name, "it is not a little-endian MAT-file");
  const arrays = new Map<string, Float64Array>();
  try {
    for (const element of elementsOf(bytes.subarray(128))) {
      collect(element.type === COMPRESSED ? elementsOf(inflateSync(element.data))[0] : element, arrays);
    }
  } catch (error) {
    throw damagedModel(name, `it cannot be read as a MAT-file (${messageOf(error)})`);
  }
  return (path) => arrays.get(path);
}

function elementsOf(bytes: Uint8Array): Element[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length), elements: Element[] = [];
  for (let at = 0; at + 8 <= bytes.length;) {
    // Up to four bytes of data share eight with their type and length.
    const type = view.getUint16(at, true), shortLength = view.getUint16(at + 2, true);
    const start = at + (shortLength ? 4 : 8), length = shortLength || view.getUint32(at + 4, true);
    if (start + length > bytes.length) throw new Error("it is cut short");
    elements.push({ type, data: bytes.subarray(start, start + length) });
    at = type === COMPRESSED ? start + length : at + 8 * Math.ceil((start + length - at) / 8);
  }
  return elements;
}

/** Adds a matrix, or the fields of a structure, to `arrays`. Text, cells and objects are passed over. */
function collect(matrix: Element, arrays: Map<string, Float64Array>, fieldPath?: string): void {
  if (matrix.data.length === 0) return;
  const [flags, , name, ...content] = elementsOf(matrix.data), matrixClass = flags.data[0];
  if (matrixClass >= FIRST_NUMERIC_CLASS && matrixClass <= LAST_NUMERIC_CLASS) {
    arrays.set(fieldPath ?? textOf(name.data), numbersOf(content[0]));
  } else if (matrixClass === STRUCT_CLASS) {
    const [widthElement, names, ...fields] = content, [width] = numbersOf(widthElement);
    for (const [index, field] of fields.slice(0, names.data.length / width).entries()) {
      const fieldName = textOf(names.data.subarray(index * width, (index + 1) * width)).split("\0")[0];
      collect(field, arrays, `${fieldPath ?? textOf(name.data)}/${fieldName}`);
    }
  }
}

function numbersOf({ type, data }: Element): Float64Array {
  if (!ARRAY_OF_TYPE[type]) throw new Error(`${type} is not a type of number`);
  // The copy aligns the data.
  return Float64Array.from(new ARRAY_OF_TYPE[type](new Uint8Array(data).buffer), Number);
}

function textOf(bytes: Uint8Array): string {
  return new TextDecoder("latin1").decode(bytes);
}
