/** What a photo's EXIF says that bears on a measurement. */
export interface Exif {
  /** The camera's maker. */
  readonly make?: string;
  /** The camera's model. */
  readonly model?: string;
  /** The lens's name. */
  readonly lensModel?: string;
  /** The real focal length. */
  readonly focalLengthMm?: number;
  /** The focal length that gives the same diagonal field on 35 mm film. */
  readonly focalLength35Mm?: number;
  /** Sensor pixels to the millimetre. */
  readonly focalPlanePxPerMm?: number;
  /** The size that EXIF records, which an editor may have left behind. */
  readonly recordedSize?: readonly [width: number, height: number];
  /** Exposure value at ISO 100: about 15 in sunlight, and under 0 by moonlight. */
  readonly exposureValue?: number;
  /** Height above sea level. */
  readonly gpsAltitudeM?: number;
}

const MM_PER_RESOLUTION_UNIT: Record<number, number> = { 2: 25.4, 3: 10, 4: 1, 5: 0.001 };

/** Reads an EXIF block. A missing or damaged one has nothing to say. */
export async function readExif(block: Uint8Array | undefined): Promise<Exif> {
  const { exifr } = await import("../deps/exifr.ts");
  const tags: Record<string, unknown> =
    (block && await exifr.parse(block, { translateValues: false, reviveValues: false }).catch(() => undefined)) ?? {};
  const text = (tag: string): string | undefined => typeof tags[tag] === "string" && tags[tag].trim() || undefined;
  const number = (tag: string): number => Number((tags[tag] as ArrayLike<number>)?.[0] ?? tags[tag] ?? NaN);
  const width = positive(number("ExifImageWidth")), height = positive(number("ExifImageHeight"));
  const unitMm = MM_PER_RESOLUTION_UNIT[number("FocalPlaneResolutionUnit")] ?? 25.4;
  return {
    make: text("Make"),
    model: text("Model"),
    lensModel: text("LensModel"),
    focalLengthMm: positive(number("FocalLength")),
    focalLength35Mm: positive(number("FocalLengthIn35mmFormat")),
    focalPlanePxPerMm: positive(number("FocalPlaneXResolution") / unitMm),
    recordedSize: width && height ? [width, height] : undefined,
    exposureValue: finite(Math.log2(number("FNumber") ** 2 / number("ExposureTime") * 100 / number("ISO"))),
    gpsAltitudeM: finite(number("GPSAltitude") * (number("GPSAltitudeRef") === 1 ? -1 : 1)),
  };
}

function finite(value: number): number | undefined {
  return Number.isFinite(value) ? value : undefined;
}

function positive(value: number): number | undefined {
  return value > 0 ? finite(value) : undefined;
}
