import { describeShot } from "../../lib/camera/mod.ts";
import { sharp } from "../../lib/deps/sharp.ts";

/** The shot of a frame that has this EXIF. */
export function shotWith([width, height], exif, given) {
  return describeShot({ name: "photo.jpg", width, height, exif }, given);
}

/** Whether a focal length is within two sigma of some reading of a camera's. */
export function holdsFocal({ focalPx: { value, sigma }, focalRangePx: [low, high] = [value, value] }, truePx) {
  return truePx > low * (1 - 2 * sigma / value) && truePx < high * (1 + 2 * sigma / value);
}

/** A blank image file with EXIF written by libexif. Tags are by directory: IFD0, IFD2 (the photo) and IFD3 (GPS). */
export function fileWith(tags, { format = "jpeg", size: [width, height] = [80, 60] } = {}) {
  return sharp({ create: { width, height, channels: 3, background: "grey" } }).withExif(tags).toFormat(format)
    .toBuffer();
}

/**
 * A PNG of a dead straight horizon, `above` half-heights over the centre, through a lens that pulls each corner in by
 * the fraction `barrel`.
 */
export function straightHorizon({ barrel, above, width = 800, height = 600 }) {
  const data = new Uint8Array(width * height), halfDiagonal = Math.hypot(width, height) / 2;
  const k = barrel * (1 - barrel) ** 2;
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      const x = column - (width - 1) / 2, y = row - (height - 1) / 2, seen = Math.hypot(x, y) / halfDiagonal;
      // Inverts seen = r (1 - k r²).
      let stretch = 1;
      for (let i = 0; i < 8; i++) stretch = 1 / (1 - k * (seen * stretch) ** 2);
      const ground = 1 / (1 + Math.exp(-2 * (y * stretch + above * height / 2)));
      data[row * width + column] = 20 + ground * (150 + 12 * Math.sin(x / 9) * Math.sin(y / 7));
    }
  }
  return sharp(data, { raw: { width, height, channels: 1 } }).png().toBuffer();
}
