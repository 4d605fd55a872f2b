// What an intake does to the open set.
import { type Batch, type Outcome, withBatch, withSet } from "./arrivals.ts";
import type { Snapshot } from "./history.ts";
import type { Intake } from "./intake.ts";
import type { PhotoSet } from "./photo_set.ts";

/** What came of adding files. */
export interface Taken {
  /** Whether the set has a new change to undo. */
  readonly isChanged: boolean;
  readonly notes: readonly string[];
  /** The set that made way for a saved one. */
  readonly earlier?: Snapshot;
}

/** Makes one change of all that an intake found. A saved set with photos opens by itself, just as it was saved. */
export function takeInto(set: PhotoSet, intake: Intake, common: Pick<Batch, "facts" | "isSample"> = {}): Taken {
  const { history } = set, isSaved = intake.sets.some(({ photos }) => photos.some(({ file }) => file));
  const earlier = isSaved && set.entries.length > 0 ? history.snapshot : undefined;
  if (earlier) history.open();
  const before = set.state, outcomes: Outcome[] = [{ state: before, notes: [] }];
  for (const other of intake.sets) outcomes.push(withSet(outcomes.at(-1)!.state, other));
  outcomes.push(withBatch(outcomes.at(-1)!.state, { ...intake, ...common }, set.current?.group.id));
  const { state } = outcomes.at(-1)!;
  const added = state.photos.filter(({ id, file }) =>
    !before.photos.some((old) => old.id === id && !old.file === !file)
  );
  const text = added.length === 0
    ? "Files added."
    : `${added.length === 1 ? added[0].name : `${added.length} photos`} added.`;
  const isChanged = history.change({ state, text, photoId: added[0]?.id }, intake.files);
  set.show((added[0] ?? intake.photos[0])?.id);
  if (added[0]?.fit) set.update({ showsTogether: true });
  return { isChanged, notes: outcomes.flatMap(({ notes }) => notes), earlier };
}
