import type { Bench } from "./bench.ts";
import { curvesTool } from "./curves_tool.ts";
import { byId, chosen, notify, onFilePicked } from "./dom.ts";
import { pointsTool } from "./points_tool.ts";
import { cropTool, maskTool } from "./region_tools.ts";
import { segmentsTool } from "./segments_tool.ts";
import type { Tool } from "./tool.ts";

/** Wires the bar above the photo. It gives a function that tells which tool is in use. */
export function wireTools(bench: Bench): () => Tool {
  const tools: Readonly<Record<string, Tool>> = {
    points: pointsTool(bench),
    curves: curvesTool(bench),
    crop: cropTool(bench),
    mask: maskTool(bench),
    segments: segmentsTool(bench),
  };
  const toolInUse = (): Tool => tools[chosen("tool")];
  byId("tools").onchange = () => bench.announce();
  byId("detect").onclick = () => bench.edit({ limb: { from: "detector" } });
  byId("undo").onclick = () => bench.travel(-1);
  byId("redo").onclick = () => bench.travel(1);
  bench.addEventListener("change", () => {
    const { limb } = bench.edits;
    toolInUse().refresh?.();
    byId("hint").textContent = toolInUse().hint;
    for (const group of document.querySelectorAll<HTMLElement>("[data-tool]")) {
      group.hidden = group.dataset.tool !== chosen("tool");
    }
    enable("detect", limb.from !== "detector" || limb.candidate !== undefined);
    enable("undo", bench.history.canMove(-1));
    enable("redo", bench.history.canMove(1));
  });
  return toolInUse;
}

/** Wires the bar under the photo. Its sliders count in doublings. */
export function wireViewing(bench: Bench): void {
  const { view } = bench, slider = (id: string): HTMLInputElement => byId(id);
  const factorOf = (id: string): number => 2 ** slider(id).valueAsNumber;
  const showFactors = (): void => {
    const texts = {
      zoom: `${(100 * view.zoom).toFixed(0)}%`,
      stretch: `×${view.stretch.toFixed(view.stretch < 10 ? 1 : 0)}`,
    };
    for (const name of ["zoom", "stretch"] as const) {
      slider(name).valueAsNumber = Math.log2(view[name]);
      slider(name).ariaValueText = byId(`${name}-value`).textContent = texts[name];
    }
  };
  slider("zoom").oninput = () => view.set({ zoom: factorOf("zoom") });
  slider("stretch").oninput = () => {
    // The limb stays in the middle, since a stretch about any other row would throw it off the screen.
    const [x, y] = view.centre, distance = ([u, v]: readonly number[]): number => Math.hypot(u - x, v - y);
    const [nearest = view.centre] = bench.marks.points.toSorted((a, b) => distance(a) - distance(b));
    const isWhole = view.stretch === 1 && view.visible?.height === bench.photo.height;
    view.set({ stretch: factorOf("stretch"), centre: isWhole ? [x, nearest[1]] : view.centre });
  };
  slider("brightness").oninput = slider("contrast").oninput = () => {
    byId("picture").style.filter = `brightness(${factorOf("brightness")}) contrast(${factorOf("contrast")})`;
  };
  byId("whole").onclick = () => view.showWhole();
  byId("bow").onclick = () => view.showBow(bench.reading?.curve?.flat() ?? bench.marks.points);
  bench.addEventListener("change", () => enable("bow", bench.marks.points.length > 2));
  view.addEventListener("change", showFactors);
  showFactors();
}

/** Wires the buttons that save and load. */
export function wireFiles(bench: Bench, awaitedFile?: string): void {
  const { server } = bench;
  for (const name of ["report", "pipeline", "points"] as const) {
    byId(`save-${name}`).onclick = () => server.download(name, bench.edits);
  }
  byId("save-crop").onclick = async () => {
    for (const name of ["crop", "sidecar"] as const) await server.download(name, bench.edits);
  };
  byId("load-points").onclick = () => byId("points-file").click();
  onFilePicked("points-file", async (file) => {
    const marks = await server.ask("read-points", {
      name: file.name,
      bytes: [...new Uint8Array(await file.arrayBuffer())],
    });
    bench.edit({ limb: { ...marks, from: "hand" } });
  });
  byId("finish").hidden = !awaitedFile;
  byId("finish").onclick = async () => {
    await server.ask("finish", bench.edits);
    byId("bench").inert = byId("finish").hidden = true;
    notify(`The points are saved in ${awaitedFile}. Close this page and go back to the terminal.`);
  };
  bench.addEventListener("change", () => {
    for (const id of ["save-report", "save-pipeline"]) enable(id, bench.reading?.result !== undefined);
    for (const id of ["save-points", "finish"]) enable(id, bench.marks.points.length > 2);
    enable("save-crop", bench.edits.crop !== undefined);
  });
}

function enable(id: string, isEnabled: boolean): void {
  byId<HTMLButtonElement>(id).disabled = !isEnabled;
}
