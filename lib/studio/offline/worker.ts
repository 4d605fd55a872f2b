// The entry of the exported page's worker: the served studio's session, with messages in place of HTTP.
import "./polyfills.ts";
import { InputError, messageOf } from "../../io/input_error.ts";
import type { RunOptions } from "../../pipeline/run_types.ts";
import { measure } from "../../api/measure.ts";
import type { WorkerAnswer, WorkerRequest } from "../protocol.ts";
import { responseOf } from "../refusal.ts";
import { Session } from "../session.ts";
import { bytesOf } from "./blobs.ts";
import { free } from "./free.ts";

// The stages hide these from Deno, but the bundler fetches packages only for what Deno sees.
void [() => import("../../track/read_track.ts"), () => import("../../image/scientific.ts")];

// The page asks one question at a time, so nothing can still be reading a photo that is dropped.
const session = new Session({ facts: {}, maxPhotoBytes: Infinity, onDrop: ({ whole }) => free(whole.raster.data) });

const scope = globalThis as unknown as {
  onmessage(event: MessageEvent<WorkerRequest & { id: number }>): void;
  postMessage(answer: WorkerAnswer & { id: number }): void;
};

scope.onmessage = async ({ data: { id, ...request } }) => {
  const answer = await answerTo(request).catch((error) => ({
    error: { name: error?.name, message: messageOf(error) },
  }));
  scope.postMessage({ id, ...answer });
};

async function answerTo(request: WorkerRequest): Promise<WorkerAnswer> {
  if ("photo" in request) return { value: await measureWithFiles(request.photo, request.options) };
  const [path, query] = request.path.split("?"), { body } = request;
  const response = await responseOf(() =>
    session.answer({
      method: body === undefined ? "GET" : "POST",
      path,
      query: new URLSearchParams(query),
      body: () => Promise.resolve(body!),
    })
  );
  return { value: { status: response.status, headers: [...response.headers], body: await response.arrayBuffer() } };
}

/** The library's `measure`. A page has no paths, so an option that names a file takes the `File` itself. */
async function measureWithFiles(photo: unknown, given: unknown): Promise<unknown> {
  if (typeof photo === "string") throw new InputError(`A page cannot open the path ${photo}. Give a File.`);
  const files: Record<string, Uint8Array> = {};
  for (const [option, value] of Object.entries(given ?? {})) {
    if (!(value instanceof Blob)) continue;
    const name = value instanceof File ? value.name : option;
    files[name] = await bytesOf(value);
    given = { ...given as object, [option]: name };
  }
  if (photo instanceof Blob) {
    const bytes = await bytesOf(photo);
    Object.assign(photo, { bytes: () => Promise.resolve(bytes), arrayBuffer: () => Promise.resolve(bytes.buffer) });
  }
  return await measure(photo as Blob, given as object, { files } as RunOptions);
}
