import type { Exif } from "../camera/exif.ts";
import type { Photo } from "../camera/photo.ts";
import { sharp } from "../deps/sharp.ts";

/** A photo as a JPEG that can be measured again. */
export async function photoAsJpeg({ raster: { data, width, height, channels }, shot }: Photo): Promise<Uint8Array> {
  const image = sharp(data, { raw: { width, height, channels }, limitInputPixels: false });
  return new Uint8Array(
    await image.withExif(keptTags(shot.exif)).jpeg({ quality: 98, chromaSubsampling: "4:4:4" }).toBuffer(),
  );
}

/** The tags that a measurement of the crop needs. The position is not among them. */
function keptTags(
  { make, model, lensModel, focalLengthMm, focalLength35Mm, gpsAltitudeM }: Exif,
): Record<string, Record<string, string>> {
  const ratio = (value?: number): string | undefined =>
    value === undefined ? value : `${Math.round(1000 * Math.abs(value))}/1000`;
  const present = (tags: Record<string, string | undefined>): Record<string, string> =>
    Object.fromEntries(Object.entries(tags).flatMap(([tag, value]) => value ? [[tag, value]] : []));
  return {
    IFD0: present({ Make: make, Model: model }),
    IFD2: present({
      LensModel: lensModel,
      FocalLength: ratio(focalLengthMm),
      FocalLengthIn35mmFilm: focalLength35Mm?.toFixed(),
    }),
    IFD3: present({ GPSAltitude: gpsAltitudeM && gpsAltitudeM > 0 ? ratio(gpsAltitudeM) : undefined }),
  };
}
