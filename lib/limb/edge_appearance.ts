import { linearFromSrgb } from "../image/raster.ts";
import type { Limb, LimbProfile } from "./limb.ts";
import { clamp, mean, sum } from "../numeric/statistics.ts";

/** A colour as stored, each channel from 0 to 1. A grey photo has three equal ones. */
export interface Rgb {
  readonly red: number;
  readonly green: number;
  readonly blue: number;
}

/** What the profile of a limb shows. */
export interface EdgeAppearance {
  /** One sigma of the edge's blur. */
  readonly widthRad: number;
  /** The colour just inside the edge. */
  readonly body: Rgb;
  /** The colour just outside it. */
  readonly sky: Rgb;
  /** The brightness outside over that inside. */
  readonly skyRatio: number;
  /** The same for the brightness far outside. */
  readonly farSkyRatio: number;
  /** The brightness far inside over that just inside. A glow is a thin layer, and has less. */
  readonly depthRatio: number;
  /** How far blue reaches beyond red. A grey photo has no answer. */
  readonly blueRimRad?: number;
  /** How far outside the traced points green light falls to `1 - 1/e` of its plateau, if it does and is not clipped. */
  readonly unitDepthRad?: number;
  /** For a haze whose sections were matched, one sigma of the bow that the match leaves unexplained. */
  readonly unevennessRad?: number;
}

/** The scale height of the Earth's air, against which the breadth of an edge is judged. */
export const SCALE_HEIGHT_M = 7600;
/** A sharper edge than this is not haze, which is blurred by a scale height at a range of several hundred km. */
export const SHARP_RAD = 0.0025;
/** A photo with less than this exposure value, at ISO 100, was taken by night. */
export const NIGHT_EXPOSURE = 4;
/** A stored value over this may be clipped. */
export const CLIPPED = 0.98;

/** The plateau of a haze is read within so many widths of its edge. Further in lie the ground and its bright clouds. */
const PLATEAU_WIDTHS = 1.5;

/** Reads a limb's profile. Points placed by hand have none. */
export function appearanceOf(
  { profile, edgeWidthPx, hazeSections }: Limb,
  pxPerRad: number,
): EdgeAppearance | undefined {
  if (!profile || !edgeWidthPx) return undefined;
  const widthRad = edgeWidthPx / pxPerRad, width = widthRad / profile.stepRad;
  const body = colourBetween(profile, -3.5 * width, -1.5 * width), sky = colourBetween(profile, 2 * width, 4 * width);
  const overBody = (colour: Rgb): number => sum(Object.values(colour)) / sum(Object.values(body));
  return {
    widthRad,
    body,
    sky,
    skyRatio: overBody(sky),
    farSkyRatio: overBody(colourBetween(profile, 10 * width, 14 * width)),
    depthRatio: overBody(colourBetween(profile, -14 * width, -10 * width)),
    blueRimRad: blueRimRad(profile, width),
    unitDepthRad: unitDepthRad(profile, width),
    unevennessRad: hazeSections && profile.contourSpreadRad,
  };
}

function colourBetween({ channels }: LimbProfile, from: number, to: number): Rgb {
  const [red, green = red, blue = red] = channels.map((values) => mean(samplesBetween(values, from, to)));
  return { red, green, blue };
}

function samplesBetween(values: readonly number[], from: number, to: number): readonly number[] {
  const indexOf = (offset: number): number => clamp(Math.round((values.length - 1) / 2 + offset), 0, values.length - 1);
  return values.slice(indexOf(from), indexOf(to) + 1);
}

function blueRimRad({ channels: [red, , blue], stepRad }: LimbProfile, width: number): number | undefined {
  // The area under a channel, over its step, is how far out it reaches.
  const reach = (values: readonly number[]): number => {
    const across = samplesBetween(values, -2 * width, 4 * width), floor = across[across.length - 1];
    return sum(across.map((value) => value - floor)) / (Math.max(...across) - floor);
  };
  return blue && (reach(blue) - reach(red)) * stepRad;
}

/** Haze shines as `1 - exp(-depth)`, so its brightness tells where the optical depth along the ray is 1. */
function unitDepthRad({ channels, stepRad }: LimbProfile, width: number): number | undefined {
  const green = channels[channels.length >> 1], at = unitDepthIn(sharesOfPlateau(green, width), width);
  return at && (at - (green.length - 1) / 2) * stepRad;
}

/** The share of its plateau that red has where blue has an optical depth of 1. Aerosol, which is grey, raises it. */
export function redShareOf({ channels }: LimbProfile, width: number): number | undefined {
  const [red, , blue] = channels.map((stored) => sharesOfPlateau(stored, width)), at = unitDepthIn(blue, width);
  return red && at && red[at | 0] + at % 1 * (red[(at | 0) + 1] - red[at | 0]);
}

/** The light of a channel, from 0 in the sky to 1 at its brightest. Undefined if it is clipped. */
function sharesOfPlateau(stored: readonly number[], width: number): number[] | undefined {
  if (Math.max(...samplesBetween(stored, -PLATEAU_WIDTHS * width, 0)) > CLIPPED) return undefined;
  const light = stored.map(linearFromSrgb), floor = Math.min(...light.slice(light.length >> 1));
  const plateau = Math.max(...samplesBetween(light, -PLATEAU_WIDTHS * width, 0));
  return light.map((value) => (value - floor) / (plateau - floor));
}

function unitDepthIn(shares: readonly number[] = [], width: number): number | undefined {
  return lastFallTo(1 - 1 / Math.E, shares, (shares.length - 1) / 2 + 3 * width);
}

/** The place where some values last fall through a level, from a sample before `end`. Undefined if they do not. */
export function lastFallTo(level: number, values: readonly number[], end = Infinity): number | undefined {
  const last = values.findLastIndex((value, i) => value >= level && i < end);
  if (last < 0 || !(values[last + 1] < level)) return undefined;
  return last + (values[last] - level) / (values[last] - values[last + 1]);
}
