import { sinCosDeg } from "../angles.ts";

/** A camera that looks at a sphere. */
export interface SphereView {
  /** The angle that one pixel spans. */
  readonly pixelRad: number;
  /** From the camera to the sphere's centre. */
  readonly distanceM: number;
  /** Of the sphere. */
  readonly radiusM: number;
}

/** The length of ground that a pixel covers where its ray is `emissionDeg` from the vertical; NaN over the limb. */
export function pixelScaleOnSphere(emissionDeg: number, { pixelRad, distanceM, radiusM }: SphereView): number {
  if (!(distanceM >= radiusM && radiusM > 0)) {
    throw new RangeError(`A camera ${distanceM} m from the centre is not outside a sphere of radius ${radiusM} m.`);
  }
  if (Math.abs(emissionDeg) > 90) return NaN;
  const fromNadir = Math.asin(radiusM / distanceM * sinCosDeg(emissionDeg)[0]);
  const emissionAt = (angle: number): number => Math.asin(distanceM / radiusM * Math.sin(angle));
  return radiusM * (emissionAt(fromNadir + pixelRad / 2) - emissionAt(fromNadir - pixelRad / 2) - pixelRad);
}
