// The builds of FFmpeg for a machine that has none. They are old, but npm has no newer ones that hold their own programs.
import type { FetchPackage } from "./pinned.ts";

/** The programs of FFmpeg that are used. */
export type Program = "ffmpeg" | "ffprobe";

const BUILDS: Readonly<Record<string, readonly [version: string, sha512: string]>> = {
  "@ffmpeg-installer/linux-x64": [
    "4.1.0",
    "Y5BWhGLU/WpQjOArNIgXD3z5mxxdV8c41C+U15nsE5yF8tVcdCGet5zPs5Zy3Ta6bU7haGpIzryutqCGQA/W8A==",
  ],
  "@ffmpeg-installer/linux-arm64": [
    "4.1.4",
    "dljEqAOD0oIM6O6DxBW9US/FkvqvQwgJ2lGHOwHDDwu/pX8+V0YsDL1xqHbj1DMX/+nP9rxw7G7gcUvGspSoKg==",
  ],
  "@ffmpeg-installer/darwin-x64": [
    "4.1.0",
    "Z4EyG3cIFjdhlY8wI9aLUXuH8nVt7E9SlMVZtWvSPnm2sm37/yC2CwjUzyCQbJbySnef1tQwGG2Sx+uWhd9IAw==",
  ],
  "@ffmpeg-installer/darwin-arm64": [
    "4.1.5",
    "hYqTiP63mXz7wSQfuqfFwfLOfwwFChUedeCVKkBtl/cliaTM7/ePI9bVzfZ2c+dWu3TqCwLDRWNSJ5pqZl8otA==",
  ],
  "@ffmpeg-installer/win32-x64": [
    "4.1.0",
    "Drt5u2vzDnIONf4ZEkKtFlbvwj6rI3kxw1Ck9fpudmtgaZIHD4ucsWB2lCZBXRxJgXR+2IMSti+4rtM4C4rXgg==",
  ],
  "@ffprobe-installer/linux-x64": [
    "5.2.0",
    "D3UeqTLYPNs7pBWPLUYGehPdRVqU8eACox4OZy3pZUZatxye2YKlvBwEfaLdL1v2Z4FOAlLUhms0kY8m8kqSRA==",
  ],
  "@ffprobe-installer/linux-arm64": [
    "5.2.0",
    "X1VvWtlLs6ScP73biVLuHD5ohKJKsMTa0vafCESOen4mOoNeLAYbxOVxDWAdFz9cpZgRiloFj5QD6nDj8E28yQ==",
  ],
  "@ffprobe-installer/darwin-x64": [
    "5.1.0",
    "J+YGscZMpQclFg31O4cfVRGmDpkVsQ2fZujoUdMAAYcP0NtqpC49Hs3SWJpBdsGB4VeqOt5TTm1vSZQzs1NkhA==",
  ],
  "@ffprobe-installer/darwin-arm64": [
    "5.0.1",
    "vwNCNjokH8hfkbl6m95zICHwkSzhEvDC3GVBcUp5HX8+4wsX10SP3B+bGur7XUzTIZ4cQpgJmEIAx6TUwRepMg==",
  ],
  "@ffprobe-installer/win32-x64": [
    "5.1.0",
    "jMGYeAgkrdn4e2vvYt/qakgHRE3CPju4bn5TmdPfoAm1BlX1mY9cyMd8gf5vSzI8gH8Zq5WQAyAkmekX/8TSTg==",
  ],
};

/** The path of a build of a program for this machine. */
export async function fetchProgram(program: Program, fetchPackage: FetchPackage): Promise<URL> {
  const isWindows = Deno.build.os === "windows";
  const platform = `${isWindows ? "win32" : Deno.build.os}-${Deno.build.arch === "aarch64" ? "arm64" : "x64"}`;
  const name = `@${program}-installer/${platform}`, [version, sha512] = BUILDS[name] ?? [];
  if (!version) throw new Error(`there is no build for ${platform}`);
  const folder = await fetchPackage({ name, version, integrity: `sha512-${sha512}` });
  const path = new URL(isWindows ? `${program}.exe` : program, folder);
  // The package leaves this to an install script, which is not run.
  if (!isWindows && !(Deno.statSync(path).mode! & 0o100)) Deno.chmodSync(path, 0o755);
  return path;
}
