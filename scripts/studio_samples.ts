// Renders the samples of the studio's first screen into data/samples: `deno run -A scripts/studio_samples.ts`.
// Each has the true size of its body, and the EXIF that a camera would write.
import { fileURLToPath } from "node:url";
import { BODIES } from "../data/bodies.ts";
import { astronomy } from "../lib/deps/astronomy_engine.ts";
import { writeAtomically } from "../lib/io/files.ts";
import { composeScene, type Sketch } from "../lib/scene/compose.ts";
import { FILM_DIAGONAL_MM, type Told } from "../lib/scene/sampler/sample.ts";
import { DEGREE, type Scene } from "../lib/scene/scene.ts";
import { MOON, site } from "../lib/sky/bodies.ts";
import { sceneFile, type Stamp } from "../lib/validation/scene_file.ts";

const FOLDER = fileURLToPath(new URL("../data/samples/", import.meta.url));
const SIZE = { width: 1200, height: 800 }, JPEG_QUALITY = 78;
const EARTH = { ...SIZE, radiusM: BODIES.earth.meanRadiusM, air: "day" } as const;
const PLACE = { latDeg: 48, lonDeg: 11 };

await moon();
await windowSeat();
await balloon();

async function moon(): Promise<void> {
  const unixMs = Date.parse("2025-03-10T20:00:00Z"), radiusM = BODIES.moon.meanRadiusM;
  const [centre, camera] = [MOON, site(PLACE)].map((body) => body.stateAt(unixMs).positionM);
  const distanceM = Math.hypot(...centre.map((metres, axis) => metres - camera[axis]));
  const pitchDeg = Math.asin(radiusM / distanceM) / DEGREE;
  const sketch = { ...SIZE, radiusM, altitudeM: distanceM - radiusM, focalPx: focalPxOf(1200), pitchDeg, seed: 4 };
  const changes = { sun: { elevationDeg: 48, azimuthDeg: 75 }, stars: 0 };
  await write("moon.jpg", sketch, { changes, stamp: { unixMs, ...PLACE } });
}

/** An evening flight, with the Sun in the frame where the time and the place put it. */
async function windowSeat(): Promise<void> {
  const altitudeM = 11_280, elevationDeg = 9, observer = new astronomy.Observer(PLACE.latDeg, PLACE.lonDeg, altitudeM);
  const noon = new Date("2025-05-10T12:00Z");
  const unixMs = astronomy.SearchAltitude(astronomy.Body.Sun, observer, -1, noon, 1, elevationDeg)!.date.getTime();
  const view = { altitudeM, focalPx: focalPxOf(26), pitchDeg: -1, rollDeg: 2 };
  const changes = { sun: { elevationDeg, azimuthDeg: 14 }, sunDisc: { glareDeg: 0.7 } };
  await write("window.jpg", { ...EARTH, ...view, aerosolDepth: 0.04, cloudHeightM: 2500, cloudCover: 0.7, seed: 3 }, {
    changes,
    told: { altitudeM: { value: altitudeM, sigma: 30 } },
    stamp: { unixMs, ...PLACE },
  });
}

/** The camera swings, and its lens bends the horizon a little. The heights are in the log alone. */
async function balloon(): Promise<void> {
  const startMs = Date.parse("2025-06-14T10:00:00Z"), climbMPerS = 5, everyS = 400;
  const altitudeAt = (seconds: number): number => 24_000 + climbMPerS * seconds;
  const swingsDeg = [[0, -3], [-13, 4], [14, 2], [-6, -6], [4, 7], [10, -2]];
  for (const [i, [pitchDeg, rollDeg]] of swingsDeg.entries()) {
    const view = { altitudeM: altitudeAt(i * everyS), focalPx: focalPxOf(24), pitchDeg, rollDeg, barrel: 0.004 };
    const sketch = { ...EARTH, ...view, cloudHeightM: 2000, cloudCover: 0.35, seed: 11 + i };
    await write(`balloon-${i + 1}.jpg`, sketch, { stamp: { unixMs: startMs + 1000 * i * everyS } });
  }
  const rows = Array.from({ length: 37 }, (_, i) => 60 * (i - 1)).map((seconds) =>
    `${new Date(startMs + 1000 * seconds).toISOString().replace(".000", "")},${altitudeAt(seconds)}\n`
  );
  await writeAtomically([{ path: `${FOLDER}balloon.csv`, content: `time,gps_altitude_m\n${rows.join("")}` }]);
}

async function write(
  name: string,
  sketch: Sketch,
  { changes, told, stamp }: { changes?: Partial<Scene>; told?: Partial<Told>; stamp: Stamp },
): Promise<void> {
  const plain = composeScene(sketch), focalPx = { value: sketch.focalPx, sigma: 0 };
  const scene = { ...plain, ...changes, sensor: { ...plain.sensor, noise: 0.004, jpegQuality: JPEG_QUALITY } };
  const facts: Told = { body: "earth", atmosphere: "auto", lens: "prime", focalPx, ...told };
  const content = await sceneFile({ sceneClass: "sample", scene, told: facts }, "jpeg", stamp);
  await writeAtomically([{ path: FOLDER + name, content }]);
}

function focalPxOf(filmMm: number): number {
  return filmMm / FILM_DIAGONAL_MM * Math.hypot(SIZE.width, SIZE.height);
}
