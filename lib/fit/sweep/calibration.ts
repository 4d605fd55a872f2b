import { rayThrough } from "../../camera/camera.ts";
import { type LensFile, lensFileOf } from "../../camera/lens_file.ts";
import { angleBetween } from "../../numeric/vector.ts";
import { learntCamera } from "./learnt.ts";
import type { Found, NoSweep } from "./search.ts";
import { turnRadOf } from "./sweep.ts";

/** A lens, and the turn that showed it. */
export interface TurnCalibration extends LensFile {
  readonly status: "ok";
  /** Across the upright frame. */
  readonly field_of_view_deg: number;
  readonly frames: number;
  readonly turn_deg: number;
}

/** Why there is none. */
export interface NoCalibration {
  readonly format: 1;
  readonly status: "no-turn";
  readonly message: string;
}

const DEGREE = Math.PI / 180;
/** A calibration that is less sure than this, or from a smaller turn, is no better than EXIF. */
const MAX_FOCAL_SIGMA = 0.02, LEAST_TURN_DEG = 45;
/** A camera held 30 cm from the axis of its turn makes things 60 m away slide by this share more than the turn does. */
const ARM_SIGMA = 0.005;

const HOW = "Stand outdoors, far from anything, and turn once round on the spot in about 20 s";
const REASONS: Readonly<Record<NoSweep, string>> = {
  warped: "The camera did not turn on the spot: it moved past things nearby, or its picture was stabilised. " +
    `${HOW}, with stabilisation off.`,
  steady: `The camera did not turn. ${HOW}.`,
  untied: "The camera did not turn past anything that could be followed from one frame to the next. " +
    `${HOW}, or take photos that overlap by half.`,
};

/** The lens that the best of some sweeps shows. */
export function calibrationFrom(found: readonly Found[]): TurnCalibration | NoCalibration {
  const refused = (message: string): NoCalibration => ({ format: 1, status: "no-turn", message });
  const [best] = found.flatMap((sweep) => {
    const camera = typeof sweep === "object" && learntCamera(sweep);
    return camera ? { sweep, camera, spread: camera.focalPx.sigma / camera.focalPx.value } : [];
  }).sort((a, b) => a.spread - b.spread);
  if (!best) return refused(REASONS[(["warped", "steady"] as const).find((why) => found.includes(why)) ?? "untied"]);
  const { sweep, camera, spread } = best, turnDeg = Math.round(turnRadOf(sweep) / DEGREE);
  if (!(spread <= MAX_FOCAL_SIGMA && turnDeg >= LEAST_TURN_DEG)) {
    return refused(`The camera did not turn far enough to show its lens: by about ${turnDeg}°. ${HOW}.`);
  }
  const { focalPx, width, principalPx: [, y] } = camera, sigma = focalPx.value * Math.hypot(spread, ARM_SIGMA);
  const { format, ...lens } = lensFileOf({ ...camera, focalPx: { ...focalPx, sigma } }, sweep.orientation);
  const fieldRad = [-0.5, width - 0.5].reduce(
    (total, x) => total + angleBetween(rayThrough(camera, [x, y]), [0, 0, 1]),
    0,
  );
  return {
    format,
    status: "ok",
    ...lens,
    field_of_view_deg: fieldRad / DEGREE,
    frames: sweep.frames.length,
    turn_deg: turnDeg,
  };
}
