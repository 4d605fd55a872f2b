import type { Reading, SavedFit } from "../protocol.ts";
import { Entry } from "./entry.ts";
import type { SetHistory } from "./history.ts";
import type { Link } from "./link.ts";
import type { SetState } from "./set_state.ts";
import { Survey } from "./survey.ts";
import { Sweeps } from "./sweeps.ts";

const THUMBNAIL_SIDE_PX = 160;

/** The results of a set. It measures the photos one by one, the one in sight first, and sends `change` as it goes. */
export class PhotoSet extends EventTarget {
  readonly link: Link;
  readonly history: SetHistory;
  entries: readonly Entry[] = [];
  current?: Entry;
  /** Whether the joint result is in sight, in place of the current photo. */
  showsTogether = false;
  readonly #drawsThumbnails: boolean;
  readonly #survey: Survey;
  readonly #sweeps: Sweeps;
  /** Those of removed photos are kept too, for an undo. */
  #known = new Map<string, Entry>();
  #opening = 0;
  #working?: Promise<void>;
  /** The latest is first. Only one of a whole pool is `isSwept`: those on the way to it are not searched for sweeps. */
  #joints: { readonly fits: readonly SavedFit[]; readonly isSwept: boolean; readonly reading: Reading }[] = [];

  constructor(link: Link, history: SetHistory, { drawsThumbnails = true } = {}) {
    super();
    [this.link, this.history, this.#drawsThumbnails] = [link, history, drawsThumbnails];
    [this.#survey, this.#sweeps] = [new Survey(link), new Sweeps(link, history)];
    history.addEventListener("change", () => this.#follow());
  }

  get state(): SetState {
    return this.history.state;
  }

  /** The entries in the sets that may be pooled: each of one body, and either all rendered samples or none. */
  get pools(): Entry[][] {
    const keyOf = ({ body, group }: Entry): string => `${body} ${Boolean(group.isSample)}`;
    return [...new Set(this.entries.map(keyOf))].map((key) => this.entries.filter((entry) => keyOf(entry) === key));
  }

  /** The pool of the current photo. */
  get pool(): Entry[] {
    return this.pools.find((pool) => pool.includes(this.current!)) ?? [];
  }

  /** The entries that the joint fit is given. */
  get joined(): Entry[] {
    return joinedOf(this.pool);
  }

  /** The joint readings of the first 2, 4, 8 and so on of the joined photos, and of all; those that are known. */
  get narrowing(): Reading[] {
    return this.#series().flatMap((fits) => this.#jointOf(fits) ?? []);
  }

  /** The joint reading of all the joined photos, once nothing is left to measure. */
  get together(): Reading | undefined {
    return this.entries.some(({ isStale }) => isStale) ? undefined : this.#jointOf(fitsOf(this.joined), true);
  }

  /** The joint reading of any pool, which must have been measured. It takes two photos. */
  async togetherOf(pool: readonly Entry[]): Promise<Reading | undefined> {
    const fits = fitsOf(joinedOf(pool));
    return fits.length < 2 ? undefined : this.#jointOf(fits, true) ?? await this.#join(fits, await this.sweepsOf(pool));
  }

  /** What ties the photos of a pool together by the ground. */
  async sweepsOf(pool: readonly Entry[]): Promise<unknown[]> {
    for (const { opening } = this.history; opening === this.history.opening;) {
      const found = this.#sweeps.among(joinedOf(pool));
      if (typeof found !== "function") return found;
      await found();
    }
    return [];
  }

  /** Changes what is in sight. */
  update(change: Partial<Pick<PhotoSet, "current" | "showsTogether">> = {}): void {
    Object.assign(this, change);
    if (!this.entries.includes(this.current!)) this.current = this.entries[0];
    if (this.entries.length < 2) this.showsTogether = false;
    this.#working ??= Promise.resolve().then(() => this.#work());
    this.#announce();
  }

  /** Brings a photo into sight, if the set has it. */
  show(photoId: string | undefined): void {
    const current = this.entries.find(({ photo }) => photo.id === photoId);
    if (current) this.update({ current, showsTogether: false });
  }

  /** Waits until nothing is left to measure. */
  async settled(): Promise<void> {
    while (this.#working) await this.#working;
  }

  #announce(): void {
    this.dispatchEvent(new Event("change"));
  }

  #follow(): void {
    const { state, opening } = this.history, place = this.entries.indexOf(this.current!);
    if (opening !== this.#opening) [this.#opening, this.#known, this.#joints] = [opening, new Map(), []];
    this.entries = state.photos.map((photo) => {
      const key = JSON.stringify([photo.id, photo.file, photo.sidecar]);
      if (!this.#known.has(key)) this.#known.set(key, new Entry(this.link, this.history));
      return this.#known.get(key)!.follow(state, photo);
    });
    this.#survey.review(this.pools);
    const isGone = !this.entries.includes(this.current!);
    this.update(isGone ? { current: this.entries[Math.min(place, this.entries.length - 1)] } : {});
  }

  async #work(): Promise<void> {
    try {
      for (let job = this.#nextJob(); job; job = this.#nextJob()) {
        await job();
        this.#survey.review(this.pools);
        this.#announce();
      }
    } finally {
      this.#working = undefined;
    }
  }

  /** Edits that come and go while a job runs are never sent. */
  #nextJob(): (() => Promise<unknown>) | undefined {
    const { current } = this, stale = this.entries.find(({ isStale }) => isStale);
    if (current?.isEdited) return () => this.#measure(current);
    if (current?.draft) return undefined;
    const surveying = this.#survey.review(this.pools);
    if (surveying) return surveying;
    if (current?.isStale) return () => this.#measure(current);
    const all = fitsOf(this.joined);
    if (!stale && all.length > 1 && !this.#jointOf(all, true)) {
      const found = this.#sweeps.among(this.joined);
      return typeof found === "function" ? found : () => this.#join(all, found);
    }
    // While photos wait, a joint fit is made only each time that the measured ones have doubled.
    const series = this.#series(),
      isDue = (count: number): boolean =>
        stale ? count === this.entries.indexOf(stale) && Number.isInteger(Math.log2(count)) : true;
    const fits = (this.showsTogether && !stale ? series : series.slice(-1))
      .findLast((fits) => isDue(fits.length) && !this.#jointOf(fits));
    return fits ? () => this.#join(fits) : stale && (() => this.#measure(stale));
  }

  async #measure(entry: Entry): Promise<void> {
    if (
      this.#drawsThumbnails && entry.photo.file && !entry.thumbnail && await entry.open().then(() => true, () => false)
    ) {
      this.#announce();
      entry.thumbnail = await pictureOf(entry, THUMBNAIL_SIDE_PX).catch(() => undefined);
    }
    if (this.entries.includes(entry)) await entry.measure();
  }

  async #join(fits: readonly SavedFit[], sweeps?: readonly unknown[]): Promise<Reading> {
    const reading = await this.link.json<Reading["result"]>("set/joint", JSON.stringify({ fits, sweeps: sweeps ?? [] }))
      .then(
        (result) => ({ missing: [], result }),
        (error) => ({ missing: [], problem: error.message }),
      );
    const present = new Set(this.entries.map(({ reading }) => reading?.fit));
    this.#joints = [
      { fits, isSwept: sweeps !== undefined, reading },
      ...this.#joints.filter(({ fits }) => fits.every((fit) => present.has(fit))),
    ];
    return reading;
  }

  #series(): SavedFit[][] {
    const fits = fitsOf(this.joined);
    const counts = fits.map((_, i) => i + 1).filter((n) =>
      n > 1 && (n === fits.length || Number.isInteger(Math.log2(n)))
    );
    return counts.map((count) => fits.slice(0, count));
  }

  #jointOf(wanted: readonly SavedFit[], mustBeSwept = false): Reading | undefined {
    return this.#joints.find(({ fits, isSwept }) =>
      (isSwept || !mustBeSwept) && fits.length === wanted.length && fits.every((fit, i) => fit === wanted[i])
    )
      ?.reading;
  }
}

/** The entries of a pool that its joint fit is given. One with no limb is among them: the others may help to find it. */
export function joinedOf(pool: readonly Entry[]): Entry[] {
  return pool.filter(({ photo, reading }) => !photo.isLeftOut && reading?.fit);
}

/** The whole photo of an open entry, reduced to a longer side of at most `sidePx`. */
export async function pictureOf(entry: Entry, sidePx: number): Promise<ImageBitmap> {
  const { width, height } = entry.info!, zoom = Math.min(1, sidePx / Math.max(width, height));
  const size = { width: Math.ceil(zoom * width), height: Math.ceil(zoom * height) };
  return await createImageBitmap(
    await (await entry.post("picture", { region: { x: 0, y: 0, width, height }, size })).blob(),
  );
}

function fitsOf(entries: readonly Entry[]): SavedFit[] {
  return entries.map(({ reading }) => reading!.fit!);
}
