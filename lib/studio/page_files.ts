// Imported as text, the page is cached with the program when that runs from a URL, and is part of it when compiled.
import { stripTypeScriptTypes } from "node:module";
import addEntries from "./page/add_entries.ts" with { type: "text" };
import editor from "./page/editor.ts" with { type: "text" };
import controls from "./page/controls.ts" with { type: "text" };
import curvesTool from "./page/curves_tool.ts" with { type: "text" };
import dom from "./page/dom.ts" with { type: "text" };
import droppedFiles from "./page/dropped_files.ts" with { type: "text" };
import editorStyle from "./page/editor.css" with { type: "text" };
import entry from "./page/entry.ts" with { type: "text" };
import factsForm from "./page/facts_form.ts" with { type: "text" };
import fileKind from "./page/file_kind.ts" with { type: "text" };
import height from "./page/height.ts" with { type: "text" };
import history from "./page/history.ts" with { type: "text" };
import index from "./page/index.html" with { type: "text" };
import addFiles from "./page/add_files.ts" with { type: "text" };
import intervals from "./page/intervals.ts" with { type: "text" };
import autosave from "./page/autosave.ts" with { type: "text" };
import keyboard from "./page/keyboard.ts" with { type: "text" };
import link from "./page/link.ts" with { type: "text" };
import luminaryTool from "./page/luminary_tool.ts" with { type: "text" };
import magnifier from "./page/magnifier.ts" with { type: "text" };
import main from "./page/main.ts" with { type: "text" };
import marks from "./page/marks.ts" with { type: "text" };
import panelStyle from "./page/panel.css" with { type: "text" };
import photoList from "./page/photo_list.ts" with { type: "text" };
import photoSet from "./page/photo_set.ts" with { type: "text" };
import picture from "./page/picture.ts" with { type: "text" };
import pointer from "./page/pointer.ts" with { type: "text" };
import pointsTool from "./page/points_tool.ts" with { type: "text" };
import questions from "./page/questions.ts" with { type: "text" };
import regionTools from "./page/region_tools.ts" with { type: "text" };
import resultPanel from "./page/result_panel.ts" with { type: "text" };
import saving from "./page/saving.ts" with { type: "text" };
import segmentsTool from "./page/segments_tool.ts" with { type: "text" };
import setFile from "./page/set_file.ts" with { type: "text" };
import style from "./page/style.css" with { type: "text" };
import tool from "./page/tool.ts" with { type: "text" };
import videoFrames from "./page/video_frames.ts" with { type: "text" };
import view from "./page/view.ts" with { type: "text" };
import welcomeStyle from "./page/welcome.css" with { type: "text" };
import welcome from "./page/welcome.ts" with { type: "text" };
import zip from "./page/zip.ts" with { type: "text" };

const SOURCES: Readonly<Record<string, string>> = {
  "add_entries.ts": addEntries,
  "editor.ts": editor,
  "controls.ts": controls,
  "curves_tool.ts": curvesTool,
  "dom.ts": dom,
  "dropped_files.ts": droppedFiles,
  "editor.css": editorStyle,
  "entry.ts": entry,
  "facts_form.ts": factsForm,
  "file_kind.ts": fileKind,
  "height.ts": height,
  "history.ts": history,
  "": index,
  "add_files.ts": addFiles,
  "intervals.ts": intervals,
  "autosave.ts": autosave,
  "keyboard.ts": keyboard,
  "link.ts": link,
  "luminary_tool.ts": luminaryTool,
  "magnifier.ts": magnifier,
  "main.ts": main,
  "marks.ts": marks,
  "panel.css": panelStyle,
  "photo_list.ts": photoList,
  "photo_set.ts": photoSet,
  "picture.ts": picture,
  "pointer.ts": pointer,
  "points_tool.ts": pointsTool,
  "questions.ts": questions,
  "region_tools.ts": regionTools,
  "result_panel.ts": resultPanel,
  "saving.ts": saving,
  "segments_tool.ts": segmentsTool,
  "set_file.ts": setFile,
  "style.css": style,
  "tool.ts": tool,
  "video_frames.ts": videoFrames,
  "view.ts": view,
  "welcome.css": welcomeStyle,
  "welcome.ts": welcome,
  "zip.ts": zip,
};

const TYPES: Readonly<Record<string, string>> = {
  ts: "text/javascript; charset=utf-8",
  css: "text/css; charset=utf-8",
  jpg: "image/jpeg",
  csv: "text/csv",
};

/** The script that starts the page. */
export const PAGE_ENTRY = "main.ts";

/** The page's scripts, by name. */
export function pageScripts(): [name: string, text: string][] {
  return Object.entries(SOURCES).filter(([name]) => name.endsWith(".ts"));
}

/** One of the page's own files, by its path; undefined for any other path. Scripts are served without their types. */
export async function pageFile(path: string): Promise<Response | undefined> {
  const headers = { "content-type": TYPES[path.split(".").pop()!] ?? "text/html; charset=utf-8" };
  if (Object.hasOwn(SOURCES, path)) {
    return new Response(path.endsWith(".ts") ? stripTypeScriptTypes(SOURCES[path]) : SOURCES[path], { headers });
  }
  if (!path.startsWith("samples/") || !index.includes(`"${path}"`)) return undefined;
  const sample = await fetch(new URL(`../../data/${path}`, import.meta.url));
  if (!sample.ok) throw new Error(`${sample.url} could not be fetched (status ${sample.status})`);
  return new Response(await sample.arrayBuffer(), { headers });
}
