// A run of ffmpeg over a pass. It writes the frames into a pipe, and so waits while none is being read. It also logs the
// time and the size of each, so that no frame is taken for another, and none is stretched to the size of the first.
import { InputError } from "../../io/input_error.ts";
import { bytesAt, openFile } from "../../io/large_files.ts";
import type { Raster } from "../raster.ts";
import { firstComplaint, linesIn, start } from "./ffmpeg.ts";
import type { FrameAddress, Pass } from "./passes.ts";
import { type ByteRange, type Size, squared } from "./video_index.ts";

/** The size of the frames that a run expects, as they are stored and with square pixels. */
interface Shape extends Size {
  readonly stored: Size;
}

interface Run {
  readonly child: Deno.ChildProcess;
  readonly pixels: ReadableStreamBYOBReader;
  /** Each frame as it is taken, and last of all the complaints. */
  readonly log: AsyncGenerator<Taken | string>;
  /** The stamps of the frames that are still to come. */
  readonly stamps: number[];
  readonly shape: Shape;
}

interface Taken {
  readonly stamp: number;
  readonly stored: Size;
  readonly aspect: number;
}

/** Where FFmpeg can only guess at a place in a file, it starts this much earlier. */
const RUN_UP_S = 1;
/** FFmpeg takes this off the time that it seeks, where frames are stored out of order. A count must start at its key. */
const OWN_RUN_UP_S = 3 / 23;

/** Gives the frames of a pass, upright, from one of them on. */
export class Decoder {
  private constructor(readonly path: string, private address: FrameAddress, private run: Run) {}

  /** Starts at a frame of the video at `path`. */
  static async open(path: string, first: FrameAddress): Promise<Decoder> {
    return new Decoder(path, first, await startRun(path, first, first.pass.picture));
  }

  /** The next frame. `title` is what to call it in an error. */
  async next(title: string): Promise<Raster> {
    const { child, pixels, log, stamps, shape } = this.run, { pass, index } = this.address;
    child.ref();
    const taken: Taken | string = (await log.next()).value ?? "";
    if (typeof taken === "object" && taken.stamp === stamps.shift()) {
      const { stored, aspect } = taken, { isOnSide } = pass.picture;
      if (stored.width !== shape.stored.width || stored.height !== shape.stored.height) {
        await this.close();
        const size = squared(stored, isOnSide ? 1 / aspect : aspect, isOnSide);
        this.run = await startRun(this.path, this.address, { ...size, stored });
        return await this.next(title);
      }
      const { width, height } = outputSize(shape, pass), channels = pass.isGrey ? 1 : 3;
      const length = channels * width * height,
        { value: data } = await pixels.read(new Uint8Array(length), { min: length });
      if (data?.length === length) {
        // A decoder that waits must not keep the program from ending.
        child.unref();
        this.address = { pass, index: index + 1 };
        return { width, height, channels, data };
      }
    }
    const complaints = await this.#stop(), cause = firstComplaint(typeof taken === "string" ? taken : complaints);
    throw new InputError(
      `${title} cannot be decoded (${cause || "it is missing from the file"}). Copy the file again, or pass over it ` +
        "with --start or --end.",
    );
  }

  /** Ends the run. */
  async close(): Promise<void> {
    await this.#stop();
  }

  async #stop(): Promise<string> {
    const { child, pixels, log } = this.run;
    child.ref();
    try {
      child.kill("SIGKILL");
    } catch {
      // It has ended by itself.
    }
    const [rest] = await Promise.all([Array.fromAsync(log), pixels.cancel(), child.status]);
    return rest.find((entry) => typeof entry === "string") ?? "";
  }
}

async function startRun(path: string, { pass, index }: FrameAddress, shape: Shape): Promise<Run> {
  const { access, frames } = pass, { key } = frames[index];
  const isCounted = access.by !== "time" || access.isCounted;
  const stamps = frames.slice(index).map(({ tick }) => isCounted ? tick - key.tick : tick);
  const output = outputArguments(pass, stamps, shape);
  let child: Deno.ChildProcess;
  if (access.by === "bytes") {
    // At one frame a second, the stamp of each is its number.
    child = await start("ffmpeg", ["-r", "1", "-f", access.format, "-i", "pipe:", ...output], "piped");
    // The pipe breaks when the decoder has what it wants; any other fault shows as a missing frame.
    feed(child.stdin, path, { settings: access.settings, from: key.position }).catch(() => {});
  } else if (access.by === "time") {
    // Half a tick late, since a time is rounded down to the key frame before it.
    const fromS = (key.tick + 0.5) * access.tickS +
      (access.isCounted ? OWN_RUN_UP_S : access.isIndexed ? 0 : -RUN_UP_S);
    const seek = fromS > (pass.firstTick + 1) * access.tickS ? ["-seek_timestamp", "1", "-ss", fromS.toFixed(6)] : [];
    child = await start("ffmpeg", ["-copyts", "-noaccurate_seek", ...seek, "-i", `file:${path}`, ...output]);
  } else throw new TypeError("Plain samples need no decoder");
  return { child, pixels: child.stdout.getReader({ mode: "byob" }), log: logOf(child.stderr), stamps, shape };
}

function outputSize({ width, height }: Size, { longSidePx = Infinity }: Pass): Size {
  const scale = Math.min(1, longSidePx / Math.max(width, height));
  return { width: Math.round(scale * width), height: Math.round(scale * height) };
}

function outputArguments(pass: Pass, stamps: readonly number[], shape: Shape): string[] {
  const { picture, access, isGrey } = pass, { width, height } = outputSize(shape, pass);
  const filters = [
    ...access.by === "time" && access.isCounted ? ["setpts=N"] : [],
    `select='${sumOf(stamps.map((stamp) => `eq(pts,${stamp})`))}'`,
    "showinfo",
    // A frame for each second, at one a second, is how every version of ffmpeg neither drops nor repeats any. They are
    // numbered by their stamps, since the filters' own count starts again where the size changes.
    `setpts='${sumOf(stamps.map((stamp) => `gt(PTS,${stamp})`))}/TB'`,
    ...picture.isInterlaced && !picture.isOnSide ? ["field=top"] : [],
    `scale=${width}:${height}:flags=bilinear+full_chroma_int+accurate_rnd`,
  ];
  // Without -xerror a damaged frame would be patched from its neighbours.
  const settings = `-v level+info -hide_banner -nostats -xerror -map 0:V:0 -r 1 -frames:v ${stamps.length}`;
  const format = `-pix_fmt ${isGrey ? "gray" : "rgb24"} -threads 1 -flush_packets 1 -f rawvideo pipe:`;
  return ["-vf", filters.join(), ...`${settings} ${format}`.split(" ")];
}

/** A sum by halves, since FFmpeg limits the depth of an expression. */
function sumOf(terms: readonly string[]): string {
  const half = terms.length >> 1;
  return half === 0 ? terms[0] : `(${sumOf(terms.slice(0, half))}+${sumOf(terms.slice(half))})`;
}

async function* logOf(stderr: ReadableStream<Uint8Array<ArrayBuffer>>): AsyncGenerator<Taken | string> {
  // Read as it comes, or ffmpeg would wait on a full pipe with a frame half written.
  const lines = ReadableStream.from(linesIn(stderr)).pipeThrough(new TransformStream({}, { highWaterMark: Infinity }));
  let complaint = "";
  for await (const line of lines) {
    const [, stamp, over, under, width, height] =
      / n: *\d+ pts: *(-?\d+) .* sar:(\d+)\/(\d+) s:(\d+)x(\d+)/.exec(line)?.map(Number) ?? [];
    if (width) yield { stamp, stored: { width, height }, aspect: over / under || 1 };
    else if (/\[(error|fatal)\]/.test(line)) complaint ||= line;
  }
  yield complaint;
}

async function feed(
  input: WritableStream<Uint8Array>,
  path: string,
  { settings, from }: { settings: ByteRange; from: number },
): Promise<void> {
  const file = await openFile(path, path), writer = input.getWriter();
  // Awaited, since Deno pipes a file past whatever is still queued, into the middle of it.
  if (settings.length > 0) await writer.write(bytesAt(file, settings.position, settings.length)).catch(() => {});
  writer.releaseLock();
  file.seekSync(from, Deno.SeekMode.Start);
  await file.readable.pipeTo(input);
}
