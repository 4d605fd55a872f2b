import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

const SLACK_BYTES = 32 << 20;

/**
 * Makes a function to call between jobs, which frees the rasters that they left behind. V8 sees little of the memory
 * outside its heap, and by itself lets some hundreds of megabytes of it pile up on each thread.
 */
export function garbageCollector(): () => void {
  let collect: (() => void) | undefined, floorBytes = 0;
  return () => {
    const bytes = Deno.memoryUsage().external;
    floorBytes = Math.min(floorBytes, bytes);
    if (bytes < floorBytes + SLACK_BYTES) return;
    if (!collect) {
      setFlagsFromString("--expose-gc");
      collect = runInNewContext("globalThis.gc") ?? (() => {});
    }
    collect!();
    floorBytes = Math.min(Deno.memoryUsage().external, bytes - SLACK_BYTES);
  };
}
