import { InputError, isInputError, messageOf } from "../io/input_error.ts";
import { admittedPath, Refusal, SAFETY_HEADERS } from "./guard.ts";
import { openFile } from "./open_photo.ts";
import type { Facts } from "./protocol.ts";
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
  const session = new Session({
    open: photo === undefined ? photo : await openFile(photo),
    facts,
    pointsPath,
    maxPhotoBytes,
  });
  const token = crypto.randomUUID().replaceAll("-", "");
  const server = listen(port, async (request) => {
    const response = await answer(() =>
      session.answer(request, admittedPath(request, { port: server.addr.port, token }))
    );
    for (const [name, value] of Object.entries(SAFETY_HEADERS)) response.headers.set(name, value);
    return response;
  });
  return {
    url: `http://127.0.0.1:${server.addr.port}/${token}/`,
    pointsSaved: session.pointsSaved,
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

/** What the work gives, or its failure as plain text. */
async function answer(work: () => Promise<Response>): Promise<Response> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof Refusal) return new Response(error.message, { status: error.status });
    if (isInputError(error)) return new Response(error.message, { status: 400 });
    return new Response(`Biruni failed, through no fault of yours: ${messageOf(error)}`, { status: 500 });
  }
}
