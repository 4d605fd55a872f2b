// A set as it is saved: a list in JSON, and the files that it names. Users keep these, so format 1 must always open.
import type { Edits, SavedFit } from "../protocol.ts";
import type { Entry, Source } from "./entry.ts";
import { textOf } from "./file_kind.ts";

/** The name of the list in a saved set. */
export const LIST_NAME = "biruni-set.json";

/** The list of a set. A photo has either a file of its name, or the fit that was made of it. */
export interface SetList {
  readonly biruni_set: 1;
  readonly photos: readonly {
    readonly name: string;
    readonly edits?: Edits;
    readonly sidecar?: string;
    /** The name of the file for each option that takes one. */
    readonly attachments?: Readonly<Record<string, string>>;
    readonly fit?: SavedFit;
    readonly frame_time_s?: number;
    readonly left_out?: boolean;
    readonly sample?: boolean;
  }[];
}

/** The list of some entries, and each file that it names, once. */
export function describeSet(entries: readonly Entry[]): { list: SetList; files: File[] } {
  const photos = entries.map(({ name, source, history, attachments, isLeftOut }) => ({
    name,
    edits: history?.present ?? source.edits ??
      (source.facts && { facts: source.facts, masks: [], limb: { from: "detector" as const } }),
    sidecar: source.sidecar?.name,
    attachments: Object.fromEntries(Object.entries(attachments).map(([option, file]) => [option, file.name])),
    fit: source.fit,
    frame_time_s: source.frameTimeS,
    left_out: isLeftOut,
    sample: source.isSample,
  }));
  return { list: { biruni_set: 1, photos }, files: [...new Set(entries.flatMap(filesOf))] };
}

/** The files that an entry rests on. */
export function filesOf({ source: { file, sidecar }, attachments }: Entry): File[] {
  return [file, sidecar, ...Object.values(attachments)].filter((file) => file !== undefined);
}

/** The list in a file, unchecked. */
export function listIn(file: File): Promise<SetList> {
  return textOf(file).then(JSON.parse).catch(() => undefined);
}

/** What a list and its files hold. `name` is what to call the list in errors. */
export function sourcesIn(list: SetList, files: readonly File[], name: string): Source[] {
  if (list?.biruni_set > 1) throw new Error(`${name} is from a newer Biruni. Open it in that one.`);
  const isPhoto = (photo: SetList["photos"][number]): boolean =>
    typeof photo?.name === "string" &&
    (!photo.edits || Boolean(photo.edits.facts && photo.edits.limb && Array.isArray(photo.edits.masks)));
  if (list?.biruni_set !== 1 || !Array.isArray(list.photos) || !list.photos.every(isPhoto)) {
    throw new Error(`${name} is damaged. Ask for it to be saved again.`);
  }
  const fileNamed = (wanted: string): File => {
    const file = files.find(({ name }) => name === wanted);
    if (!file) throw new Error(`${name} needs ${wanted}. Add the whole .zip file, or all of its files at once.`);
    return file;
  };
  return (list.photos as SetList["photos"]).map((photo) => ({
    name: photo.name,
    ...photo.fit ? { fit: photo.fit } : { file: fileNamed(photo.name), edits: photo.edits },
    sidecar: photo.sidecar ? fileNamed(photo.sidecar) : undefined,
    attachments: Object.fromEntries(
      Object.entries(photo.attachments ?? {}).map(([option, name]) => [option, fileNamed(name)]),
    ),
    frameTimeS: photo.frame_time_s,
    isLeftOut: photo.left_out,
    isSample: photo.sample,
  }));
}
