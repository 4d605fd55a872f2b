import { deepEqual, equal, match, throws } from "node:assert/strict";
import * as files from "../../../lib/limb/files/mod.ts";
import { exactLimb } from "../../support/limbs.ts";

const { formatCropSidecar, formatLimbPoints, limbFromPoints, parseCropSidecar, parseLimbPoints } = files;
const { shot } = exactLimb({ radiusM: 2e6, altitudeM: 1e5 });
const parse = (content) => parseLimbPoints(JSON.stringify(content), "p.json");

Deno.test("Planet Ruler's two shapes count from the corner, and a result from the first pixel's centre", () => {
  for (
    const content of [{ points: [[4, 8]] }, { limb_points: { points: [[4, 8]] } }, { limb: [[3.5, 7.5]] }, [[3.5, 7.5]]]
  ) {
    deepEqual(parse(content).points, [[3.5, 7.5]]);
  }
});

Deno.test("points and sidecars come back as they were written", () => {
  const stored = {
    points: [[0, 1.25], [30.1, 2]],
    imageSize: [40, 30],
    imagePath: "a b.jpg",
    bodyPx: [9, 9],
    edgeWidthPx: 2,
  };
  const { region: _, facts: __, ...read } = parseLimbPoints(formatLimbPoints(stored), "p.json");
  deepEqual(read, stored);
  const crop = {
    region: { x: 5, y: 6, width: 7, height: 8 },
    originalSize: [40, 30],
    sensorWidthM: 0.004,
    sensorHeightM: undefined,
  };
  deepEqual(parseCropSidecar(formatCropSidecar(crop), "c.json"), crop);
  deepEqual([files.limbPointsPath("a.b/c.d.JPG"), files.cropSidecarPath("a.b/c")], [
    "a.b/c.d_limb_points.json",
    "a.b/c.crop.json",
  ]);
});

Deno.test("points are put in order, and scaled to a resized photo with a warning", () => {
  const limb = limbFromPoints(
    shot,
    parse({ image_size: [2000, 1500], points: [[100, 90], [1900, 90], [1000, 50]] }),
    "p.json",
  );
  deepEqual(limb.points[1], [1999.5, 99.5]);
  equal(limb.shot.warnings.length, 1);
  match(limb.shot.warnings[0], /scaled to fit/);
});

Deno.test("a bad file is refused by its name and the key at fault", () => {
  const three = [[1, 1], [5, 2], [9, 1]];
  const cases = [
    [{}, /p\.json has no "points"/],
    [{ points: [[1, 2], [3, "4"]] }, /p\.json: points\[1\]\[1\] cannot be "4"/],
    [{ format: 2, points: three }, /version 2.*Update Biruni/],
    [{ points: [[1, 1], [1, 1], [2, 2]] }, /2 different points/],
    [{ points: [...three, [9000, 1]] }, /point 4 lies outside the 4000 x 3000 photo/],
    [{ image_size: [3000, 4000], points: three }, /made on a photo of 3000 x 4000/],
  ];
  for (const [content, message] of cases) throws(() => limbFromPoints(shot, parse(content), "p.json"), message);
  const outside = { planet_ruler_crop: { crop_region: [0, 0, 50, 10], original_dimensions: [40, 30] } };
  throws(
    () => parseCropSidecar(JSON.stringify(outside), "c.json"),
    /c\.json: crop_region .* is not a rectangle inside/,
  );
});
