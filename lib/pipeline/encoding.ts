// Plain data as bytes: a JSON text in which typed arrays are references, followed by the arrays themselves.

const ARRAY_TYPES = {
  Uint8Array,
  Uint8ClampedArray,
  Int8Array,
  Uint16Array,
  Int16Array,
  Uint32Array,
  Int32Array,
  Float32Array,
  Float64Array,
};
const TAG = "\0";
const UNDEFINED = { [TAG]: "undefined" };
const LENGTH_BYTES = 4;

/** Encodes records, lists, typed arrays and primitives. Unlike JSON it keeps NaN, infinities, -0 and undefined. */
export function encodeValue(value: unknown): Uint8Array<ArrayBuffer> {
  const arrays: Arrays = { parts: [], bytes: 0 };
  const json = new TextEncoder().encode(JSON.stringify(flatten(value, arrays)));
  const bytes = new Uint8Array(LENGTH_BYTES + json.length + arrays.bytes);
  new DataView(bytes.buffer).setUint32(0, json.length);
  let at = LENGTH_BYTES;
  for (const part of [json, ...arrays.parts]) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}

/** The typed arrays that have been taken out of a value, and their size. */
interface Arrays {
  readonly parts: Uint8Array[];
  bytes: number;
}

/** A value as JSON can hold it, with its typed arrays moved to `arrays`. */
function flatten(part: unknown, arrays: Arrays): unknown {
  if (typeof part === "number") {
    if (Object.is(part, -0)) return { [TAG]: "number", text: "-0" };
    return Number.isFinite(part) ? part : { [TAG]: "number", text: String(part) };
  }
  if (part === undefined) return UNDEFINED;
  if (part === null || typeof part === "string" || typeof part === "boolean") return part;
  if (Array.isArray(part)) {
    const list: unknown[] = [];
    for (const entry of part) list.push(flatten(entry, arrays));
    return list;
  }
  const kind = kindOf(part);
  if (ArrayBuffer.isView(part) && Object.hasOwn(ARRAY_TYPES, kind)) {
    arrays.parts.push(new Uint8Array(part.buffer, part.byteOffset, part.byteLength));
    return { [TAG]: kind, start: arrays.bytes, end: arrays.bytes += part.byteLength };
  }
  if (kind !== "Object") throw new TypeError(`A stage must yield plain data, but its output holds a ${kind}`);
  const fields = Object.entries(part);
  for (const field of fields) {
    field[0] = escaped(field[0]);
    field[1] = flatten(field[1], arrays);
  }
  return Object.fromEntries(fields);
}

/** The inverse of {@link encodeValue}. */
export function decodeValue(bytes: Uint8Array): unknown {
  const arraysAt = LENGTH_BYTES + new DataView(bytes.buffer, bytes.byteOffset).getUint32(0);
  const restore = (part: unknown): unknown => {
    if (part === null || typeof part !== "object") return part;
    if (Array.isArray(part)) return part.map(restore);
    if (!(TAG in part)) {
      return Object.fromEntries(Object.entries(part).map(([key, field]) => [unescaped(key), restore(field)]));
    }
    const { [TAG]: kind, text, start, end } = part as { [TAG]: string; text: string; start: number; end: number };
    if (kind === "undefined") return undefined;
    if (kind === "number") return Number(text);
    return new ARRAY_TYPES[kind as keyof typeof ARRAY_TYPES](bytes.slice(arraysAt + start, arraysAt + end).buffer);
  };
  return restore(JSON.parse(new TextDecoder().decode(bytes.subarray(LENGTH_BYTES, arraysAt))));
}

/** JSON with the keys of every record sorted, so that equal options give equal text, and unequal ones never do. */
export function canonicalJson(value: unknown): string {
  return JSON.stringify(value, (_, part) => {
    if (Object.is(part, -0)) return { [TAG]: "-0" };
    if ((typeof part === "number" && !Number.isFinite(part)) || typeof part === "bigint") {
      return { [TAG]: String(part) };
    }
    if (Array.isArray(part)) return Array.from(part, (entry) => entry === undefined ? UNDEFINED : entry);
    if (part === null || part === UNDEFINED || !["object", "function"].includes(typeof part)) return part;
    if (kindOf(part) !== "Object" && !ArrayBuffer.isView(part)) {
      throw new TypeError(`The options of a stage must be plain data, but these hold a ${kindOf(part)}`);
    }
    const fields = Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1));
    return Object.fromEntries(fields.map(([key, field]) => [escaped(key), field]));
  });
}

function kindOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** A record's own key, made unlike the tag. */
function escaped(key: string): string {
  return key.startsWith(TAG) ? TAG + key : key;
}

function unescaped(key: string): string {
  return key.startsWith(TAG) ? key.slice(1) : key;
}
