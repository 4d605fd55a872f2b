import { InputError, messageOf } from "./input_error.ts";

/** How to download. */
export interface DownloadOptions {
  /** What the user can do when it fails. */
  readonly remedy?: string;
  /** Stops it, and it then throws the signal's reason. */
  readonly signal?: AbortSignal;
  /** The wait before each further attempt, unless the server names its own. */
  readonly waitsMs?: readonly number[];
}

const WAITS_MS = [500, 2000, 8000];
/** A server that asks for a longer wait is not kept company: the user is told to come back. */
const MAX_WAIT_MS = 60_000;
/** Enough for the largest data set on a slow line. */
const TIMEOUT_MS = 600_000;

/** Why an attempt failed. It is `transient` if another may succeed. */
interface Refusal {
  readonly cause: string;
  readonly isTransient: boolean;
  readonly waitMs?: number;
}

/** The bytes at a URL. A busy or failing server (429 or 5xx) and a transfer that breaks off are tried again. */
export async function download(url: string | URL, options: DownloadOptions = {}): Promise<Uint8Array<ArrayBuffer>> {
  const { remedy = "Check the address, or try again later.", signal, waitsMs = WAITS_MS } = options;
  for (let attempts = 1;; attempts++) {
    const outcome = await attempt(url, signal);
    signal?.throwIfAborted();
    if (outcome instanceof Uint8Array) return outcome;
    const { cause, isTransient, waitMs = waitsMs[attempts - 1] } = outcome;
    if (!isTransient || attempts > waitsMs.length || waitMs > MAX_WAIT_MS) {
      const count = attempts > 1 ? `, after ${attempts} attempts` : "";
      const wait = waitMs > MAX_WAIT_MS ? `; the server asks for a wait of ${Math.ceil(waitMs / 60_000)} minutes` : "";
      throw new InputError(`${shown(url)} cannot be fetched (${cause}${count}${wait}). ${remedy}`);
    }
    await pause(waitMs, signal);
  }
}

async function attempt(url: string | URL, signal?: AbortSignal): Promise<Uint8Array<ArrayBuffer> | Refusal> {
  let response: Response | undefined;
  try {
    response = await fetch(url, { signal: AbortSignal.any([AbortSignal.timeout(TIMEOUT_MS), signal ?? []].flat()) });
    if (response.ok) return await response.bytes();
    await response.body?.cancel();
    const { status, statusText, headers } = response;
    const cause = `HTTP status ${status} ${statusText}`.trim(), isTransient = status === 429 || status >= 500;
    return { cause, isTransient, waitMs: isTransient ? waitMsOf(headers.get("retry-after")) : undefined };
  } catch (error) {
    if (error instanceof Error && error.name === "NotCapable") throw error;
    if (error instanceof Error && error.name === "TimeoutError") {
      return { cause: `it took over ${TIMEOUT_MS / 60_000} minutes`, isTransient: false };
    }
    if (response) return { cause: "the transfer broke off", isTransient: true };
    return { cause: rootCause(error), isTransient: false };
  }
}

/** `Retry-After` is a number of seconds or a date. */
function waitMsOf(header: string | null): number | undefined {
  const ms = /^\d+$/.test(header ?? "") ? 1000 * Number(header) : Date.parse(header ?? "") - Date.now();
  return Number.isNaN(ms) ? undefined : Math.max(0, ms);
}

/** `fetch` says only that it failed. The system's reason is at the end of its chain of causes. */
function rootCause(error: unknown): string {
  if (error instanceof Error && error.cause) return rootCause(error.cause);
  return messageOf(error).replace(/^error sending request .*?\): (client error \(\w+\): )?| \(os error \d+\)/g, "");
}

/** An address without its password, and without the whole of a file that a `data:` URL holds. */
function shown(url: string | URL): string {
  const text = String(url).replace(/(?<=^\w+:\/\/)[^/@]*@/, "");
  return text.startsWith("data:") ? `${text.slice(0, 30)}...` : text;
}

function pause(ms: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", end);
      resolve();
    };
    const timer = setTimeout(end, ms);
    signal?.addEventListener("abort", end);
  });
}
