import { isMissingFocalLength } from "../../camera/focal_length.ts";
import type { Shot } from "../../camera/photo.ts";
import type { Raster } from "../../image/raster.ts";
import { InputError, messageOf } from "../../io/input_error.ts";
import type { StageContext } from "../../pipeline/stage.ts";
import { readCatalogue } from "./inputs.ts";

/** The value of the option `stars` that finds them in the photo. A file of this name is `./auto`. */
export const AUTO_STARS = "auto";

const NOT_NAMED = "No stars could be named past doubt. That takes a dozen that the eye could see, in a photo that is " +
  "not mirrored, and a focal length that is right to within half.";

/**
 * A shot with the camera and the vertical that the stars in its pixels give. Where they cannot be named, it is
 * `withoutStars`, whose focal length is not provisional, with a warning.
 */
export async function withFoundStars(
  shot: Shot,
  raster: Raster,
  { context, withoutStars }: { context: StageContext; withoutStars: () => Promise<Shot> },
): Promise<Shot> {
  const catalogue = await readCatalogue(context);
  const { calibrateByFoundStars } = await import("../../camera/sky/found_stars.ts");
  const found = calibrateByFoundStars(shot, raster, catalogue);
  if (found) return (await import("../../limb/vertical/star_level.ts")).withStarLevel(found);
  try {
    const plain = await withoutStars();
    return { ...plain, warnings: [...plain.warnings, NOT_NAMED] };
  } catch (error) {
    if (!isMissingFocalLength(messageOf(error))) throw error;
    throw new InputError(`${messageOf(error)} Its stars could not be named without one.`);
  }
}
