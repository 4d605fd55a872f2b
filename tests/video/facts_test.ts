import { deepEqual, equal, match, ok, throws } from "node:assert/strict";
import { describeShot } from "../../lib/camera/shot.ts";
import { asFrame, givenForFrame } from "../../lib/camera/video/frame_shot.ts";
import { gpsFixIn } from "../../lib/camera/video/gopro_gps.ts";
import { groupsIn } from "../../lib/image/video/gpmf.ts";
import { bytesAt } from "../../lib/io/large_files.ts";
import { readQuickTimeTags } from "../../lib/image/video/quicktime.ts";
import { drawsFor } from "../../lib/scene/sampler/random_draws.ts";
import { withFlightLog } from "../../lib/stages/flight_log.ts";
import { testNeeding } from "../support/prerequisites.ts";
import { execute, scratch } from "../support/processes.ts";
import { ffmpeg, numbered } from "../support/videos.ts";
import { gps5, gps9, writeGoProClip } from "./gopro.ts";
import { framesIn } from "./support.ts";

const LAUNCH_MS = Date.UTC(2024, 5, 1, 10);
const fixAt = (s) => ({
  unixMs: LAUNCH_MS + 1000 * s,
  latDeg: -33.5 + s / 100,
  lonDeg: 151.25,
  altitudeM: 30_000 + 5 * s,
});
const SETTINGS = { MINF: "HERO9 Black", VFOV: "W", EISE: "N", EISA: "N/A" };
const shotOf = (frame, given = {}) =>
  asFrame(describeShot({ name: frame.name, width: 64, height: 48, exif: frame.exif }, given), frame, given);

testNeeding(["ffmpeg", "exiftool"], "a GoPro's camera and track are what exiftool reads", async () => {
  using folder = scratch();
  const streams = [0, 1, 2].map((s) => gps5(fixAt(s)));
  await writeGoProClip(folder, "a.mp4", {
    streams,
    settings: { ...SETTINGS, EISA: "HS EIS" },
    created: "2016-01-01T00:00:00Z",
  });
  const { stdout } = await execute("exiftool", ["-ee", "-n", "-G3", "-j", folder.path("a.mp4")]),
    [tags] = JSON.parse(stdout);
  const frames = await framesIn(folder, "a.mp4", { everyS: 1, endS: 2 });
  equal(frames.length, 3);
  for (const [index, { exif, altitudeM, isStabilised }] of frames.entries()) {
    const theirs = ["GPSLatitude", "GPSLongitude", "GPSAltitude", "GPSDateTime"].map((tag) =>
      tags[`Doc${index + 1}:${tag}`]
    );
    const time = new Date(exif.time.unixMs).toISOString().replaceAll("-", ":").replace("T", " ").slice(0, -1);
    deepEqual([exif.latDeg, exif.lonDeg, altitudeM.value, time], theirs);
    deepEqual([exif.make, exif.model, isStabilised], ["GoPro", tags["Main:Model"], true]);
  }
});

testNeeding("ffmpeg", "chapters are put in order, and a lock in the second sets the clock of the first", async () => {
  using folder = scratch();
  const write = (name, seconds, lock) =>
    writeGoProClip(folder, name, {
      streams: seconds.map((s) => gps9({ ...fixAt(s), lock })),
      settings: SETTINGS,
      created: "2016-01-01T00:00:00Z",
    });
  await Promise.all([
    write("GX010007.MP4", [0, 1, 2], 0),
    write("GX010008.MP4", [600, 601], 3),
    write("GX020007.MP4", [3, 4, 5], 3),
  ]);
  const frames = await framesIn(folder, folder.list(), { everyS: 1.5 });
  deepEqual(
    frames.map((
      { name, timeS, elapsedS, exif, altitudeM },
    ) => [name, timeS, elapsedS, exif.time.unixMs - LAUNCH_MS, altitudeM?.value]),
    [
      ["GX010007.MP4", 0, 0, 0, undefined],
      ["GX010007.MP4", 1.5, 1.5, 1500, undefined],
      ["GX020007.MP4", 3, 3, 3000, 30_015],
      ["GX020007.MP4", 4.5, 4.5, 4500, 30_022.5],
      ["GX010008.MP4", 0, 600, 600_000, 33_000],
      ["GX010008.MP4", 1.5, 601.5, 601_500, 33_005],
    ],
  );
  equal(frames[0].isStabilised, false);
});

testNeeding("ffmpeg", "other files are chapters if their clocks follow on, or if they have none", async () => {
  using folder = scratch();
  const clocks = { a: "10:00:00", b: "10:00:05", c: "10:30:00" };
  for (const [stem, time] of Object.entries(clocks)) {
    await ffmpeg(folder, `${numbered(4, 1)} -metadata creation_time=2024-06-01T${time}Z ${stem}.mp4`);
  }
  await ffmpeg(folder, `${numbered(4, 1)} 1.h264 -crf 30 2.h264`);
  const timed = await framesIn(folder, ["a.mp4", "b.mp4", "c.mp4", "1.h264"], { everyS: 3 });
  deepEqual(timed.map(({ timeS, elapsedS }) => [timeS, elapsedS]), [[0, 0], [3, 3], [6, 6], [0, 1800], [3, 1803], [
    0,
    undefined,
  ], [3, undefined]]);
  const given = { time: { unixMs: 5000, hasZone: true } };
  equal(givenForFrame(given, timed[2]).time.unixMs, 11_000);
  throws(() => givenForFrame(given, timed[5]), /--time cannot hold for both/);
  const untimed = await framesIn(folder, ["1.h264", "2.h264"], { everyS: 3 });
  deepEqual(untimed.map(({ timeS }) => timeS), [0, 3, 6]);
  match(untimed[2].warnings[0], /taken to follow 1.h264/);
});

testNeeding(
  ["ffmpeg", "exiftool"],
  "a phone's tags give its camera, its time and, for a minute, its place",
  async () => {
    using folder = scratch();
    await ffmpeg(folder, `${numbered(10, 0.1)} -metadata creation_time=2025-01-01T00:00:00Z phone.mov`);
    const keys = [
      "Make=Apple",
      "Model=iPhone 13",
      "CreationDate=2024:06:01 12:00:00+02:00",
      "GPSCoordinates=51.5, -2.25, 10668",
    ];
    await execute("exiftool", [...keys.map((key) => `-Keys:${key}`), folder.path("phone.mov")]);
    const [first, later, last] = (await framesIn(folder, "phone.mov", { everyS: 40 })).map((frame) => shotOf(frame));
    const { altitudeM, ...rest } = first.viewpoint;
    deepEqual([first.exif.model, altitudeM.value, rest], ["iPhone 13", 10_668, {
      latDeg: 51.5,
      lonDeg: -2.25,
      time: { unixMs: LAUNCH_MS, hasZone: true },
    }]);
    ok(later.viewpoint.altitudeM.sigma > altitudeM.sigma);
    deepEqual(last.viewpoint, { time: { unixMs: LAUNCH_MS + 80_000, hasZone: true } });
    match(first.warnings.join(), /stabilised/);

    await ffmpeg(
      folder,
      `${
        numbered(10, 1)
      } -movflags use_metadata_tags -metadata com.android.version=14 -metadata creation_time=2024-06-01T10:00:10Z android.mp4`,
    );
    const [frame] = await framesIn(folder, "android.mp4", { everyS: 40 });
    equal(frame.exif.time.unixMs, LAUNCH_MS);
    // A focal length in pixels is of the frame itself. Any other is of the whole sensor, of which video is an unknown part.
    const { value, sigma } = shotOf(frame, { focalPx: { value: 1500, sigma: 15 } }).camera.focalPx;
    deepEqual([value, sigma], [1500, 15]);
    const guessed = shotOf(frame, { focalLength35Mm: { value: 26, sigma: 0 } }).camera.focalPx;
    ok(guessed.sigma >= 0.099 * guessed.value);
  },
);

testNeeding("ffmpeg", "damaged tags and telemetry are read as far as they go", async () => {
  using folder = scratch();
  await writeGoProClip(folder, "a.mp4", {
    streams: [gps5(fixAt(0))],
    settings: SETTINGS,
    created: "2016-01-01T00:00:00Z",
  });
  const draw = drawsFor(1, "damage");
  const damaged = (bytes) =>
    Uint8Array.from(bytes, (byte) => draw.chance(0.01) ? draw.pick([0, 1, 255, byte ^ 8]) : byte);
  let fixes = 0, clocks = 0;
  for (let turn = 0; turn < 200; turn++) {
    using file = Deno.openSync(folder.write("b.mp4", damaged(Deno.readFileSync(folder.path("a.mp4")))));
    clocks += Number(
      readQuickTimeTags({ size: file.statSync().size, bytesAt: (...range) => bytesAt(file, ...range) }).createdMs ===
        Date.UTC(2016, 0),
    );
    const found = groupsIn(damaged([gps5, gps9][turn % 2](fixAt(0)))).flatMap((group) => gpsFixIn(group) ?? []);
    ok(found.every(({ latDeg, altitudeM }) => Math.abs(latDeg) <= 90 && Number.isFinite(altitudeM)));
    fixes += found.length;
  }
  ok(fixes > 100 && fixes < 200 && clocks > 100 && clocks < 200, `${fixes} fixes, ${clocks} clocks`);
});

Deno.test("a frame is found in its subtitles with no clock, and in a log that starts with it to the second", async () => {
  const cue = (s) =>
    `${s + 1}\n00:00:0${s},000 --> 00:00:0${s + 1},000\n[latitude: 50.1] [longitude: 8.2] [rel_alt: 1.0 abs_alt: ${
      100 + 10 * s
    }.0]\n\n`;
  const rows = (fromS) => [fromS, 100].map((s) => `${new Date(LAUNCH_MS + 1000 * s).toISOString()},${2000 + 10 * s}\n`);
  const logs = {
    "a.srt": [0, 1, 2, 3].map(cue).join(""),
    "with.csv": `time,altitude_m\n${rows(0).join("")}`,
    "early.csv": `time,altitude_m\n${rows(-90).join("")}`,
  };
  const context = { read: (name) => Promise.resolve(new TextEncoder().encode(logs[name])), hashOf: (name) => name };
  const altitudeIn = async (flight_log, viewpoint, time) =>
    (await withFlightLog(
      { name: "a.mp4", frameTimeS: 2, viewpoint, exif: {}, warnings: [] },
      { flight_log, time },
      context,
    )).viewpoint.altitudeM;
  equal((await altitudeIn("a.srt", {})).value, 120);
  const timed = { time: { unixMs: LAUNCH_MS + 2000, hasZone: true } };
  const [together, apart, told] = [
    await altitudeIn("with.csv", timed),
    await altitudeIn("early.csv", timed),
    await altitudeIn("early.csv", timed, "given"),
  ];
  deepEqual([together.value, apart.value], [2020, 2020]);
  // At 10 m/s, a clock that is 30 s in doubt is worth 300 m.
  ok(apart.sigma > 300 && together.sigma < 100 && told.sigma < 150, JSON.stringify([together, apart, told]));
});
