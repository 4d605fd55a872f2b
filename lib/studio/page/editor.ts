import type { Corrections, Edits, Facts, Marks, PhotoInfo, Questions, Reading } from "../protocol.ts";
import { amendNotice, byId, notify } from "./dom.ts";
import type { Entry } from "./entry.ts";
import type { PhotoSet } from "./photo_set.ts";
import { type Scope, type SetState, UNCORRECTED, withFactsGiven, withPhoto } from "./set_state.ts";
import { View } from "./view.ts";

/** The editor's hold on whichever photo is in sight. It sends `change` whenever the set does. */
export class Editor extends EventTarget {
  readonly set: PhotoSet;
  readonly view: View = new View(byId("stage"));
  /** The index of the selected point. */
  selected?: number;
  #readingBeforeDrag?: Reading;
  /** The edit that the notice tells of, until its effect on the radius is known. */
  #told?: { readonly entry: Entry; readonly text: string; readonly before?: Reading };

  constructor(set: PhotoSet) {
    super();
    this.set = set;
    set.addEventListener("change", () => {
      if (this.photo !== this.view.photo) {
        this.selected = undefined;
        this.view.show(this.photo);
      }
      this.#tellEffect();
      this.announce();
    });
  }

  get entry(): Entry | undefined {
    return this.set.current;
  }

  /** Undefined until the photo is open, and for a result that came without one. */
  get photo(): PhotoInfo | undefined {
    return this.entry?.info;
  }

  get reading(): Reading | undefined {
    return this.entry?.reading;
  }

  get edits(): Edits {
    return this.entry?.edits ?? UNCORRECTED;
  }

  /** The points on the photo: the user's, or else the detector's. */
  get marks(): Marks {
    const { limb } = this.edits;
    return limb.from === "hand" ? limb : this.reading?.limb ?? { points: [] };
  }

  /** Asks the session about the photo; by default about its present edits. */
  async ask<Name extends keyof Questions>(
    name: Name,
    about?: Parameters<Questions[Name]>[0],
  ): Promise<ReturnType<Questions[Name]>> {
    return await (await this.entry!.post(name, about)).json();
  }

  /** Changes the set, and says so beside an Undo, with what became of the result in sight. */
  change(state: SetState, text: string): void {
    const { entry, set } = this, before = this.#readingBeforeDrag ?? entry?.reading;
    if (entry) entry.draft = undefined;
    if (set.history.change({ state, text, photoId: entry?.photo.id })) {
      this.offerUndo(text);
      this.#told = entry && set.entries.includes(entry) && entry.isStale ? { entry, text, before } : undefined;
    }
    this.preview();
  }

  /** Tells of the latest change. Each later one replaces the notice, so its Undo can take back no other. */
  offerUndo(text: string): void {
    notify(text, { Undo: () => this.travel(-1) });
  }

  /** Corrects the photo in sight. */
  edit(change: Partial<Corrections>, text: string): void {
    const { id, own } = this.entry!.photo;
    this.change(withPhoto(this.set.state, id, { own: { ...own, ...change } }), text);
  }

  /** Gives facts for the photo in sight, or for its group. An empty fact is taken away. */
  setFacts(facts: Facts, scope: Scope, text: string, { photo } = this.entry!): void {
    this.change(withFactsGiven(this.set.state, photo, { facts, scope }), text);
  }

  /** Shows and measures a correction without keeping it; with none, goes back to the kept ones. */
  preview(change?: Partial<Corrections>): void {
    const { entry } = this;
    this.#readingBeforeDrag = change && (this.#readingBeforeDrag ?? entry?.reading);
    if (entry) entry.draft = change;
    this.set.update();
  }

  /** Undoes (-1) or redoes (1) a change, in sight of the photo that it was made on. */
  travel(by: -1 | 1): void {
    this.selected = this.#told = undefined;
    this.preview();
    const step = this.set.history.move(by);
    if (!step) return;
    this.set.show(step.photoId);
    notify(`${by < 0 ? "Undone" : "Redone"}: ${step.text}`, {
      [by < 0 ? "Redo" : "Undo"]: () => this.travel(by < 0 ? 1 : -1),
    });
  }

  /** Has all that shows the editor drawn again. */
  announce(): void {
    this.dispatchEvent(new Event("change"));
  }

  #tellEffect(): void {
    if (!this.#told || this.#told.entry.isStale) return;
    const { entry, text, before } = this.#told;
    const [was, is] = [before, entry.reading].map((reading) => reading?.result?.explanation.value);
    this.#told = undefined;
    if (was) {
      amendNotice(
        text,
        was === is ? `${text} The result stays ${is}.` : `${text} The result went from ${was} to ${is ?? "none"}.`,
      );
    }
  }
}
