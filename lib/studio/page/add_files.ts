// Takes in whatever files the user brings, and puts each where it belongs.
import type { AttachmentName, Facts } from "../protocol.ts";
import { addEntries } from "./add_entries.ts";
import type { Editor } from "./editor.ts";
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
  editor: Editor,
  files: readonly File[],
  common: { facts?: Facts; isSample?: boolean } = {},
): Promise<void> {
  const { set } = editor, notes: string[] = [], kinds = new Map<File, FileKind>();
  const tried = (work: () => Promise<unknown>): Promise<unknown> => work().catch((error) => notes.push(error.message));
  const ofKind = (kind: FileKind): File[] => [...kinds.keys()].filter((file) => kinds.get(file) === kind);
  for (const file of files.toSorted((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }))) {
    await tried(async () => kinds.set(file, await kindOf(file)));
  }
  notify("");
  for (const archive of ofKind("archive")) await tried(async () => takeIn(editor, await unzip(archive), common));

  let isFirst = true;
  const add = (sources: readonly Source[]): void => {
    addEntries(set, sources, isFirst);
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
    else attach(set, [option, file]);
    if (!common.isSample) {
      notes.push(`${file.name} is used as the ${role}${others.length > 0 ? `, and not ${others[0].name}` : ""}.`);
    }
  }
  if (hasPictures) waiting = {};

  const sidecarOf = (photo: File): File | undefined =>
    ofKind("sidecar").find(({ name }) => name === `${stemOf(photo)}.crop.json`);
  add(ofKind("photo").map((file) => ({ ...common, name: file.name, file, sidecar: sidecarOf(file), attachments })));
  // The clip of a Live Photo has the name of its still, and shows nothing more.
  const stems = ofKind("photo").map(stemOf);
  for (const video of ofKind("video").filter((video) => !stems.includes(stemOf(video)))) {
    await tried(async () => {
      for await (const frame of framesOf(video)) add([{ ...common, ...frame, attachments }]);
    });
  }
  for (const points of hasPictures ? [] : ofKind("points")) {
    if (editor.photo) await tried(() => loadPoints(editor, points));
    else notes.push(`${points.name} holds points. Add their photo first.`);
  }
  if (files.length === ofKind("other").length + ofKind("sidecar").length) {
    notes.push("There is no photo among these files.");
  }
  if (notes.length > 0) notify(notes.join("\n"));
}

/** Gives photos a flight log, an orbit or a calibration; by default all of them. With no file, takes it away. */
export function attach(set: PhotoSet, [option, file]: readonly [AttachmentName, File?], entries = set.entries): void {
  const changed = ({ [option]: _, ...others }: Attachments): Attachments => ({
    ...others,
    ...file && { [option]: file },
  });
  const photos = entries.filter(({ source }) => source.file);
  if (photos.length === 0) waiting = changed(waiting);
  for (const entry of photos) entry.attachments = changed(entry.attachments);
  set.update();
}

function stemOf({ name }: File): string {
  return name.replace(/\.\w+$/, "");
}
