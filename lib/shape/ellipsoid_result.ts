import { spanOf } from "../fit/cone/cone_fit.ts";
import type { Fit } from "../fit/fit.ts";
import { InputError } from "../io/input_error.ts";
import { VERSION } from "../io/version.ts";
import { innerProduct } from "../numeric/linear_system.ts";
import { median } from "../numeric/statistics.ts";
import { type Aspect, fitEllipsoid, type View, viewOf } from "./ellipsoid.ts";

/** A length and how well it is known. All are null if the views leave it free. */
export interface Length {
  readonly value_m: number | null;
  readonly sigma_m: number | null;
  readonly interval95_m: readonly [low: number, high: number] | null;
}

/** An ellipsoid, exactly as `biruni ellipsoid --json` prints it. */
export interface EllipsoidResult {
  readonly format: 1;
  /** `unconstrained` when an axis is free. */
  readonly status: "ok" | "unconstrained";
  /** Half of each axis: through longitude 0, through longitude 90°, and through the poles. */
  readonly a: Length;
  readonly b: Length;
  readonly c: Length;
  /** That of the sphere of the same volume. */
  readonly mean_radius: Length;
  /** Of a, b and c. The row and the column of a free axis are null. */
  readonly covariance_m2: readonly (readonly (number | null)[])[];
  readonly views: readonly {
    readonly file: string;
    readonly sha256: string | null;
    readonly arc_deg: number;
    readonly residual_m: number;
  }[];
  readonly warnings: readonly string[];
  readonly provenance: { readonly biruni: string };
}

/** An axis that is no better known than this share is called free. */
const LEAST_KNOWN = 0.1;
/** A view that misses the ellipsoid this many times further than is usual, and further than its own outline, is named. */
const MISFIT = 5;
const AXES = [
  ["a", "latitude 0 and longitude 0 or 180"],
  ["b", "latitude 0 and longitude 90 or 270"],
  ["c", "a pole"],
];

/** The ellipsoid of some fits, each with the place from which it was seen. */
export function ellipsoidOf(
  fits: readonly (Aspect & { readonly fit: Fit })[],
  notes: readonly string[] = [],
): EllipsoidResult {
  const warnings = [...notes];
  const views = fits.flatMap(({ fit, ...aspect }) => {
    const { name, viewpoint } = fit.limb.shot, view = viewOf(fit, aspect);
    if (!viewpoint.distanceM) throw new InputError(`${name} has no distance from the body's centre. Give it one.`);
    warnings.push(
      ...view
        ? [...fit.limb.shot.warnings, ...fit.warnings].map((text) => `${name}: ${text}`)
        : [`${name} shows no limb, and was left out.`],
    );
    return view ?? [];
  });
  if (views.length === 0) {
    throw new InputError([...warnings, "No picture gave a limb. Check each with measure."].join("\n"));
  }
  const { axesM, covariance, residualsM } = fitEllipsoid(views);
  const lengthOf = (powers: readonly number[]): Length => {
    const value_m = Math.exp(innerProduct(powers, axesM.map(Math.log)));
    const share = Math.sqrt(innerProduct(powers, covariance.map((row) => innerProduct(row, powers))));
    if (!(share < LEAST_KNOWN)) return { value_m: null, sigma_m: null, interval95_m: null };
    return {
      value_m,
      sigma_m: share * value_m,
      interval95_m: [value_m * Math.exp(-1.96 * share), value_m * Math.exp(1.96 * share)],
    };
  };
  const [a, b, c] = [[1, 0, 0], [0, 1, 0], [0, 0, 1]].map(lengthOf),
    isFree = [a, b, c].map(({ value_m }) => value_m === null);
  const free = AXES.filter((_, k) => isFree[k]).map(([axis, place]) =>
    `These views leave the axis ${axis} free. Add one that is taken from well away from ${place}.`
  );
  return {
    format: 1,
    status: free.length > 0 ? "unconstrained" : "ok",
    ...{ a, b, c },
    mean_radius: lengthOf(free.length > 0 ? [NaN, NaN, NaN] : [1 / 3, 1 / 3, 1 / 3]),
    covariance_m2: covariance.map((row, i) =>
      row.map((value, j) => isFree[i] || isFree[j] ? null : value * axesM[i] * axesM[j])
    ),
    views: views.map(({ fit: { limb: { shot } }, outline }, i) => ({
      file: shot.name,
      sha256: shot.sha256 ?? null,
      arc_deg: spanOf(outline.points) * 180 / Math.PI,
      residual_m: residualsM[i],
    })),
    warnings: [...warnings, ...misfits(views, residualsM), ...free],
    provenance: { biruni: VERSION },
  };
}

function misfits(views: readonly View[], residualsM: readonly number[]): string[] {
  const ownM = views.map(({ outline: { points, cone }, fit }) =>
    fit.limb.shot.viewpoint.distanceM!.value * Math.cos(cone.halfAngleRad) *
    Math.hypot(...points.map(({ residualPx, pxPerRad }) => residualPx / pxPerRad)) / Math.sqrt(points.length)
  );
  return views.filter((_, i) => residualsM[i] > MISFIT * Math.max(ownM[i], median(ownM))).map(({ fit }) =>
    `${fit.limb.shot.name} fits this ellipsoid far worse than its own outline. Check its row, and the sense of the angles.`
  );
}
