// Left to the collector, the pixels of every few photos bring on a full collection, and with it much compiling anew.
import type { Stage } from "./stage.ts";
import { isBuiltIn } from "./user_code.ts";

/** One call of a stage in a job. */
interface FinishedCall {
  readonly stage: Stage;
  readonly slot: number;
  readonly returnsValue: boolean;
}

/**
 * Frees the rasters and other unstored values that a finished job made and nothing wants. `values` are those of its
 * slots. A user's stage may have kept its input, and one that failed may still be reading it on another thread, so a
 * job with either is left alone.
 */
export function freeSpentBuffers(
  { calls }: { readonly calls: readonly FinishedCall[] },
  values: ReadonlyMap<number, unknown>,
): void {
  if (!calls.every(({ stage, slot }) => isBuiltIn(stage) && values.has(slot))) return;
  const spentSlots = calls.filter((call) => !call.stage.output.stored && !call.returnsValue).map(({ slot }) => slot);
  const spent = buffersIn(spentSlots.map((slot) => values.get(slot)));
  if (spent.size === 0) return;
  const wanted = buffersIn([...values].filter(([slot]) => !spentSlots.includes(slot)));
  for (const buffer of spent.difference(wanted)) if (buffer instanceof ArrayBuffer) buffer.transfer(0);
}

/** The memory behind the typed arrays of plain data. */
function buffersIn(value: unknown, found = new Set<ArrayBufferLike>()): Set<ArrayBufferLike> {
  if (typeof value !== "object" || value === null) return found;
  if (ArrayBuffer.isView(value)) return found.add(value.buffer);
  if (Array.isArray(value)) { for (const part of value) buffersIn(part, found); }
  // No list of values is made, since a table may have millions of records.
  else for (const key in value) buffersIn((value as Record<string, unknown>)[key], found);
  return found;
}
