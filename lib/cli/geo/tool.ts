import { messageOf } from "../../io/input_error.ts";
import { VERSION } from "../../io/version.ts";
import { print, warn } from "../terminal.ts";
import { openInput, openOutput } from "./streams.ts";
import { EarlyExit, ToolArguments } from "./tool_arguments.ts";

/** Turns a line, without its comment, into a line. What it throws becomes an `ERROR:` line and exit status 1. */
export type Converter = (line: string) => string;

/** For a tool that does not answer line for line. It returns whole lines with their ends, or nothing. */
export interface Collector {
  /** `comment` is empty, or a space and all from the delimiter on. */
  take(line: string, comment: string): string;
  finish(): string;
}

/** One of the GeographicLib tools. */
export interface Tool {
  /** What it reads and writes, and its own flags. */
  readonly help: string;
  /** Reads the flags with `args.read`. What it throws goes to standard error, with exit status 1. */
  prepare(args: ToolArguments): Converter | Collector | Promise<Converter | Collector>;
}

const COMMON_HELP = `
  -w                        longitude before latitude, here and in later flags
  --input-file FILE         read this instead of standard input
  --input-string TEXT       read this instead, with ";" between lines
  --line-separator CHAR     another character for that ";"
  --output-file FILE        write this instead of standard output
  --comment-delimiter TEXT  copy all from TEXT on to the end of the output line
  --version, -h, --help`;

/** Runs a tool over its input in constant memory, and gives the exit status. */
export async function runTool(name: string, tool: Tool, argv: readonly string[]): Promise<number> {
  const args = new ToolArguments(argv);
  try {
    return stream(await tool.prepare(args), args);
  } catch (error) {
    // The reader has seen enough, as `head` does.
    if (error instanceof Deno.errors.BrokenPipe) return 0;
    const help = `Usage: biruni geo ${name} [flags]\n\n${tool.help.trim()}${COMMON_HELP}`;
    if (error instanceof EarlyExit && error.reason !== "misuse") {
      print(error.reason === "help" ? help : `${name}: Biruni ${VERSION}, after GeographicLib version 2.1`);
      return 0;
    }
    warn(error instanceof EarlyExit ? `${error.message}\n\n${help}` : messageOf(error));
    return 1;
  }
}

function stream(handler: Converter | Collector, args: ToolArguments): number {
  const { take, finish }: Collector = typeof handler === "function"
    ? { take: (line, comment) => `${handler(line)}${comment}\n`, finish: () => "" }
    : { take: handler.take.bind(handler), finish: handler.finish.bind(handler) };
  const input = openInput(args), output = openOutput(args), { commentDelimiter } = args;
  let status = 0;
  const answer = (line: string): string => {
    const at = commentDelimiter ? line.indexOf(commentDelimiter) : -1;
    try {
      return at < 0 ? take(line, "") : take(line.slice(0, at), ` ${line.slice(at)}`);
    } catch (error) {
      status = 1;
      return `ERROR: ${messageOf(error)}\n`;
    }
  };
  try {
    for (const lines of input) output.write(lines.map(answer).join(""));
    output.write(finish());
    return status;
  } finally {
    output.close();
  }
}

/** The words of a line, of which there must be from `least` to `most`. */
export function wordsOf(line: string, least: number, most: number = least): string[] {
  const words: string[] = [];
  for (let at = 0, start = 0; at <= line.length; at++) {
    if (at < line.length && line.charCodeAt(at) > 32) continue;
    if (at > start) words.push(line.slice(start, at));
    start = at + 1;
  }
  if (words.length < least) throw new RangeError(`Incomplete input: ${line}`);
  if (words.length > most) throw new RangeError(`Extraneous input: ${words[most]}`);
  return words;
}

/** A precision brought into the range that a tool allows. */
export function clampPrecision(precision: number, least = 0, most = 10): number {
  return Math.min(most, Math.max(least, precision));
}
