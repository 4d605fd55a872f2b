import { join } from "node:path";

/** Where results are cached: `BIRUNI_CACHE`, or the system's usual place. */
export function defaultCacheDir(): string {
  return Deno.env.get("BIRUNI_CACHE") || userFolder("XDG_CACHE_HOME", ".cache", "Library/Caches", "cache");
}

/** Where data sets are kept, by the system's convention. */
export function userDataDir(): string {
  return userFolder("XDG_DATA_HOME", ".local/share", "Library/Application Support", "data");
}

function userFolder(variable: string, ...[linux, mac, windows]: [string, string, string]): string {
  const chosen = Deno.env.get(variable);
  if (chosen) return join(chosen, "biruni");
  if (Deno.build.os === "windows") return join(Deno.env.get("LOCALAPPDATA") ?? ".", "biruni", windows);
  return join(Deno.env.get("HOME") ?? ".", Deno.build.os === "darwin" ? mac : linux, "biruni");
}
