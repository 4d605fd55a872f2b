// The addresses are not literal imports, so that Deno neither downloads nor locks the packages until they are asked for.
import { fileURLToPath } from "node:url";

/** The programs of FFmpeg that are used. */
export type Program = "ffmpeg" | "ffprobe";

const VERSIONS: Readonly<Record<string, Readonly<Record<Program, string>>>> = {
  "linux-x64": { ffmpeg: "4.1.0", ffprobe: "5.2.0" },
  "linux-arm64": { ffmpeg: "4.1.4", ffprobe: "5.2.0" },
  "darwin-x64": { ffmpeg: "4.1.0", ffprobe: "5.1.0" },
  "darwin-arm64": { ffmpeg: "4.1.5", ffprobe: "5.0.1" },
  "win32-x64": { ffmpeg: "4.1.0", ffprobe: "5.1.0" },
};

/** The path of a build of a program for this machine, after downloading it if need be. */
export async function fetchProgram(program: Program): Promise<string> {
  const isWindows = Deno.build.os === "windows";
  const platform = `${isWindows ? "win32" : Deno.build.os}-${Deno.build.arch === "aarch64" ? "arm64" : "x64"}`;
  if (!VERSIONS[platform]) throw new Error(`there is no build for ${platform}`);
  const manifest = `npm:@${program}-installer/${platform}@${VERSIONS[platform][program]}/package.json`;
  await import(manifest, { with: { type: "json" } });
  const path = fileURLToPath(new URL(isWindows ? `${program}.exe` : program, import.meta.resolve(manifest)));
  // The package leaves this to an install script, which Deno does not run.
  if (!isWindows && !(Deno.statSync(path).mode! & 0o100)) Deno.chmodSync(path, 0o755);
  return path;
}
