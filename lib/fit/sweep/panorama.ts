// The frames of a level sweep, laid side by side by their azimuth and their angle above the level.
import { type Raster, type Rectangle, whiteLevel } from "../../image/raster.ts";
import { addScaled, type Vec2, type Vec3 } from "../../numeric/vector.ts";
import { heightOf } from "../estimator/frame.ts";
import type { Stitched } from "./stitch.ts";
import { directionAt, nearnessOf, pixelShowing, type Sweep, turnRadOf } from "./sweep.ts";

/** A stitched horizon. Angles are in degrees. */
export interface Panorama {
  readonly raster: Raster;
  /** The azimuths of its left and right edges. */
  readonly across: Vec2;
  /** The angles above the level of its lower and upper edges. */
  readonly up: Vec2;
  readonly dipDeg: number;
  readonly dipSigmaDeg: number;
  readonly turnDeg: number;
  readonly altitudeM: number;
}

const DEGREE = Math.PI / 180;
const WIDTH = 2400, HEIGHT = 600;
/** The picture reaches so far above the level, and below the horizon. */
const ABOVE_DEG = 4, BELOW_DEG = 14;
/** Places in a frame are worked out at every so many pixels, and interpolated between. */
const KNOT = 12;
/** A frame fades from its middle by this power, so that few are blended at any place and the picture stays sharp. */
const FADE = 6;

/** Paints a sweep. `pictures` gives some or all of its frames, by their places in it, each at any size. */
export async function panoramaOf(
  horizon: Stitched,
  pictures: AsyncIterable<readonly [number, Raster]>,
): Promise<Panorama> {
  const { sweep, dipRad, sigmaRad, usual: { frame } } = horizon, dipDeg = dipRad / DEGREE;
  const across = azimuthsOf(sweep),
    up: Vec2 = [-dipDeg - BELOW_DEG, ABOVE_DEG],
    sums = new Float32Array(4 * WIDTH * HEIGHT);
  const directionOf = (x: number, y: number): Vec3 => {
    const azimuth = (across[0] + (across[1] - across[0]) * x / WIDTH) * DEGREE;
    const below = -(up[1] + (up[0] - up[1]) * y / HEIGHT) * DEGREE;
    return [Math.cos(below) * Math.sin(azimuth), Math.sin(below), Math.cos(below) * Math.cos(azimuth)];
  };
  for await (const [index, raster] of pictures) {
    // The ground is drawn as it was seen from the middle of the way.
    const back = addScaled(sweep.poses[sweep.poses.length >> 1].place, sweep.poses[index].place, -1);
    const placeOf = (x: number, y: number): Vec2 => {
      const direction = directionOf(x, y);
      return pixelShowing(sweep, index, addScaled(direction, back, nearnessOf(sweep, direction)));
    };
    addFrame(sums, { sweep, raster, masked: frame.fit.limb.shot.masked ?? [] }, placeOf);
  }
  const data = new Uint8Array(3 * WIDTH * HEIGHT);
  for (let i = 0; i < data.length; i++) data[i] = sums[4 * Math.floor(i / 3) + i % 3] / sums[4 * Math.floor(i / 3) + 3];
  return {
    raster: { width: WIDTH, height: HEIGHT, channels: 3, data },
    across: [0, across[1] - across[0]],
    up,
    dipDeg,
    dipSigmaDeg: sigmaRad / DEGREE,
    turnDeg: turnRadOf(sweep) / DEGREE,
    altitudeM: heightOf(frame),
  };
}

/** The azimuths that the frames cover, in degrees: all but the widest gap between them. */
function azimuthsOf(sweep: Sweep): Vec2 {
  const { width, height } = sweep.camera, steps = 16;
  const seen = sweep.frames.flatMap((_, frame) =>
    Array.from({ length: steps + 1 }, (_, i) => directionAt(sweep, frame, [i / steps * width, height / 2]))
  ).map(([x, , z]) => Math.atan2(x, z) / DEGREE).filter(Number.isFinite).sort((a, b) => a - b);
  const gaps = seen.map((azimuth, i) => (seen[i + 1] ?? seen[0] + 360) - azimuth), widest = Math.max(...gaps);
  const end = seen[gaps.indexOf(widest)];
  return [end + (widest > 8 ? widest : 0), end + 360];
}

interface Source {
  readonly sweep: Sweep;
  readonly raster: Raster;
  readonly masked: readonly Rectangle[];
}

function addFrame(sums: Float32Array, source: Source, placeOf: (x: number, y: number) => Vec2): void {
  const { width, height } = source.sweep.camera, columns = WIDTH / KNOT + 1;
  const knots = Array.from(
    { length: columns * (HEIGHT / KNOT + 1) },
    (_, i) => placeOf(i % columns * KNOT, Math.floor(i / columns) * KNOT),
  );
  for (let i = 0; i < knots.length - columns; i++) {
    const corners = [knots[i], knots[i + 1], knots[i + columns], knots[i + columns + 1]];
    if (i % columns < columns - 1 && corners.every(([x, y]) => x > 0 && x < width - 1 && y > 0 && y < height - 1)) {
      addCell(sums.subarray(4 * KNOT * (Math.floor(i / columns) * WIDTH + i % columns)), source, corners);
    }
  }
}

/** Adds the square between four knots to sums that start at its corner. */
function addCell(sums: Float32Array, { sweep: { camera }, raster, masked }: Source, [a, b, c, d]: Vec2[]): void {
  // What stays put in the frame shows only where no other frame sees past it.
  const share = masked.some(({ x, y, width, height }) => a[0] > x && a[0] < x + width && a[1] > y && a[1] < y + height)
    ? 1e-9
    : 1;
  const { width, height, channels, data } = raster, gain = 255 / whiteLevel(raster);
  for (let row = 0; row < KNOT; row++) {
    for (let column = 0; column < KNOT; column++) {
      const u = column / KNOT, v = row / KNOT;
      const shareX = ((a[0] + u * (b[0] - a[0])) * (1 - v) + (c[0] + u * (d[0] - c[0])) * v) / camera.width;
      const shareY = ((a[1] + u * (b[1] - a[1])) * (1 - v) + (c[1] + u * (d[1] - c[1])) * v) / camera.height;
      const weight = share * (4 * shareX * (1 - shareX)) ** FADE * shareY * (1 - shareY),
        to = 4 * (row * WIDTH + column);
      const x = shareX * (width - 1), y = shareY * (height - 1), corner = ((y | 0) * width + (x | 0)) * channels;
      for (let channel = 0; channel < 3; channel++) {
        const at = corner + channel % channels, low = at + width * channels;
        const upper = data[at] + x % 1 * (data[at + channels] - data[at]);
        sums[to + channel] += weight * gain *
          (upper + y % 1 * (data[low] + x % 1 * (data[low + channels] - data[low]) - upper));
      }
      sums[to + 3] += weight;
    }
  }
}
