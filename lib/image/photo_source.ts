// What a program may hand over as a photo. Nothing here needs Deno, so a browser can use it too.
import { download } from "../io/download.ts";
import { InputError, shownValue } from "../io/input_error.ts";
import { type Pixels, rasterOfPixels } from "./pixels.ts";
import type { Raster } from "./raster.ts";

/** A photo: its path, its URL, the bytes of its file, a `Blob` or `File`, or its pixels. */
export type PhotoSource = string | URL | Uint8Array | ArrayBuffer | Blob | Pixels;

/** A photo in memory, with what to call it. The memory is a copy, which its caller's later changes do not reach. */
export type HeldPhoto = { readonly name: string } & ({ readonly bytes: Uint8Array } | { readonly raster: Raster });

/** What a photo with no name of its own is called. */
const NAMELESS = "photo";

/** Brings any photo but a path into memory. Throws an `InputError` for what is not a photo. */
export async function holdPhoto(source: Exclude<PhotoSource, string>, signal?: AbortSignal): Promise<HeldPhoto> {
  if (source instanceof URL) {
    // The query is left out of the name, which results record: it may hold a key.
    const name = /^https?:$/.test(source.protocol) ? source.origin + source.pathname : NAMELESS;
    return { name, bytes: await download(source, { signal }) };
  }
  if (source instanceof Blob) {
    return {
      name: source instanceof File && source.name || NAMELESS,
      bytes: new Uint8Array(await source.arrayBuffer()),
    };
  }
  if (source instanceof Uint8Array) return { name: NAMELESS, bytes: new Uint8Array(source) };
  if (source instanceof ArrayBuffer) return { name: NAMELESS, bytes: new Uint8Array(source.slice(0)) };
  if (typeof source === "object" && source !== null && "width" in source && ("data" in source || "bitmap" in source)) {
    return { name: NAMELESS, raster: rasterOfPixels(source) };
  }
  const remedy = (source as unknown) instanceof Promise
    ? "Await it first."
    : "Give a path, a URL, the bytes of a file, a Blob, or pixels as { width, height, data }.";
  throw new InputError(`${shownValue(source)} is not a photo. ${remedy}`);
}
