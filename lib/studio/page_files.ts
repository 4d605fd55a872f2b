// Imported as text, the page is cached with the program when that runs from a URL, and is part of it when compiled.
import { stripTypeScriptTypes } from "node:module";
import bench from "./page/bench.ts" with { type: "text" };
import controls from "./page/controls.ts" with { type: "text" };
import curvesTool from "./page/curves_tool.ts" with { type: "text" };
import dom from "./page/dom.ts" with { type: "text" };
import editor from "./page/editor.css" with { type: "text" };
import factsForm from "./page/facts_form.ts" with { type: "text" };
import history from "./page/history.ts" with { type: "text" };
import index from "./page/index.html" with { type: "text" };
import keyboard from "./page/keyboard.ts" with { type: "text" };
import main from "./page/main.ts" with { type: "text" };
import marks from "./page/marks.ts" with { type: "text" };
import panel from "./page/panel.css" with { type: "text" };
import picture from "./page/picture.ts" with { type: "text" };
import pointer from "./page/pointer.ts" with { type: "text" };
import pointsTool from "./page/points_tool.ts" with { type: "text" };
import regionTools from "./page/region_tools.ts" with { type: "text" };
import resultPanel from "./page/result_panel.ts" with { type: "text" };
import segmentsTool from "./page/segments_tool.ts" with { type: "text" };
import serverLink from "./page/server_link.ts" with { type: "text" };
import style from "./page/style.css" with { type: "text" };
import tool from "./page/tool.ts" with { type: "text" };
import view from "./page/view.ts" with { type: "text" };

const SOURCES: Readonly<Record<string, string>> = {
  "bench.ts": bench,
  "controls.ts": controls,
  "curves_tool.ts": curvesTool,
  "dom.ts": dom,
  "editor.css": editor,
  "facts_form.ts": factsForm,
  "history.ts": history,
  "": index,
  "keyboard.ts": keyboard,
  "main.ts": main,
  "marks.ts": marks,
  "panel.css": panel,
  "picture.ts": picture,
  "pointer.ts": pointer,
  "points_tool.ts": pointsTool,
  "region_tools.ts": regionTools,
  "result_panel.ts": resultPanel,
  "segments_tool.ts": segmentsTool,
  "server_link.ts": serverLink,
  "style.css": style,
  "tool.ts": tool,
  "view.ts": view,
};

/** One of the page's own files, by its path; undefined for any other path. Scripts are served without their types. */
export function pageFile(path: string): Response | undefined {
  if (!Object.hasOwn(SOURCES, path)) return undefined;
  const isScript = path.endsWith(".ts"), type = isScript ? "javascript" : path.endsWith(".css") ? "css" : "html";
  const body = isScript ? stripTypeScriptTypes(SOURCES[path]) : SOURCES[path];
  return new Response(body, { headers: { "content-type": `text/${type}; charset=utf-8` } });
}
