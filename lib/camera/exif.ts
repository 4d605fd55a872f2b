import type { HeaderFacts } from "../image/header_facts.ts";
import type { DateTime } from "../io/date_time.ts";
import type { Vec3 } from "../numeric/vector.ts";

/** @internal What an action camera states of its lens, as it was set for one recording. */
export interface StatedLens {
  /** `stretched` fills a wide frame with a tall picture, and `cropped` is the middle of `wide` or of `linear`. */
  readonly mode: "wide" | "linear" | "cropped" | "stretched";
  /** The angle from corner to corner, with any zoom and the margin for stabilising counted. */
  readonly diagonalDeg?: number;
  /** The angle from the axis in radians, as a polynomial from the constant up, of the distance in half-diagonals. */
  readonly anglePolynomial?: readonly number[];
  /** Whether the digital zoom was used. */
  readonly isZoomed: boolean;
  /** Whether the picture was moved about to steady it. */
  readonly isStabilised: boolean;
}

/** What a photo's EXIF says that bears on a measurement. */
export interface Exif {
  /** The camera's maker. */
  readonly make?: string;
  /** The camera's model. */
  readonly model?: string;
  /** The lens's name. */
  readonly lensModel?: string;
  /** The shortest and the longest focal length of the lens. */
  readonly lensRangeMm?: readonly [shortest: number, longest: number];
  /** The program that last wrote the file. */
  readonly software?: string;
  /** The real focal length. */
  readonly focalLengthMm?: number;
  /** The focal length that gives the same diagonal field on 35 mm film. */
  readonly focalLength35Mm?: number;
  /** The focal length over the diameter of the aperture. */
  readonly fNumber?: number;
  /** How much the camera enlarged the middle of its frame, if it did. */
  readonly digitalZoom?: number;
  /** Sensor pixels to the millimetre. */
  readonly focalPlanePxPerMm?: number;
  /** The size that EXIF records, which an editor may have left behind. */
  readonly recordedSize?: readonly [width: number, height: number];
  /** The part of the sensor that an editor kept, in fractions of its sides. From XMP. */
  readonly editorCrop?: readonly [left: number, top: number, right: number, bottom: number];
  /** Whether the editor that made the file noted that it cut nothing. From XMP. */
  readonly isUncropped?: boolean;
  /** Whether the camera's own retouch menu cut the picture. */
  readonly isTrimmed?: boolean;
  /** Whether the file was written again, some time after the photo was taken. */
  readonly isResaved?: boolean;
  /** The projection of a picture that is marked as a panorama, such as `cylindrical`. */
  readonly panorama?: string;
  /** The size of the part of the sphere that it shows, the size of the whole sphere, and the rows cut from its top. */
  readonly panoramaArea?: readonly number[];
  /** Whether an editor or a drone removed the lens's distortion, where it says. From XMP. */
  readonly isLensCorrected?: boolean;
  /** A drone's factory calibration: fx, fy, then cx, cy from the centre, then k1, k2, p1, p2, k3. From XMP. */
  readonly dewarpData?: readonly number[];
  /** What a GoPro says of its lens in a video. */
  readonly statedLens?: StatedLens;
  /** How the stored pixels are turned, from 1 to 8. From 5 up, rows are columns. */
  readonly orientation?: number;
  /** Exposure value at ISO 100: about 15 in sunlight, and under 0 by moonlight. */
  readonly exposureValue?: number;
  /** Height above sea level. */
  readonly gpsAltitudeM?: number;
  /** The height of a drone above its take-off. From XMP. */
  readonly aboveTakeOffM?: number;
  /** How far the fix may be from the true place, by the receiver's own account. */
  readonly gpsErrorM?: number;
  /** How old the fix was at least, where it was not fresh. */
  readonly gpsFixAgeS?: number;
  /** Geodetic latitude. */
  readonly latDeg?: number;
  /** Longitude, east positive. */
  readonly lonDeg?: number;
  /** The way the camera faced, clockwise from north. */
  readonly heading?: { readonly deg: number; readonly north: "true" | "magnetic" };
  /**
   * Down, as a unit vector in the upright picture's camera axes, from an iPhone's accelerometer. It is good to 1° on
   * land and 4° in flight, and does not follow an editor's straightening.
   */
  readonly gravityInImage?: Vec3;
  /** When the photo was taken. */
  readonly time?: DateTime;
  /** What the header or label says, for a file in a scientists' format. */
  readonly header?: HeaderFacts;
}
