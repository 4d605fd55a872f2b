import { loadOpenJpeg } from "../deps/openjpeg.ts";
import { damagedFile } from "../io/damaged_file.ts";
import type { FitsHeader } from "../io/fits/header.ts";
import { elementsNamed } from "../io/xml.ts";
import { checkPixelCount, type DecodedImage } from "./decoded_image.ts";
import { fetchedCodec } from "./fetched_codec.ts";
import { fitsFacts } from "./fits_facts.ts";
import { withoutAlpha } from "./raster.ts";
import { stretch } from "./stretch.ts";

/** A codestream starts with the markers SOC and SIZ. */
const CODESTREAM = [0xff, 0x4f, 0xff, 0x51];
/** The boxes that describe an image come before its codestream, and are shorter than this. */
const LONGEST_HEAD = 1 << 18;

/** Decodes a JPEG 2000 file, with the FITS header that Helioviewer keeps in it. Deep samples are taken to be linear. */
export async function decodeJpeg2000(bytes: Uint8Array, name: string): Promise<DecodedImage> {
  const start = bytes.findIndex((_, at) => startsCodestream(bytes, at));
  if (start < 0 || start + 24 > bytes.length) throw damagedFile(name, "it has no pixels");
  const size = new DataView(bytes.buffer, bytes.byteOffset + start + 8, 16);
  checkPixelCount(size.getUint32(0) - size.getUint32(8), size.getUint32(4) - size.getUint32(12), name);
  const command = `opj_decompress -i ${name} -o converted.tif`;
  const decoder = await fetchedCodec(loadOpenJpeg, { name, format: "JPEG 2000", command });
  try {
    decoder.getEncodedBuffer(bytes.length).set(bytes);
    decoder.decode();
    const { width, height, bitsPerSample, componentCount, isSigned } = decoder.getFrameInfo();
    const decoded = decoder.getDecodedBuffer().slice(), count = width * height;
    if (count === 0 || decoded.length < count * componentCount) throw damagedFile(name, "its pixels cannot be decoded");
    const header = headerIn(bytes.subarray(0, Math.min(start, LONGEST_HEAD)));
    const facts = header.NAXIS1 === width ? { header: fitsFacts(header) } : {};
    if (bitsPerSample === 8 && !isSigned) return { raster: withoutAlpha(width, height, decoded), ...facts };
    const stored = bitsPerSample <= 8
      ? new (isSigned ? Int8Array : Uint8Array)(decoded.buffer)
      : new (isSigned ? Int16Array : Uint16Array)(decoded.buffer);
    const data = new Float32Array(count * (componentCount < 3 ? 1 : 3))
      .map((_, at) => stored[at % count * componentCount + Math.floor(at / count)]);
    return { raster: stretch({ width, height, data, hasToneCurve: bitsPerSample <= 8 }), ...facts };
  } finally {
    decoder.delete();
  }
}

function startsCodestream(bytes: Uint8Array, at: number): boolean {
  return CODESTREAM.every((byte, offset) => bytes[at + offset] === byte);
}

function headerIn(boxes: Uint8Array): FitsHeader {
  const [fits] = elementsNamed(new TextDecoder().decode(boxes), "fits");
  const cards = elementsNamed(fits?.content ?? "", "[\\w-]+").map(({ name, content }) => [name, content.trim()]);
  return Object.fromEntries(
    cards.filter(([, text]) => text).map(([name, text]) => [name.toUpperCase(), isNaN(+text) ? text : +text]),
  );
}
