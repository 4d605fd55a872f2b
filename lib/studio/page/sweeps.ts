// Has the frames of a joint fit tied together by the ground, a step at a time.
import type { FootageRequest, SmallCopy, SweepTurn } from "../protocol.ts";
import type { Entry } from "./entry.ts";
import type { SetHistory } from "./history.ts";
import type { Link } from "./link.ts";
import { headerOf, withSmallFrames } from "./video_frames.ts";

type Job = () => Promise<unknown>;

/** Every photo is matched with every other among so many, as in the command. */
const MAX_PHOTOS = 40;
/** After so long on a video, the photo in sight gets a turn. */
const STINT_MS = 1500;

/** Finds the sweeps among entries. A search that fails finds none: a photo that cannot be read says so by itself. */
export class Sweeps {
  readonly #link: Link;
  readonly #history: SetHistory;
  readonly #turns = new Map<string, SweepTurn>();
  #copies = new Map<Entry, SmallCopy | undefined>();

  constructor(link: Link, history: SetHistory) {
    [this.#link, this.#history] = [link, history];
  }

  /** What was found among the entries of a joint fit, or else the next step towards that. */
  among(joined: readonly Entry[]): unknown[] | Job {
    const stills = joined.filter(({ photo }) => photo.file && !photo.isOfVideo), found: unknown[] = [];
    const frames = joined.filter(({ photo }) => photo.isOfVideo),
      videos = new Set(frames.map(({ photo }) => photo.file!.sha256));
    const count = stills.length > 1 ? Math.ceil(stills.length / MAX_PHOTOS) : 0,
      edge = (i: number) => Math.round(i * stills.length / count);
    const runs = [
      ...[...videos].map((sha256) => frames.filter(({ photo }) => photo.file!.sha256 === sha256)),
      ...Array.from({ length: count }, (_, i) => stills.slice(edge(i), edge(i + 1))),
    ];
    for (const run of runs) {
      const key = JSON.stringify(run.map(({ photo }) => [photo.id, photo.name])), turn = this.#turns.get(key);
      const step = (): Promise<unknown> => run[0].photo.isOfVideo ? this.#follow(run, key) : this.#match(run, key);
      if (!turn?.found) return () => step().catch(() => this.#turns.set(key, { found: [] }));
      found.push(...turn.found);
    }
    return found;
  }

  async #match(photos: readonly Entry[], key: string): Promise<unknown> {
    this.#copies = new Map([...this.#copies].filter(([entry]) => photos.includes(entry)));
    const lacking = photos.find((entry) => !this.#copies.has(entry));
    if (lacking) {
      return this.#copies.set(
        lacking,
        await lacking.post("grey-copy", {}).then((answer) => answer.json(), () => undefined),
      );
    }
    const copies = photos.flatMap((entry) => this.#copies.get(entry) ?? []);
    return this.#turns.set(key, await this.#link.json<SweepTurn>("set/sweeps", JSON.stringify(copies)));
  }

  #follow(frames: readonly Entry[], key: string): Promise<unknown> {
    const { photo: { file }, info } = frames[0],
      video = this.#history.file(file!.sha256),
      endMs = Date.now() + STINT_MS;
    return withSmallFrames(video, file!.name, async ({ durationS, pictureAt }) => {
      let turn = this.#turns.get(key);
      if (!turn) {
        const measuredS = frames.map(({ reading }) => reading!.edits!.frameTimeS!);
        const request: FootageRequest = {
          name: file!.name,
          width: info!.width,
          height: info!.height,
          durationS,
          measuredS,
        };
        const header = await this.#link.json<string>("attachment", await headerOf(video));
        turn = await this.#link.json<SweepTurn>(`footage?header=${header}`, JSON.stringify(request));
      }
      while (!turn.found) {
        const picture: Blob = await pictureAt(turn.wantedS!).catch(() => new Blob());
        turn = await this.#link.json<SweepTurn>(`footage/frame?id=${turn.id}`, picture);
        if (Date.now() > endMs) break;
      }
      this.#turns.set(key, turn);
    });
  }
}
