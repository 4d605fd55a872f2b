import { framesOf } from "../../lib/camera/video/frames.ts";
import { openRecordings } from "../../lib/camera/video/open_recordings.ts";
import { InputError } from "../../lib/io/input_error.ts";

/** The frames that are taken from some files of a scratch folder. Any that is refused throws. */
export async function framesIn(folder, names, choice, frameRate) {
  const { recordings, first, refusals } = await openRecordings([names].flat(), { baseDir: folder.dir, frameRate });
  if (refusals.length > 0) throw new InputError(refusals[0].message);
  return recordings.flatMap((recording) => framesOf(recording, choice, first));
}
