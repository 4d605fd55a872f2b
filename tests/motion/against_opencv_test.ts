import { equal, ok } from "node:assert/strict";
import { pixelOf, rayThrough } from "../../lib/camera/camera.ts";
import { lensFileOf } from "../../lib/camera/lens_file.ts";
import { decodeImage } from "../../lib/image/decode.ts";
import { cornersOf } from "../../lib/motion/corners.ts";
import { overlapsOf } from "../../lib/motion/overlaps.ts";
import { findAgain } from "../../lib/motion/patches.ts";
import { pyramidOf } from "../../lib/motion/pyramid.ts";
import { PROJECTIONS, roughCamera } from "../../lib/motion/rough_cameras.ts";
import { median, quantile } from "../../lib/numeric/statistics.ts";
import { shared, testNeeding } from "../support/prerequisites.ts";
import { execute, scratch } from "../support/processes.ts";

const PYTHON = "/usr/bin/python3", OPENCV = "/usr/share/doc/python3-opencv";

/** Runs Python on `given`, and gives what it leaves in `out`. */
async function opencv(folder, program, given = {}) {
  const text = `import cv2, json, sys, numpy as np\ngiven = json.load(sys.stdin)\n${program}\nprint(json.dumps(out))`;
  const { code, stdout, stderr } = await execute(PYTHON, ["-c", text], {
    cwd: folder.dir,
    input: JSON.stringify(given),
  });
  equal(code, 0, stderr);
  return JSON.parse(stdout);
}

const pyramidIn = async (path) => pyramidOf((await decodeImage(Deno.readFileSync(path), path)).raster);
const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const through = (h, [x, y]) =>
  [0, 1].map((i) => (h[i][0] * x + h[i][1] * y + h[i][2]) / (h[2][0] * x + h[2][1] * y + h[2][2]));

testNeeding(
  ["shared", OPENCV],
  "corners of a real video are followed to where OpenCV's tracker finds them",
  async () => {
    using folder = scratch();
    await opencv(
      folder,
      `video = cv2.VideoCapture(given)
for i in range(62):
    frame = video.read()[1]
    if i >= 60: cv2.imwrite(f"{i}.png", frame)
out = 0`,
      shared("clips/karma.mp4"),
    );
    const frames = [await pyramidIn(folder.path("60.png")), await pyramidIn(folder.path("61.png"))];
    const ties = findAgain(cornersOf(frames[0][0], 200), frames, {
      expect: ([x, y]) => [x + 9, y - 7],
      levels: [2, 1, 0],
    })
      .filter(Boolean);
    const theirs = await opencv(
      folder,
      `a, b = (cv2.imread(f"{i}.png", 0) for i in (60, 61))
out = cv2.calcOpticalFlowPyrLK(a, b, np.float32(given), None, winSize=(15, 15))[0].tolist()`,
      ties.map(({ first }) => first),
    );
    const gaps = ties.map(({ second }, i) => apart(second, theirs[i]));
    ok(ties.length > 50 && median(gaps) < 0.1 && quantile(gaps, 0.9) < 0.4, `${ties.length} ties, ${median(gaps)} px`);
  },
);

testNeeding(
  ["shared", OPENCV],
  "a real photo is tied to OpenCV's view of it from a turned camera, at any roll",
  async () => {
    using folder = scratch();
    const photo = shared("sweeps/turn-outdoors/prtn03.jpg"), rolls = [0, 37, 90, 171, 255];
    const warps = await opencv(
      folder,
      `photo, k, out = cv2.imread(given["photo"]), np.array([[700, 0, 191.5], [0, 700, 255.5], [0, 0, 1]]), []
for roll in given["rolls"]:
    turn = cv2.Rodrigues(np.radians([0, 0, roll]))[0] @ cv2.Rodrigues(np.radians([3, 8, 0]))[0]
    h = k @ turn @ np.linalg.inv(k)
    cv2.imwrite(f"{roll}.png", 0.7 * cv2.warpPerspective(photo, h, (384, 512), flags=cv2.INTER_CUBIC) + 20)
    out.append(h.tolist())`,
      { photo, rolls },
    );
    const first = await pyramidIn(photo);
    for (const [i, roll] of rolls.entries()) {
      const frames = [first, await pyramidIn(folder.path(`${roll}.png`))];
      const [{ ties }] = overlapsOf(frames, { width: 384, height: 512 });
      const missesOf = (some) => some.map(({ first, second }) => apart(second, through(warps[i], first)));
      ok(ties.length > 30 && median(missesOf(ties)) < 1.5, `${ties.length} rough ties at ${roll}°`);
      const expect = (pixel) => through(warps[i], pixel).map((place) => place + 2);
      const fine = findAgain(ties.map(({ first }) => first), frames, { expect, levels: [1, 0] }).filter(Boolean);
      ok(fine.length > 0.8 * ties.length && median(missesOf(fine)) < 0.08, `${median(missesOf(fine))} px at ${roll}°`);
    }
  },
);

testNeeding(
  ["shared", OPENCV],
  "real photos are tied as OpenCV's SIFT ties them, and only if they overlap",
  async () => {
    using folder = scratch();
    const paths = ["00", "01", "09"].map((number) => shared(`sweeps/turn-outdoors/prtn${number}.jpg`));
    const pairs = overlapsOf(await Promise.all(paths.map(pyramidIn)), { width: 384, height: 512 });
    equal(pairs.map(({ first, second }) => `${first}-${second}`).join(), "0-1");
    const theirs = await opencv(
      folder,
      `(ka, da), (kb, db) = (cv2.SIFT_create().detectAndCompute(cv2.imread(path, 0), None) for path in given[:2])
good = [m for m, n in cv2.BFMatcher().knnMatch(da, db, 2) if m.distance < 0.7 * n.distance]
a, b = np.float32([ka[m.queryIdx].pt for m in good]), np.float32([kb[m.trainIdx].pt for m in good])
out = cv2.findHomography(a, b, cv2.RANSAC, 2)[0].tolist()`,
      paths,
    );
    ok(median(pairs[0].ties.map(({ first, second }) => apart(second, through(theirs, first)))) < 1.5);
  },
);

testNeeding(OPENCV, "OpenCV sees through a lens file what Biruni saw through the lens", async () => {
  using folder = scratch();
  for (const projection of PROJECTIONS) {
    const rough = roughCamera({ width: 1920, height: 1080 }, projection.model === "none" ? 1500 : 850, projection);
    const [barrel, wave] = [0.05, -0.02].map((value) => ({ value, sigma: 0, source: "" }));
    const camera = { ...rough, principalPx: [971, 530], lens: { ...rough.lens, barrel, wave, ripple: 0.003 } };
    const rays = [[0, 0], [300, 900], [971, 100], [1200, 600], [1900, 540]].map((pixel) => rayThrough(camera, pixel));
    const pixels = await opencv(
      folder,
      `lens, none = given["lens"], np.zeros(3)
model = cv2.fisheye if lens["distortion_model"] == "equidistant" else cv2
terms = np.array(lens["camera_matrix"], float), np.array(lens["distortion_coefficients"], float)
out = model.projectPoints(np.array([given["rays"]]), none, none, *terms)[0].reshape(-1, 2).tolist()`,
      { lens: lensFileOf(camera), rays },
    );
    for (const [i, ray] of rays.entries()) ok(apart(pixels[i], pixelOf(camera, ray)) < 0.3, `${pixels[i]}`);
  }
});
