// What a fit has learnt, besides the length that it was asked for.
import { type LensFile, lensFileOf } from "../camera/lens_file.ts";
import type { Estimate } from "../numeric/statistics.ts";
import { type BestFit, covariancesOf } from "./estimator/best_fit.ts";
import { cameraSigmas, type CameraTerm } from "./estimator/camera_terms.ts";
import type { Frame } from "./estimator/frame.ts";
import { loaded } from "./estimator/likelihood.ts";

/** A camera, as the photos of a joint fit calibrate it. */
export interface LearntCamera {
  /** Its maker and model, or the first of its photos. */
  readonly name: string;
  /** How many of the photos it took. */
  readonly photos: number;
  /** Its focal length, in the pixels of the first of them. */
  readonly focal_px: Estimate;
  /** The fraction by which its lens pulls a corner inward. */
  readonly barrel: Estimate;
  /** The part of its distortion that peaks inside the frame. */
  readonly wave: Estimate;
  /** For a fisheye: OpenCV's `k1` of the projection from which the barrel and the wave depart. */
  readonly fisheye_k1?: number;
}

const SOURCE = "joint fit";

/** The camera of one frame. What was held stays as it was given. */
export function learntCamera(fit: BestFit, frame: number): Omit<LearntCamera, "name" | "photos"> {
  const { likelihood, solver, values } = fit,
    camera = likelihood.cameraAt(frame, values),
    sigmas = cameraSigmas(camera);
  const learnt = (term: CameraTerm, { value }: Estimate, given: Estimate): Estimate => {
    const column = likelihood.terms[frame].camera.get(term);
    if (column === undefined) return given;
    return {
      value,
      sigma: Math.sqrt(solver.system.varianceOf({ columns: [column], slopes: [sigmas[term]] })),
      source: SOURCE,
    };
  };
  const { focalPx, lens: { barrel, wave, distortion } } = camera;
  return {
    focal_px: learnt("focalPx", focalPx, likelihood.frames[frame].fit.limb.shot.camera.focalPx),
    barrel: learnt("barrel", barrel, barrel),
    wave: learnt("wave", wave, wave),
    ...distortion.model === "fisheye" && { fisheye_k1: distortion.k1 },
  };
}

/** The camera of one frame, as a file. */
export function learntLensFile(fit: BestFit, frame: number): LensFile | undefined {
  const { likelihood, solver, values } = fit,
    camera = likelihood.cameraAt(frame, values);
  if (camera.lens.distortion.model === "equirectangular") return undefined;
  const { focal_px: focalPx, barrel, wave } = learntCamera(fit, frame);
  const variances = (["principalX", "principalY"] as const).flatMap((term) =>
    likelihood.terms[frame].camera.get(term) ?? []
  )
    .map((column) => solver.system.varianceOf({ columns: [column], slopes: [camera.principalSigmaPx] }));
  return lensFileOf(
    {
      ...camera,
      focalPx,
      principalSigmaPx: Math.sqrt(Math.max(0, ...variances)),
      lens: { ...camera.lens, barrel, wave },
    },
    likelihood.frames[frame].fit.limb.shot.exif.orientation,
  );
}

/** Each camera of a fit, and how many of some photos it took. */
export function learntCameras(fit: BestFit, photos: readonly Frame[]): LearntCamera[] {
  const { frames } = fit.likelihood;
  return [...Map.groupBy(frames.keys(), (index) => frames[index].cameraKey).values()].map((indices) => {
    const { name: file, exif: { make = "", model } } = frames[indices[0]].fit.limb.shot;
    const name = !model ? `that of ${file}` : model.startsWith(make) ? model : `${make} ${model}`;
    const taken = photos.filter(({ cameraKey }) => cameraKey === frames[indices[0]].cameraKey);
    return { name, photos: taken.length, ...learntCamera(fit, indices[0]) };
  });
}

/** The height of the limb in one frame. */
export function learntLimbHeight(fit: BestFit, frame: number): Estimate {
  const { likelihood, values } = fit, { view: [, loads], viewAt } = likelihood.terms[frame];
  const sigmas = likelihood.viewSigmasAt(frame, values);
  const spread = Math.sqrt(loaded(loads, covariancesOf(fit, loads)));
  const [low, value, high] = [-1, 0, 1].map((side) => viewAt(sigmas.with(1, sigmas[1] + side * spread)).limbHeightM);
  return { value, sigma: (high - low) / 2, source: SOURCE };
}
