// What ffprobe tells of a video without decoding it: the size of its frames, and when and where each is stored.
import { InputError } from "../../io/input_error.ts";
import { checkPixelCount } from "../decode.ts";
import { firstComplaint, start } from "./ffmpeg.ts";

/** A run of bytes in a file. */
export interface ByteRange {
  readonly position: number;
  readonly length: number;
}

/** A frame from which decoding can start. */
export interface KeyFrame extends ByteRange {
  readonly tick: number;
}

/** The picture of a video. */
export interface Picture {
  /** Columns of the upright frame, in square pixels. */
  readonly width: number;
  /** Rows of the upright frame. */
  readonly height: number;
  /** Whether it is stored on its side, so that the sensor's rows are the upright frame's columns. */
  readonly isOnSide: boolean;
  /** Whether its odd and even rows are from different moments. */
  readonly isInterlaced: boolean;
}

/** The index of a video. Frames are known by their time stamps, in ticks; those of a raw stream by their numbers. */
export interface VideoIndex {
  readonly picture: Picture;
  /** Whether it is a bare H.264 stream, with no container and no time stamps. */
  readonly isRaw: boolean;
  /** The length of a tick. A raw stream may not state it. */
  readonly tickS?: number;
  /** Every frame that is shown, in order. */
  readonly ticks: Float64Array;
  readonly keyFrames: readonly KeyFrame[];
  /** GoPro's packets of sensor data, each with the tick of the video at which it starts. */
  readonly telemetry: readonly KeyFrame[];
}

interface Stream {
  readonly index: number;
  readonly codec_type: string;
  readonly codec_tag_string: string;
  readonly width: number;
  readonly height: number;
  readonly time_base: string;
  readonly sample_aspect_ratio?: string;
  readonly field_order?: string;
  readonly disposition?: { readonly attached_pic?: number };
  readonly side_data_list?: readonly { readonly rotation?: number }[];
}

/** A stream that states more frames a second than this states its clock, and not its rate. */
const MAX_FRAME_RATE = 500;

/** Indexes a video. `name` is what to call it in errors. */
export async function probeVideo(path: string, name: string): Promise<VideoIndex> {
  const { streams, format } = JSON.parse(
    await Array.fromAsync(linesOf(path, name, ["-show_streams", "-show_format", "-of", "json"])).then((lines) =>
      lines.join("")
    ),
  ) as { streams: Stream[]; format: { format_name: string } };
  const video = streams.find(({ codec_type, disposition }) => codec_type === "video" && !disposition?.attached_pic);
  if (!video?.width) throw unreadable(name, "it holds no pictures");
  const picture = pictureOf(video), isRaw = format.format_name === "h264";
  checkPixelCount(picture.width, picture.height, name);

  const sensors = streams.find(({ codec_tag_string }) => codec_tag_string === "gpmd");
  const shown: number[] = [], keyFrames: KeyFrame[] = [], telemetry: KeyFrame[] = [];
  let count = 0;
  for await (
    const line of linesOf(path, name, ["-show_entries", "packet=stream_index,pts,size,pos,flags", "-of", "csv=p=0"])
  ) {
    const [stream, pts, size, pos, flags] = line.split(",");
    if (flags === undefined) continue;
    const range = { position: Number(pos), length: Number(size) };
    if (Number(stream) === sensors?.index) {
      telemetry.push({ ...range, tick: Number(pts) * ratioIn(sensors.time_base) / ratioIn(video.time_base) });
    } else if (Number(stream) === video.index) {
      const tick = isRaw ? count++ : Number(pts);
      if (flags.includes("K")) keyFrames.push({ ...range, tick });
      // A trimmed clip keeps frames that it marks for discarding; one that was cut may start with some that lack their key.
      if (!flags.includes("D") && tick >= keyFrames[0]?.tick) shown.push(tick);
    }
  }
  if (shown.length === 0) throw unreadable(name, "it has no frame that can be decoded");
  const tickS = isRaw ? await rawTickS(path) : ratioIn(video.time_base);
  return { picture, isRaw, tickS, ticks: Float64Array.from(new Set(shown)).sort(), keyFrames, telemetry };
}

function pictureOf({ width, height, sample_aspect_ratio, field_order, side_data_list }: Stream): Picture {
  const turnDeg = side_data_list?.find(({ rotation }) => rotation !== undefined)?.rotation ?? 0;
  const isOnSide = Math.abs(Math.round(turnDeg / 90)) % 2 === 1;
  const squareWidth = Math.round(width * (ratioIn(sample_aspect_ratio ?? "") || 1));
  const isInterlaced = /^[tb]{2}$/.test(field_order ?? "");
  return { width: isOnSide ? height : squareWidth, height: isOnSide ? squareWidth : height, isOnSide, isInterlaced };
}

/** From the stream's own header, since what ffprobe makes of it, or assumes for lack of it, differs by version. */
async function rawTickS(path: string): Promise<number | undefined> {
  const tracing = "-v info -map 0:v -c copy -bsf:v trace_headers -frames:v 1 -f null -".split(" ");
  const { stderr } = await (await start("ffmpeg", ["-i", `file:${path}`, ...tracing])).output();
  const field = (name: string): number =>
    Number(new RegExp(` ${name} .*= (\\d+)`).exec(new TextDecoder().decode(stderr))?.[1]);
  // H.264 counts two ticks to a frame.
  const tickS = 2 * field("num_units_in_tick") / field("time_scale");
  return tickS > 1 / MAX_FRAME_RATE && tickS < Infinity ? tickS : undefined;
}

function ratioIn(text: string): number {
  const [over, under] = text.split(/[/:]/).map(Number);
  return over / under;
}

async function* linesOf(path: string, name: string, args: readonly string[]): AsyncGenerator<string> {
  const child = await start("ffprobe", [...args, `file:${path}`]);
  const complaints = new Response(child.stderr).text();
  let rest = "";
  for await (const text of child.stdout.pipeThrough(new TextDecoderStream())) {
    const lines = (rest + text).split(/\r?\n/);
    rest = lines.pop()!;
    yield* lines;
  }
  const [{ success }, stderr] = await Promise.all([child.status, complaints]);
  if (!success) throw unreadable(name, firstComplaint(stderr));
}

function unreadable(name: string, cause: string): InputError {
  return new InputError(
    cause.includes("moov atom")
      ? `${name} is not a video, or lacks its index, as when a battery dies while filming or a copy is cut short. ` +
        "Copy it again, or let the camera repair it."
      : `${name} is not a video that can be read (${cause}). Use a whole MP4, MOV, MKV or raw H.264 file.`,
  );
}
