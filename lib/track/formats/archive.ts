import { gunzipSync, unzipSync } from "../../deps/fflate.ts";
import { InputError, isInputError, messageOf } from "../../io/input_error.ts";
import { checkTextSize } from "../../io/text.ts";
import { hasLogEnding } from "../track.ts";

/** The log in a KMZ, zip or gzip file. */
export function unpackLog(bytes: Uint8Array, name: string): Uint8Array {
  try {
    if (bytes[0] === 0x1f) {
      checkTextSize(new DataView(bytes.buffer, bytes.byteOffset).getUint32(bytes.length - 4, true), name);
      return gunzipSync(bytes);
    }
    const names: string[] = [];
    unzipSync(bytes, {
      filter: (file) => !/^__MACOSX/i.test(file.name) && hasLogEnding(file.name) && !names.push(file.name),
    });
    // A KMZ's document is its first KML file.
    const chosen = names.length === 1 ? names[0] : names.find((file) => /\.kml$/i.test(file));
    if (!chosen) throw new InputError(`${name} is an archive with ${names.length} logs. Unpack it, or save it as CSV.`);
    return unzipSync(bytes, {
      filter(file): boolean {
        if (file.name === chosen) checkTextSize(file.originalSize, name);
        return file.name === chosen;
      },
    })[chosen];
  } catch (error) {
    if (isInputError(error)) throw error;
    throw new InputError(`${name} is a damaged archive (${messageOf(error)}). Export the track again.`);
  }
}
