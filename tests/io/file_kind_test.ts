import { deepEqual, equal, match, ok, rejects, throws } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { decodeImage } from "../../lib/image/decode.ts";
import { findPictures, isVideo } from "../../lib/image/picture_files.ts";
import { identifyFile } from "../../lib/io/file_head.ts";
import { identify } from "../../lib/io/file_kind.ts";
import { findFiles } from "../../lib/io/find_files.ts";
import { shared, testNeeding } from "../support/prerequisites.ts";
import { scratch } from "../support/processes.ts";
import { ffmpeg, numbered } from "../support/videos.ts";

const bytesOf = (text) => new Uint8Array(Buffer.from(text, "latin1"));
const JPEG = bytesOf("\xff\xd8\xff\xe0"), MP4 = bytesOf("\0\0\0\x18ftypisom");

testNeeding("ffmpeg", "what FFmpeg writes is known by its content, under any name", async () => {
  using folder = scratch();
  const videos = ["mp4", "mov", "mkv", "avi", "ts", "m2ts", "mpg", "wmv", "flv", "h264", "y4m", "m2v", "ogv", "nut"];
  const photos = ["jpg", "png", "bmp", "tiff", "webp", "gif", "fits"];
  await ffmpeg(folder, `${numbered(1)} ${[...videos, ...photos].map((ending) => `a.${ending}`).join(" ")}`);
  for (const ending of [...videos, ...photos]) {
    const isMoving = videos.includes(ending), name = ending === "nut" ? "b" : isMoving ? "b.jpg" : "b.mp4";
    Deno.renameSync(folder.path(`a.${ending}`), folder.path(name));
    equal(isVideo(name, { baseDir: folder.dir }), isMoving, ending);
    equal(isVideo(name, { baseDir: folder.dir, wantsFrames: true }), isMoving || ending === "gif", ending);
  }
});

testNeeding("shared", "real photos and logs are told apart", () => {
  const kindsIn = (folder) =>
    findFiles(shared(folder), { baseDir: "." }).map((path) => [path, identifyFile(path).kind]);
  deepEqual(kindsIn("faults/logs").filter(([, kind]) => kind !== "flight_log" && kind !== "archive"), []);
  deepEqual(kindsIn("formats").filter(([path, kind]) => kind !== "photo" && !/\.(md|json)$/.test(path)), []);
});

Deno.test("text is told by what it says, in UTF-16 too, and a damaged file by its ending", () => {
  const kinds = [
    ["time,altitude\n", "a", "flight_log"],
    ["\xff\xfet\0i\0m\0e\0,\0a\0l\0t\0\n\0", "a.csv", "flight_log"],
    ["\xff\xfe" + [...'{"camera_matrix": 1}'].join("\0"), "a.txt", "calibration"],
    [`G${"x".repeat(187)}`.repeat(4), "a.txt", "flight_log"],
    ["\x0e\x10\0\0\0\0\0\0.FIT", "a.fit", "flight_log"],
    ["SIMPLE  = T", "a.fit", "photo"],
    ["PDS_VERSION_ID = PDS3", "a.lbl", "label"],
    ["", "a.jpg", "photo"],
    ["\0\0\0\0", "a.MTS", "video"],
    ["\x01\x02\x03\x04", "a", "unknown"],
  ];
  deepEqual(kinds.map(([text, name]) => identify(bytesOf(text), name).kind), kinds.map(([, , kind]) => kind));
});

Deno.test("a format that is known and cannot be read is refused by its name", async () => {
  const formats = {
    "8BPS": "Photoshop",
    "\xff\n": "JPEG XL",
    XISF0100: "XISF",
    "<!DOCTYPE html>": "HTML",
    "%PDF-": "PDF",
  };
  for (const [start, format] of Object.entries(formats)) {
    await rejects(decodeImage(bytesOf(start), "a.jpg"), {
      name: "InputError",
      message: new RegExp(`in the ${format} format`),
    });
  }
  await rejects(decodeImage(MP4, "a.jpg"), /a.jpg is a video/);
});

Deno.test("a folder gives each picture once, and names all that it passes over", () => {
  using folder = scratch({
    "d/a.jpg": JPEG,
    "d/a.cr2": bytesOf("II*\0\x10\0\0\0CR"),
    "d/b.raf": "FUJIFILMCCD-RAW",
    "d/nameless": JPEG,
    "d/c.dat": new Uint8Array(9),
    "d/c.lbl": "PDS_VERSION_ID = PDS3",
    "d/GH010001.MP4": MP4,
    "d/GL010001.LRV": MP4,
    "d/GH010001.THM": JPEG,
    "d/log.csv": "time,altitude",
    "d/more/e.jpg": JPEG,
    "videos/v.avi": "RIFF....AVI ",
    "texts/a.txt": "milk",
  });
  const find = (name, search) => findPictures([name], { baseDir: folder.dir, ...search });
  const photos = find("d"), videos = find("d", { wantsFrames: true, used: ["d/log.csv"] });
  deepEqual(photos.files, ["d/a.jpg", "d/b.raf", "d/c.dat", "d/nameless"]);
  for (const name of ["a.cr2", "GH010001.MP4", "GL010001.LRV", "GH010001.THM", "log.csv", "more"]) {
    equal(photos.notes.filter((note) => note.includes(name)).length, 1, name);
  }
  deepEqual(videos.files, ["d/GH010001.MP4"]);
  match(videos.notes.join(), /a\.jpg.*GL010001\.LRV was passed over, since another file/);
  ok(!videos.notes.join().includes("log.csv"));
  deepEqual(find("d/G?01*").files, ["d/GH010001.MP4", "d/GH010001.THM"]);
  deepEqual(find("videos"), { files: ["videos/v.avi"], notes: [] });
  throws(() => find("texts"), /texts has no photos or videos/);
});
