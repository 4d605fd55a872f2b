import type { Rectangle } from "../image/raster.ts";
import { InputError } from "../io/input_error.ts";
import type { Estimate } from "../numeric/statistics.ts";
import type { Vec2 } from "../numeric/vector.ts";
import { type Calibration, placeCalibration } from "./calibration.ts";
import { type Camera, IDEAL_LENS, type Lens, rayThrough } from "./camera.ts";
import { distort } from "./distortion.ts";
import { withSpread } from "./equivalent_focal.ts";
import { focalLengthPx, type GivenOptics } from "./focal_length.ts";
import { type Frame, type Framing, framingOf } from "./framing.ts";
import { fullCircleCamera } from "./full_circle.ts";
import { gpsHeightOf } from "./gps_height.ts";
import { calibratedLens, type GivenLens, lensOf } from "./lens.ts";
import { refusePanorama } from "./panorama.ts";
import type { Shot } from "./photo.ts";
import { type GivenViewpoint, viewpointOf } from "./viewpoint.ts";

/** What the user says of a photo. It goes before what EXIF says. */
export interface GivenFacts extends GivenOptics, GivenLens, GivenViewpoint {
  /** The camera's maker and model, for a file that does not name them. */
  readonly cameraName?: string;
  /** Gives the focal length, the principal point and the distortion at once. */
  readonly calibration?: Calibration;
  /** Where the optical axis meets the upright file. */
  readonly principalPx?: Vec2;
  /** The file was cut from an upright frame of this size, and its first pixel lay at `x`, `y`. */
  readonly croppedFrom?: {
    readonly width: number;
    readonly height: number;
    readonly x: number;
    readonly y: number;
    /** The file may have lain anywhere in the frame, and `x` and `y` are not used. */
    readonly isAnywhere?: boolean;
  };
}

/** A camera in the pixels of the frame that the file was cut from. */
interface Optics extends Pick<Camera, "focalPx" | "focalRangePx" | "principalPx" | "principalSigmaPx" | "lens"> {
  readonly warnings: readonly (string | false | undefined)[];
}

/** How far the axis of a lens lies from the middle of its sensor, and how well a calibration finds it, in diagonals. */
const CENTRING_SIGMA = 0.005, CALIBRATED_CENTRING_SIGMA = 0.001;

/** A calibration is made at close focus, which lengthens a lens by up to about this much. */
const CALIBRATED_FOCAL_SIGMA = 0.007;

/** The facts of a photo, from what the user gave, its EXIF, and stated defaults. */
export function describeShot(frame: Frame, given: GivenFacts = {}): Shot {
  const { name, exif } = frame, fullCircle = fullCircleCamera(frame, given.lens === "ideal");
  const picture = fullCircle ? undefined : pictureOf(frame, given);
  const { camera, warnings } = fullCircle
    ? { camera: fullCircle, warnings: [] }
    : picture
    ? cameraWithinBars(frame, picture, given)
    : cameraOf(frame, given);
  const viewpoint = viewpointOf(name, exif, given);
  const heightWarning = !given.altitudeM && !given.distanceM && gpsHeightOf(exif).warning;
  return {
    name,
    camera,
    ...picture && { picture },
    viewpoint,
    exif,
    warnings: [...frame.notes ?? [], ...warnings, heightWarning].filter((one) => typeof one === "string"),
  };
}

/** The picture between a frame's bars, unless the user has described the frame as it is. */
function pictureOf({ picture, width, height }: Frame, { croppedFrom, calibration }: GivenFacts): Rectangle | undefined {
  const [across, down] = calibration?.size ?? [NaN, NaN];
  return croppedFrom || Math.abs(across / down * height / width - 1) < 0.005 ? undefined : picture;
}

/** A field of view, a sensor and a lens are those of the picture. Pixels still count from the corner of the frame. */
function cameraWithinBars(
  frame: Frame,
  picture: Rectangle,
  given: GivenFacts,
): { camera: Camera } & Pick<Optics, "warnings"> {
  const { x, y, width, height } = picture, stated = given.principalPx;
  const { camera, warnings } = cameraOf(withoutBars(frame, picture), {
    ...given,
    principalPx: stated && [stated[0] - x, stated[1] - y],
  });
  const { lens, principalPx } = camera, { halfDiagonalPx = Math.hypot(width, height) / 2 } = lens;
  return {
    camera: {
      ...camera,
      width: frame.width,
      height: frame.height,
      principalPx: [principalPx[0] + x, principalPx[1] + y],
      lens: lens === IDEAL_LENS ? lens : { ...lens, halfDiagonalPx },
    },
    warnings: [`Its black bars are left out, and the picture between them is ${width} x ${height}.`, ...warnings],
  };
}

/** A frame cut down to its picture. */
export function withoutBars(frame: Frame, picture?: Rectangle): Frame {
  return picture ? { ...frame, width: picture.width, height: picture.height, ofThumbnail: undefined } : frame;
}

/** The camera of a frame that was taken through one lens. */
function cameraOf(frame: Frame, given: GivenFacts): { camera: Camera } & Pick<Optics, "warnings"> {
  const { name, width, height } = frame;
  const whole = uncroppedFrame(frame, given), framing = framingOf(whole), { x, y, sigmaPx } = placeOfCut(frame, given);
  refusePanorama(whole);
  const { warnings, ...optics } = given.calibration
    ? calibratedOptics(whole, given.calibration, given)
    : estimatedOptics(whole, framing, given);
  const halfDiagonalPx = Math.hypot(...framing.sensorPx) / 2,
    isWhole = halfDiagonalPx === Math.hypot(width, height) / 2;
  const camera: Camera = {
    width,
    height,
    focalPx: optics.focalPx,
    ...optics.focalRangePx && { focalRangePx: optics.focalRangePx },
    ...given.fieldOfViewDeg && !given.focalPx && !given.calibration && { isFocalByField: true },
    principalPx: given.principalPx ?? [optics.principalPx[0] - x, optics.principalPx[1] - y],
    principalSigmaPx: Math.hypot(optics.principalSigmaPx, given.principalPx ? 0 : sigmaPx),
    lens: isWhole || optics.lens === IDEAL_LENS ? optics.lens : { ...optics.lens, halfDiagonalPx },
  };
  checkLensCoversFrame(camera, name);
  return { camera, warnings };
}

/** Where a file's first pixel lay in the frame that it was cut from, and one sigma of that. */
function placeOfCut(
  { width, height }: Frame,
  { croppedFrom: cut }: GivenFacts,
): { x: number; y: number; sigmaPx: number } {
  if (!cut?.isAnywhere) return { x: cut?.x ?? 0, y: cut?.y ?? 0, sigmaPx: 0 };
  const spareX = cut.width - width, spareY = cut.height - height;
  return { x: spareX / 2, y: spareY / 2, sigmaPx: Math.max(spareX, spareY) / Math.sqrt(12) };
}

/** The frame that a file was cut from, with the camera that the user named. */
export function uncroppedFrame(frame: Frame, given: GivenFacts): Frame {
  const { cameraName, croppedFrom: cut, focalLength35Mm } = given;
  const exif = {
    ...frame.exif,
    ...cameraName && { make: undefined, model: cameraName },
    ...focalLength35Mm && !frame.exif.focalLength35Mm && { focalLength35Mm: focalLength35Mm.value },
  };
  if (!cut) return { ...frame, exif };
  if (cut.x + frame.width > cut.width + 1 || cut.y + frame.height > cut.height + 1) {
    throw new InputError(
      `${frame.name} is ${frame.width} x ${frame.height}, and does not fit at ${cut.x}, ${cut.y} in a frame of ` +
        `${cut.width} x ${cut.height}. Give --cropped-from in the pixels of the upright file.`,
    );
  }
  const recordedSize = [cut.width, cut.height] as const;
  return { ...frame, width: cut.width, height: cut.height, exif: { ...exif, recordedSize }, isUncut: true };
}

function estimatedOptics(frame: Frame, framing: Framing, given: GivenFacts): Optics {
  const { sensorPx } = framing, { focalPx: pinholePx, focalRangePx, isGuess } = focalLengthPx(frame, framing, given);
  const { lens, warning } = lensOf(frame, { sensorPx, focalPx: pinholePx.value }, given);
  const isByField = given.fieldOfViewDeg && !given.focalPx && lens.distortion.model !== "ptlens";
  const focalPx = isByField ? throughLens(pinholePx, lens, frame.width) : pinholePx;
  const centring = lens === IDEAL_LENS ? 0 : given.principalPx ? CALIBRATED_CENTRING_SIGMA : CENTRING_SIGMA;
  const isCropInDoubt = framing.isCropped && !(given.principalPx && given.focalPx);
  return {
    focalPx,
    focalRangePx,
    principalPx: [(frame.width - 1) / 2, (frame.height - 1) / 2],
    principalSigmaPx: Math.hypot(centring * Math.hypot(...sensorPx), given.principalPx ? 0 : framing.centreSigmaPx),
    lens,
    warnings: [
      ...frame.exif.header?.notes ?? [],
      focalRangePx
        ? !given.isFocalProvisional && rangeWarning(frame, framing, { focalPx, focalRangePx })
        : isCropInDoubt &&
          `The photo was ${framing.summary}, so its scale and centre are less sure and the interval is wider. ` +
            "Use the original file, or pass --cropped-from.",
      !given.isFocalProvisional && isGuess &&
      `The focal length is a guess (${focalPx.source}). Pass --focal-35mm or --sensor-width if you know it.`,
      warning,
    ],
  };
}

/** Why the focal length has several readings, and the one flag that settles it. */
function rangeWarning(
  frame: Frame,
  framing: Framing,
  { focalPx, focalRangePx }: Required<Pick<Camera, "focalPx" | "focalRangePx">>,
): string {
  const [low, high] = focalRangePx.map(Math.round), { summary, scaleRange: [least, most] } = framing;
  const span = `the focal length may be anywhere from ${low} to ${high} px, and the interval spans all of that`;
  if (least === most) {
    return `EXIF does not say how it counts the digital zoom, so ${span}. Pass --focal-35mm, with the zoom counted.`;
  }
  if (!framing.isCropped) {
    return `The photo was ${summary}, so ${span}. Pass --focal-px; ${Math.round(focalPx.value)} is likeliest.`;
  }
  const sides = framing.sensorPx.map(Math.round),
    size = (frame.height > sides[1] ? sides.reverse() : sides).join("x");
  const likeliest = least === 1 && framing.mayBeResized ? "if it was only resized" : "is the likeliest";
  return `The photo was ${summary}, so ${span}. Use the original file, or give the size of the uncropped frame in ` +
    `this file's pixels: --cropped-from ${size} ${likeliest}.`;
}

function calibratedOptics(frame: Frame, calibration: Calibration, { focalPx }: GivenFacts): Optics {
  const placed = placeCalibration(calibration, frame);
  const value = focalPx?.value ?? placed.focalPx;
  const { sigmas } = calibration, lens = calibratedLens(placed.distortion, `the calibration in ${calibration.name}`);
  const spread = focalPx?.sigma === undefined ? sigmas?.focal ?? CALIBRATED_FOCAL_SIGMA : focalPx.sigma / value;
  const centringPx = sigmas
    ? sigmas.principal * placed.focalPx
    : CALIBRATED_CENTRING_SIGMA * Math.hypot(frame.width, frame.height);
  return {
    focalPx: withSpread(value, spread, focalPx ? "given" : `calibration in ${calibration.name}`),
    principalPx: placed.principalPx,
    principalSigmaPx: Math.hypot(centringPx, placed.centreSigmaPx),
    lens: sigmas
      ? { ...lens, barrel: { ...lens.barrel, sigma: sigmas.barrel }, wave: { ...lens.wave, sigma: sigmas.wave } }
      : lens,
    warnings: calibration.notes ?? [],
  };
}

/** The focal length at which a distorting lens has the field that a pinhole has at `pinholePx`. */
function throughLens(pinholePx: Estimate, { distortion }: Lens, width: number): Estimate {
  if (distortion.model === "none") return pinholePx;
  const focalAt = (px: number): number => width / 2 / distort(distortion, [width / 2, 0, px])[0];
  const value = focalAt(pinholePx.value);
  return { ...pinholePx, value, sigma: Math.abs(focalAt(pinholePx.value + pinholePx.sigma) - value) };
}

/** Coefficients in the wrong order or units fold the picture over. A good calibration may still fail in the corners. */
function checkLensCoversFrame(camera: Camera, name: string): void {
  const { width, height, lens } = camera;
  if (lens.distortion.model === "none") return;
  const sides: Vec2[] = [[0.1 * width, height / 2], [0.9 * width, height / 2], [width / 2, 0.1 * height], [
    width / 2,
    0.9 * height,
  ]];
  if (sides.every((pixel) => Number.isFinite(rayThrough(camera, pixel)[2]))) return;
  throw new InputError(
    `The distortion given for ${name} folds the picture over inside its frame. Check the order of the coefficients, ` +
      "and the focal length.",
  );
}
