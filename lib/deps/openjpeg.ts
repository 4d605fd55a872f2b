// The address is not a literal import, so that Deno neither downloads nor locks the package until it is asked for.
const PACKAGE = "npm:@cornerstonejs/codec-openjpeg@1.3.6/decodewasmjs";

/** OpenJPEG's decoder of one file. */
export interface J2kDecoder {
  getEncodedBuffer(length: number): Uint8Array;
  decode(): void;
  getFrameInfo(): { width: number; height: number; bitsPerSample: number; componentCount: number; isSigned: boolean };
  getDecodedBuffer(): Uint8Array;
  delete(): void;
}

/** Loads OpenJPEG, after downloading it if need be. */
export async function loadOpenJpeg(): Promise<J2kDecoder> {
  const { default: instantiate } = await import(PACKAGE);
  return new (await instantiate({ print() {}, printErr() {} })).J2KDecoder();
}
