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

/** Gathers clips into recordings. They keep their order, but for GoPro's, whose names do not sort by time. */
export function recordingsOf(clips: readonly Clip[]): Recording[] {
  const byNumber = Map.groupBy(clips, (clip) => goProName(clip)?.recording ?? clip);
  const ordered = [...byNumber.values()].flatMap((group) =>
    group.sort((a, b) => goProName(a)!.chapter - goProName(b)!.chapter)
  );
  const recordings: Chapter[][] = [];
  for (const clip of ordered) {
    const last = recordings.at(-1)?.at(-1);
    if (last && continues(last, clip)) {
      const doubts = goProName(clip) || (clip.start && clip.start.unixMs !== last.start?.unixMs)
        ? []
        : [`It has no time of its own, and was taken to follow ${last.video.name} without a break.`];
      recordings.at(-1)!.push({
        ...clip,
        offsetS: last.offsetS + last.durationS,
        warnings: [...clip.warnings, ...doubts],
      });
    } else {
      const doubts = goProName(clip)?.chapter! > 1 && clip.fixes.length === 0
        ? ["The chapter before this one was not given, so its clock may be that of the first. Name every chapter."]
        : [];
      recordings.push([{ ...clip, offsetS: 0, warnings: [...clip.warnings, ...doubts] }]);
    }
  }
  return recordings.map((chapters) => ({ chapters, start: startOf(chapters) }));
}

function continues(last: Clip, next: Clip): boolean {
  const [before, after] = [last, next].map(({ video }) => video.index.picture);
  if (before.width !== after.width || before.height !== after.height || last.exif.model !== next.exif.model) {
    return false;
  }
  const lastName = goProName(last), nextName = goProName(next);
  if (lastName && nextName) {
    return lastName.recording === nextName.recording && nextName.chapter === lastName.chapter + 1;
  }
  if (!last.start || !next.start) return !last.start && !next.start;
  const laterS = (next.start.unixMs - last.start.unixMs) / 1000;
  // Recent GoPros give every chapter the time of the first.
  return laterS === 0 || Math.abs(laterS - last.durationS) <= MAX_BREAK_S;
}

/** `GX020123.MP4` is the second chapter of recording 123. Older cameras count `GOPR0123.MP4`, `GP010123.MP4`. */
function goProName({ video: { name } }: Clip): { recording: string; chapter: number } | undefined {
  const [, folder, letter, chapter, number] = /^(.*[\\/]|)G(?:OPR|([PHX])(\d\d))(\d{4})\.MP4$/i.exec(name) ?? [];
  if (!number) return undefined;
  return { recording: folder + number, chapter: letter ? Number(chapter) + Number(/p/i.test(letter)) : 1 };
}

/** A receiver may get its lock only in a later chapter, and then knows the time better than the camera's clock. */
function startOf(chapters: readonly Chapter[]): DateTime | undefined {
  const { start, offsetS } =
    chapters.find(({ start, video, fixes }) => start?.hasZone && video.gps.length > 0 && fixes.length > 0) ??
      chapters[0];
  return start && { ...start, unixMs: start.unixMs - 1000 * offsetS };
}
