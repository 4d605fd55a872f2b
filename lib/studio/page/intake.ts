// Takes in whatever files the user brings, and puts each where it belongs.
import type { AttachmentName, Facts } from "../protocol.ts";
import type { Bench } from "./bench.ts";
import { notify } from "./dom.ts";
import { type Attachments, Entry, type Source } from "./entry.ts";
import { type FileKind, kindOf } from "./file_kind.ts";
import type { PhotoSet } from "./photo_set.ts";
import { loadPoints } from "./points_tool.ts";
import { filesOf, listIn, sourcesIn } from "./set_file.ts";
import { framesOf } from "./video_frames.ts";
import { unzip } from "./zip.ts";

const ROLES: Readonly<Record<AttachmentName, string>> = {
  flight_log: "flight log",
  tle: "orbit",
  calibration: "calibration",
};

/** Attachments that came before any photo. */
let waiting: Attachments = {};

/** Adds files to the set. One that fails is named, and stops no other. `common` is what holds for all their photos. */
export async function takeIn(
  bench: Bench,
  files: readonly File[],
  common: { facts?: Facts; isSample?: boolean } = {},
): Promise<void> {
  const { set } = bench, notes: string[] = [], kinds = new Map<File, FileKind>();
  const tried = (work: () => Promise<unknown>): Promise<unknown> => work().catch((error) => notes.push(error.message));
  const ofKind = (kind: FileKind): File[] => [...kinds.keys()].filter((file) => kinds.get(file) === kind);
  for (const file of files.toSorted((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }))) {
    await tried(async () => kinds.set(file, await kindOf(file)));
  }
  notify("");
  for (const archive of ofKind("archive")) await tried(async () => takeIn(bench, await unzip(archive), common));

  let isFirst = true;
  const add = (sources: readonly Source[]): void => {
    addTo(set, sources, isFirst);
    isFirst &&= sources.length === 0;
  };
  for (const list of ofKind("set")) {
    await tried(async () => {
      const sources = sourcesIn(await listIn(list), files, list.name);
      for (const file of sources.flatMap((source) => filesOf(new Entry(source)))) kinds.delete(file);
      add(sources);
    });
  }

  const hasPictures = ofKind("photo").length + ofKind("video").length > 0;
  let attachments = common.isSample
    ? {}
    : { ...set.entries.findLast(({ source }) => !source.isSample)?.attachments, ...waiting };
  for (const [option, role] of Object.entries(ROLES) as [AttachmentName, string][]) {
    // Of several, the largest is the least likely to be a note that lay in the same folder.
    const [file, ...others] = ofKind(option).sort((a, b) => b.size - a.size);
    if (!file) continue;
    if (hasPictures) attachments = { ...attachments, [option]: file };
    else attach(set, option, file);
    if (!common.isSample) {
      notes.push(`${file.name} is used as the ${role}${others.length > 0 ? `, and not ${others[0].name}` : ""}.`);
    }
  }
  if (hasPictures) waiting = {};

  const sidecarOf = ({ name }: File): File | undefined =>
    ofKind("sidecar").find((sidecar) => sidecar.name === name.replace(/\.\w+$/, ".crop.json"));
  add(ofKind("photo").map((file) => ({ ...common, name: file.name, file, sidecar: sidecarOf(file), attachments })));
  for (const video of ofKind("video")) {
    await tried(async () => {
      for await (const frame of framesOf(video)) add([{ ...common, ...frame, attachments }]);
    });
  }
  for (const points of hasPictures ? [] : ofKind("points")) {
    if (bench.photo) await tried(() => loadPoints(bench, points));
    else notes.push(`${points.name} holds points. Add their photo first.`);
  }
  if (files.length === ofKind("other").length + ofKind("sidecar").length) {
    notes.push("There is no photo among these files.");
  }
  if (notes.length > 0) notify(notes.join("\n"));
}

/** Gives every photo a flight log, an orbit or a calibration; with no file, takes it away. */
export function attach(set: PhotoSet, option: AttachmentName, file?: File): void {
  const changed = ({ [option]: _, ...others }: Attachments): Attachments => ({
    ...others,
    ...file && { [option]: file },
  });
  const photos = set.entries.filter(({ source }) => source.file);
  if (photos.length === 0) waiting = changed(waiting);
  for (const entry of photos) entry.attachments = changed(entry.attachments);
  set.update();
}

/** Adds sources under names that no other file of the set has, since a saved set holds them side by side. */
function addTo(set: PhotoSet, sources: readonly Source[], showsFirst: boolean): void {
  if (sources.length === 0) return;
  // Samples make way for whatever comes next.
  const entries = set.entries.filter(({ source }) => !(showsFirst && source.isSample)), start = entries.length;
  const names = new Map<string, File | undefined>(entries.map(({ name }) => [name, undefined]));
  for (const file of entries.flatMap(filesOf)) names.set(file.name, file);
  const renamed = new Map<File, File>();
  const freeName = (name: string): string => {
    let free = name;
    for (let copy = 2; names.has(free); copy++) free = name.replace(/(\.\w+)?$/, ` (${copy})$1`);
    return free;
  };
  const distinct = (file: File): File => {
    if (names.get(file.name) === file) return file;
    if (!renamed.has(file)) {
      const name = freeName(file.name), copy = name === file.name ? file : new File([file], name);
      names.set(name, copy);
      renamed.set(file, copy);
    }
    return renamed.get(file)!;
  };
  for (const source of sources) {
    if (source.fit && entries.some((entry) => hashOf(entry) === hashOf({ source }))) {
      notify(`${source.name} is already here, so it counts once.`);
      continue;
    }
    const file = source.file && distinct(source.file), name = file?.name ?? freeName(source.name);
    const sidecar = source.sidecar && new File([source.sidecar], name.replace(/(\.\w+)?$/, ".crop.json"));
    const attachments = Object.entries(source.attachments ?? {}).map(([option, file]) => [option, distinct(file)]);
    names.set(name, file);
    entries.push(new Entry({ ...source, name, file, sidecar, attachments: Object.fromEntries(attachments) }));
  }
  set.update({
    entries,
    ...showsFirst && entries[start] && { current: entries[start], showsTogether: !sources[0].file },
  });
}

/** The hash of the photo that an entry is of, once that is known. */
function hashOf({ info, source: { fit } }: Pick<Entry, "info" | "source">): unknown {
  return info?.sha256 ?? (fit?.limb as { shot?: { sha256?: string } } | undefined)?.shot?.sha256 ?? Symbol();
}

/** The files that were dropped, with those of any folder among them. */
export async function droppedFiles({ items, files }: DataTransfer): Promise<File[]> {
  const entries = [...items].map((item) => item.webkitGetAsEntry()).filter((entry) => entry !== null);
  return entries.some(({ isDirectory }) => isDirectory)
    ? (await Promise.all(entries.map(filesUnder))).flat()
    : [...files];
}

async function filesUnder(entry: FileSystemEntry): Promise<File[]> {
  if (entry.isFile) {
    return [await new Promise((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject))];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader(), files: File[] = [];
  // A reader gives a hundred entries at a time.
  while (true) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return files;
    for (const inner of batch) files.push(...await filesUnder(inner));
  }
}
