import { deepEqual, match, ok, rejects } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { closeWaitingDecoder, readFrame } from "../../lib/image/video/read_frame.ts";
import { sha256 } from "../../lib/io/hash.ts";
import { testNeeding } from "../support/prerequisites.ts";
import { scratch } from "../support/processes.ts";
import { ffmpeg, numbered, numberOn } from "../support/videos.ts";
import { framesIn } from "./support.ts";

async function rastersOf(folder, frames) {
  const rasters = [];
  for (const { name, address } of frames) rasters.push(await readFrame({ path: folder.path(name) }, address, name));
  await closeWaitingDecoder();
  return rasters;
}

const numbersOf = async (folder, frames) => (await rastersOf(folder, frames)).map(numberOn);

for (
  const [name, flags] of Object.entries({
    "open-groups-10-bit.mov":
      "-c:v libx265 -pix_fmt yuv420p10le -tag:v hvc1 -x265-params keyint=21:log-level=none:pools=1",
    "fragments.mp4": "-c:v libx264 -g 40 -movflags frag_keyframe+empty_moov",
    "late.mkv": "-c:v libx264 -g 25 -output_ts_offset 100",
    "raw.h264": "-c:v libx264 -g 25 -bf 3",
    "open-groups.h265": "-c:v libx265 -x265-params keyint=21:log-level=none:pools=1",
    "reordered.avi": "-c:v libx264 -g 25",
    "xvid.avi": "-c:v mpeg4 -bf 2 -g 25 -q:v 2",
    "camcorder.mts": "-c:v libx264 -g 25 -flags +ildct -f mpegts -mpegts_m2ts_mode 1",
    "dvd.mpg": "-c:v mpeg2video -bf 2 -g 15 -q:v 2",
    "old.wmv": "-q:v 2",
  })
) {
  testNeeding("ffmpeg", `${name} gives the frames that were asked for, in any order`, async () => {
    using folder = scratch();
    await ffmpeg(folder, `${numbered(150)} ${flags} ${name}`);
    const frames = await framesIn(folder, name, { everyS: 2 / 3 });
    deepEqual(frames.map(({ timeS }) => Math.round(30 * timeS)), [0, 20, 40, 60, 80, 100, 120, 140]);
    deepEqual(await numbersOf(folder, [0, 1, 7, 2].map((index) => frames[index])), [0, 20, 140, 40]);
  });
}

testNeeding("ffmpeg", "a Raspberry Pi's stream, with its settings only at the start and no rate, is read", async () => {
  using folder = scratch();
  // With a tick of 1/90000 s the header states a clock, and not a rate.
  await ffmpeg(folder, `${numbered(100)} -c:v libx264 -g 30 -bf 0 -bsf:v h264_metadata=tick_rate=90000 all.h264`);
  const units = Buffer.from(Deno.readFileSync(folder.path("all.h264"))).toString("latin1").split("\0\0\x01");
  const kept = units.filter((unit, index) => index < 4 || ![7, 8].includes(unit.charCodeAt(0) & 31));
  ok(kept.length < units.length);
  folder.write("pi.h264", Buffer.from(kept.join("\0\0\x01"), "latin1"));
  const assumed = await framesIn(folder, "pi.h264", { everyS: 1.5 });
  match(assumed[0].warnings[0], /no frame rate, so 30 a second was assumed/);
  deepEqual(await numbersOf(folder, assumed), [0, 45, 90]);
  const told = await framesIn(folder, "pi.h264", { everyS: 2 }, 20);
  deepEqual([told[0].warnings, await numbersOf(folder, told)], [[], [0, 40, 80]]);
});

testNeeding("ffmpeg", "a raw stream whose key frames overfill a pipe gives the same pixels as its MP4", async () => {
  using folder = scratch();
  await ffmpeg(
    folder,
    "-f lavfi -i color=gray:size=640x480:rate=10,noise=alls=80:allf=t -frames:v 12 -g 4 -qp 8 a.mp4",
  );
  await ffmpeg(folder, "-i a.mp4 -c copy a.h264");
  const hashes = [];
  for (const name of ["a.mp4", "a.h264"]) {
    const [{ address }] = await framesIn(folder, name, { everyS: 1, startS: 0.9 });
    hashes.push(await sha256((await readFrame({ path: folder.path(name) }, address, name)).data));
  }
  deepEqual(hashes[1], hashes[0]);
});

testNeeding("ffmpeg", "times count from the first frame that is shown, and follow a rate that varies", async () => {
  using folder = scratch();
  await ffmpeg(folder, `${numbered(90)} -c:v libx264 -g 60 whole.mp4`);
  await ffmpeg(folder, "-ss 0.5 -i whole.mp4 -c copy trimmed.mp4");
  deepEqual(await numbersOf(folder, await framesIn(folder, "trimmed.mp4", { everyS: 1 })), [15, 45, 75]);
  await ffmpeg(folder, "-i whole.mp4 -vf select=lt(n\\,20)+gt(n\\,64) -vsync vfr gap.mp4");
  const frames = await framesIn(folder, "gap.mp4", { everyS: 0.5 });
  deepEqual(frames.map(({ timeS }) => Math.round(30 * timeS)), [0, 15, 19, 65, 75]);
  deepEqual(await numbersOf(folder, frames), [0, 15, 19, 65, 75]);
});

testNeeding("ffmpeg", "both ends of a stretch count, and no frame is taken twice", async () => {
  using folder = scratch();
  await ffmpeg(folder, `${numbered(6, 0.5)} slow.mp4`);
  const timesOf = async (choice) => (await framesIn(folder, "slow.mp4", choice)).map(({ timeS }) => timeS);
  deepEqual(await timesOf({ everyS: 0.1 }), [0, 2, 4, 6, 8, 10]);
  deepEqual(await timesOf({ everyS: 4 }), [0, 4, 8]);
  deepEqual(await timesOf({ everyS: 2, startS: 2, endS: 6 }), [2, 4, 6]);
  deepEqual(await timesOf({ everyS: 2, startS: 12 }), []);
  await ffmpeg(folder, `${numbered(1)} slow.mp4`);
  deepEqual(await timesOf({ everyS: 2 }), [0]);
});

testNeeding(["ffmpeg", "exiftool"], "frames are turned upright, and their pixels made square", async () => {
  using folder = scratch();
  await ffmpeg(folder, `${numbered(16)} flat.mp4`);
  // Frame 15 is dark on the left and bright on the right. The tag says how far to turn it clockwise.
  for (
    const [turnDeg, size, brightCorners] of [[90, [48, 64], "0011"], [180, [64, 48], "1010"]]
  ) {
    await new Deno.Command("exiftool", { args: [`-Rotation=${turnDeg}`, folder.path("flat.mp4")] }).output();
    const [{ width, height, data }] = await rastersOf(
      folder,
      await framesIn(folder, "flat.mp4", { everyS: 9, startS: 0.5 }),
    );
    const corners = [0, width - 1, (height - 1) * width, height * width - 1].map((at) => Number(data[3 * at] > 128));
    deepEqual([[width, height], corners.join("")], [size, brightCorners]);
  }
  await ffmpeg(folder, `${numbered(2)} -vf setsar=3/2 squeezed.mp4`);
  const [{ width, height }] = await rastersOf(folder, await framesIn(folder, "squeezed.mp4", { everyS: 9 }));
  deepEqual([width, height], [96, 48]);
});

testNeeding(
  "ffmpeg",
  "a bad file is refused with its cause, and damage costs only the frames that rest on it",
  async () => {
    using folder = scratch({
      "empty.mp4": "",

      "list.mp4": "ffconcat version 1.0\nfile a.mp4\n",
    });
    await ffmpeg(folder, `${numbered(90)} -c:v libx264 -g 30 -bf 0 -sc_threshold 0 a.mp4`);
    await ffmpeg(folder, "-f lavfi -i sine=d=0.1 sound.mp4");
    const bytes = Deno.readFileSync(folder.path("a.mp4"));
    folder.write("cut.mp4", bytes.subarray(0, bytes.length / 3));
    const causes = {
      empty: /is empty/,
      cut: /lacks its index/,
      sound: /holds no pictures/,

      list: /not a video/,
      absent: /does not exist/,
    };
    for (const [stem, message] of Object.entries(causes)) {
      await rejects(framesIn(folder, `${stem}.mp4`, { everyS: 1 }), { name: "InputError", message });
    }
    const frames = await framesIn(folder, "a.mp4", { everyS: 0.5 }), { pass, index } = frames[2].address;
    const { position, length } = pass.frames[index].key;
    folder.write("a.mp4", bytes.fill(255, position, position + length));
    const read = [];
    for (const frame of frames) {
      read.push(
        await numbersOf(folder, [frame]).then(([number]) => number, ({ name }) => name),
      );
    }
    deepEqual(read, [0, 15, "InputError", "InputError", 60, 75]);
  },
);
