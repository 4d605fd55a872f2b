// Tells the user's code from Biruni's, so that a fault is laid at the right door.
import { isAbsolute, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import type { Stage } from "./stage.ts";

const LIBRARY = new URL("../", import.meta.url).href;
const ENTRY = new URL("../../mod.", import.meta.url).href;
/** A frame of a stack in a script. Those that only await the call are marked `async`, and are left out. */
const FRAME = /^\s+at (?!async )(?:.*\()?((?:file|https?):.*\.m?[jt]s|blob:.*?):(\d+:\d+)\)?$/gm;
const PACKAGE = /\/(npm|node_modules)\/|^https:\/\/jsr\.io\//;

const originals = new Map<string, string>();

/** Notes that a module was loaded as a copy, so that a fault in it is shown in the original. */
export function noteCopy(copy: string, original: string): void {
  originals.set(copy, original);
}

/** A module's address as a pipeline in `folder` would name it. */
export function moduleFrom(folder: string, url: string): string {
  return url.startsWith("file:") ? relative(folder, fileURLToPath(url)).replaceAll(sep, "/") : url;
}

/** Whether a stage is one of Biruni's own. */
export function isBuiltIn({ module }: Pick<Stage, "module">): boolean {
  return module?.startsWith(LIBRARY) ?? false;
}

/** The innermost place in the user's code that an error passed through, as `trim.ts:7:21`. */
export function placeInUserCode(error: unknown): string | undefined {
  const frames = error instanceof Error ? [...(error.stack ?? "").matchAll(FRAME)] : [];
  const frame = frames.find(([, url]) => !url.startsWith(LIBRARY) && !url.startsWith(ENTRY) && !PACKAGE.test(url));
  return frame && `${shownModule(originals.get(frame[1]) ?? frame[1])}:${frame[2]}`;
}

/** Where a user's stage is: its file, with the line of its `run` if that can be found. */
export function placeOfStage({ module, name }: Pick<Stage, "module" | "name">): string {
  if (!module) return `the stage ${name}`;
  try {
    const line = Deno.readTextFileSync(new URL(module)).split("\n").findIndex((text) => /\brun\s*[:(,]/.test(text));
    return line < 0 ? shownModule(module) : `${shownModule(module)}:${line + 1}`;
  } catch {
    return shownModule(module);
  }
}

function shownModule(url: string): string {
  if (!url.startsWith("file:")) return url;
  const path = fileURLToPath(url), near = relative(".", path);
  return near.startsWith("..") || isAbsolute(near) ? path : near;
}
