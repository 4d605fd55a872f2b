// The points of light in a photo. Each is a peak that stands well over a quiet ring around it, which an edge, a panel
// or the heart of a city does not. Coarser copies of the photo turn trailed, bloated and blurred stars into such peaks.
// Hot pixels and lone lamps pass too: only the catalogue can tell them from stars.
import { greyPlane, type Plane } from "../../image/filters/plane.ts";
import { type Raster, whiteLevel } from "../../image/raster.ts";
import type { Vec2 } from "../../numeric/vector.ts";

/** A point of light. */
export interface PointSource {
  /** Its centre. */
  readonly pixel: Vec2;
  /** Its height over the background times `sizePx`, which ranks stars whether or not they are saturated. */
  readonly strength: number;
  /** The side of a pixel in the copy that shows it best. */
  readonly sizePx: number;
}

/** A larger photo is reduced first: its stars are several pixels wide. */
const MOST_PIXELS = 16e6;
const MOST_LEVELS = 4, LEAST_SIDE_PX = 300;
const CORE_PX = 3, RING_PX = 5;
const RING: readonly Vec2[] = Array.from({ length: 24 }, (_, index) => {
  const angleRad = index * Math.PI / 12;
  return [Math.round(RING_PX * Math.cos(angleRad)), Math.round(RING_PX * Math.sin(angleRad))];
});
/** How many times the scatter of its ring a peak must rise. */
const LEAST_CONTRAST = 5;
/** JPEG leaves a dark sky quite flat, so the scatter is taken as at least this many steps of a sample. */
const LEAST_SCATTER_STEPS = 0.7;
/** The centre is that of the light above this share of the peak, which leaves out the noise and the coma. */
const CENTROID_FLOOR = 0.3;
/** Only so many are kept in each tile of the frame, lest a lit coast crowd out the sky. */
const TILES_ALONG = 12, MOST_IN_TILE = 30;

/** The points of light in a raster, strongest first. */
export function findPointSources(raster: Raster): PointSource[] {
  const { width, height } = raster, leastScatter = LEAST_SCATTER_STEPS / whiteLevel(raster);
  let sizePx = Math.ceil(Math.sqrt(width * height / MOST_PIXELS)), plane = greyPlane(raster, sizePx);
  let found: PointSource[] = [];
  for (let level = 1;; level++, sizePx *= 2, plane = halved(plane)) {
    found = found.concat(peaksOf(smoothed(plane), sizePx, leastScatter));
    if (level === MOST_LEVELS || Math.max(plane.width, plane.height) < 2 * LEAST_SIDE_PX) break;
  }
  return thinned(found.sort((a, b) => b.strength - a.strength), Math.max(width, height) / TILES_ALONG);
}

function halved({ width: fullWidth, height: fullHeight, data: full }: Plane): Plane {
  const width = fullWidth >> 1, height = fullHeight >> 1, data = new Float32Array(width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0, from = 2 * y * fullWidth; x < width; x++, from += 2) {
      data[y * width + x] = (full[from] + full[from + 1] + full[from + fullWidth] + full[from + fullWidth + 1]) / 4;
    }
  }
  return { width, height, data };
}

/** A 3 x 3 binomial blur, which is about as wide as a sharp star. */
function smoothed({ width, height, data: raw }: Plane): Plane {
  const data = raw.slice();
  for (let y = 1; y < height - 1; y++) {
    let at = y * width, left = 0, middle = 0;
    for (let x = 0; x < width; x++, at++) {
      const right = raw[at - width] + 2 * raw[at] + raw[at + width];
      if (x > 1) data[at - 1] = (left + 2 * middle + right) / 16;
      left = middle;
      middle = right;
    }
  }
  return { width, height, data };
}

function peaksOf(plane: Plane, sizePx: number, leastScatter: number): PointSource[] {
  const { width, height, data } = plane, peaks: PointSource[] = [], leastRise = LEAST_CONTRAST * leastScatter;
  for (let y = RING_PX; y < height - RING_PX; y++) {
    for (let x = RING_PX, at = y * width + x; x < width - RING_PX; x++, at++) {
      const value = data[at];
      if (2 * value - data[at - RING_PX] - data[at + RING_PX] < leastRise) continue;
      const isPeak = value > data[at - 1] && value >= data[at + 1] && value > data[at - width] &&
        value >= data[at + width] && value > data[at - width - 1] && value > data[at - width + 1] &&
        value >= data[at + width - 1] && value >= data[at + width + 1];
      if (!isPeak) continue;
      const { level, scatter } = ringAround(plane, at), rise = value - level;
      if (rise < LEAST_CONTRAST * Math.max(scatter, leastScatter)) continue;
      const [dx, dy] = centroidOffset(plane, at, level + CENTROID_FLOOR * rise);
      const pixel: Vec2 = [(x + dx + 0.5) * sizePx - 0.5, (y + dy + 0.5) * sizePx - 0.5];
      peaks.push({ pixel, strength: rise * sizePx, sizePx });
    }
  }
  return peaks;
}

/** The mean of the ring, and its scatter about a slope, such as airglow has. */
function ringAround({ width, data }: Plane, at: number): { level: number; scatter: number } {
  let total = 0, squares = 0, alongX = 0, alongY = 0;
  for (let index = 0; index < RING.length; index++) {
    const dx = RING[index][0], dy = RING[index][1], value = data[at + dy * width + dx];
    total += value;
    squares += value * value;
    alongX += dx * value;
    alongY += dy * value;
  }
  const level = total / RING.length, ofSlope = 2 * (alongX ** 2 + alongY ** 2) / (RING.length * RING_PX) ** 2;
  return { level, scatter: Math.sqrt(Math.max(0, squares / RING.length - level * level - ofSlope)) };
}

function centroidOffset({ width, data }: Plane, at: number, floor: number): Vec2 {
  let total = 0, x = 0, y = 0;
  for (let dy = -CORE_PX; dy <= CORE_PX; dy++) {
    for (let dx = -CORE_PX; dx <= CORE_PX; dx++) {
      const weight = Math.max(0, data[at + dy * width + dx] - floor);
      total += weight;
      x += weight * dx;
      y += weight * dy;
    }
  }
  return [x / total, y / total];
}

/** The strongest of each tile, without those that are a stronger one again in another copy. */
function thinned(sources: readonly PointSource[], tilePx: number): PointSource[] {
  const counts = new Uint16Array(TILES_ALONG ** 2), kept: PointSource[] = [];
  for (const source of sources) {
    const [x, y] = source.pixel, tile = Math.floor(y / tilePx) * TILES_ALONG + Math.floor(x / tilePx);
    if (counts[tile] === MOST_IN_TILE) continue;
    const isRepeat = kept.some(({ pixel, sizePx }) =>
      (pixel[0] - x) ** 2 + (pixel[1] - y) ** 2 < (CORE_PX * Math.max(sizePx, source.sizePx)) ** 2
    );
    if (isRepeat) continue;
    counts[tile]++;
    kept.push(source);
  }
  return kept;
}
