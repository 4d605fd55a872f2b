// On a short arc the dip and the pitch slide together along a narrow valley, and a disc's dip is within a hair of a
// right angle. So a search moves in other coordinates, which are nearly independent and are sized by the frame alone:
// the bend of the limb across the field, its elevation above the optical axis, and the roll.
import { type Camera, rayThrough } from "../../camera/camera.ts";
import type { Bounds } from "../../numeric/minimize/minimize.ts";
import { clamp } from "../../numeric/statistics.ts";
import { angleBetween } from "../../numeric/vector.ts";
import type { Limits, ParameterLimits } from "./parameters.ts";
import { cameraOf, DEGREE, type Pose, unwrap } from "./pose.ts";

/** The coordinates of a search, as plain data. */
export interface Parametrization {
  readonly bounds: Bounds;
  /** The angle from the optical axis to the farthest corner. */
  readonly fieldRad: number;
  /** Whether the second coordinate is the pitch itself, since that has limits, in place of the elevation. */
  readonly usesPitch: boolean;
  /** Pitching past the nadir turns the roll over, which is allowed only when the roll has no limits. */
  readonly leastPitchRad: number;
}

/** The bend is linear in the curvature up to about this many reciprocal fields, and logarithmic beyond. */
const LINEAR_CURVATURE = 0.1;
/** The bend of a disc that fills a three-hundredth of the field. */
const MOST_BEND = 8.7;
/** A little hollow, so that a straight limb is not on a wall. */
const LEAST_SIDED_BEND = -0.2;

/**
 * The parametrization of every limb that crosses the frame within the limits, with its roll about `nearRollRad`.
 * A curve is also drawn by the opposite bend and half a turn of roll. Unless the side matters, both bends are allowed and fewer rolls,
 * so that a search which meets the curve from the wrong side can bend through straight and follow it.
 */
export function parametrizationOf(
  camera: Camera,
  limits: ParameterLimits & { dipRad: Limits },
  { nearRollRad = 0, sideMatters = false }: { nearRollRad?: number; sideMatters?: boolean },
): Parametrization {
  const { focalPx: { value: focalPx }, principalPx: [x, y] } = camera;
  const optics: Limits[] = [
    limits.focal_px ?? [focalPx, focalPx],
    limits.principal_x ?? [x, x],
    limits.principal_y ?? [y, y],
  ];
  const widest = cameraOf([0, 0, 0, optics[0][0], x, y], camera);
  const fieldRad = Math.max(
    ...[0, camera.width].flatMap((column) =>
      [0, camera.height].map((row) => angleBetween([0, 0, 1], rayThrough(widest, [column, row])) || Math.PI / 2)
    ),
  );
  const inRadians = (degrees?: Limits): Limits | undefined => degrees && [degrees[0] * DEGREE, degrees[1] * DEGREE];
  const [leastDipRad, mostDipRad] = limits.dipRad, isLimited = Number.isFinite(mostDipRad);
  const isSided = sideMatters || isLimited || !!(limits.pitch ?? limits.roll);
  const turnRad = (isSided ? 1.1 : 0.6) * Math.PI;
  const bounds: Bounds = [
    isLimited
      ? [bendOf(leastDipRad, fieldRad), bendOf(mostDipRad, fieldRad)]
      : [isSided ? LEAST_SIDED_BEND : -MOST_BEND, MOST_BEND],
    inRadians(limits.pitch) ?? [-fieldRad, fieldRad],
    inRadians(limits.roll) ?? [nearRollRad - turnRad, nearRollRad + turnRad],
    ...optics,
  ];
  return { bounds, fieldRad, usesPitch: !!limits.pitch, leastPitchRad: limits.roll ? -Math.PI / 2 : -Math.PI };
}

/** The pose at a point of a parametrization. */
export function poseAt(
  parametrization: Parametrization,
  [bend, second, rollRad, focalPx, x, y]: readonly number[],
): Pose {
  const dipRad = Math.atan(LINEAR_CURVATURE * Math.sinh(bend) / parametrization.fieldRad);
  return [
    dipRad,
    Math.max(parametrization.usesPitch ? second : -second - dipRad, parametrization.leastPitchRad),
    rollRad,
    focalPx,
    x,
    y,
  ];
}

/** The point of a parametrization, within its bounds, that is nearest to a pose. */
export function pointOf(
  { bounds, fieldRad, usesPitch }: Parametrization,
  [dipRad, pitchRad, rollRad, ...optics]: Pose,
): number[] {
  const roll = unwrap(rollRad, (bounds[2][0] + bounds[2][1]) / 2);
  return [bendOf(dipRad, fieldRad), usesPitch ? pitchRad : -pitchRad - dipRad, roll, ...optics]
    .map((value, i) => clamp(value, ...bounds[i]));
}

function bendOf(dipRad: number, fieldRad: number): number {
  return Math.asinh(Math.tan(dipRad) * fieldRad / LINEAR_CURVATURE);
}
