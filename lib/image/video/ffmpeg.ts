// Starts FFmpeg's programs: those on the PATH, or else a build that is fetched on first use.
import { fetchProgram, type Program } from "../../deps/ffmpeg.ts";
import { InputError, messageOf } from "../../io/input_error.ts";

/** A playlist in a video's clothes could otherwise make FFmpeg open other files, or the network. */
const ONLY_PLAIN_VIDEO = ["-protocol_whitelist", "file,pipe", "-format_whitelist", "mov,matroska,h264"];

/** Starts a program that reads one video, with its output and its complaints piped. */
export async function start(
  program: Program,
  args: readonly string[],
  stdin: "piped" | "null" = "null",
): Promise<Deno.ChildProcess> {
  const options: Deno.CommandOptions = {
    args: ["-v", "error", ...ONLY_PLAIN_VIDEO, ...args],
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
    return new Deno.Command(await fetchProgram(program), options).spawn();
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
