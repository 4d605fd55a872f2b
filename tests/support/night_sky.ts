// Night photos of known truth. The projection is written out here, and shares nothing with the camera under test.
import { seededRandom } from "../../lib/numeric/random.ts";

const DEGREE = Math.PI / 180;

/** A catalogue of stars strewn at random, as many of each magnitude as the sky has. */
export function madeCatalogue(count = 5000) {
  const random = seededRandom(77);
  return Array.from({ length: count }, (_, index) => ({
    id: index + 1,
    raDeg: random.uniform(0, 360),
    decDeg: Math.asin(random.uniform(-1, 1)) / DEGREE,
    magnitude: 6 + 2 * Math.log10((index + 1) / 5000),
  }));
}

/** A star's elevation and azimuth in degrees, by the hour angle, with Bennett's refraction as Sæmundsson inverts it. */
function seenFrom({ latDeg, siderealDeg, hasAir }, { raDeg, decDeg }) {
  const [lat, dec, hour] = [latDeg, decDeg, siderealDeg - raDeg].map((deg) => deg * DEGREE);
  const elevation = Math.asin(Math.sin(lat) * Math.sin(dec) + Math.cos(lat) * Math.cos(dec) * Math.cos(hour)) / DEGREE;
  const azimuth = Math.atan2(Math.sin(hour), Math.cos(hour) * Math.sin(lat) - Math.tan(dec) * Math.cos(lat)) / DEGREE;
  const lift = hasAir && elevation > -1 ? 1.02 / Math.tan((elevation + 10.3 / (elevation + 5.11)) * DEGREE) / 60 : 0;
  return { elevationDeg: elevation + lift, azimuthDeg: azimuth + 180 };
}

/** The pixel of an elevation and an azimuth, through a pinhole or an equal-area fisheye, and OpenCV's k1 and k2. */
export function pixelIn(view, { elevationDeg, azimuthDeg }) {
  const { width, height, focalPx, k1 = 0, k2 = 0, isFisheye, pitchDeg, rollDeg = 0, headingDeg = 0 } = view;
  const [e, a, p, r] = [elevationDeg, azimuthDeg - headingDeg, pitchDeg, rollDeg].map((deg) => deg * DEGREE);
  const right = Math.cos(e) * Math.sin(a), level = Math.cos(e) * Math.cos(a);
  const ahead = level * Math.cos(p) + Math.sin(e) * Math.sin(p), down = level * Math.sin(p) - Math.sin(e) * Math.cos(p);
  const angle = Math.acos(ahead), ideal = isFisheye ? 2 * Math.sin(angle / 2) : Math.tan(angle);
  if (angle > (isFisheye ? 1.6 : 1.1 * Math.atan(Math.hypot(width, height) / 2 / focalPx))) return undefined;
  const radiusPx = focalPx * ideal * (1 + k1 * ideal ** 2 + k2 * ideal ** 4), turn = Math.atan2(down, right) - r;
  return [(width - 1) / 2 + radiusPx * Math.cos(turn), (height - 1) / 2 + radiusPx * Math.sin(turn)];
}

/**
 * A grey photo of the stars over a horizon `dipDeg` down, with towns under it, hot pixels and noise. `truth` has the
 * pixel and the elevation of each star that is drawn.
 */
export function nightPhoto(catalogue, view) {
  const { width, height, seed = 1, dipDeg = 0, trailPx = 0, blurPx = 0.8, hotPixels = 150, towns = 25 } = view;
  const random = seededRandom(seed), light = new Float32Array(width * height), truth = new Map();
  const draw = ([x, y], flux, sigmaPx, lengthPx) => {
    const reach = Math.ceil(4 * sigmaPx + lengthPx / 2), steps = Math.ceil(lengthPx) + 1;
    for (let row = Math.max(0, Math.round(y) - reach); row <= Math.min(height - 1, y + reach); row++) {
      for (let column = Math.max(0, Math.round(x) - reach); column <= Math.min(width - 1, x + reach); column++) {
        for (let step = 0; step < steps; step++) {
          const along = lengthPx * ((step + 0.5) / steps - 0.5);
          const squared = (column - x - 0.6 * along) ** 2 + (row - y - 0.8 * along) ** 2;
          light[row * width + column] += flux * Math.exp(-squared / (2 * sigmaPx ** 2)) / (steps * sigmaPx ** 2);
        }
      }
    }
  };
  for (const star of catalogue) {
    const seen = seenFrom({ latDeg: 40, siderealDeg: 0, ...view }, star);
    const pixel = seen.elevationDeg > -dipDeg && pixelIn(view, seen);
    if (!pixel) continue;
    truth.set(star.id, { pixel, ...seen });
    draw(pixel, (view.gain ?? 1) * 10 ** (-0.4 * (star.magnitude - 2 + 0.3 * random.normal())), blurPx, trailPx);
  }
  for (let town = 0; town < towns; town++) {
    const place = {
      elevationDeg: -dipDeg - random.uniform(2, 40),
      azimuthDeg: (view.headingDeg ?? 0) + random.uniform(-45, 45),
    };
    const centre = pixelIn(view, place);
    for (let lamp = 0; centre && lamp < 20; lamp++) {
      draw(centre.map((px) => px + width / 60 * random.normal()), Math.exp(random.uniform(-3, 1)), blurPx, trailPx);
    }
  }
  for (let hot = 0; hot < hotPixels; hot++) {
    light[Math.floor(random.uniform(0, light.length))] += random.uniform(0, 0.4);
  }
  const data = new Uint8Array(light.length);
  light.forEach((value, at) => data[at] = Math.min(255, 255 * (0.01 + value) ** (1 / 2.2) + 2 * random.normal()));
  return { raster: { width, height, channels: 1, data }, truth };
}
