// Masks what stays put in a series, such as a card or a boom, as the command does for a joint fit.
import type { Edits, SetQuestions, SmallCopy } from "../protocol.ts";
import type { Entry } from "./entry.ts";
import type { Link } from "./link.ts";
import { splitOptics, UNCORRECTED } from "./set_state.ts";

type Masks = ReturnType<SetQuestions["masks"]>;
type Job = () => Promise<unknown>;

/** Finds the masks of each series a step at a time, so that the photo in sight need not wait for them all. */
export class Survey {
  readonly #link: Link;
  /** For a series of each length, the places of the photos that are searched. */
  readonly #searched = new Map<number, number[]>();
  readonly #copies = new WeakMap<Entry, { readonly key: string; readonly copy?: SmallCopy }>();
  readonly #masks = new Map<string, Masks>();

  constructor(link: Link) {
    this.#link = link;
  }

  /** Gives each photo of some pools its masks, or has it wait for them. It returns the next step to take, if any. */
  review(pools: readonly (readonly Entry[])[]): Job | undefined {
    const jobs = pools.flatMap(seriesIn).map((series) => {
      const found = this.#masksOf(series);
      for (const entry of series) entry.series = typeof found === "function" ? "awaited" : found;
      return typeof found === "function" ? found : undefined;
    });
    return jobs.find((job) => job);
  }

  #masksOf(series: readonly Entry[]): Masks | Job | undefined {
    const count = series.length, places = this.#searched.get(count), { isOfVideo } = series[0].photo;
    if (!series[0].body) return undefined;
    if (!places) {
      return async () =>
        this.#searched.set(count, await this.#link.json<number[]>("set/surveyed", `${count}`).catch(() => []));
    }
    // The frames of a video are a series however few they are.
    if (places.length === 0) return isOfVideo ? [] : undefined;
    const searched = places.map((place) => series[place]), keys = searched.map(keyOf), key = keys.join();
    if (this.#masks.has(key)) return this.#masks.get(key);
    const lacking = searched.find((entry, i) => this.#copies.get(entry)?.key !== keys[i]);
    if (lacking) return () => this.#copy(lacking);
    const copies = searched.flatMap((entry) => this.#copies.get(entry)!.copy ?? []);
    return async () =>
      this.#masks.set(key, await this.#link.json<Masks>("set/masks", JSON.stringify(copies)).catch(() => []));
  }

  /** A photo that cannot be read says so when its own turn comes. */
  async #copy(entry: Entry): Promise<void> {
    const key = keyOf(entry), edits = cameraEditsOf(entry);
    const copy = await entry.open().then(async () => (await entry.post("small-copy", edits)).json()).catch(() =>
      undefined
    );
    this.#copies.set(entry, { key, copy });
  }
}

/** The frames of each video, and all the other photos together. */
function seriesIn(pool: readonly Entry[]): Entry[][] {
  const photos = pool.filter(({ photo }) => photo.file);
  const keyOf = ({ photo }: Entry): string => photo.isOfVideo ? photo.file!.sha256 : "";
  return [...new Set(photos.map(keyOf))].map((key) => photos.filter((entry) => keyOf(entry) === key));
}

/** The search sees the whole photo through its lens. A new height or mask does not start it again. */
function cameraEditsOf({ edits: { facts, files, frameTimeS, isOfVideo } }: Entry): Edits {
  const calibration = files?.calibration && { calibration: files.calibration };
  return {
    ...UNCORRECTED,
    facts: { ...splitOptics(facts)[0], lens: facts.lens },
    files: calibration,
    frameTimeS,
    isOfVideo,
  };
}

function keyOf(entry: Entry): string {
  return JSON.stringify([entry.photo.id, entry.photo.sidecar, cameraEditsOf(entry)]);
}
