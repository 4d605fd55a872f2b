import { titleOf } from "../../camera/photo.ts";
import { type Note, noteOf } from "../../words/notes.ts";
import type { Fit } from "../fit.ts";

/** The first fit of each photo, and a note on the others. A photo that counted twice would narrow the interval falsely. */
export function distinctPhotos(fits: readonly Fit[]): { distinct: Fit[]; notes: Note[] } {
  // A RAW file and its JPEG differ in every byte, but share their camera, their second and the stem of their name.
  const exposureOf = ({ limb: { shot: { name, exif: { model, time }, frameTimeS } } }: Fit): string | undefined =>
    model && time && `${name.replace(/\.\w+$/, "")} ${model} ${Math.floor(time.unixMs / 1000) % 60} ${frameTimeS}`;
  const firsts = new Map(fits.toReversed().map((fit) => [exposureOf(fit) ?? fit, fit]));
  const groups = Map.groupBy(fits, (fit) => {
    const { sha256, frameTimeS } = firsts.get(exposureOf(fit) ?? fit)!.limb.shot;
    return sha256 === undefined ? fit : `${sha256} ${frameTimeS}`;
  });
  const notes = [...groups.values()].filter(({ length }) => length > 1).map((repeats) => {
    const names = [...new Set(repeats.map(({ limb }) => titleOf(limb.shot)))];
    return noteOf("counted-once", names, repeats.length);
  });
  return { distinct: [...groups.values()].map(([first]) => first), notes };
}
