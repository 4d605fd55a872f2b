import type { Photo } from "../camera/photo.ts";
import { InputError, messageOf } from "../io/input_error.ts";
import { decodeText } from "../io/text.ts";
import { candidateLimbs, detectLimb } from "../limb/detect.ts";
import { type Area, excludeAreas } from "../limb/detectors/exclude.ts";
import type { Limb } from "../limb/limb.ts";
import { withProfile } from "../limb/profile_at_points.ts";
import type { Segmenter } from "../limb/segmentation/mask.ts";
import { limbInSeries } from "../limb/series/series_limb.ts";
import type { Vec2 } from "../numeric/vector.ts";
import type { StageContext } from "../pipeline/stage.ts";
import type { DetectOptions } from "./detect_options.ts";

type Files = Pick<StageContext, "read">;

/** The work of the `detect` stage. Each method's code is loaded only when it is chosen. */
export async function findLimb(photo: Photo, options: DetectOptions, files: Files): Promise<Limb> {
  const limb = excludeAreas(await byMethod(photo, options, files), options.exclude ?? []);
  if (!limb.shot.viewpoint.time || limb.shot.viewpoint.latDeg === undefined) return limb;
  return (await import("../limb/vertical/sightings.ts")).withSightings(limb, photo);
}

async function byMethod(photo: Photo, options: DetectOptions, files: Files): Promise<Limb> {
  const { candidate, near, exclude, window, log, verify } = options;
  switch (options.method) {
    case "gradient-break":
      return (await import("../limb/detectors/mod.ts")).detectGradientBreak(photo, {
        windowPx: window,
        log,
        verify,
      });
    case "gradient-field":
      return (await import("../limb/detectors/mod.ts")).detectGradientRidge(photo, { verify });
    case "segmentation":
      return bySegmentation(photo, options, files);
    case "points":
    case "manual":
      return fromPoints(photo, options.points, files);
    default:
      if (near) return curveNear(photo, near, exclude);
      if (candidate !== undefined) return chosenCandidate(photo, candidate, exclude);
      return photo.shot.masked ? limbInSeries(photo, exclude) : detectLimb(photo, { exclude });
  }
}

function chosenCandidate(photo: Photo, candidate: number, exclude?: readonly Area[]): Limb {
  const limbs = candidateLimbs(photo, candidate, { exclude });
  if (limbs.length >= candidate) return limbs[candidate - 1];
  throw new InputError(
    `${photo.shot.name} has ${limbs.length} curves that could be a limb, and so no candidate ${candidate}. ` +
      "Choose a lower one, or mark the limb in the studio.",
  );
}

/** As many curves as the studio offers, and how far from a pixel one may pass, in diagonals. */
const OFFERED = 8, NEAR_ENOUGH = 0.03;

function curveNear(photo: Photo, [x, y]: Vec2, exclude?: readonly Area[]): Limb {
  const { name, camera: { width, height } } = photo.shot, limbs = candidateLimbs(photo, OFFERED, { exclude });
  const distancesPx = limbs.map(({ points }) =>
    Math.min(...points.map((point) => Math.hypot(point[0] - x, point[1] - y)))
  );
  const leastPx = Math.min(...distancesPx);
  if (leastPx < NEAR_ENOUGH * Math.hypot(width, height)) return limbs[distancesPx.indexOf(leastPx)];
  throw new InputError(
    `${name} has no curve that could be a limb near the pixel ${x}, ${y}. Choose another, or mark the limb in the studio.`,
  );
}

async function fromPoints(
  photo: Photo,
  given: DetectOptions["points"],
  files: Files,
): Promise<Limb> {
  const { shot, raster, originPx } = photo;
  if (!given) {
    throw new InputError(
      `${shot.name} is to be marked by hand, but has no points yet. ` +
        `Mark it with "biruni studio ${shot.name}", and name the saved file as detect.points.`,
    );
  }
  const { limbFromPoints, parseLimbPoints } = await import("../limb/files/mod.ts");
  const limb = typeof given === "string"
    ? limbFromPoints(shot, parseLimbPoints(decodeText(await files.read(given), given), given), given)
    : limbFromPoints(shot, { points: given.at, bodyPx: given.body, edgeWidthPx: given.edge_width }, "detect.points");
  const [left, top] = originPx, right = left + raster.width, bottom = top + raster.height;
  const { width, height } = shot.camera;
  const croppedAway: Area[] = [
    { x: 0, y: 0, width: left, height },
    { x: 0, y: 0, width, height: top },
    { x: right, y: 0, width: width - right, height },
    { x: 0, y: bottom, width, height: height - bottom },
  ];
  return withProfile(excludeAreas(limb, croppedAway), photo);
}

async function bySegmentation(photo: Photo, options: DetectOptions, files: Files): Promise<Limb> {
  const { backend = "classical", planet, sky, mask, verify } = options;
  const { detectBySegmentation } = await import("../limb/segmentation/mod.ts");
  if (mask) return detectBySegmentation(photo, { backend: await pictureSegmenter(photo, mask, files), planet: [0] });
  const segmenter = backend === "classical" || backend === "sam" ? backend : await usersSegmenter(backend, files);
  return detectBySegmentation(photo, { backend: segmenter, planet, sky, verify });
}

/** A segmenter whose one mask is a picture of the whole frame, at any size. */
async function pictureSegmenter({ shot, originPx }: Photo, path: string, files: Files): Promise<Segmenter> {
  const [{ decodeImage }, { cropRaster }, { maskOfPicture }] = await Promise.all([
    import("../image/decode.ts"),
    import("../image/raster.ts"),
    import("../limb/segmentation/mask.ts"),
  ]);
  const picture = (await decodeImage(await files.read(path), path)).raster, zoom = picture.width / shot.camera.width;
  if (Math.abs(picture.height - zoom * shot.camera.height) > Math.max(1, zoom)) {
    throw new InputError(`${path} is not of the same shape as ${shot.name}. Paint the mask over the upright photo.`);
  }
  const [x, y] = originPx.map((px) => Math.floor(px * zoom));
  return (raster) => {
    const width = Math.min(Math.ceil(raster.width * zoom), picture.width - x);
    const height = Math.min(Math.ceil(raster.height * zoom), picture.height - y);
    return [maskOfPicture(cropRaster(picture, { x, y, width, height }))];
  };
}

/** The default export of a user's file. It is loaded from the bytes that the cache key was made of. */
async function usersSegmenter(path: string, files: Files): Promise<Segmenter> {
  const source = encodeURIComponent(decodeText(await files.read(path), path));
  const refuse = (cause: string): never => {
    throw new InputError(
      `${path} ${cause}. It must export a function from a raster to masks as its default, and import only by npm: or URL.`,
    );
  };
  const module = await import(`data:application/typescript,${source}`).catch((error) =>
    refuse(`cannot be loaded (${messageOf(error).replace(/data:\S+/g, path).split("\n")[0]})`)
  );
  return typeof module.default === "function" ? module.default : refuse("has no such function");
}
