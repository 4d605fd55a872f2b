import type { FetchPackage, PinnedPackage } from "./pinned.ts";

const PACKAGE: PinnedPackage = {
  name: "libraw-wasm",
  version: "1.6.0",
  integrity: "sha512-VfvWq2XGGkc07wexymRLn1H82j6smmC1LAbVl41vnW2Z5RrEPLN+YHi1Hmga2TbxxrY4rOjmTwHwSyTZmypE1g==",
};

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
export async function loadLibRaw(fetchPackage: FetchPackage): Promise<LibRaw> {
  const folder = new URL("dist/", await fetchPackage(PACKAGE));
  const { default: instantiate } = await import(new URL("libraw.js", folder).href);
  // The package's own loader is for browsers.
  const wasmBinary = await Deno.readFile(new URL("libraw.wasm", folder));
  return new (await instantiate({ wasmBinary, print() {}, printErr() {} })).LibRaw();
}
