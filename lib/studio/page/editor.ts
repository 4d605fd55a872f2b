import type { Edits, Facts, Marks, PhotoInfo, Questions, Reading } from "../protocol.ts";
import { amendNotice, byId, notify } from "./dom.ts";
import type { Entry } from "./entry.ts";
import type { PhotoSet } from "./photo_set.ts";
import { View } from "./view.ts";

const UNEDITED: Edits = { facts: {}, masks: [], limb: { from: "detector" } };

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
    return this.entry?.edits ?? UNEDITED;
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

  /** Makes a change that can be undone. With a `text` it says so, with what became of the radius. */
  edit(change: Partial<Edits>, text?: string, offers: Readonly<Record<string, () => void>> = {}): void {
    const entry = this.entry!, history = entry.history!, before = this.#readingBeforeDrag ?? entry.reading;
    if (history.push({ ...history.present, ...change }) && text) {
      const undo = (): void => {
        history.move(-1);
        this.preview();
      };
      notify(text, { ...offers, Undo: undo });
      this.#told = { entry, text, before };
    }
    this.preview();
  }

  /** Changes facts of some photos; by default of the one in sight. An empty fact is taken away. */
  setFacts(change: Facts, entries: readonly Entry[] = [this.entry!]): void {
    for (const { history } of entries) {
      history?.push({ ...history.present, facts: withFacts(history.present.facts, change) });
    }
    this.preview();
  }

  /** Shows and measures a change without keeping it; with none, goes back to the kept edits. */
  preview(change?: Partial<Edits>): void {
    const { entry } = this;
    this.#readingBeforeDrag = change && (this.#readingBeforeDrag ?? entry?.reading);
    if (entry?.history) entry.draft = change && { ...entry.history.present, ...change };
    this.set.update();
  }

  /** Undoes (-1) or redoes (1). */
  travel(by: -1 | 1): void {
    this.entry?.history?.move(by);
    this.selected = undefined;
    notify("");
    this.preview();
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

/** Facts with some changed. An empty one is taken away. */
export function withFacts(facts: Facts, change: Facts): Facts {
  return Object.fromEntries(Object.entries({ ...facts, ...change }).filter(([, value]) => value));
}
