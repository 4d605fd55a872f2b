import type { AttachmentName, Edits, Facts, PhotoInfo, Reading, SavedFit } from "../protocol.ts";
import { EditHistory } from "./history.ts";
import { Refused, send } from "./link.ts";

/** A flight log, an orbit or a calibration for each option that takes one. */
export type Attachments = Readonly<Partial<Record<AttachmentName, File>>>;

/** What an entry starts from: a photo, or the fit that a classmate made of one. */
export interface Source {
  readonly name: string;
  readonly file?: File;
  readonly sidecar?: File;
  readonly fit?: SavedFit;
  readonly attachments?: Attachments;
  /** Edits that were saved with it. */
  readonly edits?: Edits;
  /** Facts to lay over its edits. */
  readonly facts?: Facts;
  /** For a frame of a video, the seconds since its first. */
  readonly frameTimeS?: number;
  readonly isLeftOut?: boolean;
  readonly isSample?: boolean;
}

/** The status with which the session says that it no longer holds a file. */
const NOT_HELD = 409;
/** Another tab may push a file out again between its sending and the question. */
const MAX_SENDINGS = 3;

const hashes = new WeakMap<File, string>();
/** The session holds few photos, so each question waits for the last. */
let lastQuestion: Promise<unknown> = Promise.resolve();

/** One photo of the set, with its edits and the reading that follows them. */
export class Entry {
  readonly source: Source;
  attachments: Attachments;
  isLeftOut: boolean;
  /** Known once the session has opened the photo. */
  info?: PhotoInfo;
  history?: EditHistory;
  thumbnail?: ImageBitmap;
  /** The edits in the middle of a drag, which are not yet a step of the history. */
  draft?: Edits;
  /** The latest reading. While `isStale`, it is of earlier edits. */
  reading?: Reading;
  #measured?: { readonly edits: Edits | undefined; readonly attachments: Attachments };

  /** `info` is given when the session has the photo open already. */
  constructor(source: Source, info?: PhotoInfo) {
    this.source = source;
    this.attachments = source.attachments ?? {};
    this.isLeftOut = source.isLeftOut ?? false;
    if (info) this.#begin(info);
  }

  get name(): string {
    return this.source.name;
  }

  get edits(): Edits | undefined {
    return this.draft ?? this.history?.present;
  }

  get isStale(): boolean {
    return !this.#measured || this.#measured.edits !== this.edits || this.#measured.attachments !== this.attachments;
  }

  /** Has the session open the photo, if it never has. */
  async open(): Promise<void> {
    if (this.source.file && !this.info) this.#begin(await inTurn(() => this.#sendPhoto()));
  }

  /** Brings the reading up to the present edits. What fails is the reading's problem. */
  async measure(): Promise<void> {
    const opening = this.open();
    await opening.catch(() => {});
    const { edits, attachments } = this, { fit } = this.source;
    try {
      await opening;
      this.reading = await (await (edits ? this.post("measure") : send("set/recall", JSON.stringify(fit)))).json();
    } catch (error) {
      this.reading = { missing: [], problem: (error as Error).message };
    }
    this.#measured = { edits, attachments };
  }

  /** Asks the session about this photo; by default about its present edits. */
  post(path: string, about?: unknown): Promise<Response> {
    const { edits, attachments } = this;
    return inTurn(async () => {
      for (let sendings = 0;; sendings++) {
        const body = JSON.stringify(about ?? await this.editsToSend(edits, attachments));
        try {
          return await send(`${path}?photo=${this.info!.sha256}`, body);
        } catch (error) {
          if (!(error instanceof Refused && error.status === NOT_HELD) || sendings === MAX_SENDINGS) throw error;
        }
        await this.#sendPhoto();
        for (const file of Object.values(attachments)) await sendAttachment(file);
      }
    });
  }

  /** Edits with the names and hashes of their attachments. */
  async editsToSend(edits = this.edits!, attachments = this.attachments): Promise<Edits> {
    const files: Record<string, { name: string; sha256: string }> = {};
    for (const [option, file] of Object.entries(attachments)) {
      files[option] = { name: file.name, sha256: hashes.get(file) ?? await sendAttachment(file) };
    }
    return { ...edits, files, frameTimeS: this.source.frameTimeS };
  }

  #begin(info: PhotoInfo): void {
    const { edits, facts } = this.source;
    this.info = info;
    this.history = new EditHistory(info.sha256, edits ?? { facts: facts ?? {}, masks: [], limb: { from: "detector" } });
    const { present } = this.history;
    this.history.push(edits ?? { ...present, facts: { ...present.facts, ...facts } });
  }

  async #sendPhoto(): Promise<PhotoInfo> {
    const { name, file, sidecar } = this.source;
    const query = new URLSearchParams({ name, ...sidecar && { sidecar: await sendAttachment(sidecar) } });
    return await (await send(`photo?${query}`, file)).json();
  }
}

async function sendAttachment(file: File): Promise<string> {
  return hashes.set(file, await (await send("attachment", file)).json()).get(file)!;
}

function inTurn<T>(ask: () => Promise<T>): Promise<T> {
  const answer = lastQuestion.then(ask);
  lastQuestion = answer.catch(() => {});
  return answer;
}
