// All that the user has said, as plain data. A result depends on nothing else, and every change makes a new state.
import type { Corrections, Edits, FactName, Facts, FileId, SavedFit, Trial } from "../protocol.ts";

/** A flight log, an orbit or a calibration. */
export interface Attachment extends FileId, Pick<Trial, "spanMs"> {
  readonly kind: "flight_log" | "tle" | "calibration";
}

/** The photos of one camera on one outing, the frames of one video, or the results of one classmate. */
export interface Group {
  readonly id: string;
  readonly title: string;
  /** Later photos by this camera may join the group. */
  readonly camera?: string;
  readonly facts: Facts;
  /** The focal length that was given for each `zoom` of its photos: one for a wide shot is not that of a close one. */
  readonly optics: Readonly<Record<string, Facts>>;
  /** Any number of logs, and at most one orbit and one calibration. */
  readonly attachments: readonly Attachment[];
  readonly isSample?: boolean;
}

/** A photo, a frame of a video, or the fit that a classmate made of one. */
export interface Photo extends Pick<Trial, "zoom" | "takenMs">, Pick<Edits, "frameTimeS" | "isOfVideo"> {
  /** The hash of its file, and for a frame its time. */
  readonly id: string;
  readonly name: string;
  readonly groupId: string;
  readonly file?: FileId;
  readonly sidecar?: FileId;
  readonly fit?: SavedFit;
  /** Its facts go before those of its group. */
  readonly own: Corrections;
  readonly isLeftOut?: boolean;
}

/** A set of photos. */
export interface SetState {
  readonly groups: readonly Group[];
  readonly photos: readonly Photo[];
  /** Attachments that serve no photo yet. */
  readonly waiting: readonly Attachment[];
}

/** Whether a fact is given for a photo alone, or for its group. */
export type Scope = "photo" | "group";

export const EMPTY_SET: SetState = { groups: [], photos: [], waiting: [] };
export const UNCORRECTED: Corrections = { facts: {}, masks: [], limb: { from: "detector" } };

const OPTICS: readonly FactName[] = ["field_of_view", "focal_px", "focal_35mm", "focal_length", "sensor_width"];
/** Different ways to say one thing. To give it in one way takes back the others. */
const RIVALS: readonly (readonly (readonly FactName[])[])[] = [
  [["altitude"], ["distance"]],
  [["field_of_view"], ["focal_px"], ["focal_35mm"], ["focal_length", "sensor_width"]],
];

/** Facts with some changed. An empty one is taken away. */
export function withFacts(facts: Facts, change: Facts): Facts {
  const isGiven = (way: readonly FactName[]): boolean => way.some((name) => change[name]);
  const outdated = RIVALS.filter((ways) => ways.some(isGiven)).flatMap((ways) => ways.filter((way) => !isGiven(way)));
  const cleared = Object.fromEntries(outdated.flat().map((name) => [name, ""]));
  return Object.fromEntries(Object.entries({ ...facts, ...cleared, ...change }).filter(([, value]) => value));
}

/** The group that a photo is in. */
export function groupOf({ groups }: SetState, { groupId }: Photo): Group {
  return groups.find(({ id }) => id === groupId)!;
}

/** The photos of a group. */
export function photosOf({ photos }: SetState, { id }: Group): Photo[] {
  return photos.filter(({ groupId }) => groupId === id);
}

/** What a photo's group says of it. */
export function groupFactsOf(state: SetState, photo: Photo): Facts {
  const { facts, optics } = groupOf(state, photo);
  return { ...facts, ...optics[photo.zoom ?? ""] };
}

/** All that a photo is measured with. */
export function editsOf(state: SetState, photo: Photo): Edits {
  const { own, frameTimeS, isOfVideo } = photo, { attachments } = groupOf(state, photo);
  const idOf = ({ name, sha256 }: FileId): FileId => ({ name, sha256 });
  const logs = attachments.filter(({ kind }) => kind === "flight_log");
  const files = Object.fromEntries(attachments.filter((file) => !logs.includes(file)).map((f) => [f.kind, idOf(f)]));
  const facts = withFacts(groupFactsOf(state, photo), own.facts);
  return { ...own, facts, frameTimeS, isOfVideo, files, logs: logs.map(idOf) };
}

/** The state with one photo changed. */
export function withPhoto(state: SetState, id: string, change: Partial<Photo>): SetState {
  return { ...state, photos: state.photos.map((photo) => photo.id === id ? { ...photo, ...change } : photo) };
}

/** The state with one group changed. */
export function withGroup(state: SetState, id: string, change: Partial<Group>): SetState {
  return { ...state, groups: state.groups.map((group) => group.id === id ? { ...group, ...change } : group) };
}

/** The state with facts given for a photo, or for its group. The group's then hold for that photo too. */
export function withFactsGiven(
  state: SetState,
  photo: Photo,
  { facts, scope }: { facts: Facts; scope: Scope },
): SetState {
  const own = withFacts(photo.own.facts, facts);
  if (scope === "photo") return withPhoto(state, photo.id, { own: { ...photo.own, facts: own } });
  const group = groupOf(state, photo), zoom = photo.zoom ?? "", [optics, others] = splitOptics(facts);
  const kept = Object.fromEntries(Object.entries(own).filter(([name]) => !(name in facts)));
  return withGroup(withPhoto(state, photo.id, { own: { ...photo.own, facts: kept } }), group.id, {
    facts: withFacts(group.facts, others),
    optics: { ...group.optics, [zoom]: withFacts(group.optics[zoom] ?? {}, optics) },
  });
}

/** The facts that give the focal length, and the rest. */
export function splitOptics(facts: Facts): [optics: Facts, others: Facts] {
  const part = (isOptics: boolean): Facts =>
    Object.fromEntries(Object.entries(facts).filter(([name]) => OPTICS.includes(name as FactName) === isOptics));
  return [part(true), part(false)];
}

/** The state with other photos, and without the groups that this leaves empty. */
export function withPhotos(state: SetState, photos: readonly Photo[]): SetState {
  const groups = state.groups.filter(({ id }) => photos.some(({ groupId }) => groupId === id));
  return { ...state, groups, photos: groups.flatMap((group) => photosOf({ ...state, photos }, group)) };
}

/** The state with a photo in another group; with none named, in a new one that starts with the facts of its old. */
export function withPhotoMoved(state: SetState, photo: Photo, groupId?: string): SetState {
  const fresh = { ...groupOf(state, photo), id: freeGroupId(state), title: photo.name, camera: undefined };
  const moved = withPhoto(state, photo.id, { groupId: groupId ?? fresh.id });
  return withPhotos({ ...moved, groups: [...state.groups, fresh] }, moved.photos);
}

/** An id that no group has. */
export function freeGroupId({ groups }: SetState): string {
  return String(Math.max(0, ...groups.map(({ id }) => Number(id))) + 1);
}

/** Each file that a state rests on, once. */
export function filesIn({ groups, photos, waiting }: SetState): FileId[] {
  const all = [
    ...photos.flatMap(({ file, sidecar }) => [file ?? [], sidecar ?? []].flat()),
    ...groups.flatMap(({ attachments }) => attachments),
    ...waiting,
  ];
  return [...new Map(all.map((file) => [file.name, file])).values()];
}
