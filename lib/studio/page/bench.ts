import type { Edits, Facts, Marks, PhotoInfo, Reading } from "../protocol.ts";
import { byId } from "./dom.ts";
import { EditHistory } from "./history.ts";
import { ServerLink } from "./server_link.ts";
import { View } from "./view.ts";

/** One photo under work: its edits, and the reading that follows them. It sends `change` when either is new. */
export class Bench extends EventTarget {
  readonly photo: PhotoInfo;
  readonly server: ServerLink;
  readonly view: View;
  readonly history: EditHistory;
  /** The latest reading. While `isMeasuring`, it is of earlier edits. */
  reading?: Reading;
  isMeasuring = false;
  /** The index of the selected point. */
  selected?: number;
  /** The edits in the middle of a drag, which are not yet a step of the history. */
  #draft?: Edits;
  #measured?: Edits;

  constructor(photo: PhotoInfo, facts: Facts) {
    super();
    this.photo = photo;
    this.server = new ServerLink(photo);
    this.view = new View(byId("stage"), photo);
    this.history = new EditHistory(photo.sha256, { facts, masks: [], limb: { from: "detector" } });
  }

  get edits(): Edits {
    return this.#draft ?? this.history.present;
  }

  /** The points on the photo: the user's, or else the detector's. */
  get marks(): Marks {
    const { limb } = this.edits;
    return limb.from === "hand" ? limb : this.reading?.limb ?? { points: [] };
  }

  /** Makes a change that can be undone. */
  edit(change: Partial<Edits>): void {
    this.history.push({ ...this.history.present, ...change });
    this.preview();
  }

  /** Shows and measures a change without keeping it; with none, goes back to the kept edits. */
  preview(change?: Partial<Edits>): void {
    this.#draft = change && { ...this.history.present, ...change };
    this.#follow();
    this.announce();
  }

  /** Undoes (-1) or redoes (1). */
  travel(by: -1 | 1): void {
    this.history.move(by);
    this.selected = undefined;
    this.preview();
  }

  /** Has all that shows the bench drawn again. */
  announce(): void {
    this.dispatchEvent(new Event("change"));
  }

  /** Measures until the reading is that of the latest edits. Those that come and go meanwhile are never sent. */
  async #follow(): Promise<void> {
    if (this.isMeasuring) return;
    while (this.#measured !== this.edits) {
      const edits = this.edits;
      this.isMeasuring = true;
      this.reading = await this.server.ask("measure", edits).catch((error) => ({
        missing: [],
        problem: error.message,
      }));
      this.#measured = edits;
      this.isMeasuring = edits !== this.edits;
      this.announce();
    }
  }
}
