import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { pinholeCamera } from "../../../lib/camera/camera.ts";
import { bestPath } from "../../../lib/limb/horizon/best_path.ts";
import { seededRandom } from "../../../lib/numeric/random.ts";
import { findLimb } from "../../../lib/stages/find_limb.ts";
import { alteredPhoto } from "../../../lib/validation/scoring/altered_photo.ts";
import { detectLimb, fitLimb } from "../../../mod.ts";
import { near } from "../../support/assertions.ts";

const [WIDTH, HEIGHT, FOCAL_PX, DEG] = [720, 540, 600, Math.PI / 180];

/** A view that is drawn from each pixel's elevation and azimuth, in degrees. It shares no geometry with the detector. */
function view(colourAt, { pitchDeg = 0, rollDeg = 0, seed = 1 } = {}) {
  const random = seededRandom(seed), data = new Uint8ClampedArray(3 * WIDTH * HEIGHT);
  const [pitch, roll] = [pitchDeg * DEG, rollDeg * DEG];
  for (let pixel = 0; pixel < WIDTH * HEIGHT; pixel++) {
    const u = pixel % WIDTH - (WIDTH - 1) / 2, v = Math.floor(pixel / WIDTH) - (HEIGHT - 1) / 2;
    const x = u * Math.cos(roll) + v * Math.sin(roll), y = v * Math.cos(roll) - u * Math.sin(roll);
    const up = FOCAL_PX * Math.sin(pitch) - y * Math.cos(pitch),
      ahead = FOCAL_PX * Math.cos(pitch) + y * Math.sin(pitch);
    const colour = colourAt(Math.atan2(up, Math.hypot(x, ahead)) / DEG, Math.atan2(x, ahead) / DEG);
    for (let k = 0; k < 3; k++) data[3 * pixel + k] = colour[k] + random.uniform(-1.5, 1.5);
  }
  const viewpoint = { altitudeM: { value: 10_000, sigma: 0, source: "given" } };
  const shot = { name: "drawn", camera: pinholeCamera(WIDTH, HEIGHT, FOCAL_PX), viewpoint, exif: {}, warnings: [] };
  return {
    shot,
    raster: { width: WIDTH, height: HEIGHT, channels: 3, data: new Uint8Array(data.buffer) },
    originPx: [0, 0],
  };
}

const over = (deg, blurDeg = 0.08) => (1 + Math.tanh(deg / blurDeg)) / 2;

/** A sky that pales down to a step of some grey levels, under which streaks of cloud grow out of the haze. */
function hazyDay(dipDeg, step) {
  return (elevation, azimuth) => {
    const height = elevation + dipDeg, pale = Math.exp(-Math.max(0, height) / 7), depth = Math.max(0, -height);
    const streaks = Math.sin(40 * Math.log(1 + depth) + 3 * Math.sin(azimuth / 2)) *
      Math.sin(azimuth * 9 / (1 + depth / 4) + depth);
    const ground = (1 - over(height)) * (-step + Math.min(30, 5 * depth) * streaks);
    return [50 + 140 * pale + ground, 100 + 105 * pale + ground, 180 + 45 * pale + ground];
  };
}

const dipOf = (photo) => Math.atan(fitLimb(detectLimb(photo)).solution.tanDip) / DEG;

Deno.test("a step of a few grey levels at the foot of a bright sky gives its dip, at any pose and for either bow", () => {
  const random = seededRandom(2);
  for (const dipDeg of [-2, 1, 3, 6]) {
    const pose = { pitchDeg: random.uniform(-12, 8), rollDeg: random.uniform(-20, 20), seed: dipDeg };
    near(dipOf(view(hazyDay(dipDeg, 7), pose)), dipDeg, 0.4, JSON.stringify(pose));
  }
});

Deno.test("the Earth's shadow and a wing, both plainer than the horizon, do not take its place", () => {
  const day = hazyDay(3, 8);
  const shadow = (elevation, azimuth) =>
    day(elevation, azimuth).map((level, k) => level + [45, 5, -15][k] * over(elevation - 3, 1));
  const wing = (elevation, azimuth) => {
    const middle = 2 - 0.2 * (azimuth + 10), half = 0.6 + 0.09 * (azimuth + 10);
    const cover = over(half - Math.abs(elevation - middle)) * over(azimuth + 10);
    return day(elevation, azimuth).map((level) => level + cover * (90 - level));
  };
  for (const picture of [shadow, wing]) {
    const photo = view(picture), rows = detectLimb(photo).points.map(([, y]) => y);
    ok(rows.length > 50 && rows.every((y) => Math.abs(y - (HEIGHT / 2 + 34)) < 6), picture.name);
  }
});

Deno.test("a mirror and a new encoding leave the dip where it was", async () => {
  const photo = view(hazyDay(3, 7), { rollDeg: 4 }), dipDeg = dipOf(photo);
  near(dipOf(await alteredPhoto(photo, "mirror")), dipDeg, 0.02);
  near(dipOf(await alteredPhoto(photo, "encoding")), dipDeg, 0.3);
});

Deno.test("a ragged horizon has a wider error than a smooth one, and the dip that was measured plays no part", () => {
  const sigmaOf = (dipDeg, bumpDeg) => {
    const day = hazyDay(dipDeg, 25);
    const photo = view((elevation, azimuth) => day(elevation + bumpDeg * Math.sin(azimuth / 2.5), azimuth));
    return Math.hypot(...fitLimb(detectLimb(photo)).solution.dipErrors.map(({ sigma }) => sigma)) / DEG;
  };
  const smooth = sigmaOf(3, 0);
  ok(smooth > 0.5 && smooth < 1.3, `${smooth}`);
  ok(sigmaOf(3, 0.25) > 2 * smooth);
  near(sigmaOf(7, 0) / smooth, 1, 0.15);
});

Deno.test("a curve is chosen by a pixel that it passes near, and a pixel near none is refused", async () => {
  const day = hazyDay(3, 20), photo = view((e, a) => day(e, a).map((level) => level - 15 * over(e - 10)));
  const rowNear = async (pixel) => {
    const { points } = await findLimb(photo, { method: "auto", near: pixel });
    return points[points.length >> 1][1];
  };
  near(await rowNear([360, 160]), 269.5 - FOCAL_PX * Math.tan(10 * DEG), 1.5);
  near(await rowNear([360, 305]), 269.5 + FOCAL_PX * Math.tan(3 * DEG), 1.5);
  await rejects(rowNear([-900, -900]), /no curve .* near the pixel -900, -900/);
});

Deno.test("a picture of nothing but sky, or of one colour, has no horizon", () => {
  const sky = view((elevation) => hazyDay(3, 0)(elevation + 30, 0));
  for (const photo of [sky, view(() => [120, 120, 120])]) {
    equal(detectLimb(photo).points.length, 0);
    match(detectLimb(photo).refusal, /No level horizon/);
  }
});

Deno.test("the best path keeps to one ridge past a stronger spot beside it", () => {
  const rewards = Array.from(
    { length: 9 },
    (_, i) => Array.from({ length: 17 }, (_, at) => at === 8 ? 0.6 : i === 4 && at === 14 ? 1 : 0),
  );
  deepEqual(bestPath(rewards), Array(9).fill(8));
});
