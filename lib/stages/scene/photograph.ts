// The bridge from a scene to the product: its pixels, and its facts as a user would give them. The truth stays behind.
import type { Exif } from "../../camera/exif.ts";
import type { Photo } from "../../camera/photo.ts";
import { describeShot } from "../../camera/shot.ts";
import { z } from "../../deps/zod.ts";
import { photographScene } from "../../scene/render.ts";
import { FILM_DIAGONAL_MM, type Sample, type Stated } from "../../scene/sampler/sample.ts";
import { FACT_OPTIONS, givenFacts } from "../facts.ts";

const NO_FILES = { read: () => Promise.reject(new Error("A scene's facts name no file")), hashOf: () => undefined };

/** Renders a scene as a photo. */
export async function photograph(sample: Sample, name: string): Promise<Photo> {
  const { width, height } = sample.scene,
    given = await givenFacts(z.object(FACT_OPTIONS).parse(factsOf(sample)), NO_FILES);
  const shot = describeShot({ name, width, height, exif: exifOf(sample) }, given);
  return { shot, raster: await photographScene(sample.scene), originPx: [0, 0] };
}

/** What is told of a scene, as the options of `load`. */
export function factsOf({ scene, told }: Sample): Record<string, string> {
  const { altitudeM, distanceM, focalPx, lens, calibration } = told;
  const rounded = (value: number, digits = 7): number => Number(value.toPrecision(digits));
  const spelt = ({ value, sigma }: Stated): string => `${rounded(value)}+-${rounded(sigma, 3)}`;
  const list = (...values: number[]): string => values.map((value) => rounded(value)).join();
  return {
    ...altitudeM && { altitude: spelt(altitudeM) },
    ...distanceM && { distance: spelt(distanceM) },
    focal_px: spelt(focalPx),
    ...["ideal", "phone", "telescope"].includes(lens) && { lens },
    ...calibration && {
      brown_conrady: list(calibration.k1, calibration.k2, calibration.p1, calibration.p2),
      principal_point: list(
        (scene.width - 1) / 2 + calibration.offsetPx[0],
        (scene.height - 1) / 2 + calibration.offsetPx[1],
      ),
    },
  };
}

/** The stated focal length as its equivalent on 35 mm film. */
export function filmFocalMm({ scene, told }: Sample): number {
  return told.focalPx.value * FILM_DIAGONAL_MM / Math.hypot(scene.width, scene.height);
}

/** What the camera adds: its exposure, and whether its lens zooms. It names no model, so no table can know it. */
export function exifOf(sample: Sample): Exif {
  const { lens, exposureValue } = sample.told, focalLengthMm = Math.round(filmFocalMm(sample));
  if (lens !== "prime" && lens !== "zoom") return { exposureValue };
  const lensRangeMm = [focalLengthMm, (lens === "zoom" ? 3 : 1) * focalLengthMm] as const;
  return { exposureValue, focalLengthMm, focalLength35Mm: focalLengthMm, lensRangeMm };
}
