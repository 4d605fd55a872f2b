// A telescope's scale is known by the pixel, whatever the size of its sensor or the part of it that was read out.
import { InputError } from "../io/input_error.ts";
import type { Quantity } from "../io/quantity.ts";
import type { Estimate } from "../numeric/statistics.ts";
import { withSpread } from "./equivalent_focal.ts";
import type { Frame } from "./framing.ts";

/** What the user says of the scale of one pixel. */
export interface GivenScale {
  /** The angle that a pixel of the file spans, in arcseconds. */
  readonly pixelScaleArcsec?: Quantity;
  /** The size of a pixel on the sensor, after any binning, in micrometres. */
  readonly pixelPitchMicrons?: Quantity;
}

/** The other facts that bear on the scale, and go before a header's. */
type Given = GivenScale & Partial<Record<"focalLengthMm" | "sensorWidthMm" | "focalLength35Mm", Quantity>>;

const ARCSECOND = Math.PI / 648_000;

/** The default spreads: a maker states the pitch to three figures. */
const SCALE_SIGMA = 0.01, PITCH_SIGMA = 0.003;
/** The focal length on a tube is nominal. That of a Cassegrain changes by several percent as it is focused. */
const TUBE_SIGMA = 0.03;

/** The focal length in pixels from a pixel's angle or its size, as given or in the header; undefined without either. */
export function focalFromScale(frame: Frame, given: Given): Estimate | undefined {
  const { header = {} } = frame.exif, { pixelScaleArcsec: scale, pixelPitchMicrons: pitch } = given;
  if (scale) return withSpread(1 / (scale.value * ARCSECOND), spreadOf(scale, SCALE_SIGMA), "given pixel scale");
  if (!pitch && (given.focalLength35Mm || given.sensorWidthMm)) return undefined;
  const pitchMm = pitch ? pitch.value / 1000 : header.pixelPitchMm;
  if (header.pixelScaleRad && !pitch && !(given.focalLengthMm && pitchMm)) {
    const { value, sigma, source } = header.pixelScaleRad;
    return withSpread(1 / value, sigma / value, source);
  }
  const focalMm = given.focalLengthMm?.value ?? header.focalLengthMm ?? frame.exif.focalLengthMm;
  if (pitch && !focalMm) {
    throw new InputError(`${frame.name} is given a pixel pitch but has no focal length. Pass --focal-length as well.`);
  }
  if (!pitchMm || !focalMm) return undefined;
  const spread = Math.hypot(spreadOf(given.focalLengthMm, TUBE_SIGMA), spreadOf(pitch, PITCH_SIGMA));
  const resizing = resizingOf(frame), resized = resizing === 1 ? "" : `, resized to ${Math.round(100 * resizing)}%`;
  const source = pitch || given.focalLengthMm ? "focal length and pixel pitch" : "focal length and pitch in the header";
  return withSpread(resizing * (frame.exif.digitalZoom ?? 1) * focalMm / pitchMm, spread, source + resized);
}

/** How a file was scaled from the size that EXIF records. One of another shape was cropped, and keeps its pixels. */
function resizingOf({ width, height, exif: { recordedSize = [width, height] } }: Frame): number {
  const scale = Math.max(width, height) / Math.max(...recordedSize);
  return Math.abs(scale * Math.min(...recordedSize) - Math.min(width, height)) <= 1 ? scale : 1;
}

function spreadOf(quantity: Quantity | undefined, otherwise: number): number {
  return quantity?.sigma === undefined ? otherwise : quantity.sigma / quantity.value;
}
