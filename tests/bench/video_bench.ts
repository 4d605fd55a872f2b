// The frames of a rendered 1080p flight, from its video and as a batch of lone stills, in CPU time; and the memory for ten
// times the footage. It needs FFmpeg and Linux. Decoding the video is left out: FFmpeg's own time, and reading its pipe.
import { equal } from "node:assert/strict";
import process from "node:process";
import { sharp } from "../../lib/deps/sharp.ts";
import { readFrame } from "../../lib/image/video/read_frame.ts";
import { ROOT } from "../support/prerequisites.ts";
import { deno, scratch } from "../support/processes.ts";
import { encode, ffmpeg, renderedFlight } from "../support/videos.ts";
import { framesIn } from "../video/support.ts";
import { reportRatio } from "./compare.ts";

/** The short run has this many frames, and the long one ten times as many. */
const COUNT = Number(Deno.env.get("BENCH_FRAMES") ?? 48), RENDERED = 12;

const flight = renderedFlight(2, { frames: RENDERED, width: 1920, height: 1080 });
using folder = scratch({
  "usage.ts": `import process from "node:process";
    import { main } from "${ROOT}mod.ts";
    addEventListener("unload", () => Deno.writeTextFileSync("usage.json", JSON.stringify({
      ...process.cpuUsage(),
      kilobytes: Number(/VmHWM:\\s*(\\d+)/.exec(Deno.readTextFileSync("/proc/self/status"))[1]),
    })));
    await main();`,
});
await encode(folder, "flight.mp4", flight.map(({ raster }) => raster), `-crf 20 -g ${RENDERED}`);
for (const [index, { raster }] of flight.entries()) {
  folder.write(`${index}.jpg`, await sharp(raster.data, { raw: raster }).jpeg({ quality: 90 }).toBuffer());
}

async function usageOf(path, count) {
  const flags = `--altitude=30km --focal-px=${flight[0].told.focalPx.value} --json --jobs=1 --cache-dir=${path}.cache`;
  const { stdout } = await deno(["run", "-qA", "usage.ts", "measure", path, ...flags.split(" ")], { cwd: folder.dir });
  equal(stdout.match(/"status":"(ok|unconstrained)"/g).length, count);
  const { user, system, kilobytes } = JSON.parse(folder.read("usage.json"));
  const usage = { count, seconds: (user + system) / 1e6, megabytes: kilobytes / 1024 };
  console.log(`${count} of ${path}: ${usage.seconds.toFixed(1)} CPU s, ${usage.megabytes.toFixed(0)} MB`);
  return usage;
}

async function videoOf(count) {
  await ffmpeg(folder, `-stream_loop ${count / RENDERED - 1} -i flight.mp4 -c copy ${count}.mp4`);
  return usageOf(`${count}.mp4`, count);
}

function stillsOf(count) {
  Deno.mkdirSync(folder.path(`stills-${count}`));
  for (let i = 0; i < count; i++) {
    Deno.linkSync(folder.path(`${i % RENDERED}.jpg`), folder.path(`stills-${count}/${i}.jpg`));
  }
  return usageOf(`stills-${count}`, count);
}

/** The CPU seconds that this process spends on taking one frame from FFmpeg. */
async function readingS(name) {
  const frames = await framesIn(folder, name, { everyS: 2 }), before = process.cpuUsage();
  for (const { address } of frames) {
    (await readFrame({ path: folder.path(name) }, address, name)).data.buffer.transfer(0);
  }
  const { user, system } = process.cpuUsage(before), seconds = (user + system) / 1e6 / frames.length;
  console.log(`reading a frame: ${seconds.toFixed(3)} CPU s`);
  return seconds;
}

// The difference between a long run and a short one leaves out what is paid once: starting, compiling, and the mask.
const eachOf = (short, long) => (long.seconds - short.seconds) / (long.count - short.count);
const videos = [await videoOf(COUNT), await videoOf(10 * COUNT)],
  stills = [await stillsOf(COUNT), await stillsOf(4 * COUNT)];
const frameS = eachOf(...videos) - await readingS(`${COUNT}.mp4`);
reportRatio("a frame of video / a lone still, CPU time", frameS, eachOf(...stills), { atMost: 0.3 });
reportRatio("ten times the footage, memory", videos[1].megabytes, videos[0].megabytes, { atMost: 1.3, unit: "MB" });
