import { InputError } from "../io/input_error.ts";
import type { Estimate } from "../numeric/statistics.ts";
import { adviceOn } from "./advice.ts";
import type { Fit } from "./fit.ts";
import { fitJointly } from "./joint.ts";
import { blankMeasurement, type Measurement, type MeasurementOptions } from "./measurement.ts";
import { withSlipsNoted } from "./slips.ts";
import { radiusFields } from "./measurement_fields.ts";
import type { SolvedFit } from "./shared_errors.ts";

/** One radius from many photos. The fields that describe a photo are those of the first that has a limb. */
export interface JointMeasurement extends Measurement {
  /** The lens as the series calibrates it. */
  readonly lens?: { readonly barrel: Estimate; readonly wave: Estimate };
  /** Each photo, whether it counted, and how many of its own sigmas it lies from the joint fit. */
  readonly photos: readonly {
    readonly file: string;
    readonly used: boolean;
    readonly residual_sigmas: number | null;
  }[];
}

/** Fits one radius and one lens to photos of one body. Errors that the photos share do not average away. */
export function jointMeasurementOf(fits: readonly Fit[], { seed = 1 }: MeasurementOptions = {}): JointMeasurement {
  const bodies = [...new Set(fits.map(({ body }) => body.name))];
  if (bodies.length !== 1) {
    throw new InputError(`A joint fit is of one body, but got ${bodies.join(", ") || "none"}. Split the photos.`);
  }
  const solved = fits.filter((fit): fit is SolvedFit => fit.solution !== undefined);
  const joint = solved.length > 0 ? fitJointly(solved, seed) : undefined;
  const photos = fits.map((fit) => {
    const residual = joint?.residuals[solved.indexOf(fit as SolvedFit)];
    return { file: fit.limb.shot.name, used: residual?.isUsed ?? false, residual_sigmas: residual?.sigmas ?? null };
  });
  const leftOut = photos.filter(({ used }) => !used);
  const blank = {
    ...blankMeasurement(solved[0] ?? fits[0], seed),
    file: `${photos.length - leftOut.length} photos together`,
    warnings: leftOut.map(({ file, residual_sigmas }) =>
      `${file} was left out: ${residual_sigmas === null ? "it has no limb" : "it disagrees with the others"}.`
    ),
    photos,
  };
  if (!joint) return { ...blank, message: "No photo has a limb that fixes a curve." };
  const radius = radiusFields(joint.radius), { focal_px } = blank.inputs;
  const inputs = { focal_px, lens_barrel: joint.lens.barrel, limb_height_m: joint.limbHeightM };
  return withSlipsNoted({ ...blank, ...radius, advice: adviceOn(radius.budget[0]?.source), inputs, lens: joint.lens });
}
