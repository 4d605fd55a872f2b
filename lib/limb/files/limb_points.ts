import { z } from "../../deps/zod.ts";
import type { Rectangle } from "../../image/raster.ts";
import { InputError } from "../../io/input_error.ts";
import { parseJson } from "../../io/text.ts";
import type { Vec2 } from "../../numeric/vector.ts";
import { checkShape, checkVersion, withoutExtension } from "./json_file.ts";

/** Points on a limb, in pixels from the centre of the top-left pixel of the upright photo. */
export interface LimbPoints {
  /** The points, in any order. */
  readonly points: readonly Vec2[];
  /** The width and height of the photo that they were placed on. */
  readonly imageSize?: Vec2;
  /** Where that photo was. */
  readonly imagePath?: string;
  /** A pixel inside the body. */
  readonly bodyPx?: Vec2;
  /** One sigma of the blur of the edge that they mark. */
  readonly edgeWidthPx?: number;
  /** The part of the photo that the file calls free of obstructions. */
  readonly region?: Rectangle;
  /** What the file of a synthetic scene says of its camera. Its radius is never read. */
  readonly facts?: { readonly altitudeM?: number; readonly focalLengthMm?: number; readonly sensorWidthMm?: number };
}

const FORMAT = 1;
/** Planet Ruler counts from the corner of the first pixel: the centre of its frame is half the width. */
const CORNER_PX = 0.5;

const POINT = z.tuple([z.number(), z.number()]), POINTS = z.array(POINT), SIDE = z.int().min(1);
const FACT = z.number().positive().optional().catch(undefined);
const FILE = z.object({
  points: POINTS.optional(),
  limb_points: z.object({ points: POINTS }).optional(),
  limb: POINTS.optional(),
  image_size: z.tuple([SIDE, SIDE]).nullish(),
  width: SIDE.optional(),
  height: SIDE.optional(),
  image_path: z.string().nullish(),
  body_point: POINT.optional(),
  edge_width_px: z.number().positive().optional(),
  crop_region: z.object({ x_min: z.number(), x_max: z.number(), y_min: z.number(), y_max: z.number() }).nullish(),
  params: z.object({ h: FACT, f_mm: FACT, w_mm: FACT }).nullish(),
  format: z.number().optional().catch(undefined),
});
const REMEDY = 'Write it like {"image_size": [4000, 3000], "points": [[333, 1526.7], [2000, 1500], [3667, 1526.7]]}.';

/**
 * Reads a file of limb points: either of Planet Ruler's shapes (`points`, or `limb_points.points`), a result of
 * `measure --json`, or a bare list of points. `name` is what to call the file in errors.
 *
 * @example
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 * deepEqual(parseLimbPoints('{"points": [[10, 20]]}', "a.json").points, [[9.5, 19.5]]);
 * ```
 */
export function parseLimbPoints(text: string, name: string): LimbPoints {
  const content = parseJson(text, name);
  const file = checkShape(FILE, Array.isArray(content) ? { limb: content } : content, { name, remedy: REMEDY });
  checkVersion(file.format, FORMAT, name);
  const fromCorner = file.points ?? file.limb_points?.points, box = file.crop_region;
  const points = fromCorner?.map((point) => shifted(point, -CORNER_PX)) ?? file.limb;
  if (!points) throw new InputError(`${name} has no "points" and no "limb_points". ${REMEDY}`);
  return {
    points,
    imageSize: file.image_size ?? (file.width && file.height ? [file.width, file.height] : undefined),
    imagePath: file.image_path ?? undefined,
    bodyPx: file.body_point && shifted(file.body_point, -CORNER_PX),
    edgeWidthPx: file.edge_width_px,
    region: box
      ? { x: box.x_min, y: box.y_min, width: box.x_max - box.x_min, height: box.y_max - box.y_min }
      : undefined,
    facts: { altitudeM: file.params?.h, focalLengthMm: file.params?.f_mm, sensorWidthMm: file.params?.w_mm },
  };
}

/** The text of a file of limb points, which Planet Ruler can open too. */
export function formatLimbPoints({ points, imageSize, imagePath, bodyPx, edgeWidthPx }: LimbPoints): string {
  const stored = (point: Vec2): number[] => shifted(point, CORNER_PX).map((px) => Number(px.toFixed(6)));
  const file = {
    format: FORMAT,
    image_path: imagePath,
    image_size: imageSize,
    n_points: points.length,
    body_point: bodyPx && stored(bodyPx),
    edge_width_px: edgeWidthPx,
    points: points.map(stored),
  };
  return JSON.stringify(file, null, 2).replace(/\[\n\s+([-+.\de]+),\n\s+([-+.\de]+)\n\s+\]/g, "[$1, $2]") + "\n";
}

/** Where the points of a photo are kept by default: `<stem>_limb_points.json` beside it. */
export function limbPointsPath(photoPath: string): string {
  return `${withoutExtension(photoPath)}_limb_points.json`;
}

function shifted([x, y]: Vec2, byPx: number): Vec2 {
  return [x + byPx, y + byPx];
}
