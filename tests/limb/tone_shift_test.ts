import { pinholeCamera } from "../../lib/camera/camera.ts";
import { detectLimb, fitLimb, measurementOf } from "../../mod.ts";
import { near } from "../support/assertions.ts";

const [WIDTH, HEIGHT, FOCAL_PX] = [960, 540, 700], DIP_RAD = 0.07, SCALE_RAD = 0.016;
const TONE_CURVES = {
  "a power": (light) => light ** (1 / 2.2),
  "a shoulder": (light) => (1.4 * light / (light + 0.4)) ** (1 / 1.5),
};

/** A haze that shines as 1 - exp(-depth), deepest in blue. Every contour of it is a cone about the nadir. */
function hazePhoto(tone) {
  const data = new Uint8Array(3 * WIDTH * HEIGHT);
  for (let at = 0; at < WIDTH * HEIGHT; at++) {
    const x = at % WIDTH - (WIDTH - 1) / 2, y = Math.floor(at / WIDTH) - (HEIGHT - 1) / 2;
    const belowRad = Math.asin((y * Math.cos(DIP_RAD) + FOCAL_PX * Math.sin(DIP_RAD)) / Math.hypot(x, y, FOCAL_PX));
    const depth = Math.exp((belowRad - DIP_RAD) / SCALE_RAD), gain = 0.8 * (1 - 0.4 * (x * x + y * y) / 550 ** 2);
    [0.45, 1, 2.4].forEach((share, channel) =>
      data[3 * at + channel] = Math.round(255 * tone(gain * (0.003 * share + 1 - Math.exp(-share * depth))))
    );
  }
  const viewpoint = { altitudeM: { value: 30_000, sigma: 0, source: "given" } };
  const shot = { name: "haze", camera: pinholeCamera(WIDTH, HEIGHT, FOCAL_PX), viewpoint, exif: {}, warnings: [] };
  return { shot, raster: { width: WIDTH, height: HEIGHT, channels: 3, data }, originPx: [0, 0] };
}

for (const [name, tone] of Object.entries(TONE_CURVES)) {
  Deno.test(`vignetting moves the dip by under 0.45° when the tone curve is ${name}`, () => {
    near(measurementOf(fitLimb(detectLimb(hazePhoto(tone)))).dip_deg, DIP_RAD * 180 / Math.PI, 0.45);
  });
}
