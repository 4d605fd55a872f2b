import type { Photo } from "../../camera/photo.ts";
import { sharp } from "../../deps/sharp.ts";
import { type Raster, whiteLevel } from "../../image/raster.ts";
import type { Alteration } from "./figures.ts";

/** As a photo editor saves by default. */
const JPEG_QUALITY = 85;
const SMALLER = 0.5;

/** A whole photo in a mirror, saved again as a JPEG, or at half its size, with the camera that would have taken it. */
export async function alteredPhoto(photo: Photo, alteration: Alteration): Promise<Photo> {
  const { shot, raster } = photo, { camera } = shot, { width, height, channels } = raster, [x, y] = camera.principalPx;
  const image = sharp(inEightBits(raster), { raw: { width, height, channels } });
  const rasterOf = async (altered: typeof image): Promise<Raster> => {
    const { data, info } = await altered.toColourspace(channels === 1 ? "b-w" : "srgb").raw()
      .toBuffer({ resolveWithObject: true });
    return { width: info.width, height: info.height, channels, data: new Uint8Array(data) };
  };
  if (alteration === "encoding") {
    return { ...photo, raster: await rasterOf(sharp(await image.jpeg({ quality: JPEG_QUALITY }).toBuffer())) };
  }
  if (alteration === "mirror") {
    const down = shot.exif.gravityInImage;
    const exif = { ...shot.exif, gravityInImage: down && [-down[0], down[1], down[2]] as const };
    const picture = shot.picture && { ...shot.picture, x: width - shot.picture.x - shot.picture.width };
    const mirrored = { ...camera, principalPx: [width - 1 - x, y] as const };
    return { ...photo, shot: { ...shot, exif, picture, camera: mirrored }, raster: await rasterOf(image.flop()) };
  }
  const small = await rasterOf(image.resize(Math.round(SMALLER * width))), zoom = small.width / width;
  const { focalPx, focalRangePx, lens } = camera;
  const smaller = {
    width: small.width,
    height: small.height,
    focalPx: { ...focalPx, value: zoom * focalPx.value, sigma: zoom * focalPx.sigma },
    focalRangePx: focalRangePx && [zoom * focalRangePx[0], zoom * focalRangePx[1]] as const,
    principalPx: [zoom * (x + 0.5) - 0.5, zoom * (y + 0.5) - 0.5] as const,
    principalSigmaPx: zoom * camera.principalSigmaPx,
    lens: { ...lens, halfDiagonalPx: lens.halfDiagonalPx && zoom * lens.halfDiagonalPx },
  };
  return { ...photo, shot: { ...shot, picture: undefined, camera: { ...camera, ...smaller } }, raster: small };
}

function inEightBits(raster: Raster): Uint8Array {
  const { data } = raster, step = whiteLevel(raster) / 255;
  return data instanceof Uint8Array ? data : Uint8Array.from(data, (value) => Math.round(value / step));
}
