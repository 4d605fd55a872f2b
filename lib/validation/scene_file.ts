import { sharp } from "../deps/sharp.ts";
import { renderScene } from "../scene/render.ts";
import type { Sample } from "../scene/sampler/sample.ts";
import { exifOf, filmFocalMm } from "../stages/scene/photograph.ts";

/** Where and when a scene's EXIF says that it was taken. The picture does not depend on it. */
export interface Stamp {
  readonly unixMs?: number;
  readonly latDeg?: number;
  readonly lonDeg?: number;
}

type Tags = Record<string, string>;

const DEFAULT_JPEG_QUALITY = 92;
const LARGEST_SHORT = 0xffff, LARGEST_RATIONAL = 0x7fffffff;

/** A scene as an image file. With a stamp, it has the EXIF that a camera with GPS would write from the told facts. */
export async function sceneFile(sample: Sample, format: "jpeg" | "png", stamp?: Stamp): Promise<Uint8Array> {
  const { data, ...raw } = renderScene(sample.scene);
  const quality = sample.scene.sensor.jpegQuality ?? DEFAULT_JPEG_QUALITY;
  const image = sharp(data, { raw }).toFormat(format, format === "jpeg" ? { quality } : {});
  if (stamp) {
    const IFD2 = { ...cameraTags(sample), ...timeTags(stamp) };
    image.withExif({ IFD0: { ImageDescription: "Rendered by Biruni" }, IFD2, IFD3: gpsTags(sample, stamp) });
  }
  return new Uint8Array(await image.toBuffer());
}

/** Those of a full-frame camera at f/4 and ISO 100. */
function cameraTags(sample: Sample): Tags {
  const { exposureValue, lensRangeMm } = exifOf(sample), focalMm = filmFocalMm(sample);
  return {
    FocalLength: `${Math.round(100 * focalMm)}/100`,
    ...focalMm < LARGEST_SHORT && { FocalLengthIn35mmFilm: String(Math.round(focalMm)) },
    ...lensRangeMm && { LensSpecification: `${lensRangeMm[0]}/1 ${lensRangeMm[1]}/1 4/1 4/1` },
    ...exposureValue !== undefined &&
      { FNumber: "4/1", ISOSpeedRatings: "100", ExposureTime: `${Math.round(16e6 / 2 ** exposureValue)}/1000000` },
  };
}

function timeTags({ unixMs }: Stamp): Tags {
  if (unixMs === undefined) return {};
  const [date, clock, thousandths] = new Date(unixMs).toISOString().split(/[T.Z]/);
  return {
    DateTimeOriginal: `${date.replaceAll("-", ":")} ${clock}`,
    SubSecTimeOriginal: thousandths,
    OffsetTimeOriginal: "+00:00",
  };
}

function gpsTags({ told: { altitudeM } }: Sample, { latDeg, lonDeg }: Stamp): Tags {
  return {
    ...altitudeM && altitudeM.value < LARGEST_RATIONAL && { GPSAltitude: `${Math.round(altitudeM.value)}/1` },
    ...latDeg !== undefined && { GPSLatitudeRef: latDeg < 0 ? "S" : "N", GPSLatitude: sexagesimal(latDeg) },
    ...lonDeg !== undefined && { GPSLongitudeRef: lonDeg < 0 ? "W" : "E", GPSLongitude: sexagesimal(lonDeg) },
  };
}

function sexagesimal(degrees: number): string {
  const thousandths = Math.round(3_600_000 * Math.abs(degrees)), minutes = Math.floor(thousandths / 60_000);
  return `${Math.floor(minutes / 60)}/1 ${minutes % 60}/1 ${thousandths % 60_000}/1000`;
}
