// One run of ffmpeg over a pass. It writes the frames into a pipe as PPM, and so waits while none is being read.
import { InputError } from "../../io/input_error.ts";
import { bytesAt, openFile } from "../../io/large_files.ts";
import type { Raster } from "../raster.ts";
import { firstComplaint, start } from "./ffmpeg.ts";
import type { FrameAddress } from "./passes.ts";
import type { ByteRange } from "./probe.ts";

/** Gives the frames of a pass, upright, from one of them on. */
export class Decoder {
  readonly #child: Deno.ChildProcess;
  readonly #output: ReadableStreamBYOBReader;
  readonly #complaints: Promise<string>;
  readonly #size: { readonly width: number; readonly height: number };

  private constructor(child: Deno.ChildProcess, { pass: { picture: { width, height } } }: FrameAddress) {
    this.#child = child;
    this.#output = child.stdout.getReader({ mode: "byob" });
    this.#complaints = new Response(child.stderr).text();
    this.#size = { width, height };
  }

  /** Starts at a frame of the video at `path`. */
  static async open(path: string, first: FrameAddress): Promise<Decoder> {
    const { access, frames } = first.pass, { key } = frames[first.index];
    const ticks = frames.slice(first.index).map(({ tick }) => tick);
    if ("tickS" in access) {
      // Half a tick late, since a time is rounded down to the key frame before it.
      const seek = key.tick > 0 ? ["-seek_timestamp", "1", "-ss", ((key.tick + 0.5) * access.tickS).toFixed(6)] : [];
      const input = ["-copyts", "-noaccurate_seek", ...seek, "-i", `file:${path}`];
      return new Decoder(await start("ffmpeg", [...input, ...outputArguments(first, "pts", ticks)]), first);
    }
    const opening = key.position > access.opening.position ? access.opening : undefined;
    const numbers = ticks.map((tick) => tick - key.tick + (opening ? 1 : 0));
    const args = ["-f", "h264", "-i", "pipe:", ...outputArguments(first, "n", numbers)];
    const child = await start("ffmpeg", args, "piped");
    // The pipe breaks when the decoder has what it wants; any other fault shows as a missing frame.
    feed(child.stdin, path, { opening, from: key.position }).catch(() => {});
    return new Decoder(child, first);
  }

  /** The next frame. `title` is what to call it in an error. */
  async next(title: string): Promise<Raster> {
    const { width, height } = this.#size, header = `P6\n${width} ${height}\n255\n`;
    this.#child.ref();
    const isAnnounced = new TextDecoder().decode(await this.#read(header.length)) === header;
    const data = isAnnounced ? await this.#read(3 * width * height) : undefined;
    if (data) {
      // A decoder that waits must not keep the program from ending.
      this.#child.unref();
      return { width, height, channels: 3, data };
    }
    await this.close();
    const cause = firstComplaint(await this.#complaints) || "the file ends before it";
    throw new InputError(
      `${title} cannot be decoded (${cause}). Copy the file again, or pass over it with --start or --end.`,
    );
  }

  /** Ends the run. */
  async close(): Promise<void> {
    this.#child.ref();
    try {
      this.#child.kill("SIGKILL");
    } catch {
      // It has ended by itself.
    }
    await Promise.all([this.#output.cancel(), this.#complaints, this.#child.status]);
  }

  async #read(length: number): Promise<Uint8Array | undefined> {
    const { value } = await this.#output.read(new Uint8Array(length), { min: length });
    return value?.length === length ? value : undefined;
  }
}

function outputArguments(
  { pass: { picture } }: FrameAddress,
  counter: "pts" | "n",
  values: readonly number[],
): string[] {
  const filters = [
    `select='${values.map((value) => `eq(${counter},${value})`).join("+")}'`,
    // A frame for each second, at one a second, is how every version of ffmpeg neither drops nor repeats any.
    "setpts=N/TB",
    ...picture.isInterlaced && !picture.isOnSide ? ["field=top"] : [],
    `scale=${picture.width}:${picture.height}:flags=bilinear+full_chroma_int+accurate_rnd`,
  ];
  // Without -xerror a damaged frame would be patched from its neighbours, or dropped and the next taken for it.
  const output = `-xerror -map 0:V:0 -r 1 -frames:v ${values.length} -pix_fmt rgb24 -c:v ppm -threads 1 -f image2pipe`;
  return ["-vf", filters.join(), ...output.split(" "), "pipe:"];
}

async function feed(
  input: WritableStream<Uint8Array>,
  path: string,
  { opening, from }: { opening?: ByteRange; from: number },
): Promise<void> {
  const file = await openFile(path, path), writer = input.getWriter();
  // Awaited, since Deno pipes a file past whatever is still queued, into the middle of it.
  if (opening) await writer.write(bytesAt(file, opening.position, opening.length)).catch(() => {});
  writer.releaseLock();
  file.seekSync(from, Deno.SeekMode.Start);
  await file.readable.pipeTo(input);
}
