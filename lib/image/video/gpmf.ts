// GoPro's metadata format (github.com/gopro/gpmf-parser). An entry is a key of four letters, a type, the size of a
// sample, a count of samples, and their big-endian values, padded to four bytes. Entries of type 0 hold more entries.

/** The entries that stand together, such as a sensor's samples with their scale, by their keys. */
export type GpmfGroup = ReadonlyMap<string, GpmfEntry>;

interface GpmfEntry {
  readonly type: string;
  readonly bytes: Uint8Array;
}

const NUMBER_TYPES: Readonly<Record<string, readonly [bytes: number, read: (view: DataView, at: number) => number]>> = {
  b: [1, (view, at) => view.getInt8(at)],
  B: [1, (view, at) => view.getUint8(at)],
  s: [2, (view, at) => view.getInt16(at)],
  S: [2, (view, at) => view.getUint16(at)],
  l: [4, (view, at) => view.getInt32(at)],
  L: [4, (view, at) => view.getUint32(at)],
  J: [8, (view, at) => Number(view.getBigUint64(at))],
  f: [4, (view, at) => view.getFloat32(at)],
  d: [8, (view, at) => view.getFloat64(at)],
};

/** Streams lie in devices, and nothing lies much deeper. */
const MAX_DEPTH = 4;

/** Every group of a packet, at any depth. Reading stops where the packet is damaged. */
export function groupsIn(packet: Uint8Array, depth = 0): GpmfGroup[] {
  const group = new Map<string, GpmfEntry>(), groups: GpmfGroup[] = [group];
  for (let at = 0; at + 8 <= packet.length;) {
    const [type, sampleBytes, high, low] = packet.subarray(at + 4), length = sampleBytes * (256 * high + low);
    const key = String.fromCharCode(...packet.subarray(at, at + 4)), bytes = packet.subarray(at + 8, at + 8 + length);
    if (bytes.length < length) break;
    if (type !== 0) group.set(key, { type: String.fromCharCode(type), bytes });
    else if (depth < MAX_DEPTH) groups.push(...groupsIn(bytes, depth + 1));
    at += 8 + 4 * Math.ceil(length / 4);
  }
  return groups;
}

/** The text of an entry. */
export function textIn(group: GpmfGroup | undefined, key: string): string | undefined {
  const entry = group?.get(key);
  return entry && new TextDecoder().decode(entry.bytes).split("\0")[0].trim();
}

/** The numbers of an entry, sample after sample; none if it is missing. A mixed sample has its types in `TYPE`. */
export function numbersIn(group: GpmfGroup | undefined, key: string): number[] {
  const entry = group?.get(key), types = entry?.type === "?" ? textIn(group, "TYPE") : entry?.type;
  if (!entry || !types) return [];
  const { bytes } = entry, view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length), numbers: number[] = [];
  for (let at = 0;;) {
    const [size, read] = NUMBER_TYPES[types[numbers.length % types.length]] ?? [Infinity];
    if (at + size > bytes.length) return numbers;
    numbers.push(read(view, at));
    at += size;
  }
}

/** The first sample of a sensor, divided by its scales. */
export function firstSampleIn(group: GpmfGroup, key: string, fields: number): number[] {
  const scales = numbersIn(group, "SCAL");
  return numbersIn(group, key).slice(0, fields).map((value, field) => value / (scales[field] ?? scales[0] ?? 1));
}
