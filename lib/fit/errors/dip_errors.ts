import type { Camera } from "../../camera/camera.ts";
import type { Limb } from "../../limb/limb.ts";
import type { Body } from "../body.ts";
import { type ConeFit, type FittedPoint, refit, spanOf } from "../cone/cone_fit.ts";
import { allowedFlattening, radiusResponseRad, unseenAxisSigma } from "../cone/oblate.ts";
import { cameraErrors } from "../estimator/camera_terms.ts";
import { clickSigmaPx } from "./clicks.ts";
import { readoutBendings } from "./readout.ts";
import { scatterSigmaRad } from "./limb_noise.ts";
import type { ErrorSource } from "./sources.ts";

/** How far one cause, at one sigma, moves the tangent of the dip. */
export interface DipError {
  /** The cause. */
  readonly source: ErrorSource;
  /** One sigma. */
  readonly sigma: number;
  /** Set when its tails are heavier than a Gaussian's: it is then Student's t, and `sigma` holds 68% of it. */
  readonly degreesOfFreedom?: number;
  /** Set when its cause adds to the dip. It is then still likeliest at zero, but reaches only a third as far below. */
  readonly side?: 1;
}

/** The blur assumed for points that came with none. */
const DEFAULT_EDGE_WIDTH_PX = 1;
/** Where an edge "is" depends on the tone curve and the light, to about this share of its blur. */
const OFFSET_PER_WIDTH = 0.3;
/** Vignetting and the angle of the sun change that offset from the middle of a limb to its ends. */
const BOW_PER_WIDTH = 0.02;

/** One sigma of OpenCV's p1 and p2 for an assembled lens. */
export const USUAL_TANGENTIAL = 3e-4;

/** The tangent of the dip of a fit's cone, or of the contour `outsideRad` outside it. */
export function tanDipOfFit({ cone }: ConeFit, outsideRad = 0): number {
  return Math.tan(Math.PI / 2 - cone.halfAngleRad - outsideRad);
}

/** Everything in the picture and the camera that can move the dip. */
export function dipErrors(fit: ConeFit, limb: Limb, body: Body): DipError[] {
  const { camera } = limb.shot,
    ofCamera = cameraErrors(camera, (other) => {
      const seen = refit(fit, other);
      return seen ? tanDipOfFit(seen) : NaN;
    });
  const withDecentring = (error: DipError): DipError =>
    error.source === "lens distortion" ? { ...error, sigma: Math.hypot(error.sigma, decentringSigma(camera)) } : error;
  return [...pictureErrors(fit, limb, body), ...ofCamera.map(withDecentring)];
}

/** One sigma of the tangent of the dip, from all its independent causes. */
export function dipSigma(errors: readonly DipError[]): number {
  return Math.hypot(...errors.map(({ sigma }) => sigma));
}

/** The errors that belong to one picture alone: those of its limb, and of the body's shape there. */
function pictureErrors(fit: ConeFit, limb: Limb, body: Body): DipError[] {
  const { halfAngleRad } = fit.cone;
  const edgePosition = Math.hypot(
    dipShift(fit, () => edgeOffsetPx(limb)),
    edgeBowSigma(fit, limb),
  );
  // An oblate body's limb swells twice in a turn, at an azimuth that is not known, about a mean that depends on the view.
  const allowed = allowedFlattening(fit, body);
  const swellRad = allowed / 2 * Math.sin(2 * halfAngleRad) / 2;
  const swell = (wave: (angle: number) => number): number =>
    dipShift(fit, ({ azimuthRad, pxPerRad }) => swellRad * wave(2 * azimuthRad) * pxPerRad);
  const flattening = fit.ellipseRad
    ? unseenAxisSigma(fit, body) / Math.sin(halfAngleRad) / Math.cos(halfAngleRad)
    : Math.hypot(swell(Math.cos) / Math.SQRT2, swell(Math.sin) / Math.SQRT2, swell(() => 0.4));

  return [
    { source: "limb scatter", sigma: scatterSigmaRad(fit, clickSigmaPx(limb)) / Math.sin(halfAngleRad) ** 2 },
    { source: "edge position", sigma: edgePosition },
    { source: "flattening", sigma: flattening },
    ...limb.shot.viewpoint.distanceM && !fit.ellipseRad
      ? [{
        source: "flattening" as const,
        sigma: groundSigmaRad(allowed, halfAngleRad) / Math.sin(halfAngleRad) ** 2,
      }]
      : [],
    ...readoutBendings(fit, limb.shot).map(({ source, patterns }) => ({
      source,
      sigma: Math.hypot(...patterns.map((pattern) => dipShift(fit, pattern))),
    })),
  ];
}

/**
 * A near camera whose distance from the centre is known measures the ground beneath it. Over a spheroid that differs
 * from the mean radius by √(4/45) of the flattening. This is what that does to the half-angle.
 */
export function groundSigmaRad(flattening: number, halfAngleRad: number): number {
  const sine = Math.sin(halfAngleRad);
  return Math.sqrt(4 / 45) * flattening * sine ** 3 / Math.hypot(Math.cos(halfAngleRad), Math.sqrt(flattening)) || 0;
}

/** The part of the doubt about an edge's position that moves all of it alike. */
export function edgeOffsetPx({ edgeWidthPx = DEFAULT_EDGE_WIDTH_PX, spillSigmaPx = 0 }: Limb): number {
  return Math.hypot(OFFSET_PER_WIDTH * edgeWidthPx, spillSigmaPx);
}

/** The part of the doubt about an edge's position that bows it. */
export function edgeBowSigma(fit: ConeFit, { edgeWidthPx = DEFAULT_EDGE_WIDTH_PX }: Limb): number {
  return dipShiftOfBow(fit, () => BOW_PER_WIDTH * edgeWidthPx);
}

/** How far the tangent of the dip moves when each point of a fit moves outward by some pixels. */
function dipShift(fit: ConeFit, displacementPx: (point: FittedPoint) => number): number {
  return radiusResponseRad(fit, fit.points.map(displacementPx)) / Math.sin(fit.cone.halfAngleRad) ** 2;
}

/** The same for a parabola that moves the ends of the limb by `sagPx`, and leaves its middle. */
export function dipShiftOfBow(fit: ConeFit, sagPx: (point: FittedPoint) => number): number {
  const halfSpanRad = spanOf(fit.points) / 2, middleRad = fit.points[0].azimuthRad + halfSpanRad;
  return dipShift(fit, (point) => sagPx(point) * ((point.azimuthRad - middleRad) / halfSpanRad) ** 2);
}

/** Elements off the axis bow every line alike, even one through the centre, by twice the tangential coefficient. */
export function decentringSigma({ lens }: Camera): number {
  return lens.distortion.model === "none" && lens.barrel.sigma > 0 ? 2 * USUAL_TANGENTIAL : 0;
}
