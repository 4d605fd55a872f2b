import { deepEqual, equal, match, ok, throws } from "node:assert/strict";
import cameraSets from "../../data/data_sets/cameras.json" with { type: "json" };
import { matchLenses } from "../../lib/camera/lensfun/match.ts";
import { lensfunDistortion } from "../../lib/camera/lensfun/profile.ts";
import { parseLensfun, pixelOf, rayThrough, undistort } from "../../lib/camera/mod.ts";
import { sha256 } from "../../lib/io/hash.ts";
import { near } from "../support/assertions.ts";
import { testNeeding } from "../support/prerequisites.ts";
import { shotWith } from "./support.ts";

const FOLDER = "/usr/share/lensfun/version_1";
const read = ({ path }) => Deno.readFileSync(path.replace("lensfun", FOLDER));
const NIKON = { make: "NIKON CORPORATION", model: "NIKON D5" };

let parsed;
const database = () => parsed ??= parseLensfun(cameraSets[0].files.map((file) => new TextDecoder().decode(read(file))));

testNeeding(FOLDER, "the data set lists the files that Debian ships", async () => {
  for (const file of cameraSets[0].files) equal(await sha256(read(file)), file.sha256, file.path);
});

testNeeding(FOLDER, "profiles bend a picture as liblensfun does", () => {
  // Where liblensfun 0.3.3's ApplyGeometryDistortion puts the points 600, 1500 and 2400 px from the centre.
  const zoom = "Nikon AF-S Zoom-Nikkor 28-300mm f/3.5-5.6G ED VR", wide = [6000, 4000], boxy = [4000, 3000];
  const cases = [
    ["Nikon AF-S Zoom-Nikkor 14-24mm f/2.8G ED 146", 14, 1, wide, [607.33, 1508.81, 2385.80], 0.2],
    [zoom, 28, 1.5, wide, [615.79, 1533.22, 2424.62], 0.2],
    ["Canon PowerShot G12 & compatibles (Standard)", 6.1, 4.63, boxy, [597.14, 1461.11, 2285.42], 0.2],
    // Between two profiles liblensfun draws a spline, and we a line.
    [zoom, 56, 1, wide, [593.22, 1491.95, 2414.21], 3],
  ];
  for (const [lensName, focalLengthMm, cropFactor, size, radii, tolerancePx] of cases) {
    const exif = { focalLengthMm, focalLength35Mm: focalLengthMm * cropFactor };
    const { camera } = shotWith(size, exif, { lensfun: database(), lensName }), [cx, cy] = camera.principalPx;
    // The scale of a straightened picture is a matter of convention, so the first point sets it.
    const [x, , z] = rayThrough(camera, [cx + radii[0], cy]);
    near(pixelOf(camera, [2.5 * x, 0, z])[0] - cx, radii[1], tolerancePx, lensName);
    near(pixelOf(camera, [4 * x, 0, z])[0] - cx, radii[2], tolerancePx, lensName);
  }
});

testNeeding(FOLDER, "a lens is found as each maker spells it, on a large enough sensor", () => {
  const cases = [
    [NIKON.make, NIKON.model, "17.0-35.0 mm f/2.8", "Nikon AF-S Zoom-Nikkor 17-35mm f/2.8D IF-ED", 1],
    ["Canon", "Canon EOS 600D", "EF-S18-55mm f/3.5-5.6 IS II", "Canon EF-S 18-55mm f/3.5-5.6 IS II", 1.611],
    ["Canon", "Canon EOS 6D", "35mm F1.4 DG HSM | Art 012", "Sigma 35mm f/1.4 DG HSM", 1],
    ["SONY", "ILCE-6000", "E PZ 16-50mm F3.5-5.6 OSS", "E PZ 16-50mm f/3.5-5.6 OSS", 1.534],
    ["FUJIFILM", "X-T2", "XF18-55mmF2.8-4 R LM OIS", "XF18-55mmF2.8-4 R LM OIS", 1.529],
    ["Canon", "Canon PowerShot G12", undefined, "Canon PowerShot G12 & compatibles (Standard)", 4.63],
  ];
  for (const [make, model, lensModel, ...expected] of cases) {
    deepEqual(matchLenses(database(), { make, model, lensModel }).map((lens) => [lens.model, lens.cropFactor]), [
      expected,
    ]);
  }
});

testNeeding(FOLDER, "a lens that is missing, in doubt or already corrected keeps its prior, with a warning", () => {
  const warningFor = (exif) => {
    const { camera, warnings } = shotWith([6000, 4000], { ...NIKON, focalLengthMm: 24, ...exif }, {
      lensfun: database(),
    });
    equal(camera.lens.distortion.model, "none");
    return warnings.join();
  };
  // Sigma's lens of the same numbers is there, and must not be taken for Nikon's.
  match(warningFor({ lensModel: "24.0 mm f/1.4" }), /no profile of 24.0 mm f\/1.4/);
  match(warningFor({ model: "NIKON D3200", lensModel: "18.0-55.0 mm f/3.5-5.6" }), /could be .* or /);
  match(warningFor({ lensModel: "17.0-35.0 mm f/2.8", isLensCorrected: true }), /already corrected/);
  const given = { focalPx: { value: 4000 }, lensfun: database(), lensName: "Nikkor 24mm f/1.4G" };
  throws(() => shotWith([6000, 4000], NIKON, given), /no profile of "Nikkor 24mm f\/1.4G".*Nikkor 24mm/);
});

testNeeding(FOLDER, "the priors for SLR lenses hold the barrel of most profiles within two sigma", () => {
  const lenses = database().lenses.filter(({ mounts, model, projection }) =>
    /^(Nikon F|Canon EF(?!-M)|Pentax K|Sony Alpha)/.test(mounts[0]) && projection === "rectilinear" &&
    !/fish/i.test(model)
  );
  const sigmas = lenses.flatMap((lens) =>
    lens.profiles.map(({ focalMm }) => {
      const lensRangeMm = [lens.profiles[0].focalMm, lens.profiles.at(-1).focalMm];
      const exif = { focalLengthMm: focalMm, focalLength35Mm: focalMm * lens.cropFactor, lensRangeMm };
      const { camera } = shotWith([3000, 2000], exif), distortion = lensfunDistortion(lens, focalMm);
      const stretchAt = (rho) => {
        const radius = rho * Math.hypot(1500, 1000) / camera.focalPx.value,
          [x, , z] = undistort(distortion, [radius, 0]);
        return x / z / radius;
      };
      return Math.abs(stretchAt(1) / stretchAt(0.1) - 1 - camera.lens.barrel.value) / camera.lens.barrel.sigma;
    })
  );
  const held = sigmas.filter((distance) => distance < 2).length / sigmas.length;
  ok(sigmas.length > 1500 && held > 0.9 && held < 0.99, `${held} of ${sigmas.length}`);
});
