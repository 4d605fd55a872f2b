import { IS_EXPORTED } from "./carriers.ts";
import { byId, download, enable, flash, make, notify } from "./dom.ts";
import type { Editor } from "./editor.ts";
import { reportOf } from "./report.ts";
import { fileIn, ofPool, resultsAlone, wholeSet } from "./set_exports.ts";

/** Wires the dialog that saves files. */
export function wireSaving(editor: Editor): void {
  const { set } = editor, author = (): string => byId<HTMLInputElement>("author").value.trim();
  const ofPhoto = async (name: string): Promise<File> => {
    const entry = editor.entry!;
    if (entry.isStale) await set.settled();
    return fileIn(await entry.post(`export/${name}`));
  };
  const makers: Readonly<Record<string, () => Promise<File | File[]>>> = {
    "report": () => reportOf(set, { author: author(), only: editor.entry }),
    "technical": () => ofPhoto("report"),
    "overlay": async () => asPng(await ofPhoto("overlay")),
    "pipeline": () => ofPhoto("pipeline"),
    "points": () => ofPhoto("points"),
    "crop": async () => [await ofPhoto("crop"), await ofPhoto("sidecar")],
    "joint-report": () => reportOf(set, { author: author() }),
    "joint-technical": () => ofPool(set, "report"),
    "joint-pipeline": () => ofPool(set, "pipeline"),
    "csv": () => ofPool(set, "csv"),
    "set": () => wholeSet(set),
    "results": () => resultsAlone(set, author()),
  };
  for (const [name, makeFiles] of Object.entries(makers)) {
    byId(`save-${name}`).onclick = async () => {
      const { opening } = set.history;
      notify(set.entries.some(({ isStale }) => isStale) ? "Saving, as soon as all is measured…" : "Saving…");
      const files = [await makeFiles().catch((error) => opening === set.history.opening ? Promise.reject(error) : [])]
        .flat();
      if (opening !== set.history.opening) return;
      for (const file of files) download(file.name, file);
      flash(`Saved ${files[0].name}.`);
    };
  }
  byId("save").onclick = () => byId<HTMLDialogElement>("saving").showModal();
  byId("author").onkeydown = (event) => event.key !== "Enter";
  byId("save-crop").hidden = IS_EXPORTED;
  editor.addEventListener("change", () => {
    byId("of-photo").hidden = !editor.photo || set.showsTogether;
    for (const name of ["report", "technical", "overlay", "pipeline"]) {
      enable(`save-${name}`, editor.reading?.result !== undefined);
    }
    for (const id of ["save-points", "finish"]) enable(id, editor.marks.points.length > 2);
    enable("save-crop", editor.edits.crop !== undefined);
    for (const name of ["report", "technical", "pipeline"]) byId(`save-joint-${name}`).hidden = set.entries.length < 2;
    for (const name of ["technical", "pipeline"]) enable(`save-joint-${name}`, set.joined.length > 1);
  });
}

/** Offers to hand the points to the command that is waiting for them. */
export function awaitPoints(editor: Editor, awaitedFile: string): void {
  for (const id of ["open", "clear"]) byId(id).classList.add("unwanted");
  byId("home").inert = byId("membership").inert = true;
  byId("finish").hidden = false;
  byId("finish").onclick = async () => {
    await editor.set.settled();
    await editor.ask("finish");
    byId("bench").inert = byId("finish").hidden = true;
    notify(`The points are saved in ${awaitedFile}. Close this page and go back to the terminal.`);
  };
}

async function asPng(svg: File): Promise<File> {
  const image = make("img");
  image.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const canvas = new OffscreenCanvas(image.naturalWidth, image.naturalHeight);
  canvas.getContext("2d")!.drawImage(image, 0, 0);
  return new File([await canvas.convertToBlob()], svg.name.replace(/svg$/, "png"));
}
