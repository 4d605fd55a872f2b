// Cameras cut a long recording into files of a few gigabytes. This puts them together again.
import type { DateTime } from "../../io/date_time.ts";
import type { Clip } from "./clip.ts";

/** One file of a recording. */
export interface Chapter extends Clip {
  /** The seconds from the first frame of the recording to its own. */
  readonly offsetS: number;
}

/** Footage that was taken without a break. */
export interface Recording {
  readonly chapters: readonly Chapter[];
  /** The moment of its first frame. */
  readonly start?: DateTime;
}

/** Headers count whole seconds, and are written a moment late. */
const MAX_BREAK_S = 3;

/** Names in the order of their footage. Those that differ only in a number count up; any others keep their order. */
export function inRecordedOrder(names: readonly string[]): string[] {
  const { compare } = new Intl.Collator("en", { numeric: true });
  return [...Map.groupBy(names, familyOf).values()].flatMap((family) =>
    family.sort((a, b) => goProName(a)?.chapter! - goProName(b)?.chapter! || compare(a, b))
  );
}

/** What the names of the chapters of one recording have in common. */
export function familyOf(name: string): string {
  return goProName(name)?.recording ?? name.replace(/\d+(?![^.]*$)/g, "#");
}

/** The names that the chapters before a GoPro's file would have. */
export function earlierChaptersOf(name: string): string[] {
  return Array.from(
    { length: (goProName(name)?.chapter ?? 1) - 1 },
    (_, index) =>
      name.replace(/(G[PHXL])\d\d(?=\d{4}\.\w+$)/i, (_, start) => {
        const number = /p/i.test(start) ? index : index + 1;
        return number === 0 ? `${start[0]}${start === "gp" ? "opr" : "OPR"}` : start + String(number).padStart(2, "0");
      }),
  );
}

/** Gathers clips, which are in order, into recordings. Nothing follows on across one that is missing. */
export function recordingsOf(clips: readonly (Clip | undefined)[]): Recording[] {
  const recordings: Chapter[][] = [];
  for (const [index, clip] of clips.entries()) {
    if (!clip) continue;
    const last = clips[index - 1] && recordings.at(-1)?.at(-1);
    if (last && continues(last, clip)) {
      const doubts = goProName(clip.video.name) || (clip.start && clip.start.unixMs !== last.start?.unixMs)
        ? []
        : [`It has no time of its own, and was taken to follow ${last.video.name} without a break.`];
      recordings.at(-1)!.push({
        ...clip,
        offsetS: last.offsetS + last.durationS,
        warnings: [...clip.warnings, ...doubts],
      });
    } else {
      recordings.push([{ ...clip, offsetS: 0 }]);
    }
  }
  return recordings.map((chapters) => ({ chapters, start: startOf(chapters) }));
}

function continues(last: Clip, next: Clip): boolean {
  const [before, after] = [last, next].map(({ video }) => video.index.picture);
  if (before.width !== after.width || before.height !== after.height || last.exif.model !== next.exif.model) {
    return false;
  }
  const lastName = goProName(last.video.name), nextName = goProName(next.video.name);
  if (lastName && nextName) {
    return lastName.recording === nextName.recording && nextName.chapter === lastName.chapter + 1;
  }
  const endingOf = ({ video: { name } }: Clip): string => name.replace(/.*\./, "").toLowerCase();
  if (!last.start || !next.start) return !last.start && !next.start && endingOf(last) === endingOf(next);
  const laterS = (next.start.unixMs - last.start.unixMs) / 1000;
  // Recent GoPros give every chapter the time of the first.
  return laterS === 0 || Math.abs(laterS - last.durationS) <= MAX_BREAK_S;
}

/** `GX020123.MP4` is the second chapter of recording 123. Older cameras count `GOPR0123.MP4`, `GP010123.MP4`. */
function goProName(name: string): { recording: string; chapter: number } | undefined {
  const [, folder, letter, chapter, number] = /^(.*[\\/]|)G(?:OPR|([PHXL])(\d\d))(\d{4})\.(?:MP4|LRV)$/i.exec(name) ??
    [];
  if (!number) return undefined;
  return { recording: folder + number, chapter: letter ? Number(chapter) + Number(/p/i.test(letter)) : 1 };
}

/** A receiver may get its lock only in a later chapter, and then knows the time better than the camera's clock. */
function startOf(chapters: readonly Chapter[]): DateTime | undefined {
  const { start, offsetS } = chapters.find(({ isTimedByGps }) => isTimedByGps) ?? chapters[0];
  return start && { ...start, unixMs: start.unixMs - 1000 * offsetS };
}
