import type { Camera } from "../../camera/camera.ts";
import type { Shot } from "../../camera/photo.ts";
import { InputError, suggest } from "../../io/input_error.ts";

/**
 * What a fit can vary. The radius and altitude are in metres, the pitch (above the horizontal) and roll (clockwise)
 * in degrees, and the rest in pixels.
 */
export type ParameterName = "radius" | "altitude" | "pitch" | "roll" | "focal_px" | "principal_x" | "principal_y";

/** A value for each parameter, and the dip of the limb in degrees. A straight limb has an infinite radius. */
export type ParameterValues = Readonly<Record<ParameterName | "dip", number>>;

/** The least and the greatest value. */
export type Limits = readonly [low: number, high: number];

/** Which parameters vary. By default the radius, pitch and roll do, without limits. */
export interface Constraints {
  /** More to fit. A length may then halve or double, and the principal point move by a tenth of the diagonal. */
  readonly free?: readonly ParameterName[];
  /** Those to hold at a value. */
  readonly fixed?: Readonly<Partial<Record<ParameterName, number>>>;
  /** Those to fit within limits. */
  readonly bounds?: Readonly<Partial<Record<ParameterName, Limits>>>;
}

/** What became of one parameter. */
export interface FittedParameter {
  /** Its value at the end. */
  readonly value: number;
  /** `given` is a fact of the photo, and `fixed` a value of the constraints. */
  readonly state: "free" | "bounded" | "on-bound" | "fixed" | "given";
  /** Its limits, if it had any. */
  readonly bounds?: Limits;
}

/** The limits of the parameters that are fixed, bounded, or freed from the facts of the photo. */
export type ParameterLimits = Readonly<Partial<Record<ParameterName, Limits>>>;

/** The parameters that belong to the camera. */
export const CAMERA_PARAMETERS = ["focal_px", "principal_x", "principal_y"] as const;

const POSITIVE: Limits = [Number.MIN_VALUE, Number.MAX_VALUE], ANY: Limits = [-Number.MAX_VALUE, Number.MAX_VALUE];
const POSSIBLE: Record<ParameterName, readonly [Limits, string]> = {
  radius: [POSITIVE, "positive"],
  altitude: [POSITIVE, "positive"],
  pitch: [[-90, 90], "from -90 to 90 degrees"],
  roll: [[-360, 360], "from -360 to 360 degrees"],
  focal_px: [POSITIVE, "positive"],
  principal_x: [ANY, "finite"],
  principal_y: [ANY, "finite"],
};

/** Every parameter. */
export const PARAMETERS = Object.keys(POSSIBLE) as readonly ParameterName[];

/** Checks constraints, and gives each parameter that they name its limits. */
export function limitsOf({ free = [], fixed = {}, bounds = {} }: Constraints, shot: Shot): ParameterLimits {
  for (const name of [...free, ...Object.keys(fixed), ...Object.keys(bounds)] as ParameterName[]) {
    if (!PARAMETERS.includes(name)) throw new InputError(`"${name}" is not a parameter. ${suggest(name, PARAMETERS)}`);
    if (name in fixed && (name in bounds || free.includes(name))) {
      throw new InputError(`The ${name} is both fixed and to be fitted. Choose one.`);
    }
  }
  const held = Object.entries(fixed).map(([name, value]): [string, Limits] => [name, [value, value]]);
  const stated = [...held, ...Object.entries(bounds)];
  for (const [name, [low, high]] of stated) {
    const [[least, most], rule] = POSSIBLE[name as ParameterName];
    if (low >= least && low <= high && high <= most) continue;
    const given = low === high ? low : `from ${low} to ${high}`;
    throw new InputError(`The ${name} cannot be ${given}. It must be ${rule}, with a lower limit first.`);
  }
  const usual = usualLimits(shot.camera, shot.viewpoint.altitudeM?.value);
  if ("radius" in fixed) delete usual.altitude;
  return Object.fromEntries([...free.flatMap((name) => usual[name] ? [[name, usual[name]]] : []), ...stated]);
}

/** Whether limits leave room to move. */
export function isRange(limits?: Limits): limits is Limits {
  return limits !== undefined && limits[0] < limits[1];
}

function usualLimits(camera: Camera, altitudeM?: number): Partial<Record<ParameterName, Limits>> {
  const { focalPx: { value: focalPx }, principalPx: [x, y] } = camera;
  const reachPx = Math.hypot(camera.width, camera.height) / 10;
  return {
    altitude: altitudeM ? [altitudeM / 2, 2 * altitudeM] : undefined,
    focal_px: [focalPx / 2, 2 * focalPx],
    principal_x: [x - reachPx, x + reachPx],
    principal_y: [y - reachPx, y + reachPx],
  };
}
