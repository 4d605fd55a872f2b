import { type LibRaw, loadLibRaw, type RawMetadata } from "../deps/libraw.ts";
import { InputError, isInputError } from "../io/input_error.ts";
import { checkPixelCount, type DecodedImage, type RawTags } from "./decoded_image.ts";
import { fetchedCodec } from "./fetched_codec.ts";
import { type Raster, srgbFromLinear } from "./raster.ts";

/** Linear light in the camera's white balance, by an interpolation that sharpens no edge. `gamm` needs all six. */
const DEVELOPMENT = { outputBps: 16, gamm: [1, 1, 0, 0, 0, 0], noAutoBright: true, useCameraWb: true, userQual: 0 };

/** Under this focal length, compact and mirrorless cameras may leave ten percent of barrel for their JPEGs to remove. */
const SHORT_LENS_MM = 20;
const BENT =
  "A RAW file keeps the distortion that a camera removes from its JPEGs, which may be more than is allowed " +
  "for. Use the JPEG, --lens lensfun or a --calibration.";

/** Develops the sensor's own pixels of a RAW file, upright. Its preview is never used. */
export async function decodeCameraRaw(bytes: Uint8Array, name: string): Promise<DecodedImage> {
  const command = `dcraw_emu -T -w -6 ${name}`;
  const libRaw = await fetchedCodec(loadLibRaw, { name, format: "a camera's RAW file", command });
  try {
    libRaw.open(bytes, DEVELOPMENT);
    const metadata = libRaw.metadata(true);
    checkPixelCount(metadata.width, metadata.height, name);
    const rawTags = tagsOf(metadata), isShort = rawTags.focalLengthMm! < SHORT_LENS_MM;
    return {
      raster: developed(libRaw),
      exif: exifBlockOf(bytes),
      rawTags,
      ...isShort && { header: { notes: [BENT] } },
    };
  } catch (error) {
    if (isInputError(error)) throw error;
    throw new InputError(
      `${name} is a RAW file that is damaged, or of a kind that LibRaw cannot develop. It is not measured from its ` +
        "preview. Export it at full size as a TIFF or a JPEG, with its EXIF.",
    );
  } finally {
    libRaw.delete();
  }
}

function developed(libRaw: LibRaw): Raster {
  const { width, height, colors, data: light } = libRaw.imageData()!;
  if (!(width > 0 && (colors === 1 || colors === 3))) throw new RangeError(`${colors} colours`);
  const curve = Uint16Array.from({ length: 65_536 }, (_, level) => Math.round(65_535 * srgbFromLinear(level / 65_535)));
  const data = new Uint16Array(width * height * colors);
  for (let at = 0; at < data.length; at++) data[at] = curve[light[at]];
  return { width, height, channels: colors, data };
}

/** A file that is a TIFF is its own EXIF block. Olympus and Panasonic change only its magic number. */
function exifBlockOf(bytes: Uint8Array): Uint8Array | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, 4));
  if (head === "II*\0" || head === "MM\0*") return bytes;
  if (!/^(IIR[OS]|IIU\0|MMOR)/.test(head)) return undefined;
  const tiff = bytes.slice();
  tiff.set(head.startsWith("II") ? [42, 0] : [0, 42], 2);
  return tiff;
}

function tagsOf({ camera_make, camera_model, focal_len, timestamp, lens }: RawMetadata): RawTags {
  const clockMs = 1000 * timestamp - 60_000 * new Date(1000 * timestamp).getTimezoneOffset();
  const tags = {
    make: camera_model && camera_make,
    model: camera_model,
    lensModel: lens?.Lens,
    focalLengthMm: focal_len,
    focalLength35Mm: lens?.FocalLengthIn35mmFormat,
    time: timestamp > 0 && { unixMs: clockMs, hasZone: false },
  };
  return Object.fromEntries(Object.entries(tags).filter(([, value]) => value));
}
