import { cpSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { sharp } from "../../lib/deps/sharp.ts";
import { composeScene, renderScene } from "../../lib/scene/mod.ts";
import { ISS_LINES } from "../sky/support.ts";
import { ROOT } from "../support/prerequisites.ts";
import { scratch } from "../support/processes.ts";
import { blocksIn } from "./pages.ts";

/** The address of the project, with a final slash. */
export const PROJECT_URL = pathToFileURL(ROOT).href;

const TRACK = "time,altitude_m,lat,lon\n2023-01-01T06:59Z,10600,48.1,11.5\n2023-01-01T07:01Z,10700,48.2,11.9\n";
const CONFIG = `free_parameters: [r, h]
init_parameter_values: { r: 6000000, h: 10668, f: 0.0051, w: 0.0068 }
parameter_limits: { r: [100000, 100000000], h: [10000, 11000], f: [0.004, 0.006], w: [0.006, 0.008] }`;

/** A rendered photo with a phone's EXIF, enlarged to `width`. */
function photo(sketch, width) {
  const scene = composeScene({ radiusM: 6_371_000, focalPx: 605, width: 800, height: 600, seed: 1, ...sketch });
  const { data, channels } = renderScene(scene);
  const exif = {
    IFD2: { FocalLengthIn35mmFilm: "26", DateTimeOriginal: "2023:01:01 07:00:00", OffsetTimeOriginal: "+00:00" },
    IFD3: { GPSAltitude: `${sketch.altitudeM}/1` },
  };
  return sharp(data, { raw: { width: 800, height: 600, channels } }).resize(width).withExif(exif).jpeg({ quality: 95 })
    .toBuffer();
}

/** A folder with the files that the manual's examples name, for `using`. It stands in for a clone too. */
export async function readerFolder() {
  const flight = { altitudeM: 10_668 }, small = await photo(flight, 800);
  const other = await photo({ ...flight, seed: 2 }, 800);
  const example = (language, pattern) => blocksIn(language).find(({ code }) => pattern.test(code)).code;
  const folder = scratch({
    "flight.jpg": await photo(flight, 4032),
    "orbit.jpg": await photo({ altitudeM: 420_000, air: "day" }, 800),
    "photos/a.jpg": small,
    "photos/b.jpg": other,
    "pipelines/photos/a.jpg": small,
    "pipelines/photos/b.jpg": other,
    ...Object.fromEntries(
      blocksIn("ts").flatMap(({ code }) => /^\/\/ (\w+\.ts)\n/.exec(code)?.slice(1).map((name) => [name, code]) ?? []),
    ),
    "config.yaml": CONFIG,
    "camera.json": example("json", /camera_matrix/),
    "flight_limb_points.json": example("json", /"points"/),
    "iss.tle": ISS_LINES.join("\n"),
    "track.csv": TRACK,
    "pipelines/track.csv": TRACK,
    "mod.ts": `import { main } from "${PROJECT_URL}mod.ts"; export { main }; if (import.meta.main) main();`,
  });
  cpSync(join(ROOT, "pipelines"), folder.path("pipelines"), {
    recursive: true,
    filter: (path) => !/\/out$/.test(path),
  });
  cpSync(join(ROOT, "data/samples"), folder.path("data/samples"), { recursive: true });
  return folder;
}
