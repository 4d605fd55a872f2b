// The set that a tab has open, with the changes that led to it. Every change is stored at once.
import { EMPTY_SET, filesIn, type SetState } from "./set_state.ts";

/** A state, and the change that made it. */
export interface Step {
  readonly state: SetState;
  readonly text: string;
  /** The photo that the change was made on. */
  readonly photoId?: string;
}

/** A set as the browser stores it. */
export interface Kept {
  readonly version: 2;
  readonly id: string;
  readonly keptMs: number;
  /** Counts its writings. */
  readonly revision: number;
  /** The stored set that this one carries on from. */
  readonly from?: Pick<Kept, "id" | "revision">;
  readonly steps: readonly Step[];
  readonly position: number;
}

/** A stored set with its files, by their hashes. */
export interface Snapshot {
  readonly kept: Kept;
  readonly files: ReadonlyMap<string, Blob>;
}

/** Where a tab stores its set. */
export interface Keeper {
  write(snapshot: Snapshot): Promise<void>;
  /** Notes which stored set a reload of this tab opens. */
  remember(id: string): void;
}

const MAX_STEPS = 100;

/**
 * A set with undo and redo. It sends `change`, and `stored` once it has tried to store that. A page writes only
 * records that it began itself, so no tab can overwrite another's: to carry on with a stored set is to copy it.
 */
export class SetHistory extends EventTarget {
  /** Settles when all changes so far are stored, or have failed to be. */
  stored: Promise<void> = Promise.resolve();
  isStoring = false;
  /** Whether the browser refused the latest writing. */
  hasFailed = false;
  /** Counts the times that another set was opened, so that work begun for an earlier one can stop. */
  opening = 0;
  readonly #keeper: Keeper;
  readonly #begun = new Set<string>();
  #kept: Kept = blank();
  #files = new Map<string, Blob>();

  constructor(keeper: Keeper) {
    super();
    this.#keeper = keeper;
  }

  get state(): SetState {
    return this.#kept.steps[this.#kept.position].state;
  }

  get snapshot(): Snapshot {
    return { kept: this.#kept, files: this.#files };
  }

  /** The content of a file of the set. */
  file(sha256: string): Blob {
    return this.#files.get(sha256)!;
  }

  /** Opens a stored set in place of this one, which stays stored; with none, an empty one. */
  open({ kept, files }: Snapshot = { kept: blank(), files: new Map() }): void {
    this.opening++;
    [this.#kept, this.#files] = [kept, new Map(files)];
    this.#store();
  }

  /** Makes a change, with the new files that it rests on. Tells whether it changed anything. */
  change(step: Step, files: ReadonlyMap<string, Blob> = new Map()): boolean {
    if (JSON.stringify(step.state) === JSON.stringify(this.state)) return false;
    for (const [sha256, file] of files) this.#files.set(sha256, file);
    const steps = [...this.#kept.steps.slice(0, this.#kept.position + 1), step].slice(-MAX_STEPS);
    this.#kept = { ...this.#kept, steps, position: steps.length - 1 };
    this.#store();
    return true;
  }

  /** The change that an undo (-1) would take back, or a redo (1) would make again. */
  stepTo(by: -1 | 1): Step | undefined {
    const { steps, position } = this.#kept;
    return by > 0 ? steps[position + 1] : position > 0 ? steps[position] : undefined;
  }

  /** Undoes (-1) or redoes (1), and gives that change. */
  move(by: -1 | 1): Step | undefined {
    const step = this.stepTo(by);
    if (!step) return undefined;
    this.#kept = { ...this.#kept, position: this.#kept.position + by };
    this.#store();
    return step;
  }

  #store(): void {
    const { id, revision, steps } = this.#kept;
    const own = this.#begun.has(id) ? {} : { id: freshId(), from: { id, revision } };
    const kept = this.#kept = { ...this.#kept, ...own, revision: revision + 1, keptMs: Date.now() };
    const files = new Map(hashesIn(kept).map((sha256) => [sha256, this.file(sha256)]));
    this.#begun.add(kept.id);
    this.isStoring = true;
    this.stored = this.stored.then(async () => {
      // Of a burst of changes to one set, only the last is written.
      if (this.#kept !== kept && this.#kept.id === kept.id) return;
      if (steps.length > 1) await this.#keeper.write({ kept, files });
      this.#keeper.remember(kept.id);
      this.hasFailed = false;
    }).catch(() => this.hasFailed = true).then(() => {
      if (this.#kept === kept) this.isStoring = false;
      this.dispatchEvent(new Event("stored"));
    });
    this.dispatchEvent(new Event("change"));
  }
}

/** A set that has had one change. */
export function keptOf(step: Step): Kept {
  const empty = blank();
  return { ...empty, steps: [...empty.steps, step], position: 1 };
}

/** The hashes of the files that any step of a stored set rests on. */
export function hashesIn({ steps }: Kept): string[] {
  return [...new Set(steps.flatMap(({ state }) => filesIn(state).map(({ sha256 }) => sha256)))];
}

/** The stored sets that are worth offering, the latest first: not those that are empty, or that a copy has carried on whole. */
export function reopenable(all: readonly Kept[]): Kept[] {
  const idsIn = ({ steps, position }: Kept): string[] => steps[position].state.photos.map(({ id }) => id);
  const isCarriedOn = (kept: Kept): boolean =>
    all.some((copy) =>
      copy.from?.id === kept.id && copy.from.revision === kept.revision &&
      idsIn(kept).every((id) => idsIn(copy).includes(id))
    );
  return all.filter((kept) => idsIn(kept).length > 0 && !isCarriedOn(kept)).sort((a, b) => b.keptMs - a.keptMs);
}

function blank(): Kept {
  return { version: 2, id: "", keptMs: 0, revision: 0, steps: [{ state: EMPTY_SET, text: "" }], position: 0 };
}

function freshId(): string {
  return `${Date.now()}-${Math.random()}`;
}
