// A stream with no container, as a Raspberry Pi or a security camera writes it. Its frames have no time stamps.
import { bytesAt, openFile } from "../../io/large_files.ts";
import { start } from "./ffmpeg.ts";
import type { ByteRange, KeyFrame, VideoIndex } from "./video_index.ts";

/** FFmpeg's names for such streams. */
export const BARE_FORMATS = ["h264", "hevc", "mjpeg"];

/** A stream that states more frames a second than this states its clock, and not its rate. */
const MAX_FRAME_RATE = 500;
/** The settings and the notes that stand before a picture are shorter than this. */
const MAX_PREAMBLE_BYTES = 1 << 16;
/** The units of H.265 that are stored after a key frame, shown before it, and lost when decoding starts there. */
const SKIPPED_LEADING_UNITS = [8, 9];

/** The part of an index that is peculiar to a bare stream. `packets` are its frames as they are stored. */
export async function indexBareStream(
  path: string,
  { format, packets, keyFrames }: { format: string; packets: readonly ByteRange[]; keyFrames: readonly KeyFrame[] },
): Promise<Pick<VideoIndex, "access" | "tickS" | "keyFrames">> {
  if (format === "mjpeg") return { access: { by: "bytes", format, settings: { position: 0, length: 0 } }, keyFrames };
  using file = await openFile(path, path);
  const pictureIn = ({ position, length }: ByteRange): { at: number; type: number } =>
    firstPictureUnit(bytesAt(file, position, Math.min(length, MAX_PREAMBLE_BYTES)), format);
  const shown = (key: KeyFrame): KeyFrame => {
    let { tick } = key;
    while (packets[tick + 1] && SKIPPED_LEADING_UNITS.includes(pictureIn(packets[tick + 1]).type)) tick++;
    return { ...key, tick };
  };
  const settings = { position: keyFrames[0].position, length: pictureIn(keyFrames[0]).at };
  return {
    access: { by: "bytes", format, settings },
    tickS: await statedTickS(path, format),
    keyFrames: format === "hevc" ? keyFrames.map(shown) : keyFrames,
  };
}

/** Units start with the bytes 0, 0, 1, and then their type. The lowest types hold pictures. */
function firstPictureUnit(bytes: Uint8Array, format: string): { at: number; type: number } {
  for (let at = 0; at + 3 < bytes.length; at++) {
    if (bytes[at] !== 0 || bytes[at + 1] !== 0 || bytes[at + 2] !== 1) continue;
    const type = format === "hevc" ? bytes[at + 3] >> 1 & 63 : bytes[at + 3] & 31;
    if (type <= (format === "hevc" ? 31 : 5)) return { at, type };
  }
  return { at: 0, type: NaN };
}

/** From the stream's own header, since what ffprobe makes of it, or assumes for lack of it, differs by version. */
async function statedTickS(path: string, format: string): Promise<number | undefined> {
  const tracing = "-v info -map 0:v -c copy -bsf:v trace_headers -frames:v 1 -f null -".split(" ");
  const { stderr } = await (await start("ffmpeg", ["-i", `file:${path}`, ...tracing])).output();
  const field = (name: string): number =>
    Number(new RegExp(`[ _]${name} .*= (\\d+)`).exec(new TextDecoder().decode(stderr))?.[1]);
  // H.264 counts two ticks to a frame.
  const tickS = (format === "h264" ? 2 : 1) * field("num_units_in_tick") / field("time_scale");
  return tickS > 1 / MAX_FRAME_RATE && tickS < Infinity ? tickS : undefined;
}
