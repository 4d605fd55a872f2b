import { basename } from "node:path";
import { BODIES } from "../../data/bodies.ts";
import type { z } from "../deps/zod.ts";
import { encodeImage } from "../image/encode.ts";
import { cropRaster } from "../image/raster.ts";
import { writeAtomically } from "../io/files.ts";
import { decodeText, parseJson } from "../io/text.ts";
import { limbFromPoints, parseLimbPoints } from "../limb/files/mod.ts";
import { viewingGain } from "../report/drawing/picture.ts";
import { withoutControls } from "../report/format.ts";
import { EXPORTS } from "./exports.ts";
import { limitedBody, Refusal } from "./guard.ts";
import { openBytes, type OpenPhoto } from "./open_photo.ts";
import { pageFile } from "./page_files.ts";
import type { ExportName, Facts, Opening, PictureRequest, Questions } from "./protocol.ts";
import { candidatesOf, readingOf, segmentsOf } from "./reading.ts";
import { EDITS, PICTURE, SNAP, TEXT_FILE } from "./schemas.ts";
import { snapToEdge } from "./snap.ts";

/** What a session starts with. */
export interface SessionSettings {
  readonly open?: OpenPhoto;
  readonly facts: Facts;
  readonly maxPhotoBytes: number;
  /** Where a waiting command wants the points. It is the one file that the studio writes. */
  readonly pointsPath?: string;
}

type Answers = {
  readonly [Name in keyof Questions]: (
    open: OpenPhoto,
    body: unknown,
  ) => ReturnType<Questions[Name]> | Promise<ReturnType<Questions[Name]>>;
};

const MAX_QUESTION_BYTES = 8e6;
/** A picture this small is seen enlarged, where the blocks of a JPEG would pass for detail. */
const MAX_LOSSLESS_PIXELS = 600_000;

/** Answers the page. It holds the photo and nothing more: the edits come with each question. */
export class Session {
  readonly #settings: SessionSettings;
  readonly #saving = Promise.withResolvers<void>();
  #open?: OpenPhoto;

  readonly #answers: Answers = {
    measure: (open, body) => readingOf(open, checked(EDITS, body)),
    candidates: (open, body) => candidatesOf(open, checked(EDITS, body)),
    segments: (open, body) => segmentsOf(open, checked(EDITS, body)),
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
      const path = this.#settings.pointsPath;
      if (!path) throw new Refusal(409, "No command is waiting for points. Use Save points.");
      await writeAtomically([{ ...await EXPORTS.points(open, checked(EDITS, body)), path }]);
      this.#saving.resolve();
      return null;
    },
  };

  constructor(settings: SessionSettings) {
    this.#settings = { ...settings, open: undefined };
    this.#open = settings.open;
  }

  /** Settles once the awaited points are written. */
  get pointsSaved(): Promise<void> {
    return this.#saving.promise;
  }

  /** The answer to a request that has been admitted. */
  async answer(request: Request, path: string): Promise<Response> {
    const query = new URL(request.url).searchParams, exportName = /^export\/(\w+)$/.exec(path)?.[1] ?? "";
    if (request.method === "GET") {
      return path === "opening" ? Response.json(this.#opening()) : pageFile(path) ?? notFound();
    }
    if (request.method !== "POST") notFound();
    if (path === "photo") return this.#replacePhoto(request, query.get("name") ?? "");
    if (!(path === "picture" || Object.hasOwn(this.#answers, path) || Object.hasOwn(EXPORTS, exportName))) notFound();

    const open = this.#open;
    if (open?.info.sha256 !== query.get("photo")) {
      throw new Refusal(409, "Another photo has been opened. Reload this page.");
    }
    const body = parseJson(new TextDecoder().decode(await limitedBody(request, MAX_QUESTION_BYTES)), "The request");
    if (path === "picture") return pictureOf(open, checked(PICTURE, body));
    if (!exportName) return Response.json(await this.#answers[path as keyof Questions](open, body));
    const file = await EXPORTS[exportName as ExportName](open, checked(EDITS, body));
    const headers = { "content-type": "application/octet-stream", "file-name": encodeURIComponent(file.path) };
    return new Response(file.content as BodyInit, { headers });
  }

  #opening(): Opening {
    const { facts, pointsPath } = this.#settings;
    return {
      photo: this.#open?.info,
      facts,
      bodies: Object.keys(BODIES),
      awaitedFile: pointsPath && basename(pointsPath),
    };
  }

  async #replacePhoto(request: Request, givenName: string): Promise<Response> {
    if (this.#settings.pointsPath) {
      throw new Refusal(409, "A command is waiting for the points of this photo. Save them first.");
    }
    const name = withoutControls(givenName).split(/[\\/]/).pop() || "photo";
    this.#open = await openBytes(name, await limitedBody(request, this.#settings.maxPhotoBytes));
    return Response.json(this.#open.info);
  }
}

async function pictureOf({ whole: { raster } }: OpenPhoto, { region, size }: PictureRequest): Promise<Response> {
  const format = size.width * size.height <= MAX_LOSSLESS_PIXELS ? "png" : "jpeg";
  const bytes = await encodeImage(cropRaster(raster, region), { format, quality: 92, size, gain: viewingGain(raster) });
  return new Response(bytes as BodyInit, { headers: { "content-type": `image/${format}` } });
}

function checked<T>(schema: z.ZodType<T>, body: unknown): T {
  const { data, error } = schema.safeParse(body);
  if (error) {
    throw new Refusal(400, `The request's ${error.issues[0].path.join(".")} is wrong: ${error.issues[0].message}.`);
  }
  return data;
}

function notFound(): never {
  throw new Refusal(404, "The studio has nothing at this address.");
}
