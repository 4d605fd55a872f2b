import { checkPixelCount, type DecodedImage } from "./decoded_image.ts";
import type { Raster } from "./raster.ts";

/** An image whose header says that its pixels are oblong, with their long side divided until they are square. */
export function withSquarePixels(image: DecodedImage, name: string): DecodedImage {
  const { pixelAspect: aspect, ...header } = image.header ?? {}, { width, height } = image.raster;
  if (!aspect) return image;
  const [across, down] = [Math.max(1, 1 / aspect), Math.max(1, aspect)];
  const size = { width: Math.round(across * width), height: Math.round(down * height) };
  checkPixelCount(size.width, size.height, name);
  const note = `Its pixels are not square, so it was stretched from ${width} x ${height} to ${size.width} x ` +
    `${size.height}. Every place and scale in pixels is of that picture.`;
  const raster = enlarged(image.raster, { ...size, across, down });
  return { ...image, raster, header: { ...header, notes: [...header.notes ?? [], note] } };
}

/** By linear interpolation about the middle, which moves no edge. */
function enlarged(
  raster: Raster,
  { width, height, across, down }: Record<"width" | "height" | "across" | "down", number>,
): Raster {
  const { channels, data: from } = raster;
  const data = new (from instanceof Uint16Array ? Uint16Array : Uint8Array)(width * height * channels);
  const sources = (count: number, before: number, factor: number): (readonly [number, number, number])[] =>
    Array.from({ length: count }, (_, index) => {
      const at = Math.min(before - 1, Math.max(0, (index - (count - 1) / 2) / factor + (before - 1) / 2));
      return [Math.floor(at), Math.ceil(at), at % 1] as const;
    });
  const columns = sources(width, raster.width, across);
  let to = 0;
  for (const [above, below, lower] of sources(height, raster.height, down)) {
    for (const [left, right, further] of columns) {
      // Only one axis is stretched, so the two neighbours differ along that one alone.
      const first = (above * raster.width + left) * channels, second = (below * raster.width + right) * channels;
      for (let channel = 0; channel < channels; channel++) {
        data[to++] = Math.round(
          from[first + channel] + (lower + further) * (from[second + channel] - from[first + channel]),
        );
      }
    }
  }
  return { width, height, channels, data };
}
