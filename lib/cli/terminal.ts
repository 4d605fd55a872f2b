import { systemCause } from "../io/files.ts";
import { InputError } from "../io/input_error.ts";
import { withoutControls } from "../report/format.ts";

/** What a shell reports of a program that SIGPIPE has ended. */
const BROKEN_PIPE_STATUS = 141;

/** Whether what was last printed, such as a part of a JSON document, left its line open. */
let isLineOpen = false;

/** Prints a result on standard output. When nobody reads it any more, as after `| head`, the program ends quietly. */
export function print(text: string, ending = "\n"): void {
  isLineOpen = ending === "";
  // Not console.log, which hides a broken pipe.
  let bytes = new TextEncoder().encode(withoutControls(text) + ending);
  while (bytes.length > 0) {
    try {
      bytes = bytes.subarray(Deno.stdout.writeSync(bytes));
    } catch (error) {
      if (error instanceof Deno.errors.BrokenPipe) Deno.exit(BROKEN_PIPE_STATUS);
      if (error instanceof Deno.errors.WouldBlock) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
      else {throw new InputError(
          `The output cannot be written (${systemCause(error)}). Send it elsewhere, or make room.`,
        );}
    }
  }
}

/** Prints a warning or an error on standard error, on a line of its own where the two outputs meet. */
export function warn(text: string): void {
  const mayMeet = Deno.stdout.isTerminal() === Deno.stderr.isTerminal();
  console.error("%s", (isLineOpen && mayMeet ? "\n" : "") + withoutControls(text));
  isLineOpen = false;
}

/** A word as it must be typed into a shell. */
export function quoted(word: string): string {
  return /^[\w./=-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
