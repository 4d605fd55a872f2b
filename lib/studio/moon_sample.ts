// A Moon for a cloudy day. Each pupil gets another night and another camera, so that a class has something to pool.
import { BODIES } from "../../data/bodies.ts";
import { encodeImage } from "../image/encode.ts";
import { seededRandom } from "../numeric/random.ts";
import { composeScene, renderScene } from "../scene/mod.ts";
import { DEGREE } from "../scene/scene.ts";
import { MOON, site } from "../sky/bodies.ts";
import type { Sample } from "./protocol.ts";

const SIZE = { width: 600, height: 480 }, PLACE = { latDeg: 48, lonDeg: 11 };
/** The evening on which the Moon of March 2025 was three days short of full, and the time until it is so again. */
const GIBBOUS_MS = Date.parse("2025-03-10T20:00:00Z"), MONTH_DAYS = 29.53, DAY_MS = 86_400_000;
/** One sigma of the focal length that a camera records, as a share of it. */
const ZOOM_SIGMA = 0.025;

/** A rendered photo of the Moon, at its true size and distance, by a camera whose stated zoom is a little off. */
export async function moonSample(seed: number): Promise<Sample> {
  const random = seededRandom(seed), radiusM = BODIES.moon.meanRadiusM;
  const unixMs = GIBBOUS_MS + DAY_MS * Math.round(MONTH_DAYS * Math.floor(random.uniform(0, 12)));
  const [centre, camera] = [MOON, site(PLACE)].map((body) => body.stateAt(unixMs).positionM);
  const distanceM = Math.hypot(...centre.map((metres, axis) => metres - camera[axis]));
  const statedPx = Math.round(random.uniform(22_000, 40_000)), focalPx = statedPx * (1 + ZOOM_SIGMA * random.normal());
  const view = { altitudeM: distanceM - radiusM, focalPx, pitchDeg: Math.asin(radiusM / distanceM) / DEGREE };
  const scene = composeScene({ ...SIZE, ...view, radiusM, rollDeg: random.uniform(-40, 40), seed });
  const raster = renderScene({ ...scene, sun: { elevationDeg: 48, azimuthDeg: 75 }, stars: 0 });
  return {
    jpeg: [...await encodeImage(raster, { format: "jpeg", quality: 90 })],
    facts: {
      body: "moon",
      time: new Date(unixMs).toISOString().replace(".000", ""),
      latitude: `${PLACE.latDeg} N`,
      longitude: `${PLACE.lonDeg} E`,
      focal_px: `${statedPx} ± ${100 * ZOOM_SIGMA}%`,
    },
  };
}
