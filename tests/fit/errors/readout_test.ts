import { deepEqual, ok } from "node:assert/strict";
import { pinholeCamera } from "../../../lib/camera/camera.ts";
import { fitLimb } from "../../../lib/fit/fit.ts";

const CAMERA = pinholeCamera(1920, 1080, 1400), DIP_RAD = 0.1;

/** The fit of a horizon seen by a camera that is rolled, and that rolls and pitches on by `turnRad` during its readout. */
function fitOf(rollRad, { turnRad = [0, 0], readout } = {}) {
  const points = Array.from({ length: 61 }, (_, i) => {
    const azimuthRad = 0.45 * (i / 30 - 1);
    const [right, down, ahead] = [Math.sin(azimuthRad), Math.tan(DIP_RAD), Math.cos(azimuthRad)];
    let pixel = [0, 540];
    for (let pass = 0; pass < 5; pass++) {
      const [roll, pitch] = turnRad.map((turn) => turn * (pixel[1] / 1080 - 0.5));
      const [y, z] = [
        down * Math.cos(pitch) + ahead * Math.sin(pitch),
        ahead * Math.cos(pitch) - down * Math.sin(pitch),
      ];
      const [cosine, sine] = [Math.cos(rollRad + roll), Math.sin(rollRad + roll)];
      pixel = [959.5 + 1400 * (right * cosine - y * sine) / z, 539.5 + 1400 * (right * sine + y * cosine) / z];
    }
    return pixel;
  });
  const shot = {
    name: "a",
    camera: CAMERA,
    viewpoint: { altitudeM: { value: 3e4, sigma: 0 } },
    exif: {},
    warnings: [],
    readout,
  };
  return fitLimb({ shot, method: "points", points }, { atmosphere: "none" }).solution;
}

const sigmaOf = ({ dipErrors }, name) => dipErrors.find(({ source }) => source === name)?.sigma;

Deno.test("the budget for a rolling shutter is what a camera that turns by 4 mrad during its readout does to the dip", () => {
  for (const rollRad of [0.1, 0.4]) {
    const still = fitOf(rollRad, { readout: { along: "y", isStabilised: false } });
    const shifts = [[0.004, 0], [0, 0.004]].map((turnRad) => fitOf(rollRad, { turnRad }).tanDip - still.tanDip);
    const ratio = sigmaOf(still, "rolling shutter") / Math.hypot(...shifts);
    ok(Math.abs(ratio - 1) < 0.1, `${ratio}`);
  }
});

Deno.test("a photo has no term for its readout, and only a stabilised frame has one for that", () => {
  const terms = (readout) =>
    ["rolling shutter", "stabilisation"].map((name) => sigmaOf(fitOf(0.2, { readout }), name) > 0);
  deepEqual(terms(undefined), [false, false]);
  deepEqual(terms({ along: "y", isStabilised: false }), [true, false]);
  deepEqual(terms({ along: "y", isStabilised: true }), [true, true]);
});

Deno.test("a camera whose limb hardly moves between frames has that much less of a rolling shutter", () => {
  const sigmaAt = (swayRad) =>
    sigmaOf(fitOf(0.2, { readout: { along: "y", isStabilised: false, swayRad } }), "rolling shutter");
  ok(Math.abs(sigmaAt(0.002) / sigmaAt(0.02) - 0.1) < 1e-9 && sigmaAt(0.02) < sigmaAt(undefined) / 3);
  deepEqual(sigmaAt(0.3), sigmaAt(undefined));
});
