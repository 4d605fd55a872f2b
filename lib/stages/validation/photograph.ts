// The bridge from a scene to the product: pixels and the facts as told, and nothing of the truth.
import type { Camera } from "../../camera/camera.ts";
import type { Exif } from "../../camera/exif.ts";
import type { Photo, Shot } from "../../camera/photo.ts";
import { describeShot } from "../../camera/shot.ts";
import { photographScene } from "../../scene/render.ts";
import { CALIBRATION_SIGMA } from "../../scene/sampler/equipment.ts";
import { FILM_DIAGONAL_MM, type Sample } from "../../scene/sampler/sample.ts";
import type { Optics } from "../../scene/scene.ts";

/** Renders a scene as a photo. */
export async function photograph(sample: Sample, name: string): Promise<Photo> {
  return { shot: shotOf(sample, name), raster: await photographScene(sample.scene), originPx: [0, 0] };
}

/** What a camera of the scene's class would write. No model is named, so no table can know its lens. */
export function exifOf({ scene, told: { lens, focalPx, exposureValue } }: Sample): Exif {
  if (lens === "telescope") return {};
  const filmMm = Math.round(focalPx.value * FILM_DIAGONAL_MM / Math.hypot(scene.width, scene.height));
  const common = { exposureValue, focalLength35Mm: filmMm, focalLengthMm: filmMm };
  if (lens === "phone") return { ...common, make: "Apple", model: "iPhone (rendered)", focalLengthMm: filmMm / 5 };
  return { ...common, lensRangeMm: [filmMm, lens === "zoom" ? 3 * filmMm : filmMm] };
}

function shotOf(sample: Sample, name: string): Shot {
  const { scene: { width, height }, told: { altitudeM, distanceM, focalPx, lens, calibration } } = sample;
  const given = { altitudeM, distanceM, focalPx, lens: lens === "ideal" ? lens : "auto" } as const;
  const shot = describeShot({ name, width, height, exif: exifOf(sample) }, given);
  return calibration ? { ...shot, camera: calibrated(shot.camera, calibration) } : shot;
}

function calibrated(camera: Camera, { k1, k2, p1, p2, offsetPx }: Optics): Camera {
  const left = { value: 0, sigma: CALIBRATION_SIGMA.corner, source: "what a calibration leaves" };
  return {
    ...camera,
    principalPx: [(camera.width - 1) / 2 + offsetPx[0], (camera.height - 1) / 2 + offsetPx[1]],
    principalSigmaPx: CALIBRATION_SIGMA.axis * Math.hypot(camera.width, camera.height),
    lens: { distortion: { model: "brown-conrady", k1, k2, k3: 0, p1, p2 }, barrel: left, wave: left },
  };
}
