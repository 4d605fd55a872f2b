// The address is not a literal import, so that Deno neither downloads nor locks the package until it is asked for.
const PACKAGE = "npm:libraw-wasm@1.6.0/dist/libraw.js";

/** The part of LibRaw's metadata that is used. What is unknown is zero or empty. */
export interface RawMetadata {
  readonly width: number;
  readonly height: number;
  readonly camera_make: string;
  readonly camera_model: string;
  readonly focal_len: number;
  /** Unix seconds, from the camera's clock read in this machine's zone. */
  readonly timestamp: number;
  readonly lens?: { readonly Lens: string; readonly FocalLengthIn35mmFormat: number };
}

/** One file in LibRaw. */
export interface LibRaw {
  open(bytes: Uint8Array, settings: Record<string, unknown>): void;
  metadata(isFull: boolean): RawMetadata;
  imageData(): { width: number; height: number; colors: number; data: Uint16Array } | undefined;
  delete(): void;
}

/** Loads LibRaw, after downloading it if need be. */
export async function loadLibRaw(): Promise<LibRaw> {
  const { default: instantiate } = await import(PACKAGE);
  // The package's own loader is for browsers.
  const wasmBinary = await (await fetch(new URL("libraw.wasm", import.meta.resolve(PACKAGE)))).arrayBuffer();
  return new (await instantiate({ wasmBinary, print() {}, printErr() {} })).LibRaw();
}
