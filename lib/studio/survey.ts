// What stays put in a series. The session holds few photos, so the page keeps a small copy of each and hands them back.
import type { ReducedPhoto } from "../limb/series/reduced_photo.ts";
import { sampleOf, samplesAmong, type StaticMask, staticMasksOf } from "../limb/series/static_mask.ts";
import { loadFor, type OpenPhoto } from "./open_photo.ts";
import type { Edits, SmallCopy } from "./protocol.ts";
import { fromJson, toJson } from "./saved_fit.ts";

/** Which photos of a series of some length are searched. */
export function surveyedAmong(count: number): number[] {
  return samplesAmong(Array.from({ length: count }, (_, index) => index));
}

/** A photo at the size at which it is searched. */
export async function smallCopyOf({ chain, info }: OpenPhoto, edits: Edits): Promise<SmallCopy> {
  const small = sampleOf((await loadFor(chain, info.name, edits)).photo), { data, ...raster } = small.raster;
  return toJson({ ...small, raster, pixels: (data as Uint8Array).toBase64() });
}

/** The mask for each size of picture among some small copies. */
export function masksOf(copies: readonly SmallCopy[]): StaticMask[] {
  return staticMasksOf(copies.map((copy) => {
    const { pixels, ...small } = fromJson(copy) as ReducedPhoto & { pixels: string };
    return { ...small, raster: { ...small.raster, data: Uint8Array.fromBase64(pixels) } };
  }));
}
