import { deepEqual, ok } from "node:assert/strict";
import { pinholeCamera } from "../../lib/camera/camera.ts";
import { fisheye } from "../../lib/camera/distortion.ts";
import { cropPhoto } from "../../lib/camera/photo.ts";
import { throughCamera } from "../../lib/limb/trace/through_camera.ts";
import { seededRandom } from "../../lib/numeric/random.ts";
import { restoredFit, savedFit } from "../../lib/studio/saved_fit.ts";
import { detectLimb, fitLimb, measurementOf } from "../../mod.ts";
import { near } from "../support/assertions.ts";

const [WIDTH, HEIGHT, FOCAL_PX] = [960, 540, 700], DIP_RAD = 0.07, DIP_DEG = DIP_RAD * 180 / Math.PI;
const power = (light) => light ** (1 / 2.2);
const TONE_CURVES = {
  "a power": power,
  "a shoulder": (light) => (1.4 * light / (light + 0.4)) ** (1 / 1.5),
  "an S": (light) => (power(light) + power(light) ** 2 * (3 - 2 * power(light))) / 2,
  "a logarithm": (light) => Math.log1p(12 * light) / Math.log(13),
  "crushed in the blacks": (light) => power(Math.max(0, light - 0.008)),
};

/** A haze that shines as 1 - exp(-depth), deepest in blue. Every contour of it is a cone about the nadir. */
function hazePhoto({ tone = power, isFisheye = false, redShading = 0, isHidden = () => false }) {
  const data = new Uint8Array(3 * WIDTH * HEIGHT), random = seededRandom(1);
  for (let at = 0; at < WIDTH * HEIGHT; at++) {
    const x = at % WIDTH - (WIDTH - 1) / 2, y = Math.floor(at / WIDTH) - (HEIGHT - 1) / 2, offPx = Math.hypot(x, y);
    const ahead = isFisheye ? offPx / Math.tan(offPx / FOCAL_PX) : FOCAL_PX, corner = (offPx / 550) ** 2;
    const belowRad = Math.asin((y * Math.cos(DIP_RAD) + ahead * Math.sin(DIP_RAD)) / Math.hypot(offPx, ahead));
    // The tangent height falls as the square of the dip.
    const depth = Math.exp(
      2.2 * (belowRad * Math.abs(belowRad) / DIP_RAD ** 2 - 1) + 0.3 * Math.min(0, belowRad / DIP_RAD),
    );
    [[0.45, 0.45 * (1 - redShading * corner)], [1, 0.6], [2.4, 0.8]].forEach(([share, plateau], channel) => {
      const light = isHidden(x, y) ? 0.01 : plateau * (1 - 0.4 * corner) * (1 - Math.exp(-share * depth));
      data[3 * at + channel] = Math.floor(255 * tone(light) + random.uniform());
    });
  }
  const viewpoint = { altitudeM: { value: 30_000, sigma: 0, source: "given" } };
  const shot = { name: "haze", camera: pinholeCamera(WIDTH, HEIGHT, FOCAL_PX), viewpoint, exif: {}, warnings: [] };
  return { shot, raster: { width: WIDTH, height: HEIGHT, channels: 3, data }, originPx: [0, 0] };
}

const measured = (limb) => measurementOf(fitLimb(limb));

for (const [name, tone] of Object.entries(TONE_CURVES)) {
  Deno.test(`vignetting moves the dip by under 0.25° when the tone curve is ${name}`, () => {
    near(measured(detectLimb(hazePhoto({ tone }))).dip_deg, DIP_DEG, 0.25);
  });
}

Deno.test("the same holds in a crop that is off the lens's axis, and beside a boom that reaches into the haze", () => {
  const tone = TONE_CURVES["an S"], isHidden = (x, y) => Math.abs(x - 380) < 10 && y < -2;
  const crop = cropPhoto(hazePhoto({ tone }), { x: 240, y: 100, width: 720, height: 400 });
  for (const photo of [crop, hazePhoto({ tone, isHidden })]) near(measured(detectLimb(photo)).dip_deg, DIP_DEG, 0.2);
});

Deno.test("a haze that was traced through a pinhole is matched again through the fisheye that took it", () => {
  const limb = detectLimb(hazePhoto({ tone: TONE_CURVES["an S"], isFisheye: true })), { camera } = limb.shot;
  const learnt = { ...camera, lens: { ...camera.lens, distortion: fisheye([]) } }, seen = throughCamera(limb, learnt);
  near(measured(seen).dip_deg, DIP_DEG, 0.2);
  // The studio joins fits that it has saved as JSON.
  deepEqual(throughCamera(restoredFit(savedFit(fitLimb(limb))).limb, learnt).points, seen.points);
});

Deno.test("a lens that darkens one colour more than the rest bends the haze, and widens the interval as much", () => {
  const [even, shaded] = [0, 0.2].map((redShading) => measured(detectLimb(hazePhoto({ redShading }))));
  ok(Math.abs(shaded.dip_deg - DIP_DEG) > even.dip_sigma_deg, `${shaded.dip_deg}`);
  // The interval reaches further below the dip than above it, so its half-width understates that side.
  near(shaded.dip_deg, DIP_DEG, 2 * shaded.dip_sigma_deg);
  ok(shaded.dip_sigma_deg > 2 * even.dip_sigma_deg);
});
