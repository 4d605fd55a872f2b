// Indexes a video with ffprobe, which reads the packets without decoding them.
import { parseDateTime } from "../../io/date_time.ts";
import { InputError } from "../../io/input_error.ts";
import { checkPixelCount } from "../decoded_image.ts";
import { BARE_FORMATS, indexBareStream } from "./bare_stream.ts";
import { firstComplaint, linesIn, start } from "./ffmpeg.ts";
import { type ByteRange, type KeyFrame, type Picture, squared, type VideoIndex } from "./video_index.ts";

interface Format {
  readonly format_name: string;
  readonly tags?: Readonly<Record<string, string>>;
}

interface Stream {
  readonly index: number;
  readonly codec_name: string;
  readonly has_b_frames: number;
  readonly codec_type: string;
  readonly codec_tag_string: string;
  readonly width: number;
  readonly height: number;
  readonly avg_frame_rate: string;
  readonly time_base: string;
  readonly sample_aspect_ratio?: string;
  readonly field_order?: string;
  readonly disposition?: { readonly attached_pic?: number };
  readonly side_data_list?: readonly { readonly rotation?: number }[];
}

/** The containers in which FFmpeg finds a key frame exactly. */
const INDEXED = /^(mov|matroska|avi)/;

/** Indexes a video. `name` is what to call it in errors. */
export async function probeVideo(path: string, name: string): Promise<VideoIndex> {
  const { streams, format } = JSON.parse(
    await Array.fromAsync(linesOf(path, name, ["-show_streams", "-show_format", "-of", "json"])).then((lines) =>
      lines.join("")
    ),
  ) as { streams: Stream[]; format: Format };
  const video = streams.find(({ codec_type, disposition }) => codec_type === "video" && !disposition?.attached_pic);
  if (!video?.width) throw unreadable(name, "it holds no pictures");
  const picture = pictureOf(video), isBare = BARE_FORMATS.includes(format.format_name);
  checkPixelCount(picture.width, picture.height, name);

  const sensors = streams.find(({ codec_tag_string }) => codec_tag_string === "gpmd");
  const shown: number[] = [], keyFrames: KeyFrame[] = [], telemetry: KeyFrame[] = [];
  const packets: ByteRange[] = [];
  for await (
    const line of linesOf(path, name, ["-show_entries", "packet=stream_index,pts,dts,size,pos,flags", "-of", "csv=p=0"])
  ) {
    const [stream, pts, dts, size, pos, flags] = line.split(",");
    if (flags === undefined) continue;
    const range = { position: Number(pos), length: Number(size) };
    if (Number(stream) === sensors?.index) {
      telemetry.push({ ...range, tick: Number(pts) * ratioIn(sensors.time_base) / ratioIn(video.time_base) });
    } else if (Number(stream) === video.index) {
      const tick = isBare ? packets.push(range) - 1 : Number(pts === "N/A" ? dts : pts);
      if (flags.includes("K")) keyFrames.push({ ...range, tick });
      // A trimmed clip keeps frames that it marks for discarding; one that was cut may start with some that lack their key.
      if (!flags.includes("D") && tick >= keyFrames[0]?.tick) shown.push(tick);
    }
  }
  if (shown.length === 0) throw unreadable(name, "it has no frame that can be decoded");
  const all = Float64Array.from(new Set(shown)).sort();
  const ticks = picture.isInterlaced && !isBare ? withoutSecondFields(all, video) : all,
    known = { picture, ticks, telemetry };
  if (isBare) return { ...known, ...await indexBareStream(path, { format: format.format_name, packets, keyFrames }) };
  const tickS = ratioIn(video.time_base), isIndexed = INDEXED.test(format.format_name);
  const isCounted = format.format_name === "avi" && video.has_b_frames > 0 && /h264|hevc/.test(video.codec_name);
  return { ...known, access: { by: "time", tickS, isIndexed, isCounted }, tickS, keyFrames, start: startIn(format) };
}

/** A camcorder may store the two fields of a frame apart, half a frame from each other. They are decoded as one. */
function withoutSecondFields(ticks: Float64Array, { avg_frame_rate, time_base }: Stream): Float64Array {
  const frameTicks = 1 / ratioIn(avg_frame_rate) / ratioIn(time_base);
  let last = -Infinity;
  return ticks.filter((tick) => {
    if (frameTicks < Infinity && tick - last < 0.75 * frameTicks) return false;
    last = tick;
    return true;
  });
}

/** Matroska keeps UTC. The header of an MP4 or MOV is read with its other tags, and any other is by a local clock. */
function startIn({ format_name: name, tags = {} }: Format): VideoIndex["start"] {
  const text = tags.creation_time ?? tags.date ?? "";
  if (name.startsWith("mov") || !/\d:\d\d/.test(text)) return undefined;
  try {
    const { unixMs } = parseDateTime(text);
    // Matroska counts from 2001, which is where a clock that was never set stands.
    return unixMs > Date.UTC(2001, 0, 2) ? { unixMs, hasZone: name.startsWith("matroska") } : undefined;
  } catch {
    return undefined;
  }
}

function pictureOf({ width, height, sample_aspect_ratio, field_order, side_data_list }: Stream): Picture {
  const turnDeg = side_data_list?.find(({ rotation }) => rotation !== undefined)?.rotation ?? 0;
  const isOnSide = Math.abs(Math.round(turnDeg / 90)) % 2 === 1;
  const stored = isOnSide ? { width: height, height: width } : { width, height };
  const isInterlaced = /^[tb]{2}$/.test(field_order ?? "");
  return { ...squared(stored, ratioIn(sample_aspect_ratio ?? "") || 1, isOnSide), stored, isOnSide, isInterlaced };
}

function ratioIn(text: string): number {
  const [over, under] = text.split(/[/:]/).map(Number);
  return over / under;
}

async function* linesOf(path: string, name: string, args: readonly string[]): AsyncGenerator<string> {
  const child = await start("ffprobe", [...args, `file:${path}`]);
  const complaints = new Response(child.stderr).text();
  yield* linesIn(child.stdout);
  const [{ success, signal }, stderr] = await Promise.all([child.status, complaints]);
  if (signal) throw new InputError(`${name} made ffprobe crash (${signal}). Install a current FFmpeg, and try again.`);
  if (!success) throw unreadable(name, firstComplaint(stderr));
}

function unreadable(name: string, cause: string): InputError {
  return new InputError(
    cause.includes("moov atom")
      ? `${name} is not a video, or lacks its index, as when a battery dies while filming or a copy is cut short. ` +
        "Copy it again, or let the camera repair it."
      : `${name} is not a video or an image that can be read (${cause}). Copy it again, or export it as MP4 or JPEG.`,
  );
}
