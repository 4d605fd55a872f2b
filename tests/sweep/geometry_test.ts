import { equal, ok } from "node:assert/strict";
import { placeCalibration } from "../../lib/camera/calibration.ts";
import { parseCalibration } from "../../lib/camera/calibration_file.ts";
import { lensFileOf } from "../../lib/camera/lens_file.ts";
import { calibrationFrom } from "../../lib/fit/sweep/calibration.ts";
import { RaySlopes } from "../../lib/fit/sweep/ray_slopes.ts";
import { sweepInFootage } from "../../lib/fit/sweep/search.ts";
import { carried, nearnessOf, turnRadOf } from "../../lib/fit/sweep/sweep.ts";
import { tieRowsOf } from "../../lib/fit/sweep/tie_rows.ts";
import { changed, columnCountOf } from "../../lib/fit/sweep/unknowns.ts";
import { PROJECTIONS, roughCamera } from "../../lib/motion/rough_cameras.ts";
import { seededRandom } from "../../lib/numeric/random.ts";
import { rotationBy } from "../../lib/numeric/rotation.ts";
import { renderFilm } from "../../lib/scene/film.ts";
import { planetOf, renderIn } from "../../lib/scene/render.ts";
import { sampleFlightClip } from "../../lib/scene/sampler/clips.ts";
import { near } from "../support/assertions.ts";

const DEGREE = Math.PI / 180;

Deno.test("the range of the ground is that at which a ray meets a sphere", () => {
  const radius = 200, groundDipRad = Math.acos(radius / (radius + 1));
  for (const belowDeg of [6, 10, 40, 90]) {
    const direction = [Math.cos(belowDeg * DEGREE), Math.sin(belowDeg * DEGREE), 0];
    const range = 1 / nearnessOf({ groundDipRad }, direction);
    near(Math.hypot(range * direction[0], range * direction[1] - radius - 1), radius, 1e-9);
  }
});

Deno.test("the slopes of a tie agree with finite differences", () => {
  const random = seededRandom(4), vector = (size) => [0, 1, 2].map(() => size * random.normal());
  for (const projection of PROJECTIONS) {
    const poses = [0, 0.3].map((yaw) => ({
      attitude: rotationBy([-0.3, yaw, 0.1]),
      shutterRad: vector(0.004),
      place: vector(0.001),
    }));
    const camera = roughCamera({ width: 1000, height: 600 }, 700, projection), pair = { first: 0, second: 1 };
    const sweep = {
      frames: [{}, {}],
      poses,
      camera,
      rollsAlong: "y",
      decentring: [0.0003, -0.0002],
      readoutS: 0,
      velocity: [0, 0, 0],
      groundDipRad: 0,
    };
    const ties = [{ first: [800, 450], second: carried(sweep, pair, [800, 450]), sigmaPx: 1 }];
    const rowsOf = (at) => tieRowsOf(at, { ...pair, ties }, { slopes: new RaySlopes(at.camera), levels: true }).rows;
    const rows = rowsOf(sweep), step = 1e-5;
    for (const [i, column] of rows[0].columns.entries()) {
      const moved = rowsOf(changed(sweep, new Float64Array(columnCountOf(sweep)).fill(step, column, column + 1)));
      // A step also turns the two rows with the parallax, which leaves the length of the pair alone.
      const slope = Math.hypot(...rows.map(({ slopes }) => slopes[i]));
      near(
        Math.hypot(...moved.map(({ miss }, way) => (miss - rows[way].miss) / step)),
        slope,
        0.05 * slope,
        `column ${column}`,
      );
    }
  }
});

const film = sampleFlightClip(4, { width: 400, height: 224, seconds: 5, framesPerS: 6, clip: 0, clips: 1 });
const frames = [...renderFilm(film)], { width, height } = film.scene;

function sweepOf(frameAt) {
  const timesS = frames.map((_, i) => i / film.framesPerS);
  return sweepInFootage({
    name: "",
    width,
    height,
    rollsAlong: "y",
    timesS,
    measuredS: [],
    read: (numbers) => numbers.map(frameAt),
  });
}

Deno.test("a rendered turn gives its lens, its readout time and its angle, past a card that is fixed to the camera", async () => {
  const sweep = await sweepOf((i) => frames[i]), [first, last] = [0, sweep.frames.at(-1).timeS].map(film.attitudeAt);
  near(sweep.camera.focalPx.value / film.scene.focalPx, 1, 0.01);
  near(sweep.readoutS, film.readoutS, 0.008);
  near(turnRadOf(sweep) / DEGREE, Math.abs(last.yawDeg - first.yawDeg), 3);
});

Deno.test("footage that is blank, steady or stabilised makes no sweep, and says which", async () => {
  const random = seededRandom(1);
  equal(await sweepOf(() => ({ ...frames[0], data: frames[0].data.map(() => 200 + 2 * random.normal()) })), "untied");
  equal(await sweepOf(() => frames[0]), "steady");
  // A stabiliser slides the picture about on the sensor.
  const slid = (i) => {
    const [right, down] = [Math.sin(0.9 * i), Math.cos(0.7 * i)].map((share) => Math.round(0.03 * width * (1 + share)));
    return { ...frames[i], data: frames[i].data.slice().copyWithin(0, 3 * (down * width + right)) };
  };
  equal(await sweepOf(slid), "warped");
});

Deno.test("a lens file puts the centre back where it was, whichever way up the photos were stored", async () => {
  const camera = { ...roughCamera({ width: 600, height: 800 }, 700, PROJECTIONS[0]), principalPx: [310, 390] };
  for (let orientation = 1; orientation <= 8; orientation++) {
    const read = await parseCalibration(JSON.stringify(lensFileOf(camera, orientation)), "lens.json");
    const { principalPx: [x, y] } = placeCalibration(read, { ...camera, exif: { orientation } });
    ok(Math.hypot(x - 310, y - 390) < 1e-9 && read.sigmas.focal === 0.5, `orientation ${orientation}`);
  }
});

Deno.test("in ten minutes of footage the stretch that turns is found, and little else is decoded", async () => {
  const timesS = Array.from({ length: 600 * film.framesPerS }, (_, i) => i / film.framesPerS),
    turnsFrom = 228 * film.framesPerS;
  let decoded = 0;
  function* read(numbers) {
    for (const number of numbers) {
      // The footage is damaged after the turn.
      if (number >= turnsFrom + frames.length && number < turnsFrom + 2 * frames.length) return;
      decoded++;
      yield frames[number - turnsFrom] ?? frames[0];
    }
  }
  const sweep = await sweepInFootage({ name: "", width, height, rollsAlong: "y", timesS, measuredS: [], read });
  near(sweep.frames[0].timeS, 228, 1);
  ok(decoded < 100, `${decoded} frames`);
});

Deno.test("a camera that is swung round at arm's length over near ground gives its own focal length", async () => {
  const scene = { ...film.scene, card: undefined }, planet = planetOf(scene), armM = 0.2 * scene.altitudeM;
  const seen = Array.from({ length: 20 }, (_, frame) => {
    const yawDeg = 6 * frame, travelM = [Math.sin, Math.cos].map((wave) => armM * wave(yawDeg * DEGREE));
    return renderIn(planet, { ...scene, frame, yawDeg, pitchDeg: 8 + 2 * Math.sin(frame / 2), rollDeg: 0, travelM });
  });
  const footage = {
    name: "",
    width,
    height,
    rollsAlong: "y",
    isInHand: true,
    timesS: seen.map((_, i) => i / 4),
    measuredS: [],
  };
  const { focal_px, focal_sigma_px } = calibrationFrom([
    await sweepInFootage({ ...footage, read: (numbers) => numbers.map((i) => seen[i]) }),
  ]);
  near(focal_px, scene.focalPx, 2.5 * focal_sigma_px);
});
