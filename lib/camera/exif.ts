import type { HeaderFacts } from "../image/header_facts.ts";
import type { DateTime } from "../io/date_time.ts";
import type { Vec3 } from "../numeric/vector.ts";
import { inferCameraClass } from "./camera_class.ts";
import { finite, Tags } from "./exif_tags.ts";
import { isResaved, timeIn } from "./exif_time.ts";
import { placeIn } from "./exif_viewpoint.ts";
import { gravityInImage } from "./gravity.ts";
import { readMakerNote } from "./maker_note.ts";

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
  /** How the stored pixels are turned, from 1 to 8. From 5 up, rows are columns. */
  readonly orientation?: number;
  /** Exposure value at ISO 100: about 15 in sunlight, and under 0 by moonlight. */
  readonly exposureValue?: number;
  /** Height above sea level. */
  readonly gpsAltitudeM?: number;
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

const MM_PER_RESOLUTION_UNIT: Record<number, number> = { 2: 25.4, 3: 10, 4: 1, 5: 0.001 };

/** What an iPhone writes as `CustomRendered` in a panorama. */
const APPLE_PANORAMA = 6;

/** Reads an EXIF block. A missing or damaged one has nothing to say. */
export async function readExif(block: Uint8Array | undefined): Promise<Exif> {
  if (!block) return {};
  const { exifr } = await import("../deps/exifr.ts");
  const options = { translateValues: false, reviveValues: false, makerNote: true };
  const values = await exifr.parse(block, options).catch(() => undefined) ?? {};
  const tags = new Tags(values), camera = cameraIn(tags), { acceleration, isTrimmed } = readMakerNote(values.makerNote);
  const exif: Exif = {
    ...camera,
    isTrimmed,
    isResaved: isResaved(tags) || undefined,
    panorama: camera.make === "Apple" && tags.number("CustomRendered") === APPLE_PANORAMA ? "cylindrical" : undefined,
    exposureValue: exposureValueIn(tags),
    ...placeIn(tags),
    ...timeIn(tags, inferCameraClass(camera) === "phone"),
    gravityInImage: acceleration && gravityInImage(acceleration, camera),
  };
  return Object.fromEntries(Object.entries(exif).filter(([, value]) => value !== undefined));
}

function cameraIn(tags: Tags): Exif {
  const width = tags.positive("ExifImageWidth"), height = tags.positive("ExifImageHeight");
  const [shortest, longest] = tags.numbers("LensInfo");
  const resolution = tags.positive("FocalPlaneXResolution");
  const lensModel = tags.text("LensModel");
  return {
    // A Raspberry Pi writes these in the EXIF directory, where they go by their numbers.
    make: tags.text("Make") ?? tags.text("271"),
    model: tags.text("Model") ?? tags.text("272"),
    // A lens with no contacts is written as "----" or "0.0 mm f/0.0".
    lensModel: lensModel && /[1-9]|[a-z]{3}/i.test(lensModel) ? lensModel : undefined,
    lensRangeMm: shortest > 0 && longest >= shortest && longest < Infinity ? [shortest, longest] : undefined,
    software: tags.text("Software") ?? tags.text("305"),
    focalLengthMm: tags.positive("FocalLength"),
    focalLength35Mm: tags.positive("FocalLengthIn35mmFormat"),
    fNumber: tags.positive("FNumber"),
    digitalZoom: tags.number("DigitalZoomRatio") > 1.005 ? tags.positive("DigitalZoomRatio") : undefined,
    focalPlanePxPerMm: resolution &&
      resolution / (MM_PER_RESOLUTION_UNIT[tags.number("FocalPlaneResolutionUnit")] ?? 25.4),
    recordedSize: width && height ? [width, height] : undefined,
    orientation: tags.positive("Orientation"),
  };
}

/** From the exposure, or from what the light meter read, or with a guess at a missing ISO. */
function exposureValueIn(tags: Tags): number | undefined {
  const fNumber = tags.positive("FNumber") ?? 2 ** (tags.number("ApertureValue") / 2);
  const seconds = tags.positive("ExposureTime") ?? 2 ** -tags.number("ShutterSpeedValue");
  const iso = tags.positive("ISO") ?? tags.positive("RecommendedExposureIndex") ?? tags.positive("ExposureIndex");
  const atIso = (speed: number): number | undefined => finite(Math.log2(fNumber ** 2 / seconds * 100 / speed));
  // In the APEX system EV = Bv + Sv, and Sv is 5 at ISO 100.
  const metered = Math.abs(tags.number("BrightnessValue")) < 30 ? tags.number("BrightnessValue") + 5 : undefined;
  // Cameras that hide their ISO choose it from about 50 to 800, so 200 is within two stops.
  return atIso(iso ?? NaN) ?? (metered === 5 ? undefined : metered) ?? atIso(200);
}
