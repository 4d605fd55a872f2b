import type { FetchPackage, PinnedPackage } from "./pinned.ts";

const PACKAGE: PinnedPackage = {
  name: "@cornerstonejs/codec-openjpeg",
  version: "1.3.6",
  integrity: "sha512-bSdZXF+2GxfBkWHUr7yGLQtIwbAm9wOl3e4ARee/9Z9lfKyVqhUCixI6+ZjIn9YKTIuDcn/NZNK94XEUg1SBtw==",
};

/** OpenJPEG's decoder of one file. */
export interface J2kDecoder {
  getEncodedBuffer(length: number): Uint8Array;
  decode(): void;
  getFrameInfo(): { width: number; height: number; bitsPerSample: number; componentCount: number; isSigned: boolean };
  getDecodedBuffer(): Uint8Array;
  delete(): void;
}

/** Loads OpenJPEG, after downloading it if need be. */
export async function loadOpenJpeg(fetchPackage: FetchPackage): Promise<J2kDecoder> {
  // Not imported, since the studio's page holds this file too.
  const { createRequire } = process.getBuiltinModule("node:module");
  const instantiate = createRequire(new URL("package.json", await fetchPackage(PACKAGE)))(
    "./dist/openjpegwasm_decode.js",
  );
  return new (await instantiate({ print() {}, printErr() {} })).J2KDecoder();
}
