import type { Member, SetExportName } from "../protocol.ts";
import type { Editor } from "./editor.ts";
import { byId, download, enable, flash, make, notify } from "./dom.ts";
import { IS_EXPORTED, send } from "./link.ts";
import type { PhotoSet } from "./photo_set.ts";
import { describeSet, LIST_NAME, type SetList } from "./set_file.ts";
import { zipOf } from "./zip.ts";

/** Wires the dialog that saves files. */
export function wireSaving(editor: Editor): void {
  const { set } = editor;
  const ofPhoto = async (name: string): Promise<File> => fileIn(await editor.entry!.post(`export/${name}`));
  const makers: Readonly<Record<string, () => Promise<File | File[]>>> = {
    "report": () => ofPhoto("report"),
    "overlay": async () => asPng(await ofPhoto("overlay")),
    "pipeline": () => ofPhoto("pipeline"),
    "points": () => ofPhoto("points"),
    "crop": async () => [await ofPhoto("crop"), await ofPhoto("sidecar")],
    "joint-report": () => ofSet(set, "report"),
    "joint-pipeline": () => ofSet(set, "pipeline"),
    "csv": () => ofSet(set, "csv"),
    "set": () => wholeSet(set),
    "results": () => resultsAlone(set),
  };
  for (const [name, makeFiles] of Object.entries(makers)) {
    byId(`save-${name}`).onclick = async () => {
      notify("Saving…");
      const files = [await makeFiles()].flat();
      for (const file of files) download(file.name, file);
      flash(`Saved ${files[0].name}.`);
    };
  }
  byId("save").onclick = () => byId<HTMLDialogElement>("saving").showModal();
  byId("clear").onclick = () => {
    const { entries } = set;
    set.update({ entries: [] });
    notify("All photos removed.", { Undo: () => set.update({ entries: [...entries, ...set.entries] }) });
  };
  byId("save-crop").hidden = IS_EXPORTED;
  editor.addEventListener("change", () => {
    const isSettled = set.entries.every(({ isStale }) => !isStale);
    byId("of-photo").hidden = !editor.photo || set.showsTogether;
    for (const name of ["report", "overlay", "pipeline"]) enable(`save-${name}`, editor.reading?.result !== undefined);
    for (const id of ["save-points", "finish"]) enable(id, editor.marks.points.length > 2);
    enable("save-crop", editor.edits.crop !== undefined);
    for (const name of ["report", "pipeline"]) {
      byId(`save-joint-${name}`).hidden = set.entries.length < 2;
      enable(`save-joint-${name}`, set.together?.result !== undefined);
    }
    enable("save-csv", isSettled);
    enable("save-results", isSettled && set.entries.some(({ reading, isLeftOut }) => reading?.fit && !isLeftOut));
  });
}

/** Offers to hand the points to the command that is waiting for them. No other photo can be opened meanwhile. */
export function awaitPoints(editor: Editor, awaitedFile: string): void {
  byId("open").hidden = byId("home").inert = byId("membership").inert = true;
  byId("finish").hidden = false;
  byId("finish").onclick = async () => {
    await editor.ask("finish");
    byId("bench").inert = byId("finish").hidden = true;
    notify(`The points are saved in ${awaitedFile}. Close this page and go back to the terminal.`);
  };
}

/** The file that the session has made. */
export async function fileIn(response: Response): Promise<File> {
  return new File([await response.blob()], decodeURIComponent(response.headers.get("file-name")!));
}

async function ofSet({ entries, joined }: PhotoSet, name: SetExportName): Promise<File> {
  const members: Member[] = [];
  for (const entry of entries) {
    const { missing = [], problem, remedy, fit } = entry.reading ?? {};
    members.push({
      name: entry.name,
      edits: entry.edits && await entry.editsToSend(),
      fit,
      problem: remedy?.text ?? problem ?? `It needs its ${missing.join(" and ")}.`,
      isJoined: joined.includes(entry),
    });
  }
  return fileIn(await send(`set/export/${name}`, JSON.stringify(members)));
}

/** The photos and their list, with the pipeline that gives their joint result where there is one. */
async function wholeSet(set: PhotoSet): Promise<File> {
  const { list, files } = describeSet(set.entries);
  const hasPipeline = set.together?.result && set.joined.every(({ info }) => info);
  const extras = [new File([JSON.stringify(list)], LIST_NAME), ...hasPipeline ? [await ofSet(set, "pipeline")] : []];
  return new File([await zipOf([...extras, ...files])], "biruni-set.zip");
}

async function resultsAlone({ entries }: PhotoSet): Promise<File> {
  const measured = entries.filter(({ reading, isLeftOut }) => reading?.fit && !isLeftOut);
  const fits = await (await send("set/anonymise", JSON.stringify(measured.map(({ reading }) => reading!.fit)))).json();
  const photos = measured.map(({ name, source }, i) => ({ name, fit: fits[i], sample: source.isSample }));
  const list: SetList = { biruni_set: 1, photos };
  return new File([JSON.stringify(list)], `${photos[0].name.replace(/\.\w+$/, "")}_results.json`);
}

async function asPng(svg: File): Promise<File> {
  const image = make("img");
  image.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const canvas = new OffscreenCanvas(image.naturalWidth, image.naturalHeight);
  canvas.getContext("2d")!.drawImage(image, 0, 0);
  return new File([await canvas.convertToBlob()], svg.name.replace(/svg$/, "png"));
}
