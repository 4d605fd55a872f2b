import { basename } from "node:path";
import { readBytes, statIfPresent, writeAtomically } from "../io/files.ts";
import { InputError, messageOf } from "../io/input_error.ts";
import { cropSidecarPath } from "../limb/files/crop_sidecar.ts";
import { admittedPath, limitedBody, SAFETY_HEADERS } from "./guard.ts";
import { openBytes, type OpenPhoto } from "./open_photo.ts";
import { pageFile } from "./page_files.ts";
import type { Facts } from "./protocol.ts";
import { responseOf } from "./refusal.ts";
import { Session } from "./session.ts";

/** How to start the studio. */
export interface StudioOptions {
  /** The path of a photo to open. */
  readonly photo?: string;
  /** By default any free one. */
  readonly port?: number;
  /** The facts that the form starts with. */
  readonly facts?: Facts;
  /** Has the page offer to write its points to this file. */
  readonly pointsPath?: string;
  /** The largest upload; by default 250 MB. */
  readonly maxPhotoBytes?: number;
}

/** A studio that is running. */
export interface Studio extends AsyncDisposable {
  /** The address of its page, with the token. */
  readonly url: string;
  /** Settles once the points are written to `pointsPath`. */
  readonly pointsSaved: Promise<void>;
}

/** Serves the studio on loopback until it is disposed of. */
export async function startStudio(options: StudioOptions = {}): Promise<Studio> {
  const { photo, port = 0, facts = {}, pointsPath, maxPhotoBytes = 250e6 } = options;
  const saving = Promise.withResolvers<void>();
  const awaited = pointsPath === undefined ? undefined : {
    name: basename(pointsPath),
    save: (content: Uint8Array | string) => writeAtomically([{ path: pointsPath, content }]).then(saving.resolve),
  };
  const session = new Session({ facts, awaited, maxPhotoBytes }, photo === undefined ? photo : await openFile(photo));
  const token = crypto.randomUUID().replaceAll("-", "");
  const server = listen(port, async (request) => {
    const response = await responseOf(async () => {
      const path = admittedPath(request, { port: server.addr.port, token });
      const { method } = request, query = new URL(request.url).searchParams;
      return method === "GET" && await pageFile(path) ||
        await session.answer({ method, path, query, body: (maxBytes) => limitedBody(request, maxBytes) });
    });
    for (const [name, value] of Object.entries(SAFETY_HEADERS)) response.headers.set(name, value);
    return response;
  });
  return {
    url: `http://127.0.0.1:${server.addr.port}/${token}/`,
    pointsSaved: saving.promise,
    [Symbol.asyncDispose]: () => server.shutdown(),
  };
}

function listen(port: number, handle: (request: Request) => Promise<Response>): Deno.HttpServer<Deno.NetAddr> {
  try {
    return Deno.serve({ hostname: "127.0.0.1", port, onListen() {} }, handle);
  } catch (error) {
    throw new InputError(`Port ${port} cannot be used (${messageOf(error)}). Choose another, or leave it out.`);
  }
}

/** Opens an image file, with the crop sidecar beside it. */
async function openFile(path: string): Promise<OpenPhoto> {
  const sidecar = cropSidecarPath(path);
  return openBytes(basename(path), await readBytes(path), {
    sidecar: statIfPresent(sidecar) && await readBytes(sidecar),
  });
}
