import { BODIES } from "../../data/bodies.ts";
import type { z } from "../deps/zod.ts";
import { encodeImage } from "../image/encode.ts";
import { cropRaster } from "../image/raster.ts";
import type { OutputFile } from "../io/files.ts";
import { decodeText, parseJson } from "../io/text.ts";
import { cropSidecarPath, limbFromPoints, parseLimbPoints } from "../limb/files/mod.ts";
import { viewingGain } from "../report/drawing/picture.ts";
import { withoutControls } from "../report/format.ts";
import { EXPORTS } from "./exports.ts";
import { complaintAbout } from "./fact_check.ts";
import { FIELDS } from "./fields.ts";
import { type HeldFile, holdFile } from "./memory_runner.ts";
import { moonSample } from "./moon_sample.ts";
import { openBytes, type OpenPhoto } from "./open_photo.ts";
import { jointResult, recalledReading, SET_EXPORTS } from "./photo_set.ts";
import type { Edits, Facts, Opening, PictureRequest, Questions, SetQuestions } from "./protocol.ts";
import { candidatesOf, readingOf, segmentsOf } from "./reading.ts";
import { Refusal } from "./refusal.ts";
import { anonymised } from "./saved_fit.ts";
import {
  COPIES,
  EDITS,
  FACT,
  FIT,
  FITS,
  FOOTAGE,
  GREY_COPIES,
  JOINT,
  PICTURE,
  SET,
  SNAP,
  TEXT_FILE,
  WHOLE_NUMBER,
} from "./schemas.ts";
import { snapToEdge } from "./snap.ts";
import { masksOf, smallCopyOf, surveyedAmong } from "./survey.ts";
import { FootageSearch, greyCopyOf, sweepsAmong } from "./sweeps.ts";
import { kindOf, trialOf } from "./trial.ts";

/** What a session starts with. */
export interface SessionSettings {
  readonly facts: Facts;
  readonly maxPhotoBytes: number;
  /** The file of points that a command is waiting for. It is the one file that the studio writes. */
  readonly awaited?: { readonly name: string; save(content: Uint8Array | string): Promise<void> };
  /** Hears of each photo that is no longer held. */
  readonly onDrop?: (open: OpenPhoto) => void;
}

/** A request of the page, whichever way it came. */
export interface PageRequest {
  readonly method: string;
  readonly path: string;
  readonly query: URLSearchParams;
  body(maxBytes: number): Promise<Uint8Array>;
}

type Answer<Question> = Question extends (about: never) => infer T ? T | Promise<T> : never;

const MAX_QUESTION_BYTES = 8e6;
/** The one in sight, and the one that is being measured behind it. */
const HELD_PHOTOS = 2;
/** Some logs, an orbit, a calibration and a sidecar for each of them. */
const HELD_ATTACHMENTS = 16 * HELD_PHOTOS;
/** One for each of a few tabs. The search of a video that was removed is never finished. */
const HELD_SEARCHES = 4;
/** A picture this small is seen enlarged, where the blocks of a JPEG would pass for detail. */
const MAX_LOSSLESS_PIXELS = 600_000;

const SET_ANSWERS: { readonly [Name in keyof SetQuestions]: (body: unknown) => Answer<SetQuestions[Name]> } = {
  joint: (body) => jointResult(checked(JOINT, body)),
  sweeps: (body) => sweepsAmong(checked(GREY_COPIES, body)),
  recall: (body) => recalledReading(checked(FIT, body)),
  anonymise: (body) => checked(FITS, body).map(anonymised),
  check: (body) => complaintAbout(checked(FACT, body)),
  moon: (body) => moonSample(checked(WHOLE_NUMBER, body)),
  surveyed: (body) => surveyedAmong(checked(WHOLE_NUMBER, body)),
  masks: (body) => masksOf(checked(COPIES, body)),
};

/**
 * Answers the page, in the server or in the page's own worker. It holds only the last few files that it was sent: the
 * edits come with each question, and status 409 tells the page to send a file again. So tabs can share it.
 */
export class Session {
  readonly #settings: SessionSettings;
  /** The latest to be used is first. */
  #photos: OpenPhoto[] = [];
  /** The photo that the command line named. It is held for good, since a new tab starts from it. */
  readonly #named?: OpenPhoto;
  #attachments: HeldFile[] = [];
  readonly #searches = new Map<number, FootageSearch>();
  #searchCount = 0;

  readonly #answers: {
    readonly [Name in keyof Questions]: (open: OpenPhoto, body: unknown) => Answer<Questions[Name]>;
  } = {
    measure: (open, body) => readingOf(open, this.#editsIn(body, open)),
    candidates: (open, body) => candidatesOf(open, this.#editsIn(body, open)),
    "small-copy": (open, body) => smallCopyOf(open, this.#editsIn(body, open)),
    "grey-copy": greyCopyOf,
    segments: (open, body) => segmentsOf(open, this.#editsIn(body, open)),
    snap({ whole }, body) {
      const { point, reachPx } = checked(SNAP, body);
      return snapToEdge(whole, point, reachPx);
    },
    "read-points"({ whole }, body) {
      const { name, bytes } = checked(TEXT_FILE, body),
        stored = parseLimbPoints(decodeText(Uint8Array.from(bytes), name), name);
      const { points, bodyPx, edgeWidthPx } = limbFromPoints(whole.shot, stored, name);
      return { points, bodyPx, edgeWidthPx };
    },
    finish: async (open, body) => {
      const { awaited } = this.#settings;
      if (!awaited) throw new Refusal(409, "No command is waiting for points. Use Save points.");
      if (open.info.sha256 !== this.#named?.info.sha256) {
        throw new Refusal(
          400,
          `The command is waiting for the points of ${this.#named?.info.name}. Choose that photo.`,
        );
      }
      await awaited.save((await EXPORTS.points(open, this.#editsIn(body, open))).content);
      return null;
    },
  };

  constructor(settings: SessionSettings, open?: OpenPhoto) {
    this.#settings = settings;
    this.#named = open;
  }

  async answer(request: PageRequest): Promise<Response> {
    const { method, path, query } = request, { maxPhotoBytes } = this.#settings;
    if (method === "GET" && path === "opening") return Response.json(this.#opening());
    if (method !== "POST") notFound();
    if (path === "kind") return Response.json(kindOf(await request.body(MAX_QUESTION_BYTES), nameIn(query)));
    if (path === "try") return this.#try(request);
    if (path === "photo") return this.#takePhoto(request);
    if (path === "attachment") return this.#takeAttachment(await holdFile(await request.body(maxPhotoBytes)));
    const json = async (maxBytes: number): Promise<unknown> =>
      parseJson(new TextDecoder().decode(await request.body(maxBytes)), "The request");

    if (path === "footage") {
      const id = ++this.#searchCount, header = this.#attachment(query.get("header") ?? "").bytes;
      const search = new FootageSearch(checked(FOOTAGE, await json(MAX_QUESTION_BYTES)), header);
      this.#searches.set(id, search).delete(id - HELD_SEARCHES);
      return Response.json({ ...await search.turn, id });
    }
    if (path === "footage/frame") {
      const id = Number(query.get("id")),
        turn = await held(this.#searches.get(id)).take(await request.body(maxPhotoBytes));
      if (turn.found) this.#searches.delete(id);
      return Response.json({ ...turn, id });
    }

    const ofSet = routeIn(SET_ANSWERS, "set/", path), setExport = routeIn(SET_EXPORTS, "set/export/", path);
    if (ofSet) return Response.json(await ofSet(await json(maxPhotoBytes)));
    if (setExport) return download(await setExport(checked(SET, await json(maxPhotoBytes))));

    const ofPhoto = routeIn(this.#answers, "", path), photoExport = routeIn(EXPORTS, "export/", path);
    if (!ofPhoto && !photoExport && path !== "picture") notFound();
    const open = held(this.#heldPhoto(query.get("photo"), query.get("name")));
    this.#putFirst(open);
    const body = await json(MAX_QUESTION_BYTES);
    if (ofPhoto) return Response.json(await ofPhoto(open, body));
    if (photoExport) return download(await photoExport(open, this.#editsIn(body, open)));
    return pictureOf(open, checked(PICTURE, body));
  }

  #opening(): Opening {
    const { facts, awaited } = this.#settings, open = this.#named ?? this.#photos.at(0);
    const sidecar = open?.files.get(cropSidecarPath(open.info.name));
    return {
      photo: open?.info,
      isNamed: this.#named !== undefined,
      sidecar: sidecar && decodeText(sidecar.bytes, "The crop sidecar"),
      facts,
      bodies: Object.keys(BODIES),
      fields: FIELDS,
      awaitedFile: awaited?.name,
    };
  }

  async #try({ query, body }: PageRequest): Promise<Response> {
    const file = await holdFile(await body(this.#settings.maxPhotoBytes)), name = nameIn(query);
    const open = async (): Promise<OpenPhoto> =>
      this.#putFirst(this.#heldPhoto(file.sha256, name) ?? await openBytes(name, file.bytes));
    return Response.json(await trialOf(file, { name, kind: query.get("kind") ?? "", open }));
  }

  async #takePhoto({ query, body }: PageRequest): Promise<Response> {
    const sidecar = query.has("sidecar") ? this.#attachment(query.get("sidecar")!).bytes : undefined;
    const frameTimeS = query.has("frame") ? Number(query.get("frame")) : undefined;
    const bytes = await body(this.#settings.maxPhotoBytes), name = nameIn(query);
    // A photo that was decoded to be tried is not decoded again.
    const tried = sidecar ? undefined : this.#heldPhoto(query.get("sha256"), name);
    const open = tried ?? await openBytes(name, bytes, { sidecar, frameTimeS });
    return Response.json(this.#putFirst(open).info);
  }

  #heldPhoto(sha256: string | null, name: string | null): OpenPhoto | undefined {
    return [...this.#photos, this.#named].find((open) =>
      open?.info.sha256 === sha256 && open.info.name === (name ?? open.info.name)
    );
  }

  #takeAttachment(file: HeldFile): Response {
    const others = this.#attachments.filter(({ sha256 }) => sha256 !== file.sha256);
    this.#attachments = [file, ...others].slice(0, HELD_ATTACHMENTS);
    return Response.json(file.sha256);
  }

  #putFirst(open: OpenPhoto): OpenPhoto {
    const others = this.#photos.filter(({ info }) => info.sha256 !== open.info.sha256);
    this.#photos = [open, ...others];
    for (const dropped of this.#photos.splice(HELD_PHOTOS)) this.#settings.onDrop?.(dropped);
    return open;
  }

  #attachment(sha256: string): HeldFile {
    return held(this.#attachments.find((file) => file.sha256 === sha256));
  }

  /** The edits in a request. The files that they name are laid beside the photo. */
  #editsIn(body: unknown, { files, info }: OpenPhoto): Edits {
    const edits = checked(EDITS, body);
    for (const { name, sha256 } of [...Object.values(edits.files ?? {}), ...edits.logs ?? []]) {
      if (name === info.name) throw new Refusal(400, `${name} is the name of the photo too. Rename one of them.`);
      files.set(name, this.#attachment(sha256));
    }
    return edits;
  }
}

function nameIn(query: URLSearchParams): string {
  return withoutControls(query.get("name") ?? "").split(/[\\/]/).pop() || "photo";
}

function routeIn<T extends object>(routes: T, prefix: string, path: string): T[keyof T] | undefined {
  const name = path.slice(prefix.length);
  return path.startsWith(prefix) && Object.hasOwn(routes, name) ? routes[name as keyof T] : undefined;
}

async function pictureOf({ whole: { raster } }: OpenPhoto, { region, size }: PictureRequest): Promise<Response> {
  const format = size.width * size.height <= MAX_LOSSLESS_PIXELS ? "png" : "jpeg";
  const isWhole = !region.x && !region.y && region.width === raster.width && region.height === raster.height;
  const settings = { format, quality: 92, size, gain: viewingGain(raster) } as const;
  const bytes = await encodeImage(isWhole ? raster : cropRaster(raster, region), settings);
  return new Response(bytes as BodyInit, { headers: { "content-type": `image/${format}` } });
}

function download({ path, content }: OutputFile): Response {
  const headers = { "content-type": "application/octet-stream", "file-name": encodeURIComponent(path) };
  return new Response(content as BodyInit, { headers });
}

function checked<T>(schema: z.ZodType<T>, body: unknown): T {
  const { data, error } = schema.safeParse(body, { jitless: true });
  if (error) {
    throw new Refusal(400, `The request's ${error.issues[0].path.join(".")} is wrong: ${error.issues[0].message}.`);
  }
  return data;
}

function held<T>(file: T | undefined): T {
  if (!file) throw new Refusal(409, "The studio no longer holds this file. Send it again.");
  return file;
}

function notFound(): never {
  throw new Refusal(404, "The studio has nothing at this address.");
}
