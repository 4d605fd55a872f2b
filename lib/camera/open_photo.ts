import type { ReadCompanion } from "../image/archive/companions.ts";
import { pictureIn } from "../image/black_bars.ts";
import { decodeImage } from "../image/decode.ts";
import type { Raster } from "../image/raster.ts";
import type { Exif } from "./exif.ts";
import { readExif } from "./read_exif.ts";
import type { Frame } from "./framing.ts";
import { isGoProLinear } from "./maker_note.ts";
import type { Photo } from "./photo.ts";
import { describeShot, type GivenFacts } from "./shot.ts";
import { compareWithThumbnail } from "./thumbnail.ts";
import { readXmp } from "./xmp.ts";

/** The photo in the bytes of an image file: upright, with its facts. `name` is what to call it. */
export async function openPhoto(bytes: Uint8Array, name: string, given: GivenFacts = {}): Promise<Photo> {
  const { frame, raster } = await openFrame(bytes, name);
  return { shot: describeShot(frame, given), raster, originPx: [0, 0] };
}

/** The upright pixels of an image file and what its metadata says, with nothing yet assumed. */
export async function openFrame(
  bytes: Uint8Array,
  name: string,
  readCompanion?: ReadCompanion,
): Promise<{ frame: Frame; raster: Raster }> {
  let reading = Promise.resolve<Exif>({});
  const onExif = (block?: Uint8Array): unknown => reading = readExif(block);
  const { raster, header, rawTags, notes, exif: block } = await decodeImage(bytes, name, { onExif, readCompanion });
  const exif = {
    ...rawTags,
    ...readXmp(bytes),
    ...isGoProLinear(bytes) && { isLensCorrected: true },
    ...await reading,
    // An editor's notes and the recorded size are those of a developed picture, and not of the sensor's own pixels.
    ...rawTags &&
      {
        recordedSize: [raster.width, raster.height] as const,
        editorCrop: undefined,
        isUncropped: true,
        isLensCorrected: false,
      },
    ...header && { header },
    ...header?.time && { time: header.time },
  };
  const ofThumbnail = await compareWithThumbnail(raster, exif, block);
  // What is black in an instrument's frame is sky.
  const picture = header || rawTags ? undefined : pictureIn(raster), { width, height } = raster;
  return {
    frame: {
      name,
      width,
      height,
      exif,
      ...ofThumbnail && { ofThumbnail },
      ...picture && { picture },
      ...notes && { notes },
    },
    raster,
  };
}
