// From the names of some videos to their recordings. A file that cannot be read costs only itself, and a copy counts once.
import { resolve } from "node:path";
import { openVideo } from "../../image/video/open_video.ts";
import { statIfPresent } from "../../io/files.ts";
import { isInputError } from "../../io/input_error.ts";
import { sha256OfFile } from "../../io/large_files.ts";
import { type Clip, clipOf } from "./clip.ts";
import { earlierChaptersOf, familyOf, inRecordedOrder, type Recording, recordingsOf } from "./recordings.ts";

/** The recordings in some files. */
export interface Footage {
  readonly recordings: readonly Recording[];
  /** The recording with whose first frame the footage starts, unless that is lost. */
  readonly first?: Recording;
  /** The files that cannot be read, and why. */
  readonly refusals: { readonly name: string; readonly message: string }[];
}

/** Opens videos. `frameRate` is how many frames were taken in a second, where the files have that wrong. */
export async function openRecordings(
  names: readonly string[],
  { baseDir, frameRate }: { baseDir: string; frameRate?: number },
): Promise<Footage> {
  const open = async (name: string): Promise<Clip> =>
    await clipOf(await openVideo(resolve(baseDir, name), name), frameRate);
  const copies = await copiesAmong(inRecordedOrder([...new Set(names)]), baseDir);
  const clips: (Clip | undefined)[] = [], refusals: Footage["refusals"] = [];
  for (const [name, others] of copies) {
    try {
      const clip = await open(name), notes = others.map((copy) => `${copy} is a copy of it, and is counted once.`);
      clips.push({ ...clip, warnings: [...clip.warnings, ...notes] });
    } catch (error) {
      if (!isInputError(error)) throw error;
      clips.push(undefined);
      refusals.push({ name, message: error.message });
    }
  }
  const recordings: Recording[] = [];
  for (const recording of recordingsOf(clips)) recordings.push(await withClockOfEarlierChapters(recording, open));
  const isStartLost = !clips[0] && recordings.length > 0 &&
    familyOf(refusals[0].name) === familyOf(recordings[0].chapters[0].video.name);
  return { recordings, first: isStartLost ? undefined : recordings[0], refusals };
}

/** Each file that is no copy of an earlier one, with its copies. Only files of the same size are read for that. */
async function copiesAmong(names: readonly string[], baseDir: string): Promise<Map<string, string[]>> {
  const sizes = names.map((name) => statIfPresent(resolve(baseDir, name))?.size);
  const byContent = new Map<string, string[]>();
  for (const [index, name] of names.entries()) {
    const hasEqual = sizes[index] && sizes.some((size, other) => other !== index && size === sizes[index]);
    const content = hasEqual ? await sha256OfFile(resolve(baseDir, name), name).catch(() => name) : name;
    // What the camera numbered as another chapter is other footage.
    const twin = [...byContent.values()].some(([other]) => earlierChaptersOf(name).includes(other)) ? name : content;
    byContent.set(twin, [...byContent.get(twin) ?? [], name]);
  }
  return new Map([...byContent.values()].map(([name, ...copies]) => [name, copies]));
}

/** A GoPro may give every chapter the time of the first. Those before it, if they lie beside it, tell its true time. */
async function withClockOfEarlierChapters(
  recording: Recording,
  open: (name: string) => Promise<Clip>,
): Promise<Recording> {
  const { chapters } = recording, names = earlierChaptersOf(chapters[0].video.name);
  if (names.length === 0 || chapters.some(({ isTimedByGps }) => isTimedByGps)) return recording;
  const earlier: (Clip | undefined)[] = [];
  for (const name of names) earlier.push(await open(name).catch(() => undefined));
  const whole = recordingsOf([...earlier, chapters[0]]).at(-1)!;
  if (whole.start && whole.chapters.length > names.length) {
    const unixMs = whole.start.unixMs + 1000 * whole.chapters.at(-1)!.offsetS;
    return { ...recording, start: { ...whole.start, unixMs } };
  }
  const doubt =
    "A chapter before this one is missing, so its clock may be that of the first. Check it, or pass --time.";
  return { ...recording, chapters: chapters.map((one) => ({ ...one, warnings: [...one.warnings, doubt] })) };
}
