const SHARE_FROM_BYTES = 1 << 16;

/** The same plain data with its large typed arrays in shared memory, so that posting it to a worker copies no pixels. */
export function inSharedMemory<T>(value: T): T {
  if (ArrayBuffer.isView(value)) {
    if (value.byteLength < SHARE_FROM_BYTES || value.buffer instanceof SharedArrayBuffer) return value;
    const shared = new SharedArrayBuffer(value.byteLength);
    new Uint8Array(shared).set(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    const ArrayType = value instanceof Uint8Array ? Uint8Array : value.constructor;
    return new (ArrayType as new (buffer: SharedArrayBuffer) => T)(shared);
  }
  if (Array.isArray(value)) return value.map(inSharedMemory) as T;
  if (value === null || typeof value !== "object" || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, inSharedMemory(field)])) as T;
}
