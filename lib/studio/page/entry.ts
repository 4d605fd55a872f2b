import type { Corrections, Edits, FileId, PhotoInfo, Reading, SetQuestions } from "../protocol.ts";
import type { SetHistory } from "./history.ts";
import { type Link, Refused } from "./link.ts";
import { editsOf, type Group, groupOf, type Photo, type SetState } from "./set_state.ts";
import { type DrawnFrame, frameOf, headerOf } from "./video_frames.ts";

/** The status with which the session says that it no longer holds a file. */
const NOT_HELD = 409;
/** Another tab may push a file out again between its sending and the question. */
const MAX_SENDINGS = 3;

/** What has been worked out about one photo of the set. It holds no fact: those are all in the state. */
export class Entry {
  photo!: Photo;
  group!: Group;
  /** Known once the session has opened the photo. */
  info?: PhotoInfo;
  thumbnail?: ImageBitmap;
  /** The corrections in the middle of a drag, which are not yet a change of the set. */
  draft?: Partial<Corrections>;
  /** The latest reading. While `isStale`, it is of earlier edits. */
  reading?: Reading;
  /** What stays put in the series that it is of, for each size of picture; undefined if it is of none. */
  series?: ReturnType<SetQuestions["masks"]> | "awaited";
  readonly #link: Link;
  readonly #history: SetHistory;
  #edits!: Edits;
  #key = "";
  #measured?: { readonly key: string; readonly draft?: Partial<Corrections>; readonly areas?: string };
  #frame?: DrawnFrame;

  constructor(link: Link, history: SetHistory) {
    this.#link = link;
    this.#history = history;
  }

  /** Takes up a new state of its photo. */
  follow(state: SetState, photo: Photo): this {
    [this.photo, this.group] = [photo, groupOf(state, photo)];
    this.#key = JSON.stringify(this.#edits = editsOf(state, photo));
    return this;
  }

  get name(): string {
    return this.photo.name;
  }

  get edits(): Edits {
    return { ...this.#edits, ...this.draft, staticAreas: this.#staticAreas };
  }

  /** What it shows; undefined until that has been said. */
  get body(): string | undefined {
    return this.photo.fit ? (this.photo.fit.body as { name?: string })?.name : this.#edits.facts.body;
  }

  get isStale(): boolean {
    return this.series === "awaited" || this.isEdited || this.#measured!.areas !== JSON.stringify(this.#staticAreas);
  }

  /** Whether the user has changed anything since the reading. It can be stale for the sake of its series too. */
  get isEdited(): boolean {
    return this.#measured?.key !== this.#key || this.#measured.draft !== this.draft;
  }

  get #staticAreas(): Edits["staticAreas"] {
    const { series, info } = this;
    if (!series || series === "awaited") return undefined;
    return series.find(({ width, height }) => width === info?.width && height === info.height)?.areas ?? [];
  }

  /** Has the session open the photo, if it never has. */
  async open(): Promise<void> {
    const { file, isOfVideo, frameTimeS } = this.photo;
    if (!file || this.info) return;
    if (isOfVideo) this.#frame ??= await frameOf(this.#history.file(file.sha256), file.name, frameTimeS!);
    this.info = await this.#link.inTurn(() => this.#sendPhoto());
  }

  /** Brings the reading up to the present edits. What fails is the reading's problem. */
  async measure(): Promise<void> {
    const opening = this.open();
    await opening.catch(() => {});
    const measured = { key: this.#key, draft: this.draft, areas: JSON.stringify(this.#staticAreas) };
    const { edits, photo: { fit } } = this;
    try {
      await opening;
      if (fit) this.reading = await this.#link.json("set/recall", JSON.stringify(fit));
      else this.reading = edits.facts.body ? await (await this.post("measure", edits)).json() : { missing: ["body"] };
    } catch (error) {
      this.reading = { missing: [], problem: (error as Error).message };
    }
    this.#measured = measured;
  }

  /** Asks the session about this photo; by default about the edits that its reading used. */
  post(
    path: string,
    about: unknown = this.isStale ? this.edits : this.reading?.edits ?? this.edits,
  ): Promise<Response> {
    const { files = {}, logs = [] } = about as Edits, { sha256, name } = this.info!;
    // The frame that was drawn lies a little off the time that was asked for.
    const isOfFrame = this.#frame && (about as Edits).isOfVideo;
    const body = JSON.stringify(isOfFrame ? { ...about as Edits, frameTimeS: this.#frame!.timeS } : about);
    return this.#link.inTurn(async () => {
      for (let sendings = 0;; sendings++) {
        try {
          return await this.#link.send(`${path}?${new URLSearchParams({ photo: sha256, name })}`, body);
        } catch (error) {
          if (!(error instanceof Refused && error.status === NOT_HELD) || sendings === MAX_SENDINGS) throw error;
        }
        for (const file of [...Object.values(files), ...logs]) await this.#sendAttachment(file);
        await this.#sendPhoto();
      }
    });
  }

  async #sendPhoto(): Promise<PhotoInfo> {
    const { file, sidecar } = this.photo, frame = this.#frame;
    const query = new URLSearchParams({
      name: file!.name,
      sha256: frame ? "" : file!.sha256,
      ...sidecar && { sidecar: await this.#sendAttachment(sidecar) },
      ...frame && {
        frame: String(frame.timeS),
        sidecar: await this.#link.json<string>("attachment", await headerOf(this.#history.file(file!.sha256))),
      },
    });
    return await this.#link.json(`photo?${query}`, frame?.picture ?? this.#history.file(file!.sha256));
  }

  #sendAttachment({ sha256 }: FileId): Promise<string> {
    return this.#link.json("attachment", this.#history.file(sha256));
  }
}
