import type { Reading, SavedFit } from "../protocol.ts";
import { notify } from "./dom.ts";
import type { Entry } from "./entry.ts";
import { send } from "./link.ts";

const THUMBNAIL_SIDE_PX = 160;

/** The photos on the page. It measures them one by one, the one in sight first, and sends `change` as it goes. */
export class PhotoSet extends EventTarget {
  entries: readonly Entry[] = [];
  current?: Entry;
  /** Whether the joint result is in sight, in place of the current photo. */
  showsTogether = false;
  #isWorking = false;
  #joints: { readonly fits: readonly SavedFit[]; readonly reading: Reading }[] = [];

  /** The entries that belong with the current one: of the same body, and like it a sample or not. */
  get group(): Entry[] {
    const bodyOf = ({ reading, edits }: Entry): string =>
      reading?.result?.measurement.body ?? edits?.facts.body ?? "earth";
    const { current } = this;
    return this.entries.filter((entry) =>
      current && bodyOf(entry) === bodyOf(current) && !entry.source.isSample === !current.source.isSample
    );
  }

  /** The entries that the joint fit is given. One with no limb is among them: the others may help to find it. */
  get joined(): Entry[] {
    return this.group.filter(({ isLeftOut, reading }) => !isLeftOut && reading?.fit);
  }

  /** The joint readings of the first 2, 4, 8 and so on of the joined photos, and of all; those that are known. */
  get narrowing(): { count: number; reading: Reading }[] {
    return this.#series().flatMap((fits) => {
      const reading = this.#jointOf(fits);
      return reading ? [{ count: fits.length, reading }] : [];
    });
  }

  /** The joint reading of all the joined photos, once nothing is left to measure. */
  get together(): Reading | undefined {
    return this.entries.some(({ isStale }) => isStale) ? undefined : this.#jointOf(this.#fits());
  }

  /** Changes the list or what is in sight. */
  update(change: Partial<Pick<PhotoSet, "entries" | "current" | "showsTogether">> = {}): void {
    Object.assign(this, change);
    if (!this.entries.includes(this.current!)) this.current = this.entries[0];
    if (this.entries.length < 2) this.showsTogether = false;
    this.announce();
    this.#work();
  }

  /** Has all that shows the set drawn again. */
  announce(): void {
    this.dispatchEvent(new Event("change"));
  }

  async #work(): Promise<void> {
    if (this.#isWorking) return;
    this.#isWorking = true;
    try {
      for (let job = this.#nextJob(); job; job = this.#nextJob()) {
        await job();
        this.announce();
      }
    } finally {
      this.#isWorking = false;
    }
  }

  /** Edits that come and go while a job runs are never sent. */
  #nextJob(): (() => Promise<void>) | undefined {
    const { current } = this, stale = this.entries.find(({ isStale }) => isStale);
    if (current?.isStale) return () => this.#measure(current);
    if (current?.draft) return undefined;
    // While photos wait, a joint fit is made only each time that the measured ones have doubled.
    const series = this.#series(),
      isDue = (count: number): boolean =>
        stale ? count === this.entries.indexOf(stale) && Number.isInteger(Math.log2(count)) : true;
    const fits = (this.showsTogether && !stale ? series : series.slice(-1))
      .findLast((fits) => isDue(fits.length) && !this.#jointOf(fits));
    return fits ? () => this.#join(fits) : stale && (() => this.#measure(stale));
  }

  async #measure(entry: Entry): Promise<void> {
    if (entry.source.file && !entry.thumbnail && await entry.open().then(() => true, () => false)) {
      const twin = this.entries.find((other) => other !== entry && other.info?.sha256 === entry.info!.sha256);
      if (twin) return this.#dropTwin(entry, twin);
      this.announce();
      entry.thumbnail = await thumbnailOf(entry).catch(() => undefined);
    }
    await entry.measure();
  }

  /** Counted twice, a photo would narrow the interval for nothing. */
  #dropTwin(entry: Entry, twin: Entry): void {
    notify(`${entry.name} is already here, so it counts once.`);
    this.update({
      entries: this.entries.filter((other) => other !== entry),
      ...entry === this.current && { current: twin },
    });
  }

  async #join(fits: readonly SavedFit[]): Promise<void> {
    const reading = await send("set/joint", JSON.stringify(fits)).then(
      async (response) => ({ missing: [], result: await response.json() }),
      (error) => ({ missing: [], problem: error.message }),
    );
    const present = new Set(this.entries.map(({ reading }) => reading?.fit));
    this.#joints = [...this.#joints.filter(({ fits }) => fits.every((fit) => present.has(fit))), { fits, reading }];
  }

  #fits(): SavedFit[] {
    return this.joined.map(({ reading }) => reading!.fit!);
  }

  #series(): SavedFit[][] {
    const fits = this.#fits();
    const counts = fits.map((_, i) => i + 1).filter((n) =>
      n > 1 && (n === fits.length || Number.isInteger(Math.log2(n)))
    );
    return counts.map((count) => fits.slice(0, count));
  }

  #jointOf(wanted: readonly SavedFit[]): Reading | undefined {
    return this.#joints.find(({ fits }) => fits.length === wanted.length && fits.every((fit, i) => fit === wanted[i]))
      ?.reading;
  }
}

async function thumbnailOf(entry: Entry): Promise<ImageBitmap> {
  const { width, height } = entry.info!, zoom = Math.min(1, THUMBNAIL_SIDE_PX / Math.max(width, height));
  const size = { width: Math.ceil(zoom * width), height: Math.ceil(zoom * height) };
  return await createImageBitmap(
    await (await entry.post("picture", { region: { x: 0, y: 0, width, height }, size })).blob(),
  );
}
