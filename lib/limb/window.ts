// A round window in a dark wall is a better cone than any horizon. What gives it away is that it has no air.
import { rayThrough } from "../camera/camera.ts";
import { cameraOfRaster, type Photo, type Viewpoint } from "../camera/photo.ts";
import type { Rectangle } from "../image/raster.ts";
import { angleOutside, type Cone } from "./cone.ts";
import type { Limb } from "./limb.ts";
import { appearanceOf, NIGHT_EXPOSURE, SCALE_HEIGHT_M } from "./edge_appearance.ts";

/** Published discs from further off than this angle of a scale height often have their air masked away. */
const PLAIN_AIR_RAD = 0.001;
/** An edge that turns through this much goes round, as no horizon in one frame does. */
const ROUND_RAD = 0.7;
/** A stored value over this is not the black of space. */
const LIT = 0.15;
/** A wall's brightness changes by less than this share, and its rim of blue is under this many scale heights. */
const EVEN_WALL = 0.25, NO_RIM = 0.25;
/** Air has this much more blue than red. A frame stands in the sky of a horizon with this share of its points. */
const AIR_BLUE_PER_RED = 1.25, IN_SKY = 0.1;
const GRID = 32;
/** A frame is seldom quite round, and its edge is blurred. */
const MARGIN = 0.05;

/** The cone that a limb lies on. */
export interface ConeArc {
  readonly cone: Cone;
  /** How far round the cone it goes. */
  readonly spanRad: number;
  /** Pixels to a radian across it. */
  readonly pxPerRad: number;
}

/** The camera's height and its distance to the limb, as a cone implies them. Both are NaN with no viewpoint. */
export function distancesOf({ halfAngleRad }: Cone, viewpoint: Viewpoint): { altitudeM: number; rangeM: number } {
  const heightPerDistance = 1 - Math.sin(halfAngleRad);
  const altitudeM = viewpoint.altitudeM?.value ?? (viewpoint.distanceM?.value ?? NaN) * heightPerDistance;
  return { altitudeM, rangeM: Math.abs(altitudeM / heightPerDistance * Math.cos(halfAngleRad)) };
}

/**
 * Whether a curve goes round and plainly lacks the Earth's air, as a window's frame or an airless body does. By day,
 * blue reaches about a scale height beyond red, however blurred the picture is. Air that is lit from behind fades with
 * height, where a wall is even.
 */
export function mayBeWindow(limb: Limb, { cone, spanRad, pxPerRad }: ConeArc): boolean {
  const { viewpoint, exif: { exposureValue = Infinity } } = limb.shot;
  const scaleHeightRad = SCALE_HEIGHT_M / distancesOf(cone, viewpoint).rangeM;
  const isRound = spanRad * Math.cos(cone.halfAngleRad) > ROUND_RAD;
  const edge = isRound && scaleHeightRad > PLAIN_AIR_RAD && exposureValue >= NIGHT_EXPOSURE &&
    appearanceOf(limb, pxPerRad);
  if (!edge) return false;
  if (edge.skyRatio > 1) return Math.abs(edge.farSkyRatio / edge.skyRatio - 1) < EVEN_WALL;
  // A grey photo shows air only as blur.
  return (edge.blueRimRad ?? edge.widthRad) < NO_RIM * scaleHeightRad;
}

/** The largest rectangle of a photo's raster that lies well inside a cone. */
export function rectangleInside(cone: Cone, photo: Photo): Rectangle | undefined {
  const camera = cameraOfRaster(photo), { width, height } = photo.raster;
  const xOf = (column: number): number => Math.round(column * width / GRID);
  const yOf = (row: number): number => Math.round(row * height / GRID);
  const lines = Array.from({ length: GRID + 1 }, (_, i) => i);
  const rows = lines.map((row) =>
    lines.filter((column) =>
      angleOutside(cone, rayThrough(camera, [xOf(column), yOf(row)])) < -MARGIN * cone.halfAngleRad
    )
  );
  let best: Rectangle | undefined;
  // The image of a cone is convex, so the corners decide.
  for (let top = 0; top < GRID; top++) {
    for (let bottom = top + 1; bottom <= GRID; bottom++) {
      const columns = rows[top].filter((column) => rows[bottom].includes(column));
      if (columns.length < 2) continue;
      const x = xOf(columns[0]), y = yOf(top);
      const found = { x, y, width: xOf(columns.at(-1)!) - x, height: yOf(bottom) - y };
      if (found.width * found.height > (best ? best.width * best.height : 0)) best = found;
    }
  }
  return best;
}

/**
 * Whether a curve inside a frame is a horizon, with blue air. It could be the terminator of a bluish body if the frame
 * stayed out of its sky and had black beyond.
 */
export function isHorizonIn(frame: Limb, { profile }: Limb, cone: Cone): boolean {
  const [red, , blue] = profile!.channels, { points, shot: { camera } } = frame;
  const hasAir = blue?.some((value, i) => i >= blue.length / 2 && value > Math.max(LIT, AIR_BLUE_PER_RED * red[i]));
  const isWallLit = frame.profile!.channels.every((values) => values.at(-1)! > LIT);
  const inSky = points.filter((point) => angleOutside(cone, rayThrough(camera, point)) > 0);
  return hasAir && (isWallLit || inSky.length > IN_SKY * points.length);
}
