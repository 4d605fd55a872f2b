import { deepEqual, equal, ok } from "node:assert/strict";
import { describeShot } from "../../lib/camera/shot.ts";
import { pictureIn } from "../../lib/image/black_bars.ts";
import { seededRandom } from "../../lib/numeric/random.ts";
import { near } from "../support/assertions.ts";

/** A bright disc on a black sky, seen only inside `picture`. */
function frameWith({ width, height }, picture, { centre: [cx, cy], radius, sky = 0, bars = 0 }) {
  const data = new Uint8Array(width * height).fill(bars);
  for (let y = picture.y; y < picture.y + picture.height; y++) {
    for (let x = picture.x; x < picture.x + picture.width; x++) {
      data[y * width + x] = Math.hypot(x - cx, y - cy) < radius ? 180 : sky;
    }
  }
  return { width, height, channels: 1, data };
}

const SIZE = { width: 640, height: 360 }, WHOLE = { x: 0, y: 0, ...SIZE };

Deno.test("bars are found at the sides, or above and below, even where a black sky hides one", () => {
  const horizon = { centre: [320, 1200], radius: 1040 }, tilted = { centre: [1300, 900], radius: 1150 };
  const cases = [
    [{ x: 80, y: 0, width: 480, height: 360 }, horizon],
    [{ x: 218, y: 0, width: 203, height: 360 }, { ...horizon, sky: 90, bars: 16 }],
    [{ x: 80, y: 0, width: 480, height: 360 }, tilted],
    [{ x: 0, y: 44, width: 640, height: 272 }, horizon],
    [{ x: 80, y: 45, width: 480, height: 270 }, { ...horizon, sky: 90 }],
  ];
  for (const [picture, scene] of cases) deepEqual(pictureIn(frameWith(SIZE, picture, scene)), picture);
});

Deno.test("the black around a disc or above a horizon is never taken for bars", () => {
  const random = seededRandom(1);
  for (let turn = 0; turn < 150; turn++) {
    const radius = Math.exp(random.uniform(Math.log(8), Math.log(4000))), angle = random.uniform(0, 2 * Math.PI);
    const away = turn % 2 ? random.uniform(0, 40) : radius + random.uniform(-150, 150);
    const centre = [320 + away * Math.cos(angle), 180 + away * Math.sin(angle)];
    equal(pictureIn(frameWith(SIZE, WHOLE, { centre, radius })), undefined, `${centre} ${radius}`);
  }
});

Deno.test("a field of view is that of the picture, and pixels still count from the corner of the frame", () => {
  const frame = { name: "a", ...SIZE, exif: {}, picture: { x: 78, y: 0, width: 480, height: 360 } };
  const { camera } = describeShot(frame, { fieldOfViewDeg: { value: 90 } });
  near(camera.focalPx.value, 240, 1e-9);
  deepEqual([camera.width, camera.principalPx, camera.lens.halfDiagonalPx], [640, [317.5, 179.5], 300]);
  ok(!describeShot(frame, { focalPx: { value: 9 }, croppedFrom: { ...SIZE, x: 0, y: 0 } }).picture);
});
