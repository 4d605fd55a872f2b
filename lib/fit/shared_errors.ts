import type { Camera } from "../camera/camera.ts";
import type { Estimate } from "../numeric/statistics.ts";
import { decentringSigma, type ErrorSource } from "./dip_errors.ts";
import type { Fit, Solution } from "./fit.ts";
import type { Sightline } from "./sightline.ts";

/** A fit that found a limb. */
export type SolvedFit = Fit & { readonly solution: Solution };

/** One photo of a series, with the values that are taken for its camera and its view. */
export interface Frame {
  readonly fit: SolvedFit;
  readonly camera: Camera;
  readonly view: Omit<Sightline, "tanDip">;
  /** What a decentred lens adds to the tangent of the dip. */
  readonly extraDip: number;
}

/** An error that several photos have in common. */
export interface SharedError {
  readonly source: ErrorSource;
  readonly fits: ReadonlySet<SolvedFit>;
  /** A frame as it would be if the error were so many sigmas. */
  move(frame: Frame, sigmas: number): Frame;
}

/** Each order of a lens's distortion is a few times smaller than the one before. */
const RIPPLE_PER_WAVE = 0.4;

/** The frames of a series, and what they share: each camera, the altimeter, the air, and each kind of limb. */
export function sharedErrorsOf(fits: readonly SolvedFit[]): { frames: Frame[]; errors: SharedError[] } {
  // One deck or haze has one height, and the lowest photo of it bounds that height best.
  const kinds = [...Map.groupBy(fits, ({ solution }) => solution.limbHeight.heightM.source).values()].map((group) => ({
    fits: new Set(group),
    heightM: group.map(({ solution }) => solution.limbHeight.heightM).reduce((a, b) => (b.sigma < a.sigma ? b : a)),
  }));
  const frames = fits.map((fit) => {
    const { camera, viewpoint: { altitudeM, distanceM } } = fit.limb.shot, { limbHeight, refraction } = fit.solution;
    const { heightM } = limbHeight.heightM.source === "given" ? limbHeight : kinds.find((kind) => kind.fits.has(fit))!;
    const view = {
      altitudeM: altitudeM?.value,
      distanceM: distanceM?.value,
      limbHeightM: heightM.value,
      refraction: refraction.value,
    };
    return { fit, camera, view, extraDip: 0 };
  });
  const all = new Set(fits);
  const errors = [
    ...[...Map.groupBy(fits, cameraKey).values()].flatMap((group) => cameraErrors(new Set(group))),
    viewError("altitude", "altitudeM", { fits: all, priorOf: ({ limb }) => limb.shot.viewpoint.altitudeM }),
    viewError("distance", "distanceM", { fits: all, priorOf: ({ limb }) => limb.shot.viewpoint.distanceM }),
    viewError("refraction", "refraction", { fits: all, priorOf: ({ solution }) => solution.refraction }),
    ...kinds.map(({ fits, heightM }) => viewError("limb height", "limbHeightM", { fits, priorOf: () => heightM })),
  ];
  return { frames, errors };
}

/** The same for every photo from one camera and lens, whichever way up it was held. */
function cameraKey({ limb: { shot: { camera, exif } } }: SolvedFit): string {
  const focalPerDiagonal = camera.focalPx.value / Math.hypot(camera.width, camera.height);
  return JSON.stringify([
    exif.make,
    exif.model,
    exif.lensModel,
    focalPerDiagonal.toPrecision(3),
    camera.lens.distortion.model,
  ]);
}

function cameraErrors(fits: ReadonlySet<SolvedFit>): SharedError[] {
  const error = (source: ErrorSource, change: (camera: Camera, sigmas: number) => Partial<Camera>): SharedError => ({
    source,
    fits,
    move: (frame, sigmas) => ({ ...frame, camera: { ...frame.camera, ...change(frame.camera, sigmas) } }),
  });
  const moved = (estimate: Estimate, sigmas: number): Estimate => ({
    ...estimate,
    value: estimate.value + sigmas * estimate.sigma,
  });
  return [
    error("focal length", ({ focalPx }, sigmas) => ({ focalPx: moved(focalPx, sigmas) })),
    error("lens distortion", ({ lens }, sigmas) => ({ lens: { ...lens, barrel: moved(lens.barrel, sigmas) } })),
    error("lens distortion", ({ lens }, sigmas) => ({ lens: { ...lens, wave: moved(lens.wave, sigmas) } })),
    error(
      "lens distortion",
      ({ lens }, sigmas) => ({ lens: { ...lens, ripple: sigmas * RIPPLE_PER_WAVE * lens.wave.sigma } }),
    ),
    {
      source: "lens distortion",
      fits,
      move: (frame, sigmas) => ({ ...frame, extraDip: sigmas * decentringSigma(frame.camera) }),
    },
    error(
      "principal point",
      ({ principalPx: [x, y], principalSigmaPx }, sigmas) => ({ principalPx: [x + sigmas * principalSigmaPx, y] }),
    ),
    error(
      "principal point",
      ({ principalPx: [x, y], principalSigmaPx }, sigmas) => ({ principalPx: [x, y + sigmas * principalSigmaPx] }),
    ),
  ];
}

function viewError(
  source: ErrorSource,
  field: keyof Frame["view"],
  { fits, priorOf }: { fits: ReadonlySet<SolvedFit>; priorOf: (fit: SolvedFit) => Estimate | undefined },
): SharedError {
  const move = (frame: Frame, sigmas: number): Frame => {
    const prior = priorOf(frame.fit);
    return prior ? { ...frame, view: { ...frame.view, [field]: frame.view[field]! + sigmas * prior.sigma } } : frame;
  };
  return { source, fits, move };
}
