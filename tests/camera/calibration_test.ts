import { deepEqual, equal, ok, rejects, throws } from "node:assert/strict";
import { parseCalibration, pixelOf } from "../../lib/camera/mod.ts";
import { near } from "../support/assertions.ts";
import { shotWith } from "./support.ts";

const MATRIX = [1500, 0, 1010, 0, 1490, 730, 0, 0, 1], TERMS = [-0.1, 0.02, 0.003, -0.001, 0.005];
const ROWS = [MATRIX.slice(0, 3), MATRIX.slice(3, 6), MATRIX.slice(6)];
const SIZE = { image_width: 2000, image_height: 1500 };

const FILES = {
  "OpenCV's YAML": `%YAML:1.0\n---\nimage_width: 2000\nimage_height: 1500\ncamera_matrix: !!opencv-matrix
   rows: 3\n   cols: 3\n   dt: d\n   data: [ 1.5000000000000000e+03, 0., 1010., 0.,\n       1490., 730., 0., 0., 1. ]
distortion_coefficients: !!opencv-matrix\n   rows: 5\n   cols: 1\n   dt: d\n   data: [ ${TERMS.join(", ")} ]\n`,
  "OpenCV's XML": `<?xml version="1.0"?>\n<opencv_storage>\n<!-- flags: none -->\n<image_Width>2000</image_Width>
<image_Height>1500</image_Height><Camera_Matrix type_id="opencv-matrix"><rows>3</rows><cols>3</cols>
<data>\n ${MATRIX.join(" ")}</data></Camera_Matrix><Distortion_Coefficients type_id="opencv-matrix">
<data>${TERMS.join("\n")}</data></Distortion_Coefficients></opencv_storage>`,
  "ROS": `image_width: 2000\nimage_height: 1500\ncamera_matrix: {rows: 3, cols: 3, data: [${MATRIX}]}
distortion_model: plumb_bob\ndistortion_coefficients: {rows: 1, cols: 5, data: [${TERMS}]}`,
  "NumPy lists": JSON.stringify({ mtx: ROWS, dist: [TERMS], image_size: [2000, 1500] }),
  "named numbers": JSON.stringify({
    camera: { fx: 1500, fy: 1490, cx: 1010, cy: 730, k1: -0.1, k2: 0.02, p1: 0.003, p2: -0.001, k3: 0.005, ...SIZE },
  }),
};

const parse = (fields) => parseCalibration(JSON.stringify(fields), "lens.json");
const calibration = await parse({ K: ROWS, D: TERMS, ...SIZE });

/** OpenCV's projectPoints, written out. */
function project([x, y]) {
  const [k1, k2, p1, p2, k3] = TERMS, r2 = x * x + y * y, radial = 1 + k1 * r2 + k2 * r2 ** 2 + k3 * r2 ** 3;
  return [
    1500 * (x * radial + 2 * p1 * x * y + p2 * (r2 + 2 * x * x)) + 1010,
    1490 * (y * radial + p1 * (r2 + 2 * y * y) + 2 * p2 * x * y) + 730,
  ];
}

Deno.test("one calibration is the same in each of its formats", async () => {
  for (const [format, text] of Object.entries(FILES)) {
    deepEqual(await parseCalibration(text, "lens.json"), calibration, format);
  }
  const fisheye = await parse({ K: ROWS, D: TERMS.slice(0, 4), distortion_model: "equidistant" });
  equal(fisheye.distortion.model, "fisheye");
});

Deno.test("a calibration projects as OpenCV does, at any scale and in all eight orientations", () => {
  // Each turns a stored point upright, in a frame whose last pixel is (w, h).
  const turns = [
    (x, y) => [x, y],
    (x, y, w) => [w - x, y],
    (x, y, w, h) => [w - x, h - y],
    (x, y, _, h) => [x, h - y],
    (x, y) => [y, x],
    (x, y, _, h) => [h - y, x],
    (x, y, w, h) => [h - y, w - x],
    (x, y, w) => [y, w - x],
  ];
  turns.forEach((turn, i) => {
    const { camera } = shotWith(i < 4 ? [4000, 3000] : [3000, 4000], { orientation: i + 1 }, { calibration });
    const expected = turn(...project([0.5, -0.3]).map((px) => 2 * px + 0.5), 3999, 2999);
    pixelOf(camera, [...turn(0.5, -0.3, 0, 0), 1]).forEach((px, axis) => near(px, expected[axis], 1e-9, i + 1));
  });
});

Deno.test("a picture turned with no note of which way keeps only what is symmetric", () => {
  const { camera } = shotWith([1500, 2000], {}, { calibration });
  deepEqual([camera.principalPx, camera.lens.distortion.p1], [[749.5, 999.5], 0]);
  ok(camera.principalSigmaPx > 20);
});

Deno.test("a calibration that cannot be used is refused with the cause", async () => {
  await rejects(parse({ D: TERMS }), /lens.json has no 3 x 3 camera matrix/);
  await rejects(parse({ K: ROWS }), /fewer than four distortion/);
  await rejects(parse({ K: [1500, 0, 0, 0, 1490, 0, 1010, 730, 1], D: TERMS }), /transposed/);
  await rejects(parse({ K: ROWS, D: ["0,1", 0, 0, 0] }), /not a number/);
  await rejects(parse({ K: ROWS, D: [...TERMS, 0, 0, 0, 0.1, 0, 0, 0] }), /thin-prism/);
  await rejects(parseCalibration("K: [1, 2", "lens.yml"), /lens.yml is not valid YAML/);
  throws(() => shotWith([1920, 1080], {}, { calibration }), /2000 x 1500, but photo.jpg is 1920 x 1080/);
  const sizeless = await parse({ K: ROWS, D: TERMS });
  equal(shotWith([2000, 1500], {}, { calibration: sizeless }).camera.focalPx.value, 1500);
  throws(() => shotWith([4000, 3000], {}, { calibration: sizeless }), /states no picture size/);
});
