// What carries requests to the session: HTTP when the studio is served, and a worker of the page's own when it is exported.
import type { PageErrand, WorkerAnswer, WorkerRequest } from "../protocol.ts";
import type { Carrier } from "./link.ts";

/** The gzipped script of the worker, which only an exported page has. */
const packedWorker = document.getElementById("worker");

/** Whether this page stands alone, with no server. */
export const IS_EXPORTED: boolean = packedWorker !== null;

const waiting = new Map<number, (answer: WorkerAnswer) => void>();
let worker = packedWorker && startWorker(packedWorker), lastId = 0;

/** Takes a request to the session. */
export const carry: Carrier = IS_EXPORTED ? fromWorker : fromServer;

/** What the worker of an exported page makes of a request. */
export async function callWorker(request: WorkerRequest): Promise<unknown> {
  const id = ++lastId, thread = await worker!;
  const { value, error } = await new Promise<WorkerAnswer>((resolve) => {
    thread.postMessage({ id, ...request }, "body" in request && request.body ? [request.body.buffer] : []);
    waiting.set(id, resolve);
  });
  waiting.delete(id);
  if (error) throw Object.assign(new Error(error.message), { name: error.name ?? "Error" });
  return value;
}

function fromServer(path: string, body?: Blob | string): Promise<Response> {
  return fetch(path, { method: body === undefined ? "GET" : "POST", body }).catch(() => {
    throw new Error("The studio does not answer. Is it still running in the terminal?");
  });
}

async function fromWorker(path: string, body?: Blob | string): Promise<Response> {
  // As bytes, since not every worker can read a blob.
  const bytes = typeof body === "string"
    ? new TextEncoder().encode(body)
    : body && new Uint8Array(await body.arrayBuffer());
  const answer = await callWorker({ path, body: bytes }) as ResponseInit & { body: ArrayBuffer };
  return new Response(answer.body, answer);
}

async function run(errand: PageErrand, port: MessagePort): Promise<void> {
  const work = "blob" in errand
    ? errand.blob.arrayBuffer()
    : createImageBitmap(new Blob([errand.bytes as BlobPart]), errand.options);
  await work.then((value) => port.postMessage(value, [value])).catch(() => port.postMessage(null));
}

async function startWorker(packed: HTMLElement): Promise<Worker> {
  const gzipped = (await fetch(`data:application/gzip;base64,${packed.textContent}`)).body!;
  packed.remove();
  const script = await new Response(gzipped.pipeThrough(new DecompressionStream("gzip"))).blob();
  const thread = new Worker(URL.createObjectURL(new Blob([script], { type: "text/javascript" })));
  thread.onmessage = ({ data, ports }) => data.errand ? run(data.errand, ports[0]) : waiting.get(data.id)!(data);
  thread.onerror = ({ message }) => {
    const error = new Error(`This browser cannot run Biruni (${message}). Update it, or try another.`);
    worker = Promise.reject(error);
    for (const resolve of waiting.values()) resolve({ error });
  };
  return thread;
}
