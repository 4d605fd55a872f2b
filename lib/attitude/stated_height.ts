// With the radius known, a stated altitude or distance is one more observation of the dip, and usually the best one.
import { median } from "../numeric/statistics.ts";
import { tanDipOf } from "../fit/cone/sightline.ts";
import { type DipError, edgeOffsetPx } from "../fit/errors/dip_errors.ts";
import type { Frame } from "../fit/estimator/frame.ts";
import type { Observation } from "../fit/observations/observation.ts";

/** The dip that a frame's stated height gives, and its errors. Undefined if it has none, or none above its limb. */
export function statedHeightObservation({ fit, solution }: Frame): Observation | undefined {
  const { altitudeM, distanceM } = fit.limb.shot.viewpoint, height = altitudeM ?? distanceM;
  if (!height) return undefined;
  const { limbHeight: { kind, heightM, outsideSigmaRad = 0 }, refraction, points } = solution;
  const facts = [
    ["radius", fit.knownRadiusM!],
    [altitudeM ? "altitude" : "distance", height],
    ["limb height", heightM],
    ["refraction", refraction],
  ] as const;
  const dipWith = (moved?: number, sigmas = 0): number => {
    const [radiusM, lengthM, limbHeightM, refraction] = facts.map(([, { value, sigma }], k) =>
      value + +(k === moved) * sigmas * sigma
    );
    return tanDipOf(radiusM, { [altitudeM ? "altitudeM" : "distanceM"]: lengthM, limbHeightM, refraction }) || 0;
  };
  const value = dipWith(), perRad = 1 + value ** 2;
  if (value === 0) return undefined;
  // The breadth of a clear haze is no blur: its contour is read from its colours, and its height allows for the tone curve.
  const offsetPx = edgeOffsetPx(kind === "rayleigh-haze" ? { ...fit.limb, edgeWidthPx: undefined } : fit.limb);
  const errors: DipError[] = [
    ...facts.map(([source], k) => ({ source, sigma: Math.abs(dipWith(k, 1) - dipWith(k, -1)) / 2 })),
    // The height tells where a contour lies, and the trace may have followed another.
    {
      source: "edge position",
      sigma: perRad * offsetPx / median(points.map(({ pxPerRad }) => pxPerRad)),
    },
    { source: "haze", sigma: perRad * outsideSigmaRad },
  ];
  return { readings: [{ name: "stated height", isDip: true, errors }], through: () => [{ value }] };
}
