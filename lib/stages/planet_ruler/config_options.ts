import { statIfPresent } from "../../io/files.ts";
import { readText } from "../../io/text.ts";
import { type CropSidecar, cropSidecarPath, parseCropSidecar } from "../../limb/files/crop_sidecar.ts";
import type { MeasureOptions } from "../measure.ts";
import type { Config, Setting } from "./config.ts";

const MM_PER_M = 1000;

/** The options, with what they leave open taken from a config. `photoPath` is for the photo's crop sidecar. */
export async function withConfig(options: MeasureOptions, config: Config, photoPath?: string): Promise<MeasureOptions> {
  const { h, x0, y0 } = config.settings, crop = await cropOf(photoPath);
  const facts = {
    altitude: h && options.distance === undefined ? written(h) : undefined,
    // Planet Ruler counts from the corner of the first pixel.
    principal_point: x0 && y0 && [x0.value - 0.5, y0.value - 0.5],
    ...options.focal_px === undefined && options.field_of_view === undefined && opticsOf(config, options, crop),
  };
  const entries = [...Object.entries(facts), ...Object.entries(options)];
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** Any two of the focal length, the sensor's width and the field of view fix the third. */
function opticsOf({ settings: { f, w, fov } }: Config, options: MeasureOptions, crop?: CropSidecar): MeasureOptions {
  const widening = wideningOf(w, crop), tangent = fov && Math.tan(fov.value * Math.PI / 360) * widening;
  const isOverridden = options.focal_length !== undefined || options.sensor_width !== undefined;
  if (fov && !(f && w) && !isOverridden) {
    return { field_of_view: written(fov, Math.atan(tangent!) * 360 / Math.PI / fov.value) };
  }
  const focal = f ?? (w && tangent ? { value: w.value * widening / 2 / tangent } : undefined);
  const sensor = w
    ? written(w, MM_PER_M * widening)
    : f && tangent && written({ value: 2 * f.value * tangent }, MM_PER_M);
  return { focal_length: focal && written(focal, MM_PER_M), sensor_width: sensor };
}

/**
 * A config describes the file as it is, but beside a sidecar our options describe the frame that it was cut from.
 * A sensor width that is nearer to the whole frame's than to the crop's is already that.
 */
function wideningOf(w: Setting | undefined, crop?: CropSidecar): number {
  if (!crop) return 1;
  const widening = crop.originalSize[0] / crop.region.width;
  return w && crop.sensorWidthM && w.value / crop.sensorWidthM > Math.sqrt(widening) ? 1 : widening;
}

async function cropOf(photoPath?: string): Promise<CropSidecar | undefined> {
  const path = photoPath && cropSidecarPath(photoPath);
  return path && statIfPresent(path) ? parseCropSidecar(await readText(path), path) : undefined;
}

/** A setting as a quantity, in another unit. */
function written({ value, sigma }: Setting, factor = 1): string | number {
  const scaled = Number((value * factor).toPrecision(12));
  return sigma === undefined ? scaled : `${scaled} +- ${Number((sigma * factor).toPrecision(3))}`;
}
