import { InputError } from "../io/input_error.ts";
import type { Vec2 } from "../numeric/vector.ts";
import type { Distortion } from "./distortion.ts";
import type { Frame } from "./framing.ts";

/** A camera's calibration, in OpenCV's terms. */
export interface Calibration {
  /** What to call it in messages. */
  readonly name: string;
  /** The size of the pictures that it was made from; without it, that of the photo. */
  readonly size?: Vec2;
  /** The focal lengths along x and along y. */
  readonly focalPx: Vec2;
  /** The principal point. */
  readonly principalPx: Vec2;
  /** Brown-Conrady or fisheye. */
  readonly distortion: Distortion;
  /** One sigma of each term, where the file states them. The first two are shares of the focal length. */
  readonly sigmas?: {
    readonly focal: number;
    readonly principal: number;
    readonly barrel: number;
    readonly wave: number;
  };
  /** What the user should know about how its file was read. */
  readonly notes?: readonly string[];
}

/** A calibration in the pixels of one upright photo. */
export interface PlacedCalibration {
  readonly focalPx: number;
  readonly principalPx: Vec2;
  /** What not knowing which way the photo was turned adds to the doubt about the principal point. */
  readonly centreSigmaPx: number;
  readonly distortion: Distortion;
}

/** For each EXIF orientation, where a vector of the stored picture points once the picture is upright. */
const TURNS: readonly ((vector: Vec2) => Vec2)[] = [
  ([x, y]) => [x, y],
  ([x, y]) => [-x, y],
  ([x, y]) => [-x, -y],
  ([x, y]) => [x, -y],
  ([x, y]) => [y, x],
  ([x, y]) => [-y, x],
  ([x, y]) => [-y, -x],
  ([x, y]) => [y, -x],
];

/** Turns and rescales a calibration to a photo of the same shape. */
export function placeCalibration(calibration: Calibration, frame: Frame): PlacedCalibration {
  const { width, height, exif: { orientation = 1 } } = frame, turn = TURNS[orientation - 1] ?? TURNS[0];
  const size = calibration.size ?? guessSize(calibration, frame);
  const fits = ([across, down]: Vec2): boolean => Math.abs(Math.abs(across / down) * height / width - 1) < 0.005;
  if (fits(turn(size))) return turned(calibration, { size, frame, turn });
  if (fits(size)) return turned(calibration, { size, frame, turn: TURNS[0] });
  if (!fits(TURNS[4](size))) {
    throw new InputError(
      `${calibration.name} is for pictures of ${
        size.join(" x ")
      }, but ${frame.name} is ${width} x ${height}, another ` +
        "shape. Calibrate in the mode that took the photo, or say what it was cut from with --cropped-from.",
    );
  }
  // The pixels were given a quarter turn with no note of which way, so only what is symmetric still holds.
  const placed = turned(calibration, { size, frame, turn: TURNS[5] }),
    centre: Vec2 = [(width - 1) / 2, (height - 1) / 2];
  return {
    focalPx: placed.focalPx,
    principalPx: centre,
    centreSigmaPx: Math.hypot(placed.principalPx[0] - centre[0], placed.principalPx[1] - centre[1]),
    distortion: placed.distortion.model === "brown-conrady"
      ? { ...placed.distortion, p1: 0, p2: 0 }
      : placed.distortion,
  };
}

/** A calibration of upright pictures, as it is for those pictures as they were stored. */
export function asStored(calibration: Calibration & { size: Vec2 }, orientation = 1): Calibration & { size: Vec2 } {
  // The two quarter turns undo each other, and every other orientation undoes itself.
  const turn = TURNS[({ 6: 8, 8: 6 }[orientation] ?? orientation) - 1] ?? TURNS[0], { size } = calibration;
  const [width, height] = turn(size).map(Math.abs);
  const { focalPx, principalPx, distortion } = turned(calibration, { size, frame: { width, height }, turn });
  const { yScale = 1 } = distortion as { yScale?: number };
  return { ...calibration, size: [width, height], focalPx: [focalPx, yScale * focalPx], principalPx, distortion };
}

/** A file that states no size is for this photo's, if its principal point lies near the middle of that. */
function guessSize({ name, principalPx: [x, y] }: Calibration, frame: Frame): Vec2 {
  const { width, height } = frame, sizes: Vec2[] = [[width, height], [height, width]];
  const size = sizes.find(([across, down]) => Math.abs(x / across - 0.5) < 0.06 && Math.abs(y / down - 0.5) < 0.06);
  if (size) return size;
  throw new InputError(
    `${name} states no picture size, and its principal point (${x}, ${y}) is not near the middle of ${frame.name}, ` +
      `which is ${width} x ${height}. Add image_width and image_height to it.`,
  );
}

function turned(
  { focalPx, principalPx, distortion }: Calibration,
  { size, frame, turn }: { size: Vec2; frame: Pick<Frame, "width" | "height">; turn: (vector: Vec2) => Vec2 },
): PlacedCalibration {
  const scale = frame.width / Math.abs(turn(size)[0]);
  const [x, y] = turn([principalPx[0] - (size[0] - 1) / 2, principalPx[1] - (size[1] - 1) / 2]);
  const [fx, fy] = turn(focalPx).map(Math.abs);
  // OpenCV's tangential terms are the vector (p2, p1).
  const [p2, p1] = distortion.model === "brown-conrady" ? turn([distortion.p2, distortion.p1]) : [];
  return {
    focalPx: fx * scale,
    principalPx: [(frame.width - 1) / 2 + x * scale, (frame.height - 1) / 2 + y * scale],
    centreSigmaPx: 0,
    distortion: { ...distortion, ...p1 !== undefined && { p1, p2 }, yScale: fy / fx } as Distortion,
  };
}
