// The limb of a sphere is a circle, c + a cos φ + b sin φ in the camera's axes. The plane of one column of pixels
// cuts it where A cos φ + B sin φ = C, which has two roots or none.
import { addScaled, type Vec2, type Vec3 } from "../../numeric/vector.ts";
import { horizonDipRad, horizonDistanceM } from "./horizon.ts";
import { cameraToPixels, type Extrinsics, focalPair, type Intrinsics, worldToCamera } from "./transforms.ts";

/** An airless sphere seen through a pinhole. */
export interface LimbView extends Extrinsics, Intrinsics {
  /** The sphere's radius. */
  readonly radiusM: number;
  /** The camera's height above it. */
  readonly altitudeM: number;
}

/**
 * The row at which the limb crosses each column, exactly: the upper crossing of two, and NaN where there is none.
 *
 * @example
 * ```ts
 * import { ok } from "node:assert/strict";
 * const anglesRad = [Math.acos(6371 / 6381), 0, Math.PI] as const;
 * const view = { radiusM: 6371e3, altitudeM: 10e3, anglesRad, focalPx: 3000, principalPx: [2000, 1500] } as const;
 * const [edge, middle] = limbArc(view, [0, 2000]);
 * ok(Math.abs(middle - 1500) < 1e-6 && edge > 1530);
 * ```
 */
export function limbArc(view: LimbView, columnsPx: ArrayLike<number>): number[] {
  const circle = limbCircle(view), { centre, a, b } = circle, [focalX] = focalPair(view);
  return Array.from(columnsPx, (column) => {
    const slope = (column - view.principalPx[0]) / focalX, offPlane = ([x, , z]: Vec3): number => x - slope * z;
    const phase = Math.atan2(offPlane(b), offPlane(a));
    const reach = Math.acos(-offPlane(centre) / Math.hypot(offPlane(a), offPlane(b)));
    const crossings = cameraToPixels([pointOn(circle, phase - reach), pointOn(circle, phase + reach)], view);
    return upper(crossings[0][1], crossings[1][1]);
  });
}

/** The pixels of `count` points evenly spaced round the whole limb, in the frame or not; NaN behind the camera. */
export function limbOutline(view: LimbView, count = 5000): Vec2[] {
  const circle = limbCircle(view);
  return cameraToPixels(Array.from({ length: count }, (_, i) => pointOn(circle, 2 * Math.PI * i / count)), view);
}

/** As {@link limbArc}, but interpolated between the `count` points of {@link limbOutline}. */
export function limbArcSampled(view: LimbView, columnsPx: ArrayLike<number>, count = 5000): number[] {
  const outline = limbOutline(view, count);
  return Array.from(columnsPx, (column) =>
    outline.reduce((row, [x, y], i) => {
      const [nextX, nextY] = outline[(i + 1) % count], share = (column - x) / (nextX - x);
      return share >= 0 && share <= 1 ? upper(row, y + share * (nextY - y)) : row;
    }, NaN));
}

/**
 * How far the limb falls below its apex at offsets from the middle column, exactly, for a camera with no roll that
 * looks `pitchRad` below the level. NaN where a column misses the limb.
 */
export function limbSagittaPx(
  view: { readonly radiusM: number; readonly altitudeM: number; readonly focalPx: number; readonly pitchRad: number },
  offsetsPx: ArrayLike<number>,
): number[] {
  const upright: LimbView = { ...view, anglesRad: [view.pitchRad, 0, Math.PI], principalPx: [0, 0] };
  const [apex] = limbArc(upright, [0]);
  return limbArc(upright, offsetsPx).map((row) => row - apex);
}

type Circle = Readonly<Record<"centre" | "a" | "b", Vec3>>;

function limbCircle(view: LimbView): Circle {
  const rangeM = horizonDistanceM(view.radiusM, view.altitudeM), dipRad = horizonDipRad(view.radiusM, view.altitudeM);
  const ringM = rangeM * Math.cos(dipRad);
  const [centre] = worldToCamera([[0, -rangeM * Math.sin(dipRad), 0]], view);
  const [a, b] = worldToCamera([[ringM, 0, 0], [0, 0, ringM]], { anglesRad: view.anglesRad });
  return { centre, a, b };
}

function pointOn({ centre, a, b }: Circle, angleRad: number): Vec3 {
  return addScaled(addScaled(centre, a, Math.cos(angleRad)), b, Math.sin(angleRad));
}

function upper(row: number, other: number): number {
  return Number.isNaN(row) || other < row ? other : row;
}
