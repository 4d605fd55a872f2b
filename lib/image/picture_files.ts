// Which files of a folder are measured. Each picture is taken once, and whatever is left out is named in a note.
import { basename, resolve } from "node:path";
import { headOf, identifyFile } from "../io/file_head.ts";
import type { FileIdentity } from "../io/file_kind.ts";
import { statIfPresent } from "../io/files.ts";
import { type FileSearch, findFiles, foldersIn } from "../io/find_files.ts";
import { InputError } from "../io/input_error.ts";
import { labelPathsOf } from "./archive/companions.ts";
import { isCameraRaw } from "./raw_signature.ts";

/** Where to look for pictures, and for which. */
export interface PictureSearch extends Omit<FileSearch, "extensions"> {
  /** Whether frames were asked for. A folder then gives its videos and not its photos, and a GIF is a video. */
  readonly wantsFrames?: boolean;
  /** Files that the run uses in another way, such as its flight log. They need no note. */
  readonly used?: readonly unknown[];
}

interface Found extends FileIdentity {
  readonly path: string;
}

/** Enough for the directories of a RAW file that looks like a TIFF. */
const RAW_HEAD_BYTES = 1 << 18;
const MOST_NAMED = 4;
/** The endings of the small copies that GoPro and DJI keep beside their videos. */
const SMALL_COPY = /\.lr[vf]$/i;
const TWIN = "since another file holds the same picture";

/** Whether a file is read frame by frame. FFmpeg is left to judge one of no known format that has no label. */
export function isVideo(name: string, { baseDir, wantsFrames }: PictureSearch): boolean {
  const path = resolve(baseDir, name), identity = identifyFile(path);
  if (identity.kind !== "unknown") return isMoving(identity, wantsFrames);
  return statIfPresent(path)?.size! > 0 && !labelPathsOf(path).some(statIfPresent);
}

/** The photos or videos that some files, wildcards and folders stand for, and notes on what was left out. */
export function findPictures(names: readonly string[], search: PictureSearch): { files: string[]; notes: string[] } {
  const found = names.map((name) =>
    statIfPresent(resolve(search.baseDir, name))?.isDirectory
      ? picturesIn(name, search)
      : { files: findFiles(name, search), notes: [] }
  );
  const files = found.flatMap(({ files }) => files);
  // A wildcard names these too. A RAW file that is named is measured, since it may be meant to be compared.
  const whole = new Set(files.filter((path) => !SMALL_COPY.test(path)).map(stemOf));
  const copies = files.filter((path) => SMALL_COPY.test(path) && whole.has(stemOf(path)));
  return {
    files: files.filter((path) => !copies.includes(path)),
    notes: [
      ...found.flatMap(({ notes }) => notes),
      ...copies.length > 0 ? [`${listOf(copies)} passed over, ${TWIN}.`] : [],
    ],
  };
}

function picturesIn(folder: string, search: PictureSearch): { files: string[]; notes: string[] } {
  const { baseDir, wantsFrames, recursive, used = [] } = search;
  const all = findFiles(folder, search).map((path): Found => ({ path, ...identifyFile(resolve(baseDir, path)) }));
  const labels = new Set(all.filter(({ kind }) => kind === "label").map(({ path }) => path));
  const videos = all.filter((file) => isMoving(file, wantsFrames));
  const photos = all.filter((file) =>
    file.kind === "photo"
      ? !isMoving(file, wantsFrames)
      : file.kind === "unknown" && labelPathsOf(file.path).some((label) => labels.has(label))
  );
  const takesVideos = videos.length > 0 && (wantsFrames || photos.length === 0);
  const wanted = takesVideos ? videos : photos;
  if (wanted.length === 0) {
    throw new InputError(`${folder} has no photos or videos. Check the path; folders below it need "recursive: true".`);
  }
  const twins = lesserTwins(wanted, baseDir), files = wanted.filter((file) => !twins.has(file)).map(({ path }) => path);
  const known = new Set([...photos, ...videos].flatMap(({ path }) => [path, ...labelPathsOf(path)]));
  const usedPaths = new Set(used.map((path) => resolve(baseDir, String(path))));
  const others = all.filter(({ path, kind }) =>
    !known.has(path) && kind !== "sidecar" && !usedPaths.has(resolve(baseDir, path))
  );
  const note = (left: readonly { path: string }[], why: string): string[] =>
    left.length === 0 ? [] : [`In ${folder}, ${listOf(left.map(({ path }) => basename(path)))} passed over, ${why}.`];
  const notes = [
    ...takesVideos
      ? note(photos, "since its videos were asked for. Name a photo to measure it too")
      : note(videos, "since it has photos. To measure its videos, name them or give --every"),
    ...note([...twins], TWIN),
    ...note(others, "being neither photo nor video"),
    ...note(recursive ? [] : foldersIn(folder, baseDir).map((path) => ({ path })), "since folders must be named too"),
  ];
  return { files, notes };
}

function isMoving({ kind, format }: FileIdentity, wantsFrames = false): boolean {
  return kind === "video" || (wantsFrames && format === "GIF");
}

/** What a camera saves beside a picture: a small copy of a video, or the RAW of a JPEG. */
function lesserTwins(files: readonly Found[], baseDir: string): Set<Found> {
  const isLesser = ({ path, format }: Found): boolean =>
    SMALL_COPY.test(path) || format === "RAW" ||
    (format === "TIFF" && isCameraRaw(headOf(resolve(baseDir, path), RAW_HEAD_BYTES)));
  const twins = [...Map.groupBy(files, ({ path }) => stemOf(path)).values()].filter(({ length }) => length > 1).flatMap(
    (group) => {
      const lesser = group.filter(isLesser);
      return lesser.length < group.length ? lesser : [];
    },
  );
  return new Set(twins);
}

/** GoPro's small copy of GH010042.MP4 or GX010042.MP4 is GL010042.LRV. */
function stemOf(path: string): string {
  return path.toLowerCase().replace(/\.\w+$/, "").replace(/g[hxl](\d{6})$/, "g$1");
}

function listOf(names: readonly string[]): string {
  const shown = names.length > MOST_NAMED ? [...names.slice(0, 3), `${names.length - 3} more`] : names;
  return shown.length === 1 ? `${shown[0]} was` : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)} were`;
}
