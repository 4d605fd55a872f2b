import type { Photo } from "../camera/photo.ts";
import { bodyNamed } from "../fit/body.ts";
import { type Area, excludeAreas } from "../limb/detectors/exclude.ts";
import { preferDisc, preferUnknownDisc, withLighting } from "../limb/disc/whole_body.ts";
import { MOST_FLATTENING, withWholeOutline } from "../limb/disc/whole_outline.ts";
import type { Limb } from "../limb/limb.ts";

/** The options of `detect` that bear on a whole body. */
interface SubjectOptions {
  readonly body?: string;
  readonly method: string;
  readonly candidate?: number;
  readonly near?: readonly number[];
  readonly exclude?: readonly Area[];
}

/** A found limb, checked against what the photo is known to show. A curve that the user chose is never replaced. */
export function withSubject(found: Limb, photo: Photo, options: SubjectOptions): Limb {
  const { body = photo.shot.exif.header?.target ?? "earth", method, candidate, near, exclude = [] } = options;
  const { name, flattening, isUnlisted } = bodyNamed(body),
    isAutomatic = method === "auto" && candidate === undefined && !near;
  const preferred = !isAutomatic
    ? found
    : isUnlisted
    ? preferUnknownDisc(found, photo, { name, flattening: MOST_FLATTENING / 2, exclude })
    : preferDisc(found, photo, { name, flattening, exclude });
  const kept = preferred === found ? found : excludeAreas(preferred, exclude);
  const limb = isAutomatic ? withWholeOutline(kept, photo, exclude) : kept;
  return name === "earth" ? limb : withLighting(limb, photo);
}
