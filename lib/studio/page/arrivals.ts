// Where new files go in a set: each photo to its group, and each log to the groups that it covers.
import type { Facts, FileId, Trial } from "../protocol.ts";
import {
  type Attachment,
  filesIn,
  freeGroupId,
  type Group,
  type Photo,
  photosOf,
  type SetState,
  splitOptics,
  withFacts,
  withGroup,
  withPhotos,
} from "./set_state.ts";

/** A photo or a frame that has been tried, and has no group yet. */
export type Arrival = Omit<Photo, "groupId"> & Pick<Trial, "camera" | "body">;

/** Files that were added at once. */
export interface Batch {
  readonly photos: readonly Arrival[];
  readonly attachments: readonly Attachment[];
  /** What the way in which they were added says of them all. */
  readonly facts?: Facts;
  readonly isSample?: boolean;
}

/** A state that has taken something in, and what the user should be told of that. */
export interface Outcome {
  readonly state: SetState;
  readonly notes: readonly string[];
}

const HOUR_MS = 3_600_000;
/** A camera that has rested for longer than this is on another outing. */
const LONGEST_REST_MS = 6 * HOUR_MS;
/** A camera's clock may keep any zone, and those reach from 12 hours behind UTC to 14 ahead. */
const ZONES_MS = 14 * HOUR_MS;
const ROLES = { flight_log: "flight log", tle: "orbit", calibration: "calibration" };

/** A set with new files. An attachment that nothing else places goes to the group `inSight`. */
export function withBatch(before: SetState, batch: Batch, inSight?: string): Outcome {
  const notes: string[] = [], touched = new Set<string>();
  let state = batch.photos.length > 0 ? withoutSamples(before, batch.facts?.body) : before;
  const old = new Set(state.groups.map(({ id }) => id)), name = namerFor(state);
  for (const arrival of batch.photos.toSorted((a, b) => (a.takenMs ?? 0) - (b.takenMs ?? 0))) {
    const twin = state.photos.find(({ id }) => id === arrival.id),
      { camera: _, body: said, ...photo } = name.photo(arrival);
    if (twin?.file) {
      notes.push(alreadyHere(arrival.file!.name));
      touched.add(twin.groupId);
      continue;
    }
    const body = batch.facts?.body ?? said, others = state.photos.filter((other) => other !== twin);
    const found = state.groups.find((group) =>
      isOfOuting({ ...arrival, body }, group, { state, isNew: !old.has(group.id) })
    );
    const group = found ?? newGroup(state, arrival, batch);
    state = { ...state, groups: found ? state.groups : [...state.groups, group] };
    state = withPhotos(state, [...others, { ...photo, groupId: group.id }]);
    if (body && !group.facts.body) state = withGroup(state, group.id, { facts: { ...group.facts, body } });
    touched.add(group.id);
  }

  const known = state.groups.flatMap(({ attachments }) => attachments), { waiting } = state;
  const fresh = state.groups.filter(({ id, isSample }) => !old.has(id) && !isSample),
    given = batch.attachments.map(name.file);
  const beside = state.groups.filter(({ id }) => touched.size > 0 ? touched.has(id) : id === inSight);
  state = { ...state, waiting: [] };
  // A log whose dates fit goes first, so that no group is given another for want of one.
  const fits = (file: Attachment): number => takersOf(file, state, { among: state.groups, beside: [] }).length;
  const all = new Map([...known, ...waiting, ...given].map((file) => [file.sha256, file]));
  for (const file of [...all.values()].sort((a, b) => fits(b) - fits(a))) {
    const isGiven = given.includes(file), isPlaced = known.includes(file) && !isGiven;
    const takers = isGiven ? takersOf(file, state, { among: state.groups, beside }) : takersOf(file, state, {
      among: fresh,
      beside: isPlaced || file.spanMs ? [] : fresh,
    });
    for (const { id } of takers) state = withAttachment(state, id, file);
    if (takers.length === 0 && !known.some(({ sha256 }) => sha256 === file.sha256)) {
      state = { ...state, waiting: [...state.waiting, file] };
    }
    if (!batch.isSample && (isGiven || takers.length > 0)) notes.push(placing(file, takers));
  }
  return { state, notes: [...new Set(notes)] };
}

/** A set with the groups of another beside its own. Of a photo that both have, the other's stands, unless it is a bare result. */
export function withSet(before: SetState, other: SetState): Outcome {
  const name = namerFor(before), notes: string[] = [];
  let state = { ...before, waiting: [...before.waiting, ...other.waiting.map(name.file)] } as SetState;
  for (const group of other.groups) {
    const id = freeGroupId(state), attachments = group.attachments.map(name.file);
    const photos = photosOf(other, group).filter((photo) => {
      const isTwin = !photo.file && state.photos.some((known) => known.id === photo.id);
      if (isTwin) notes.push(alreadyHere(photo.name));
      return !isTwin;
    }).map((photo) => ({ ...name.photo(photo), groupId: id }));
    const kept = state.photos.filter((known) => !photos.some((photo) => photo.id === known.id));
    state = withPhotos({ ...state, groups: [...state.groups, { ...group, id, attachments }] }, [...kept, ...photos]);
  }
  return { state, notes };
}

/** A set in which a group has an attachment. A log or an orbit tells the heights, so a typed one gives way to it. */
export function withAttachment(state: SetState, groupId: string, file: Attachment): SetState {
  const { facts, attachments } = state.groups.find(({ id }) => id === groupId)!;
  if (attachments.some(({ sha256 }) => sha256 === file.sha256)) return state;
  const kept = attachments.filter(({ kind }) => kind === "flight_log" || kind !== file.kind);
  const told = file.kind === "calibration" ? {} : { body: facts.body ?? "earth", altitude: "", distance: "" };
  return withGroup(state, groupId, { facts: withFacts(facts, told), attachments: [...kept, file] });
}

/** What to call a frame of a video. */
export function frameName(video: string, timeS: number): string {
  return `${video} at ${timeS} s`;
}

function alreadyHere(name: string): string {
  return `${name} is already here, so it counts once.`;
}

/** Samples make way for whatever comes next, unless that is said to be of another `body`. Classmates' results stay. */
function withoutSamples(state: SetState, body?: string): SetState {
  const stays = (group: Group): boolean =>
    !group.isSample || !photosOf(state, group)[0].file || (body !== undefined && body !== group.facts.body);
  return withPhotos(state, state.groups.filter(stays).flatMap((group) => photosOf(state, group)));
}

function isOfOuting(arrival: Arrival, group: Group, { state, isNew }: { state: SetState; isNew: boolean }): boolean {
  const { camera, takenMs, zoom, body, file, isOfVideo } = arrival, photos = photosOf(state, group);
  if (isOfVideo || photos[0].isOfVideo) return photos[0].file?.sha256 === file!.sha256;
  if (camera !== group.camera || (body && group.facts.body && body !== group.facts.body)) return false;
  const hasZoom = photos.some((photo) => photo.zoom === zoom);
  // Of files with no time, all that is known is that they came together and are of one size.
  if (takenMs === undefined) return isNew && hasZoom;
  if (!camera && !hasZoom) return false;
  // The Moon is taken zoomed in and a horizon is not, so another zoom may be another subject.
  const isOneSubject = hasZoom || (body ? body === group.facts.body : !group.facts.body);
  return isOneSubject && photos.some((photo) => Math.abs(photo.takenMs! - takenMs) <= LONGEST_REST_MS);
}

function newGroup(state: SetState, { camera, takenMs, zoom = "", file }: Arrival, batch: Batch): Group {
  const [optics, facts] = splitOptics(batch.facts ?? {});
  const day = takenMs === undefined
    ? []
    : new Date(takenMs).toLocaleDateString("en-GB", { dateStyle: "medium", timeZone: "UTC" });
  const title = batch.isSample ? "Rendered sample" : [camera ?? file!.name, day].flat().join(", ");
  return {
    id: freeGroupId(state),
    title,
    camera,
    facts,
    optics: { [zoom]: optics },
    attachments: [],
    isSample: batch.isSample,
  };
}

/**
 * The groups that a file is for: those `among` which its dates fit. Where dates cannot tell, it is for the groups that
 * it came `beside`. A camera's date can be wrong, so that holds too for a group that has neither a log nor a height.
 */
function takersOf(
  { kind, spanMs }: Attachment,
  state: SetState,
  { among, beside }: { among: readonly Group[]; beside: readonly Group[] },
): Group[] {
  const canTake = (group: Group): boolean =>
    photosOf(state, group)[0].file !== undefined &&
    (kind !== "flight_log" || (group.facts.body ?? "earth") === "earth");
  if (!spanMs) return beside.filter(canTake);
  const isInSpan = ({ takenMs = NaN }: Photo): boolean =>
    takenMs >= spanMs[0] - ZONES_MS && takenMs <= spanMs[1] + ZONES_MS;
  const covered = among.filter((group) => canTake(group) && photosOf(state, group).some(isInSpan));
  const hasNoHeights = ({ attachments, facts }: Group): boolean =>
    !facts.altitude && !attachments.some((file) => file.kind === kind);
  const isUndated = (group: Group): boolean => photosOf(state, group).every(({ takenMs }) => takenMs === undefined);
  const others = state.groups.filter((group) =>
    beside.some(({ id }) => id === group.id) && canTake(group) && hasNoHeights(group) &&
    (covered.length === 0 || isUndated(group))
  );
  return [...covered, ...others];
}

function placing({ name, kind }: Attachment, takers: readonly Group[]): string {
  return takers.length > 0
    ? `${name} is a ${ROLES[kind]} for ${takers.map(({ title }) => title).join(" and ")}.`.replace(" a o", " an o")
    : `${name} is for none of these photos. It is kept for those that you add next.`;
}

/** Gives different files different names, since a saved set holds them side by side. */
function namerFor(state: SetState): { file<T extends FileId>(file: T): T; photo<T extends Arrival>(photo: T): T } {
  const hashes = new Map(filesIn(state).map(({ name, sha256 }) => [name, sha256]));
  const file = <T extends FileId>(given: T): T => {
    let name = given.name;
    for (let copy = 2; (hashes.get(name) ?? given.sha256) !== given.sha256; copy++) {
      name = given.name.replace(/(\.\w+)?$/, ` (${copy})$1`);
    }
    hashes.set(name, given.sha256);
    return { ...given, name };
  };
  const photo = <T extends Arrival>(given: T): T => {
    if (!given.file) return given;
    const named = file(given.file), name = given.isOfVideo ? frameName(named.name, given.frameTimeS!) : named.name;
    const sidecar = given.sidecar && { ...given.sidecar, name: named.name.replace(/(\.\w+)?$/, ".crop.json") };
    return { ...given, name, file: named, sidecar };
  };
  return { file, photo };
}
