// A direction of known elevation gives the dip to first order, as its angle over the limb less that elevation. The
// angle is a short and local one, so a lens or a window that swamps the bow hardly moves it.
import { type Camera, rayThrough } from "../../camera/camera.ts";
import { angleOutside, azimuthOf } from "../../limb/cone.ts";
import type { Sighting } from "../../limb/vertical/sighting.ts";
import { median, rootMeanSquare } from "../../numeric/statistics.ts";
import type { Vec3 } from "../../numeric/vector.ts";
import { type ConeFit, refit } from "../cone/cone_fit.ts";
import { type DipError, dipSigma, groundSigmaRad } from "../errors/dip_errors.ts";
import { cameraErrors } from "../estimator/camera_terms.ts";
import { dipFromSky, type Surroundings } from "./sky_dip.ts";

/**
 * One observation of the dip.
 * @internal
 */
export interface Dip {
  /** Its tangent. */
  readonly tanDip: number;
  /** What moves that. */
  readonly dipErrors: readonly DipError[];
}

/**
 * The dip as a vertical gives it, apart from the bow.
 * @internal
 */
export interface VerticalDip extends Dip {
  /** What it rests on. */
  readonly sighting: Sighting;
  /** The angle of that over the traced points. With another lens, the dip changes by `gain` times the change of this. */
  readonly heightRad: number;
  /** How much its errors have grown because refraction follows the dip: 1 or more. */
  readonly gain: number;
}

/** A fitted limb with the dip of its bow. */
export interface Bow extends ConeFit, Dip {
  /** How far outside the traced points the contour of known height lies, and one sigma of that. */
  readonly limbHeight: { readonly outsideRad: number; readonly outsideSigmaRad?: number };
}

/** The camera and the planet of a photo. */
export interface Setting extends Surroundings {
  readonly camera: Camera;
  readonly flattening: number;
}

/** A pane that bows a horizon by degrees of dip stretches short angles by about this share. */
const WINDOW_STRETCH = 0.02;
/** Where a blurred edge lies is never known better than this. */
const EDGE_SIGMA_PX = 0.5;

/** The dip from one sighting. */
export function verticalDip(sighting: Sighting, bow: Bow, setting: Setting): VerticalDip {
  const { elevationRad, distanceM } = sighting, { outsideRad, outsideSigmaRad = 0 } = bow.limbHeight;
  const heightRad = heightOver(bow, sighting, setting.camera);
  const errorsRad: DipError[] = [
    { source: "vertical", sigma: sighting.sigmaRad },
    // A clock that nobody has checked is mostly good, and now and then far out.
    {
      source: "clock",
      sigma: Math.abs(sighting.clockShiftRad ?? 0),
      ...sighting.zoneShiftsRad && { degreesOfFreedom: 4 },
    },
    { source: "position", sigma: sighting.placeSigmaRad ?? 0 },
    { source: "haze", sigma: outsideSigmaRad },
    ...limbErrors(sighting, bow, setting.camera),
    ...errorsOfCamera(sighting, bow, setting.camera),
  ];
  const angles = { heightRad: heightRad - outsideRad, elevationRad, sigmaRad: dipSigma(errorsRad) };
  const { dipRad, correctionSigmaRad, gain } = distanceM
    ? dipFromSky({ ...angles, distanceM }, setting)
    : { dipRad: angles.heightRad - elevationRad, correctionSigmaRad: 0, gain: 1 };
  errorsRad.push(
    { source: "sky refraction", sigma: correctionSigmaRad },
    // The radius of curvature of a spheroid differs from its mean radius by about the flattening.
    { source: "flattening", sigma: setting.flattening * Math.abs(Math.sin(2 * dipRad)) / 4 },
    { source: "flattening", sigma: setting.distanceM ? groundSigmaRad(setting.flattening, Math.PI / 2 - dipRad) : 0 },
  );
  const perRad = gain / Math.cos(dipRad) ** 2;
  const dipErrors = errorsRad.map((error) => ({ ...error, sigma: perRad * error.sigma }));
  return { tanDip: Math.tan(dipRad), dipErrors, sighting, heightRad, gain };
}

function heightOver({ cone }: Pick<ConeFit, "cone">, sighting: Sighting, camera: Camera): number {
  return angleOutside(cone, rayOf(sighting, camera));
}

/** The angle of a sighting over a limb, as another camera would have seen both. */
export function heightThrough(camera: Camera, limb: ConeFit, sighting: Sighting): number {
  const fit = refit(limb, camera);
  return fit ? heightOver(fit, sighting, camera) : NaN;
}

function rayOf({ at }: Sighting, camera: Camera): Vec3 {
  return at.length === 3 ? at : rayThrough(camera, at);
}

/** How well the limb's place is known beneath a sighting. Beyond the last point, the doubt of the bow comes in. */
function limbErrors(sighting: Sighting, bow: Bow, camera: Camera): DipError[] {
  const { points, cone } = bow, azimuthRad = azimuthOf(cone, rayOf(sighting, camera));
  const [firstRad, lastRad] = [points[0].azimuthRad, points.at(-1)!.azimuthRad];
  const lever = Math.max(0, Math.cos((lastRad - firstRad) / 2) - Math.cos(azimuthRad - (firstRad + lastRad) / 2));
  const scatterPx = Math.hypot(rootMeanSquare(points.map(({ residualPx }) => residualPx)), EDGE_SIGMA_PX);
  const bowSigmaRad = dipSigma(bow.dipErrors) / (1 + bow.tanDip ** 2);
  const hasWindow = bow.dipErrors.some(({ source, sigma }) => source === "window" && sigma > 0);
  return [
    {
      source: "limb scatter",
      sigma: Math.hypot(scatterPx / median(points.map(({ pxPerRad }) => pxPerRad)), lever * bowSigmaRad),
    },
    { source: "window", sigma: hasWindow ? WINDOW_STRETCH * Math.abs(heightOver(bow, sighting, camera)) : 0 },
  ];
}

/** The errors of a sighting's angle over the limb that come from the camera. */
function errorsOfCamera(sighting: Sighting, bow: Bow, camera: Camera): DipError[] {
  const byReading = heightOver(bow, sighting, camera) * spreadOfReadings(camera, (scale) => 1 / scale);
  const dipErrors = cameraErrors(camera, (other) => heightThrough(other, bow, sighting));
  return [...withMoreError({ tanDip: 0, dipErrors }, "focal length", byReading).dipErrors];
}

/** One sigma, as a share, of something that follows the focal length where that has several readings, two sigmas off. */
export function spreadOfReadings({ focalPx, focalRangePx }: Camera, response: (scale: number) => number): number {
  return Math.max(0, ...(focalRangePx ?? []).map((px) => Math.abs(response(px / focalPx.value) - 1) / 2));
}

/** A dip with more of one of its errors. */
export function withMoreError<D extends Dip>(dip: D, source: DipError["source"], sigma: number): D {
  const dipErrors = dip.dipErrors.map((error) =>
    error.source === source ? { ...error, sigma: Math.hypot(error.sigma, sigma) } : error
  );
  return { ...dip, dipErrors };
}
