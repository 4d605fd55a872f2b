import type { Vec2, Vec3 } from "../numeric/vector.ts";
import type { AdviceKind } from "../words/advice.ts";
import type { Note } from "../words/notes.ts";
import type { Bulk } from "./bulk.ts";
import type { DipFields } from "./vertical/fields.ts";

/** An interval in metres. With no upper limit its second end is null. */
export type Interval = readonly [low: number, high: number | null];

/** Which way a camera pointed. Its axes are those of the upright photo: x right, y down and z forward. */
export interface Attitude {
  /** The unit vector straight down, along the normal of the body's spheroid. */
  readonly nadir: Vec3;
  /** The covariance of that vector, as three rows of three. It has no part along the vector itself. */
  readonly covariance_rad2: readonly (readonly number[])[];
  /** One sigma of its direction, along the worse axis. */
  readonly sigma_deg: number;
  /** With the Sun, the Moon or stars in view: the azimuth of the camera's axis, clockwise from true north. */
  readonly heading_deg?: number;
  /** One sigma of that. */
  readonly heading_sigma_deg?: number;
  /** With a heading: the rotation that turns a vector on the camera's axes into north, east and down. */
  readonly quaternion?: readonly [w: number, x: number, y: number, z: number];
}

/** The outline of a body as it is seen, as an ellipse. No flattening from a table enters it. */
export interface Shape {
  /** Half its long axis. */
  readonly semi_major_m: number;
  /** One sigma of that. */
  readonly semi_major_sigma_m: number;
  /** Half its short axis. */
  readonly semi_minor_m: number;
  /** One sigma of that. */
  readonly semi_minor_sigma_m: number;
  /** The long axis less the short, over the long. */
  readonly flattening: number;
  /** One sigma of that. */
  readonly flattening_sigma: number;
  /** The direction of the long axis, anticlockwise from the top of the upright photo, from 0 to 180. */
  readonly position_angle_deg: number;
  /** One sigma of that. */
  readonly position_angle_sigma_deg: number;
  /** The pixel of the body's centre. */
  readonly centre_px: Vec2;
  /** How far round the body the outline was followed. */
  readonly arc_deg: number;
}

/** The result for one photo, exactly as `--json` prints it. Later formats may add fields. */
export interface Measurement extends Partial<Bulk>, DipFields {
  /** The version of this format. */
  readonly format: 1;
  /** The photo, as it was named. */
  readonly file: string;
  /** For a frame of a video, the seconds since the first frame of the recording. */
  readonly frame_time_s?: number;
  /** `unconstrained` is a limb whose curvature cannot be told from none. */
  readonly status: "ok" | "unconstrained" | "no-limb";
  /** Why there is no radius. */
  readonly message?: string;
  /** The kind of that message. */
  readonly reason?: "flat" | "too-low" | "too-few-points" | "no-limb";
  /** The radius. */
  readonly radius_m: number | null;
  /** For an `unconstrained` result whose 68% interval has both ends: the radius that suits the photo best. */
  readonly likeliest_radius_m?: number;
  /** Half the width of the 68% interval. */
  readonly sigma_m: number | null;
  /** Holds the true radius 95% of the time. */
  readonly interval95_m: Interval | null;
  /** Holds the true radius 68% of the time. */
  readonly interval68_m: Interval | null;
  /** Columns of the upright photo. */
  readonly width: number;
  /** Rows of the upright photo. */
  readonly height: number;
  /** The focal length used. */
  readonly focal_px: number;
  /** The height above sea level, or another body's mean surface. With a distance, that less the measured radius. */
  readonly altitude_m: number | null;
  /**
   * With an orbit, how many times narrower the interval is than the photo alone would make it. The orbit gives the
   * distance from the centre, and the photo measures only the small part of that which is above the ground.
   */
  readonly orbit_gain?: number;
  /** Set when the radius was taken as known and the altitude or the attitude solved for. `radius_m` is then null. */
  readonly solved?: "altitude" | "attitude";
  /** Which way the camera pointed, if that was solved for. */
  readonly attitude?: Attitude;
  /** Half the width of the solved altitude's 68% interval. */
  readonly altitude_sigma_m?: number;
  /** Holds the true altitude 95% of the time. */
  readonly altitude_interval95_m?: Interval;
  /** How far the camera pointed above the horizontal. */
  readonly pitch_deg?: number;
  /** How far it was turned clockwise, as seen from behind it. */
  readonly roll_deg?: number;
  /** The body that the photo was taken to show. */
  readonly body: string;
  /** That body's accepted mean radius. It plays no part in the measurement. */
  readonly reference_radius_m: number | null;
  /** With a position and heading: the radius that the ellipsoid's horizon shows there, and how far off it is. */
  readonly horizon?: { readonly shown_radius_m: number; readonly distance_m: number };
  /** The shape of the outline, when enough of it shows. */
  readonly shape?: Shape;
  /** The points that the fit used. */
  readonly limb: readonly Vec2[];
  /** The root mean square of their distances from the fitted curve. */
  readonly residual_px: number | null;
  /** What makes the radius uncertain, largest first, with each cause's share of the variance. */
  readonly budget: readonly { readonly source: string; readonly sigma_m: number | null; readonly share: number }[];
  /** The one change that would narrow the interval most. */
  readonly advice?: string;
  /** The kind of each part of that advice. */
  readonly advice_kinds?: readonly AdviceKind[];
  /** Every quantity that the result rests on, and where it came from. */
  readonly inputs: Readonly<
    Record<string, { readonly value: number; readonly sigma: number; readonly source: string }>
  >;
  /** What the user should know. */
  readonly warnings: readonly string[];
  /** Those of the warnings that come from the fit, each with its kind. */
  readonly notes?: readonly Note[];
  /** In a pipeline, the values of the `matrix` variables that made it. */
  readonly matrix?: Readonly<Record<string, unknown>>;
  /** In a pipeline over the rows of a table, the cells of its row. */
  readonly row?: Readonly<Record<string, unknown>>;
  /** What is needed to make this result again. */
  readonly provenance: Readonly<Record<string, unknown>>;
}
