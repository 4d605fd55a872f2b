// Imported as text, the page is cached with the program when that runs from a URL, and is part of it when compiled.
import { stripTypeScriptTypes } from "node:module";
import addFiles from "./page/add_files.ts" with { type: "text" };
import arrivals from "./page/arrivals.ts" with { type: "text" };
import carriers from "./page/carriers.ts" with { type: "text" };
import controls from "./page/controls.ts" with { type: "text" };
import curvesTool from "./page/curves_tool.ts" with { type: "text" };
import dom from "./page/dom.ts" with { type: "text" };
import droppedFiles from "./page/dropped_files.ts" with { type: "text" };
import editorCss from "./page/editor.css" with { type: "text" };
import editor from "./page/editor.ts" with { type: "text" };
import entry from "./page/entry.ts" with { type: "text" };
import factText from "./page/fact_text.ts" with { type: "text" };
import factsForm from "./page/facts_form.ts" with { type: "text" };
import firstStore from "./page/first_store.ts" with { type: "text" };
import height from "./page/height.ts" with { type: "text" };
import history from "./page/history.ts" with { type: "text" };
import index from "./page/index.html" with { type: "text" };
import intake from "./page/intake.ts" with { type: "text" };
import intervals from "./page/intervals.ts" with { type: "text" };
import keyboard from "./page/keyboard.ts" with { type: "text" };
import link from "./page/link.ts" with { type: "text" };
import luminaryTool from "./page/luminary_tool.ts" with { type: "text" };
import magnifier from "./page/magnifier.ts" with { type: "text" };
import main from "./page/main.ts" with { type: "text" };
import marks from "./page/marks.ts" with { type: "text" };
import panelCss from "./page/panel.css" with { type: "text" };
import photoList from "./page/photo_list.ts" with { type: "text" };
import photoSet from "./page/photo_set.ts" with { type: "text" };
import picture from "./page/picture.ts" with { type: "text" };
import pointer from "./page/pointer.ts" with { type: "text" };
import pointsTool from "./page/points_tool.ts" with { type: "text" };
import questions from "./page/questions.ts" with { type: "text" };
import regionTools from "./page/region_tools.ts" with { type: "text" };
import report from "./page/report.ts" with { type: "text" };
import reportStyle from "./page/report_style.ts" with { type: "text" };
import resultPanel from "./page/result_panel.ts" with { type: "text" };
import saving from "./page/saving.ts" with { type: "text" };
import segmentsTool from "./page/segments_tool.ts" with { type: "text" };
import setChanges from "./page/set_changes.ts" with { type: "text" };
import setExports from "./page/set_exports.ts" with { type: "text" };
import setFile from "./page/set_file.ts" with { type: "text" };
import setState from "./page/set_state.ts" with { type: "text" };
import store from "./page/store.ts" with { type: "text" };
import storedSets from "./page/stored_sets.ts" with { type: "text" };
import styleCss from "./page/style.css" with { type: "text" };
import summaries from "./page/summaries.ts" with { type: "text" };
import survey from "./page/survey.ts" with { type: "text" };
import sweeps from "./page/sweeps.ts" with { type: "text" };
import tool from "./page/tool.ts" with { type: "text" };
import videoFrames from "./page/video_frames.ts" with { type: "text" };
import view from "./page/view.ts" with { type: "text" };
import welcomeCss from "./page/welcome.css" with { type: "text" };
import welcome from "./page/welcome.ts" with { type: "text" };
import zip from "./page/zip.ts" with { type: "text" };

const SOURCES: Readonly<Record<string, string>> = {
  "add_files.ts": addFiles,
  "arrivals.ts": arrivals,
  "carriers.ts": carriers,
  "controls.ts": controls,
  "curves_tool.ts": curvesTool,
  "dom.ts": dom,
  "dropped_files.ts": droppedFiles,
  "editor.css": editorCss,
  "editor.ts": editor,
  "entry.ts": entry,
  "fact_text.ts": factText,
  "facts_form.ts": factsForm,
  "first_store.ts": firstStore,
  "height.ts": height,
  "history.ts": history,
  "": index,
  "intake.ts": intake,
  "intervals.ts": intervals,
  "keyboard.ts": keyboard,
  "link.ts": link,
  "luminary_tool.ts": luminaryTool,
  "magnifier.ts": magnifier,
  "main.ts": main,
  "marks.ts": marks,
  "panel.css": panelCss,
  "photo_list.ts": photoList,
  "photo_set.ts": photoSet,
  "picture.ts": picture,
  "pointer.ts": pointer,
  "points_tool.ts": pointsTool,
  "questions.ts": questions,
  "region_tools.ts": regionTools,
  "report.ts": report,
  "report_style.ts": reportStyle,
  "result_panel.ts": resultPanel,
  "saving.ts": saving,
  "segments_tool.ts": segmentsTool,
  "set_changes.ts": setChanges,
  "set_exports.ts": setExports,
  "set_file.ts": setFile,
  "set_state.ts": setState,
  "store.ts": store,
  "stored_sets.ts": storedSets,
  "style.css": styleCss,
  "summaries.ts": summaries,
  "survey.ts": survey,
  "sweeps.ts": sweeps,
  "tool.ts": tool,
  "video_frames.ts": videoFrames,
  "view.ts": view,
  "welcome.css": welcomeCss,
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
