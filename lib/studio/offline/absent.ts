// Stands in for the modules that need native code, a child process or the disk.
import { InputError } from "../../io/input_error.ts";

function needingCommand(what: string): () => never {
  return () => {
    throw new InputError(`${what} needs the Biruni command, on a computer. This page cannot do it.`);
  };
}

export const sharp = needingCommand("Writing this picture");
export const photoAsJpeg = needingCommand("Saving a cropped photo");
export const segmentAnything = needingCommand("Segment Anything");
export const gunzipSync = needingCommand("A file that is compressed in this way");
export const fileURLToPath = needingCommand("Opening a path");

export function fetchedCodec(_: unknown, { name, format }: { name: string; format: string }): never {
  return needingCommand(`${name} is ${format}, which`)();
}
