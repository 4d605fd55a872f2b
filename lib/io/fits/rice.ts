// Rice coding as FITS 4.0 has it (section 10.4.1). After a first value in full come the differences between
// neighbours, in blocks. Each block starts with the number of low bits that it stores plainly; the rest is unary.

/** By the bytes of a sample: the length of a block's code, and the code of a block that is not compressed. */
const CODES: Readonly<Record<number, readonly [bits: number, plain: number]>> = { 1: [3, 7], 2: [4, 15], 4: [5, 26] };

class BitReader {
  #at = 0;

  constructor(readonly bytes: Uint8Array) {}

  /** The next bits, up to 32, as a signed 32-bit pattern. */
  take(count: number): number {
    let value = 0;
    while (count > 0) {
      if (this.#at >> 3 >= this.bytes.length) throw new RangeError("a compressed tile ends early");
      const left = 8 - (this.#at & 7), taken = Math.min(left, count);
      value = value << taken | this.bytes[this.#at >> 3] >> (left - taken) & (1 << taken) - 1;
      this.#at += taken;
      count -= taken;
    }
    return value;
  }

  /** The number of zeros before the next one. */
  unary(): number {
    let zeros = 0;
    while (this.take(1) === 0) zeros++;
    return zeros;
  }
}

/** The integers of one tile. Those of one byte are unsigned, as everywhere in FITS. */
export function decodeRice(
  bytes: Uint8Array,
  { count, size, blockLength }: { count: number; size: number; blockLength: number },
): Uint8Array | Int16Array | Int32Array {
  if (!CODES[size] || !(blockLength >= 1)) throw new RangeError(`Rice blocks of ${blockLength} x ${size} bytes`);
  const [codeBits, plainCode] = CODES[size], bits = new BitReader(bytes);
  const values = new (size === 1 ? Uint8Array : size === 2 ? Int16Array : Int32Array)(count);
  let value = bits.take(8 * size);
  for (let index = 0; index < count;) {
    const code = bits.take(codeBits), end = Math.min(count, index + blockLength);
    for (; index < end; index++) {
      const folded = code === 0
        ? 0
        : code === plainCode
        ? bits.take(8 * size)
        : bits.unary() << (code - 1) | bits.take(code - 1);
      values[index] = value = value + (folded >>> 1 ^ -(folded & 1)) | 0;
    }
  }
  return values;
}
