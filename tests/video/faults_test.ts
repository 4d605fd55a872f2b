// Videos as people really have them. The rendered clips have a focal length of 600 px and a radius of 6,371 km.
import { deepEqual, equal, match, ok } from "node:assert/strict";
import { closeWaitingDecoder, readFrame } from "../../lib/image/video/read_frame.ts";
import { runPipeline } from "../../mod.ts";
import { holds, near } from "../support/assertions.ts";
import { shared, testNeeding } from "../support/prerequisites.ts";
import { biruni, scratch } from "../support/processes.ts";
import { ffmpeg, numbered } from "../support/videos.ts";
import { framesIn } from "./support.ts";

const FAULTS = shared("faults/video"), NEEDS = ["shared", "ffmpeg"], RADIUS_M = 6_371_000;
const RENDERED = "-a 400km+-0.1 --lens ideal --atmosphere none -j 1 --no-cache";

async function run(line, cwd = FAULTS) {
  const { stdout, stderr, code } = await biruni([...line.split(" "), "--json"], { cwd });
  return { results: stdout.split("\n").filter(Boolean).map((text) => JSON.parse(text)), stderr, code };
}

testNeeding(NEEDS, "a broken video costs only itself, an AVI is measured, and no frame is stretched", async () => {
  const files = "dead_battery.mp4 still.jpg mjpeg.avi size_change.h264";
  const { results, code } = await run(`measure ${files} --start 4 --focal-px 600 ${RENDERED}`);
  deepEqual(results.map(({ file, status }) => `${file} ${status}`), [
    "still.jpg ok",
    "mjpeg.avi ok",
    "size_change.h264 ok",
    "dead_battery.mp4 error",
  ]);
  for (const { radius_m } of results.slice(0, 3)) near(radius_m / RADIUS_M, 1, 0.02);
  match(results[2].warnings.join(), /changes its size from 640 x 360 to 480 x 360/);
  equal(code, 2);
});

testNeeding(NEEDS, "black bars are not picture", async () => {
  const { results: [result] } = await run(`measure side_bars.mp4 --end 0 --field-of-view 56.145 ${RENDERED}`);
  near(result.focal_px, 600, 0.1);
  ok(holds(result.interval95_m, RADIUS_M) && Math.abs(result.radius_m / RADIUS_M - 1) < 0.03);
});

testNeeding(NEEDS, "inspect gives the time and the height that measure would use", async () => {
  const files = "android_slowmo.mp4 pixel_no_version.mp4 karma_glpi.mp4 gopro_wide.mp4 GH020042.MP4 GH010042.MP4";
  const { results } = await run(`inspect ${files} --flight-log climb.csv`);
  deepEqual(results.map(({ time }) => time.slice(11, 19)), [...Array(5).fill("14:05:30"), "14:04:30"]);
  for (const { altitude_m } of results.slice(0, 5)) near(altitude_m.value, 10_500, 1);
  match(results[1].warnings.join(), /end of the recording/);
  equal(results[3].optics.distortion.model, "fisheye");
  const { results: [dated] } = await run("inspect dated.mkv --flight-log dated.csv");
  deepEqual([dated.time, dated.altitude_m.value], ["2024-06-01T10:00:00Z", 430_000]);
});

testNeeding(NEEDS, "a video's own clock, height and lens are read, with their doubts", async () => {
  const first = async (path) => (await framesIn({ dir: shared() }, path, { everyS: 99 }))[0];
  equal((await first("faults/video/no_maker.mp4")).exif.time.hasZone, false);
  equal((await first("faults/video/GH020042.MP4")).exif.time.unixMs, Date.parse("2024-03-19T14:05:30Z"));
  equal((await first("faults/video/karma_glpi.mp4")).altitudeM.value, 10_500);
  // As ExifTool reads it.
  near((await first("clips/karma.mp4")).altitudeM.value, 15.7, 0.05);
  const { altitudeM, exif } = await first("clips/hero7.mp4");
  near(altitudeM.value, 15, 1);
  equal(exif.statedLens.mode, "wide");
  const { address, name } = await first("clips/moon-telescope.avi");
  equal((await readFrame({ path: shared(name) }, address, name)).width, 1280);
});

testNeeding(
  "ffmpeg",
  "in a pipeline a copy counts once, and a broken chapter fails alone and breaks the chain",
  async () => {
    using folder = scratch({
      "d/v3.mp4": "\0\0\0\x18ftypisom",
      "d/notes.txt": "milk",
      "p.yaml": `stages: [load: { path: d, every: 9s, focal_px: 60, altitude: 30km }, detect, fit, uncertainty]`,
    });
    await ffmpeg(folder, `${numbered(10, 1)} d/v1.mp4 -crf 20 d/v2.mp4 -crf 30 d/v10.mp4`);
    Deno.copyFileSync(folder.path("d/v1.mp4"), folder.path("d/z.mp4"));
    const { results, warnings } = await runPipeline(folder.path("p.yaml"), { jobs: 1, cacheDir: false });
    await closeWaitingDecoder();
    deepEqual(results.map(({ file, frame_time_s, status }) => `${file} ${frame_time_s ?? status}`), [
      "d/v1.mp4 0",
      "d/v1.mp4 9",
      "d/v2.mp4 18",
      "d/v10.mp4 0",
      "d/v10.mp4 9",
      "d/v3.mp4 error",
    ]);
    match(results[0].warnings.join(), /z.mp4 is a copy of it/);
    match(warnings.join(), /notes.txt was passed over/);
  },
);

Deno.test("a file whose name starts with a dash is explained", async () => {
  using folder = scratch({ "-dash.mp4": "" });
  match((await run("measure -dash.mp4", folder.dir)).stderr, /-dash.mp4 is a file.*after --/);
});
