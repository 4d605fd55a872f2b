import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { brownConrady, fisheye, parseCalibration } from "../../lib/camera/mod.ts";
import { isInputError } from "../../lib/io/input_error.ts";
import { seededRandom } from "../../lib/numeric/random.ts";
import { measure } from "../../mod.ts";
import { shared, testNeeding } from "../support/prerequisites.ts";

const K = [910.5, 0, 641.25, 0, 908.5, 358.75, 0, 0, 1], ROWS = [K.slice(0, 3), K.slice(3, 6), K.slice(6)];
const BROWN = [-0.21, 0.07, 0.002, -0.001], FISH = [0.04, 0.02, -0.005, 0.003];
const LENS = { name: "f", size: [1280, 720], focalPx: [910.5, 908.5], principalPx: [641.25, 358.75] };
const STANDARD = { ...LENS, distortion: brownConrady(BROWN) }, FISHEYE = { ...LENS, distortion: fisheye(FISH) };

const json = (value) => JSON.stringify(value, null, 1);
const list = (numbers) => `[${numbers.join(", ")}]`;
const kalibr = (model, terms, { name = "cam0", camera = "pinhole", fx = 910.5 } = {}) =>
  `${name}:\n  camera_model: ${camera}\n  distortion_coeffs: ${list(terms)}\n  distortion_model: ${model}\n` +
  `  intrinsics: [${fx}, 908.5, 641.25, 358.75]\n  resolution: [1280, 720]\n`;
const orbSlam = (type, terms) =>
  `%YAML:1.0\nCamera.type: "${type}"\n` +
  Object.entries({ fx: 910.5, fy: 908.5, cx: 641.25, cy: 358.75, ...terms }).map(([key, n]) => `Camera1.${key}: ${n}\n`)
    .join("") +
  "Camera.width: 1280\nCamera.height: 720\nViewer.PointSize:2\n";
const gyroflow = (more, distortion_coeffs = FISH) =>
  json({
    camera_model: "FPV",
    orig_dimension: { w: 2560, h: 1440 },
    calib_dimension: { w: 1280, h: 720 },
    input_horizontal_stretch: 1,
    fisheye_params: { camera_matrix: ROWS, distortion_coeffs },
    compatible_settings: [{ width: 1920, height: 1080 }],
    distortion_model: null,
    digital_lens: null,
    ...more,
  });
const NERF = { fl_x: 910.5, fl_y: 908.5, cx: 641.75, cy: 359.25, w: 1280, h: 720 };
const BROWN_NAMED = { k1: -0.21, k2: 0.07, p1: 0.002, p2: -0.001 },
  FISH_NAMED = { k1: 0.04, k2: 0.02, k3: -0.005, k4: 0.003 };
const echo = `header:\n  seq: 7\nheight: 720\nwidth: 1280\ndistortion_model: "plumb_bob"\nD: ${list([...BROWN, 0])}\n` +
  `K: ${list(K)}\nroi:\n  height: 0\n  width: 0\n---\n`;

const FILES = {
  "a ROS 1 topic": [echo + echo + echo.slice(0, 90), STANDARD],
  "a ROS 2 topic": [
    `height: 720\nwidth: 1280\ndistortion_model: equidistant\nd:\n- ${FISH.join("\n- ")}\nk:\n- ${
      K.join("\n- ")
    }\n---\n`,
    FISHEYE,
  ],
  "ROS's ost.txt": [
    `# oST version 5.0 parameters\n\n[image]\n\nwidth\n1280\n\nheight\n720\n\n[narrow_stereo]\n\ncamera matrix\n` +
    `${ROWS.map((row) => row.join(" ")).join("\n")}\n\ndistortion\n${BROWN.join(" ")} 0\n\nrectification\n1 0 0\n`,
    STANDARD,
  ],
  "Kalibr": [kalibr("radtan", BROWN), STANDARD],
  "Kalibr's fisheye": [kalibr("equidistant", FISH), FISHEYE],
  "COLMAP": [`# Camera list\n3 OPENCV 1280 720 910.5 908.5 641.75 359.25 ${BROWN.join(" ")}\n`, STANDARD],
  "COLMAP's fisheye": [`1 OPENCV_FISHEYE 1280 720 910.5 908.5 641.75 359.25 ${FISH.join(" ")}\n`, FISHEYE],
  "COLMAP's simplest": [
    "1 SIMPLE_RADIAL 1280 720 910.5 641.75 359.25 -0.2\n",
    { ...LENS, focalPx: [910.5, 910.5], distortion: brownConrady([-0.2]) },
  ],
  "nerfstudio": [json({ camera_model: "OPENCV", ...NERF, ...BROWN_NAMED, frames: [{ file_path: "a" }] }), STANDARD],
  "nerfstudio by frame": [json({ camera_model: "OPENCV_FISHEYE", frames: [{ ...NERF, ...FISH_NAMED }] }), FISHEYE],
  "Instant NGP": [json({ ...NERF, ...FISH_NAMED, p1: 0, p2: 0, is_fisheye: true }), FISHEYE],
  "ORB-SLAM": [orbSlam("PinHole", BROWN_NAMED), STANDARD],
  "ORB-SLAM's fisheye": [orbSlam("KannalaBrandt8", FISH_NAMED), FISHEYE],
  "Gyroflow": [gyroflow(), FISHEYE],
  "Gyroflow's standard model": [gyroflow({ distortion_model: "opencv_standard" }, BROWN), STANDARD],
};

Deno.test("each tool's file gives its lens", async () => {
  for (const [tool, [text, lens]] of Object.entries(FILES)) deepEqual(await parseCalibration(text, "f"), lens, tool);
});

Deno.test("of several cameras the first is taken with a note, or the one that is named", async () => {
  const pairs = {
    cam1: kalibr("radtan", [0, 0, 0, 0], { fx: 500 }) + kalibr("radtan", BROWN, { name: "cam1" }),
    2: json({ M1: [500, ...K.slice(1)], D1: [0, 0, 0, 0, 0], M2: ROWS, D2: [[...BROWN, 0]], image_size: [1280, 720] }),
    3: `1 PINHOLE 640 480 500 500 320 240\n${FILES.COLMAP[0]}`,
  };
  for (const [camera, text] of Object.entries(pairs)) {
    const first = await parseCalibration(text, "f");
    equal(first.focalPx[0], 500);
    match(first.notes[0], new RegExp(`2 cameras, and the first.*--calibration-camera ${camera}`));
    deepEqual(await parseCalibration(text, "f", { camera }), STANDARD);
    await rejects(parseCalibration(text, "f", { camera: "rear" }), /has no camera "rear"/);
  }
});

Deno.test("a model or a term that is not understood is refused by its name", async () => {
  for (
    const [text, cause] of [
      [kalibr("radtan", BROWN, { camera: "omni" }), /"omni"/],
      [kalibr("none", [], { camera: "ds" }), /"ds"/],
      [kalibr("fov", [0.9]), /"fov"/],
      ["1 THIN_PRISM_FISHEYE 1280 720 910 908 641 359 0 0 0 0 0 0 0 0", /"THIN_PRISM_FISHEYE"/],
      [json({ camera_model: "FISHEYE624", ...NERF }), /"FISHEYE624"/],
      [json({ camera_model: "OPENCV", ...NERF, ...BROWN_NAMED, k4: 0.01 }), /k4 without k5/],
      [json({ camera_model: "OPENCV_FISHEYE", ...NERF, ...FISH_NAMED, p1: 0.01 }), /not modelled: p1/],
      [json({ ...NERF, ...BROWN_NAMED, s1: 0.01 }), /not modelled: s1/],
      [json({ K, D: BROWN, xi: 1.2 }), /not modelled: xi/],
      [json({ DIM: [1280, 720], K, D: FISH }), /look like a fisheye's/],
      [json({ K: [910, 40, ...K.slice(2)], D: BROWN }), /skew of 40/],
      [orbSlam("Unified", BROWN_NAMED), /"Unified"/],
      [gyroflow({ distortion_model: "poly5" }), /"poly5"/],
      [gyroflow({ digital_lens: "gopro_superview" }), /"gopro_superview"/],
      [gyroflow({ input_horizontal_stretch: 1.33 }), /input_horizontal_stretch of 1.33/],
    ]
  ) await rejects(parseCalibration(text, "f"), cause);
});

Deno.test("a damaged calibration gives its own lens, or says what is in doubt", async () => {
  const random = seededRandom(13), pick = (items) => items[Math.floor(random.uniform(0, items.length))];
  const atNumber = (change) => (text) => {
    const { 0: number, index } = pick([...text.matchAll(/-?\d+\.\d+/g)]);
    return text.slice(0, index) + change(number) + text.slice(index + number.length);
  };
  const atLine = (change) => (text) => {
    const lines = text.split("\n");
    return change(lines, Math.floor(random.uniform(0, lines.length))).join("\n");
  };
  const damages = [
    atLine((lines, i) => lines.slice(0, i)),
    atLine((lines, i) => lines.toSpliced(i, 0, lines[i])),
    // A line lost from JSON may leave a sound file of a simpler lens.
    atLine((lines, i) => lines[0] === "{" ? lines : lines.toSpliced(i, 1)),
    atNumber(() => pick(["nan", "null", ".inf", "?", "true", "1e999"])),
    atNumber((number) => number.replace(".", pick([",", "..", ".O"]))),
  ];
  let refused = 0;
  for (let i = 0; i < 1500; i++) {
    const [text, lens] = pick(Object.values(FILES)), damaged = pick(damages)(text);
    const found = await parseCalibration(damaged, "f").catch((error) => error);
    if (found instanceof Error) ok(isInputError(found) && /^f .*\.$/s.test(found.message) && ++refused, found.stack);
    // Without a size, the photo's own is checked against the principal point.
    else if (!found.notes) deepEqual({ ...found, size: found.size ?? lens.size }, lens, damaged);
  }
  ok(refused > 700 && refused < 1400, `${refused} refused`);
});

testNeeding("shared", "the calibrations of ../shared/cases are read as their README says", async () => {
  const read = (name) => parseCalibration(Deno.readTextFileSync(shared(`cases/calibrations/${name}`)), "f");
  for (const name of ["gyroflow.json", "colmap_fisheye.json", "nerfstudio.json"]) {
    equal((await read(name)).distortion.model, "fisheye", name);
  }
  deepEqual(await read("rational_k4k6.json"), await read("rational_list.json"));
  for (const name of ["colmap_cameras.txt", "orbslam.yaml", "ros2_echo.yaml", "kalibr_two.yaml"]) {
    const { distortion: { model, k1 }, focalPx, size } = await read(name);
    deepEqual([model, k1, focalPx[0], size], ["brown-conrady", -0.053, 1009.5, [800, 600]], name);
  }
  const options = (name) => ({ altitude: "30000+-50", calibration: shared(`cases/calibrations/${name}`) });
  const { warnings } = await measure(shared("cases/photos/plain.jpg"), options("kalibr_two.yaml"));
  match(warnings[0], /the first, cam0, was taken.*--calibration-camera cam1/);
  const { status, interval95_m } = await measure(shared("cases/photos/action_wide.jpg"), options("gyroflow.json"));
  ok(status === "ok" && interval95_m[0] < 6371e3 && interval95_m[1] > 6371e3, `${status}: ${interval95_m}`);
});
