import type { Clutter, Optics, Scene, Sensor } from "../scene.ts";
import type { RandomDraws } from "./random_draws.ts";

/** What the photographer knows of the lens: its measured coefficients, or only its class. `ideal` is a control. */
export type LensKind = "ideal" | "calibrated" | "phone" | "prime" | "zoom" | "telescope";

/** The size of a frame and its focal length. */
export type Frame = Pick<Scene, "width" | "height" | "focalPx">;

type Normal = readonly [mean: number, sigma: number];

/**
 * How far each class pulls a corner inward, and how much more it does so inside the frame (moustache), as fractions.
 * Primes and zooms are the median and spread of Lensfun 0.3.3's SLR lenses: primes of 22 to 55 mm on film, and the wide
 * ends of zooms that start at 22 to 30 mm. Phones correct themselves to a few tenths of a percent.
 */
const DISTORTION: Record<Exclude<LensKind, "ideal">, { readonly corner: Normal; readonly moustache: Normal }> = {
  calibrated: { corner: [0.02, 0.02], moustache: [0.01, 0.01] },
  phone: { corner: [0, 0.005], moustache: [0, 0.005] },
  prime: { corner: [0.018, 0.009], moustache: [0.009, 0.012] },
  zoom: { corner: [0.043, 0.012], moustache: [0.048, 0.021] },
  telescope: { corner: [0, 0.0005], moustache: [0, 0] },
};

/** The focal length on 35 mm film with which each class is pointed at a horizon. */
export const FILM_FOCAL_MM: Record<LensKind, readonly [low: number, high: number]> = {
  ideal: [24, 50],
  calibrated: [24, 50],
  phone: [24, 28],
  prime: [24, 50],
  zoom: [24, 29],
  telescope: [100, 200],
};

/** A lens of a class. */
export function drawOptics(draw: RandomDraws, kind: keyof typeof DISTORTION, frame: Frame): Optics {
  // Beyond these limits a polynomial of two terms folds over in the corners.
  const corner = Math.min(0.1, draw.around(...DISTORTION[kind].corner));
  const moustache = Math.max(-0.01, draw.around(...DISTORTION[kind].moustache));
  const offset = (): number => draw.around(0, 0.004 * Math.hypot(frame.width, frame.height));
  const tangential = (): number => draw.around(0, 0.0002);
  return {
    ...radialTerms(corner, moustache, frame),
    p1: tangential(),
    p2: tangential(),
    offsetPx: [offset(), offset()],
  };
}

/** The coefficients that a calibration would report. Careful ones are good to 0.1% at a corner, hasty ones to 0.5%. */
export function drawCalibration(draw: RandomDraws, truth: Optics, frame: Frame): Optics {
  const sigma = draw.logUniform(0.001, 0.005);
  const error = radialTerms(draw.around(0, sigma), draw.around(0, sigma), frame);
  const axisSigmaPx = sigma / 3 * Math.hypot(frame.width, frame.height);
  return {
    ...truth,
    k1: truth.k1 + error.k1,
    k2: truth.k2 + error.k2,
    offsetPx: [draw.around(truth.offsetPx[0], axisSigmaPx), draw.around(truth.offsetPx[1], axisSigmaPx)],
  };
}

/** The coefficients of `r (1 - corner s² - moustache s² (1 - s²))`, where `s` is `r` in half-diagonals. */
export function radialTerms(corner: number, moustache: number, frame: Frame): Pick<Optics, "k1" | "k2"> {
  const cornerSquared = (frame.width ** 2 + frame.height ** 2) / (2 * frame.focalPx) ** 2;
  return { k1: -(corner + moustache) / cornerSquared, k2: moustache / cornerSquared ** 2 };
}

/** A sensor and its processing. A telescope's pictures are stored plain and dark. */
export function drawSensor(draw: RandomDraws, kind: LensKind, isNight: boolean): Sensor {
  const isRaw = kind === "telescope";
  return {
    wavelengthsNm: [draw.uniform(595, 630), draw.uniform(525, 550), draw.uniform(450, 475)],
    vignetting: draw.uniform(0, isRaw ? 0.1 : 0.45),
    blurPx: draw.logUniform(0.45, 1.2),
    exposure: draw.logUniform(isRaw ? 0.1 : 0.45, 1.1),
    contrast: isRaw ? 0 : draw.uniform(0, 0.7),
    saturation: isRaw ? 1 : draw.uniform(1, 1.3),
    noise: isNight ? draw.logUniform(0.015, 0.05) : draw.logUniform(0.004, 0.018),
    jpegQuality: isRaw && draw.chance(0.6) ? undefined : 75 + draw.integer(22),
  };
}

/** One thing in the way, which leaves most of the frame clear. */
export function drawClutter(draw: RandomDraws, kind: Clutter["kind"], { width, height }: Frame): Clutter {
  const side = draw.pick([-1, 1]);
  const placed = (x: number, y: number, angleDeg: number, size: number, brightness: number): Clutter => (
    { kind, xPx: x * width, yPx: y * height, angleDeg, sizePx: size * width, brightness }
  );
  switch (kind) {
    case "wing":
      return placed(
        draw.uniform(0.3, 0.7),
        draw.uniform(0.4, 0.7),
        90 + side * draw.uniform(35, 75),
        draw.uniform(0.008, 0.02),
        draw.uniform(0.15, 0.9),
      );
    case "strut":
      return placed(
        0.5 + side * draw.uniform(0.1, 0.45),
        0.5,
        draw.uniform(35, 145),
        draw.uniform(0.004, 0.03),
        draw.logUniform(0.01, 0.8),
      );
    case "window":
      return placed(
        draw.uniform(0.42, 0.58),
        draw.uniform(0.42, 0.58),
        draw.around(0, 5),
        draw.uniform(0.44, 0.56),
        draw.logUniform(0.004, 0.08),
      );
  }
}
