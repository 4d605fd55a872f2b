import { statIfPresent } from "../io/files.ts";
import { parseQuantity } from "../io/quantity.ts";
import { readText } from "../io/text.ts";
import { type CropSidecar, cropSidecarPath, parseCropSidecar } from "../limb/files/crop_sidecar.ts";
import type { MeasureOptions } from "../api/measure.ts";
import type { Config, Setting } from "./config.ts";

const MM_PER_M = 1000;
const RAD_PER_DEG = Math.PI / 180;
/** That of a focal length or a sensor width given as a flag. */
const DEFAULT_SPREAD = 0.02;

/** The options, with what they leave open taken from a config. `photoPath` is for the photo's crop sidecar. */
export async function withConfig(options: MeasureOptions, config: Config, photoPath?: string): Promise<MeasureOptions> {
  const { h, x0, y0 } = config.settings, crop = await cropOf(photoPath);
  const facts = {
    altitude: h && options.distance === undefined ? written(h) : undefined,
    // Planet Ruler counts from the corner of the first pixel.
    principal_point: x0 && y0 && [x0.value - 0.5, y0.value - 0.5],
    ...hasScale(options) ? {} : opticsOf(config, options, crop),
  };
  const entries = [...Object.entries(facts), ...Object.entries(options)];
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** Whether options fix the scale of a photo without a sensor's width. */
export function hasScale(
  options: Partial<Record<"focal_px" | "field_of_view" | "focal_35mm" | "calibration", unknown>>,
): boolean {
  return (options.focal_px ?? options.field_of_view ?? options.focal_35mm ?? options.calibration) !== undefined;
}

/**
 * Any two of the focal length, the sensor's width and the field of view fix the third. They are passed on as a field,
 * since Planet Ruler's width is across the upright picture, while our `sensor_width` is the sensor's long side.
 */
function opticsOf({ settings: { f, w, fov } }: Config, options: MeasureOptions, crop?: CropSidecar): MeasureOptions {
  const widthPerFocal = fov && 2 * Math.tan(fov.value * RAD_PER_DEG / 2);
  const focal = f ?? (w && widthPerFocal ? { value: w.value / widthPerFocal } : undefined);
  const width = w ?? (f && widthPerFocal ? { value: f.value * widthPerFocal } : undefined);
  const givenFocal = options.focal_length === undefined ? undefined : inMetres(options.focal_length);
  const field = givenFocal ? width && fieldOf(givenFocal, width) : f && w ? fieldOf(f, w) : fov;
  if (options.sensor_width !== undefined) return { focal_length: focal && written(focal, MM_PER_M) };
  const widening = wideningOf(w, crop);
  if (!field) return { focal_length: f && written(f, MM_PER_M), sensor_width: w && written(w, MM_PER_M * widening) };
  const widenedDeg = 2 * Math.atan(widening * Math.tan(field.value * RAD_PER_DEG / 2)) / RAD_PER_DEG;
  return { field_of_view: written(field, widenedDeg / field.value) };
}

function inMetres(millimetres: string | number): Setting {
  const { value, sigma } = parseQuantity(millimetres, "millimetres");
  return { value: value / MM_PER_M, sigma: sigma && sigma / MM_PER_M };
}

function fieldOf(f: Setting, w: Setting): Setting {
  const fieldRad = 2 * Math.atan(w.value / 2 / f.value);
  const spread = Math.hypot(...[f, w].map(({ value, sigma = DEFAULT_SPREAD * value }) => sigma / value));
  return { value: fieldRad / RAD_PER_DEG, sigma: spread * Math.sin(fieldRad) / RAD_PER_DEG };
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
