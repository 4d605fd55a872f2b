import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { sharp } from "../../lib/deps/sharp.ts";
import { closeWaitingDecoder } from "../../lib/image/video/read_frame.ts";
import { flightLogOf } from "../../lib/scene/sampler/flight.ts";
import { measure, runPipeline } from "../../mod.ts";
import { testNeeding } from "../support/prerequisites.ts";
import { biruni, scratch } from "../support/processes.ts";
import { encode, ffmpeg, numbered, renderedFlight } from "../support/videos.ts";

const LAUNCH = "2024-06-01T10:00:00Z";
const resultsIn = (stdout) => stdout.trim().split("\n").map((line) => JSON.parse(line));

testNeeding("ffmpeg", "a flight is measured from its video, and a pipeline that is stopped resumes", async () => {
  const flight = renderedFlight(1, { frames: 12, width: 384, height: 216 }), [{ told, scene }] = flight;
  const focal = `${told.focalPx.value}+-3%`;
  using folder = scratch({
    "log.csv": flightLogOf(flight, Date.parse(LAUNCH)),
    "flight.yaml": `version: 1\nstages:
      - load: { path: a.mp4, every: 4s, start: 2s, focal_px: "${focal}", altitude: 30km }
      - detect
      - fit
      - uncertainty
      - report: { json: "out/\${photo.unique}.json" }`,
  });
  await encode(folder, "a.mp4", flight.map(({ raster }) => raster));
  const flags = `--every 2s --focal-px ${focal} --flight-log log.csv --time ${LAUNCH} --csv a.csv --joint --json -j 1`;
  const { stdout, stderr, code } = await biruni(["measure", "a.mp4", ...flags.split(" ")], { cwd: folder.dir });
  equal(code, 0, stderr);
  const results = resultsIn(stdout), joint = results.pop(), { xPx, yPx, sizePx } = scene.card;
  deepEqual(results.map(({ file, frame_time_s }) => [file, frame_time_s]), flight.map(({ timeS }) => ["a.mp4", timeS]));
  for (const [index, { altitude_m, limb }] of results.entries()) {
    ok(Math.abs(altitude_m - flight[index].told.altitudeM.value) < 1);
    ok(limb.length > 40 && limb.every(([x, y]) => Math.hypot(x - xPx, y - yPx) > sizePx / 2), `frame ${index}`);
  }
  const [low, high] = joint.interval95_m;
  ok(
    low < scene.radiusM && scene.radiusM < high && Math.abs(joint.radius_m / scene.radiusM - 1) < 0.15,
    `${joint.radius_m}`,
  );
  equal(joint.frame_time_s, undefined);
  match(folder.read("a.csv"), /^.*,frame_time_s\r?\n.*,0\r?\n.*,2\r?\n/);

  const run = { jobs: 1, cacheDir: folder.path(".cache") }, stop = new AbortController();
  const onProgress = (done) => done === 3 && stop.abort(new Error("stopped"));
  await rejects(runPipeline(folder.path("flight.yaml"), { ...run, onProgress, signal: stop.signal }), /stopped/);
  const resumed = await runPipeline(folder.path("flight.yaml"), run);
  await closeWaitingDecoder();
  deepEqual(resumed.results.map(({ frame_time_s }) => frame_time_s), [2, 6, 10, 14, 18, 22]);
  deepEqual(folder.list("out"), ["10", "14", "18", "22", "2", "6"].map((time) => `a-${time}s.json`));
  const decoded = resumed.stages.filter(({ stage, state }) => stage === "decode" && state === "ran").map(({ item }) =>
    item
  );
  ok(decoded.length <= 3 && decoded.includes("a.mp4 at 22s"), decoded.join());
});

testNeeding("ffmpeg", "what cannot be done with a video is said plainly", async () => {
  using folder = scratch({
    "a.png": await sharp({ create: { width: 64, height: 48, channels: 3, background: "grey" } }).png().toBuffer(),
  });
  await ffmpeg(folder, `${numbered(6, 1)} a.mp4`);
  const complaints = {
    "a.mp4 --start 1min": /^a.mp4 lasts 6 s, and so has no frame from 60 s on/,
    "a.mp4 --start 4 --end 2": /^--end is before the start/,
    "a.png --every 2s": /^--every is for a video/,
    // Once, and not for each frame.
    "a.mp4 --altitude 30km -j 1": /^a.mp4 has no focal length[^\n]*\n$/,
  };
  for (const [line, complaint] of Object.entries(complaints)) {
    const { code, stderr } = await biruni(["measure", ...line.split(" ")], { cwd: folder.dir });
    match(stderr, complaint);
    equal(code, 2);
  }
  await rejects(
    measure(folder.path("a.mp4"), {}, { cacheDir: false }),
    /is a video, which has a result for each frame/,
  );
});
