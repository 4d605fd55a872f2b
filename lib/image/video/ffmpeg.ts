// Starts FFmpeg's programs: those on the PATH, or else a build that is fetched on first use.
import { fetchProgram, type Program } from "../../deps/ffmpeg.ts";
import { fetchPackage } from "../../io/fetch_package.ts";
import { InputError, messageOf } from "../../io/input_error.ts";

/** The formats that hold their own pictures. A playlist could make FFmpeg open other files, or the network. */
const PLAIN_FORMATS = "mov,matroska,avi,mpegts,mpeg,asf,flv,ogg,mxf,nut,rm,dv,gif,apng,ivf,cine,wtv,yuv4mpegpipe," +
  "h264,hevc,mjpeg,mpegvideo,m4v";
/** Some formats leave frames with no time stamp, which FFmpeg then works out. */
const READING = ["-protocol_whitelist", "file,pipe", "-format_whitelist", PLAIN_FORMATS, "-fflags", "+genpts"];

const ADVICE = "A current FFmpeg, from your system's packages, is safer and is used whenever it is there.";

/** Starts a program that reads one video, with its output and its complaints piped. */
export async function start(
  program: Program,
  args: readonly string[],
  stdin: "piped" | "null" = "null",
): Promise<Deno.ChildProcess> {
  const options: Deno.CommandOptions = {
    args: ["-v", "error", ...READING, ...args],
    stdin,
    stdout: "piped",
    stderr: "piped",
  };
  try {
    return new Deno.Command(program, options).spawn();
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
  }
  try {
    const announce = (): void =>
      console.warn(`${program} is not on the PATH, so an old build is being fetched. ${ADVICE}`);
    const path = await fetchProgram(program, (pinned) => fetchPackage(pinned, announce));
    // A static build crashes on the system's character sets, which it loads for a camcorder's stream.
    return new Deno.Command(path, { ...options, env: { GCONV_PATH: "" } }).spawn();
  } catch (error) {
    throw new InputError(
      `Video needs ${program}, which is not on the PATH and could not be fetched (${
        messageOf(error).split("\n")[0]
      }). ` +
        "Install FFmpeg.",
    );
  }
}

/** The first thing that a program complained of, without the name and address of the part that spoke. */
export function firstComplaint(stderr: string): string {
  return stderr.trim().split("\n")[0].replace(/^(\[[^\]]*\] *)+|^file:.*: /, "").trim();
}

/** The lines that a program writes. */
export async function* linesIn(output: ReadableStream<Uint8Array<ArrayBuffer>>): AsyncGenerator<string> {
  let rest = "";
  for await (const text of output.pipeThrough(new TextDecoderStream())) {
    const lines = (rest + text).split(/\r?\n/);
    rest = lines.pop()!;
    yield* lines;
  }
}
