// A set as it is saved: a list in JSON, and the files that it names. Users keep these, so every format must always open.
import type { Corrections, Facts, FileId, SavedFit, Trial } from "../protocol.ts";
import { frameName } from "./arrivals.ts";
import {
  type Attachment,
  type Group,
  type Photo,
  photosOf,
  type SetState,
  splitOptics,
  UNCORRECTED,
} from "./set_state.ts";

/** The name of the list in a saved set. */
export const LIST_NAME = "biruni-set.json";

/** A photo has either a file of its name, a video that it is a frame of, or the fit that was made of it. */
interface ListedPhoto {
  readonly name: string;
  readonly video?: string;
  readonly fit?: SavedFit;
  readonly edits?: Corrections;
  readonly sidecar?: string;
  /** The key of its group's `optics`. */
  readonly zoom?: string;
  readonly frame_time_s?: number;
  readonly left_out?: boolean;
}

type ListedAttachment = Pick<Attachment, "kind" | "name">;

interface ListedGroup {
  readonly title: string;
  readonly facts?: Facts;
  readonly optics?: Group["optics"];
  readonly attachments?: readonly ListedAttachment[];
  readonly sample?: boolean;
  readonly photos: readonly ListedPhoto[];
}

/** The list of a set, or of results for a class. */
export interface SetList {
  readonly biruni_set: 2;
  readonly groups: readonly ListedGroup[];
  readonly waiting?: readonly ListedAttachment[];
}

/** Format 1 had no groups: each photo held all its facts, and named its attachments. */
interface FirstList {
  readonly biruni_set: 1;
  readonly photos: readonly (ListedPhoto & { attachments?: Record<string, string>; sample?: boolean })[];
}

/** Tries a file that a list names, as what the list says it is. */
export type TryNamed = (name: string, kind: "photo" | "video" | "sidecar" | Attachment["kind"]) => Promise<Trial>;

/** The list of a set. */
export function listOf(state: SetState): SetList {
  const named = (files: readonly Attachment[]): ListedAttachment[] => files.map(({ kind, name }) => ({ kind, name }));
  const listed = ({ name, file, fit, own, sidecar, zoom, frameTimeS, isOfVideo, isLeftOut }: Photo): ListedPhoto => ({
    name,
    ...fit ? { fit } : { video: isOfVideo ? file!.name : undefined, edits: own, sidecar: sidecar?.name, zoom },
    frame_time_s: frameTimeS,
    left_out: isLeftOut,
  });
  const groups = state.groups.map((group) => {
    const { title, facts, optics, attachments, isSample: sample } = group;
    return {
      title,
      facts,
      optics,
      attachments: named(attachments),
      sample,
      photos: photosOf(state, group).map(listed),
    };
  });
  return { biruni_set: 2, groups, waiting: named(state.waiting) };
}

/** The JSON in a file, unchecked. It may be in UTF-16, as Windows saves it. */
export async function listIn(file: Blob): Promise<unknown> {
  const bytes = new Uint8Array(await file.arrayBuffer()), mark = bytes[0] << 8 | bytes[1];
  try {
    return JSON.parse(
      new TextDecoder(mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : "utf-8").decode(bytes),
    );
  } catch {
    return undefined;
  }
}

/** The set that a list of any format describes. `name` is what to call the list. */
export async function stateOf(given: unknown, name: string, tryNamed: TryNamed): Promise<SetState> {
  const list = checked(given, name), groups: Group[] = [], photos: Photo[] = [];
  const attached = async (files: readonly ListedAttachment[] = []): Promise<Attachment[]> => {
    const found: Attachment[] = [];
    for (const { kind, name } of files) {
      const { sha256, spanMs } = await tryNamed(name, kind);
      found.push({ kind, name, sha256, spanMs });
    }
    return found;
  };
  for (const { title, facts = {}, optics = {}, attachments, sample: isSample, photos: members } of list.groups) {
    const id = String(groups.length + 1), count = photos.length;
    let camera: string | undefined;
    for (const member of members) {
      const { camera: maker, ...photo } = await photoOf(member, tryNamed);
      if (!photos.some(({ id }) => id === photo.id)) photos.push({ ...photo, groupId: id });
      camera ??= maker;
    }
    if (photos.length === count) continue;
    groups.push({ id, title, camera, facts, optics, attachments: await attached(attachments), isSample });
  }
  return { groups, photos, waiting: await attached(list.waiting) };
}

async function photoOf(
  listed: ListedPhoto,
  tryNamed: TryNamed,
): Promise<Omit<Photo, "groupId"> & Pick<Trial, "camera">> {
  const { name, video, fit, edits: own = UNCORRECTED, frame_time_s: frameTimeS, left_out: isLeftOut } = listed;
  if (fit) {
    const { sha256 = name, frameTimeS } = (fit.limb as { shot?: { sha256?: string; frameTimeS?: number } })?.shot ?? {};
    return {
      id: frameTimeS === undefined ? sha256 : `${sha256} ${frameTimeS}`,
      name,
      fit,
      own: UNCORRECTED,
      isLeftOut,
    };
  }
  const { sha256, camera, takenMs, zoom } = await tryNamed(video ?? name, video ? "video" : "photo");
  const sidecar: FileId | undefined = listed.sidecar
    ? { name: listed.sidecar, sha256: (await tryNamed(listed.sidecar, "sidecar")).sha256 }
    : undefined;
  const common = {
    file: { name: video ?? name, sha256 },
    sidecar,
    own,
    frameTimeS,
    isLeftOut,
    zoom: listed.zoom ?? zoom,
  };
  return video
    ? { ...common, id: `${sha256} ${frameTimeS}`, name: frameName(video, frameTimeS!), isOfVideo: true, takenMs }
    : { ...common, id: sha256, name, camera, takenMs };
}

function checked(given: unknown, name: string): SetList {
  const list = given as SetList | FirstList | undefined;
  if (list && list.biruni_set > 2) throw new Error(`${name} is from a newer Biruni. Open it in that one.`);
  const areAll = <T>(items: readonly T[] | undefined, isRight: (item: T) => unknown): boolean =>
    Array.isArray(items) && items.every((item) => item && isRight(item));
  const isPhoto = ({ name, edits }: ListedPhoto): unknown =>
    typeof name === "string" && (!edits || (edits.facts && edits.limb && Array.isArray(edits.masks)));
  const isGroup = ({ title, photos, attachments = [] }: ListedGroup): unknown =>
    typeof title === "string" && areAll(photos, isPhoto) && areAll(attachments, ({ name }) => name);
  if (list?.biruni_set === 1 && areAll(list.photos, isPhoto)) return migrated(list, name);
  if (list?.biruni_set === 2 && areAll(list.groups, isGroup)) return list;
  throw new Error(`${name} is damaged. Ask for it to be saved again.`);
}

/** Photos of one body with the same attachments become a group, which takes the facts that they all have. */
function migrated({ photos }: FirstList, name: string): SetList {
  const kinds = new Map<string, FirstList["photos"][number][]>();
  for (const photo of photos) {
    const { edits, attachments = {}, sample = false, fit, frame_time_s } = photo;
    const video = frame_time_s === undefined ? "" : photo.name.replace(/ at [\d.]+ s.*$/, "");
    const key = JSON.stringify([edits?.facts.body, attachments, sample, Boolean(fit), video]);
    kinds.set(key, [...kinds.get(key) ?? [], photo]);
  }
  const groups = [...kinds.values()].map((members): ListedGroup => {
    const [{ attachments = {}, sample, fit, edits, name: first }] = members;
    // A fact of the moment, and a focal length, stay with the photo: they need not hold for one that is added later.
    const { time: _, altitude: _a, pitch: _p, sun: _s, moon: _m, ...lasting } = splitOptics(edits?.facts ?? {})[1];
    const shared = Object.entries(lasting).filter(([fact, value]) =>
      members.every(({ edits }) => edits?.facts[fact as keyof Facts] === value)
    );
    const ownOf = (edits: Corrections): Corrections => ({
      ...edits,
      facts: Object.fromEntries(
        Object.entries(edits.facts).filter(([fact]) => !shared.some(([name]) => name === fact)),
      ),
    });
    return {
      title: sample ? "Rendered sample" : fit ? name.replace(/(_results)?\.\w+$/, "") : first,
      facts: fit ? {} : { body: "earth", ...Object.fromEntries(shared) },
      attachments: Object.entries(attachments).map(([kind, name]) => ({ kind, name } as ListedAttachment)),
      sample,
      photos: members.map((photo) => ({ ...photo, edits: photo.edits && ownOf(photo.edits) })),
    };
  });
  return { biruni_set: 2, groups };
}
