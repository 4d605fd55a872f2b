// Writes clips as a GoPro does, after the published description of GPMF.
import { Buffer } from "node:buffer";
import { ffmpeg, numbered } from "../support/videos.ts";

const PACKET_BYTES = 384;

function entry(key, type, body, sampleBytes = body.length) {
  const head = Buffer.from(`${key}${type}\0\0\0`, "latin1");
  head[5] = sampleBytes;
  head.writeUInt16BE(body.length / sampleBytes, 6);
  return Buffer.concat([head, body, Buffer.alloc(-body.length & 3)]);
}

function integers(bytes, values) {
  const body = Buffer.alloc(bytes * values.length);
  values.forEach((value, index) => body.writeIntBE(Math.round(value), bytes * index, bytes));
  return body;
}

const text = (key, value, type = "c") => entry(key, type, Buffer.from(value));
const nest = (key, entries) => entry(key, "\0", Buffer.concat(entries), 4);
const box = (name, body) => Buffer.concat([integers(4, [body.length + 8]), Buffer.from(name), body]);

/** A stream of GPS readings as cameras up to the HERO10 write it. */
export function gps5({ unixMs, latDeg, lonDeg, altitudeM, lock = 3, datum }) {
  return nest("STRM", [
    ...datum ? [text("GPSA", datum, "F")] : [],
    entry("GPSF", "L", integers(4, [lock])),
    text("GPSU", new Date(unixMs).toISOString().replace(/[-:TZ]/g, "").slice(2), "U"),
    entry("GPSP", "S", integers(2, [lock ? 150 : 9999])),
    entry("SCAL", "l", integers(4, [1e7, 1e7, 1000, 1000, 100]), 4),
    entry("GPS5", "l", integers(4, [1e7 * latDeg, 1e7 * lonDeg, 1000 * altitudeM, 0, 0])),
  ]);
}

/** The same as later cameras write it. */
export function gps9({ unixMs, latDeg, lonDeg, altitudeM, lock = 3 }) {
  const ms = unixMs - Date.UTC(2000, 0), place = [1e7 * latDeg, 1e7 * lonDeg, 1000 * altitudeM];
  return nest("STRM", [
    text("TYPE", "lllllllSS"),
    entry("SCAL", "l", integers(4, [1e7, 1e7, 1000, 1000, 100, 1, 1000, 100, 1]), 4),
    entry(
      "GPS9",
      "?",
      Buffer.concat([integers(4, [...place, 0, 0, Math.floor(ms / 864e5), ms % 864e5]), integers(2, [150, lock])]),
    ),
  ]);
}

/** A camera's settings, from text and lists of numbers by their keys. */
export function settingsOf(settings) {
  const floats = (values) => Buffer.from(Float32Array.from(values).buffer).swap32();
  return nest(
    "DEVC",
    Object.entries(settings).map(([key, value]) =>
      Array.isArray(value) ? entry(key, "f", floats(value), 4) : text(key, value)
    ),
  );
}

/** Writes a clip with a second of footage for each of `streams`, and the camera's `settings`. */
export async function writeGoProClip(folder, name, { streams, settings, created }) {
  const packets = streams.map((stream) =>
    Buffer.concat([nest("DEVC", [text("DVNM", "Camera"), stream])], PACKET_BYTES)
  );
  // ffmpeg cannot make such a track, so the packets go in as raw pictures, and their track is then renamed.
  const sensors = `-f rawvideo -pix_fmt rgb24 -s ${PACKET_BYTES / 3}x1 -r 1 -i -`;
  const output = `-map 0 -map 1 -c:v:0 libx264 -c:v:1 copy -metadata creation_time=${created} -f mov ${name}`;
  await ffmpeg(folder, `${numbered(10 * streams.length, 10)} ${sensors} ${output}`, Buffer.concat(packets));
  const file = Buffer.from(Deno.readFileSync(folder.path(name))), movieAt = file.lastIndexOf("moov") - 4;
  file.write("meta", file.lastIndexOf("mhlrvide") + 4);
  file.write("gpmd", file.lastIndexOf("raw "));
  const userData = box(
    "udta",
    box("GPMF", settingsOf(settings)),
  );
  file.writeUInt32BE(file.length - movieAt + userData.length, movieAt);
  folder.write(name, Buffer.concat([file, userData]));
}
