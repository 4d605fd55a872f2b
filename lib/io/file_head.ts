import { type FileIdentity, HEAD_BYTES, identify } from "./file_kind.ts";
import { statIfPresent } from "./files.ts";

/** The first bytes of a file. There are none if it cannot be read, which whoever reads it whole will report. */
export function headOf(path: string, length = HEAD_BYTES): Uint8Array {
  // A pipe would lose what is read from it.
  if (!statIfPresent(path)?.isFile) return new Uint8Array();
  try {
    using file = Deno.openSync(path);
    const head = new Uint8Array(length);
    return head.subarray(0, file.readSync(head) ?? 0);
  } catch {
    return new Uint8Array();
  }
}

/** What the file at `path` is. */
export function identifyFile(path: string): FileIdentity {
  return identify(headOf(path), path);
}
