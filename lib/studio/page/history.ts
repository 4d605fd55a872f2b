import type { Edits } from "../protocol.ts";

interface Stored {
  readonly steps: readonly Edits[];
  readonly position: number;
}

/** The number is the version of what is stored. */
const KEY_PREFIX = "biruni-edits-1:";
const MAX_STEPS = 100;

let hasWarned = false;

/** The edits of one photo, with undo and redo. The browser stores every step at once, so a reload loses none. */
export class EditHistory {
  readonly #key: string;
  #steps: readonly Edits[];
  #position: number;

  constructor(sha256: string, first: Edits) {
    this.#key = KEY_PREFIX + sha256;
    const { steps, position } = read(this.#key) ?? { steps: [first], position: 0 };
    this.#steps = steps;
    this.#position = position;
  }

  get present(): Edits {
    return this.#steps[this.#position];
  }

  /** Whether there is a step to undo (-1) or to redo (1). */
  canMove(by: -1 | 1): boolean {
    return this.#position + by in this.#steps;
  }

  move(by: -1 | 1): void {
    if (this.canMove(by)) this.#position += by;
    this.#store();
  }

  /** Adds a step, and tells whether it changed anything. */
  push(edits: Edits): boolean {
    if (JSON.stringify(edits) === JSON.stringify(this.present)) return false;
    this.#steps = [...this.#steps.slice(0, this.#position + 1), edits].slice(-MAX_STEPS);
    this.#position = this.#steps.length - 1;
    this.#store();
    return true;
  }

  #store(): void {
    // When the browser's store is full, the present edits matter more than the way to them.
    const isStored = write(this.#key, { steps: this.#steps, position: this.#position }) ||
      write(this.#key, { steps: [this.present], position: 0 });
    if (isStored || hasWarned) return;
    hasWarned = true;
    reportError(new Error("This browser cannot store your edits. Save the set before you leave."));
  }
}

function read(key: string): Stored | undefined {
  try {
    return JSON.parse(localStorage.getItem(key) ?? "");
  } catch {
    return undefined;
  }
}

function write(key: string, stored: Stored): boolean {
  try {
    localStorage.setItem(key, JSON.stringify(stored));
    return true;
  } catch {
    return false;
  }
}
