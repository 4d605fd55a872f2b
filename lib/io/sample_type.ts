/** How a number is stored in a binary array. */
export interface SampleType {
  /** `float` is IEEE 754; `vax` is the F or D format of the computers that processed Voyager's and Galileo's images. */
  readonly kind: "unsigned" | "signed" | "float" | "vax";
  /** Its length in bytes. */
  readonly size: number;
  readonly isLittleEndian?: boolean;
}

/** Reads the number that starts at a byte. Undefined for a kind and size that do not go together. */
export function sampleReader(bytes: Uint8Array, type: SampleType): ((at: number) => number) | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length), little = type.isLittleEndian;
  const readers: Record<string, (at: number) => number> = {
    unsigned1: (at) => view.getUint8(at),
    unsigned2: (at) => view.getUint16(at, little),
    unsigned4: (at) => view.getUint32(at, little),
    unsigned8: (at) => Number(view.getBigUint64(at, little)),
    signed1: (at) => view.getInt8(at),
    signed2: (at) => view.getInt16(at, little),
    signed4: (at) => view.getInt32(at, little),
    signed8: (at) => Number(view.getBigInt64(at, little)),
    float4: (at) => view.getFloat32(at, little),
    float8: (at) => view.getFloat64(at, little),
    vax4: (at) => vaxFloat(view, at),
    // D differs from F only by 32 more bits of fraction, which no picture needs.
    vax8: (at) => vaxFloat(view, at),
  };
  return readers[type.kind + type.size];
}

/** Two little-endian words: a sign, an exponent in excess of 128, and the fraction 0.1f without its leading bit. */
function vaxFloat(view: DataView, at: number): number {
  const high = view.getUint16(at, true), exponent = high >> 7 & 0xff;
  const fraction = ((high & 0x7f | 0x80) << 16 | view.getUint16(at + 2, true)) / 2 ** 24;
  return exponent === 0 ? 0 : (high >> 15 ? -fraction : fraction) * 2 ** (exponent - 128);
}
