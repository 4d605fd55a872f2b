/** Gives back an array's memory now, where the browser can. A collector lets hundreds of megabytes of pixels pile up. */
export function free({ buffer }: ArrayBufferView): void {
  if (buffer instanceof ArrayBuffer) buffer.transfer?.(0);
}
