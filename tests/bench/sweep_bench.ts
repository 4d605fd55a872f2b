// A sweep of 20 s of 1080p at 30 frames a second against FFmpeg's decoding of it, in CPU time; and the memory for ten times
// the footage. The sweep's time is that of all `calibrate`: starting, its own decoding, and the fit. It needs Linux.
import { equal } from "node:assert/strict";
import { sampleFlightClip } from "../../lib/scene/sampler/clips.ts";
import { ROOT } from "../support/prerequisites.ts";
import { execute, scratch } from "../support/processes.ts";
import { encodeFilm, ffmpeg } from "../support/videos.ts";
import { reportRatio } from "./compare.ts";

/** A Raspberry Pi's. An action camera writes two or three times as much, and so is slower to decode. */
const BIT_RATE = Deno.env.get("BENCH_BIT_RATE") ?? "17M";

using folder = scratch({
  "usage.ts": `import { main } from "${ROOT}mod.ts";
    addEventListener("unload", () => Deno.writeTextFileSync("status", Deno.readTextFileSync("/proc/self/status")));
    await main();`,
});
// It is rendered smaller and slower, and grain then makes every frame new.
const film = sampleFlightClip(2, { width: 640, height: 360, seconds: 20, framesPerS: 10, clip: 0, clips: 1 });
const enlarged = `-vf scale=1920:1080,fps=30,noise=c0s=4:c0f=t -preset superfast -g 30 -b:v ${BIT_RATE}`;
await encodeFilm(folder, "short.mp4", film, { flags: enlarged });
await ffmpeg(folder, "-stream_loop 9 -i short.mp4 -c copy long.mp4");

/** The CPU seconds of a command and of all that it starts. */
async function secondsOf(...command) {
  const { code, stdout, stderr } = await execute("bash", ["-c", '"$@" && times', "bash", ...command], {
    cwd: folder.dir,
  });
  equal(code, 0, stderr);
  const times = [...stdout.trim().split("\n").at(-1).matchAll(/(\d+)m([\d.]+)s/g)];
  return times.reduce((total, [, minutes, seconds]) => total + 60 * minutes + +seconds, 0);
}

async function sweepOf(name) {
  const seconds = await secondsOf(
    Deno.execPath(),
    "run",
    "-qA",
    "usage.ts",
    "calibrate",
    name,
    "--no-cache",
    "--jobs=1",
  );
  return { seconds, megabytes: /VmHWM:\s*(\d+)/.exec(folder.read("status"))[1] / 1024 };
}

const decodingS = await secondsOf(..."ffmpeg -v error -i short.mp4 -f null -".split(" "));
const short = await sweepOf("short.mp4"), long = await sweepOf("long.mp4");
reportRatio("a sweep of 20 s / decoding it, CPU time", short.seconds, decodingS, { atMost: 5 });
reportRatio("sweeps of ten times the footage, memory", long.megabytes, short.megabytes, { atMost: 1.3, unit: "MB" });
