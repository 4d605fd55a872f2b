import type { Opening } from "../protocol.ts";
import { Editor } from "./editor.ts";
import { takeTool, wireTools, wireViewing } from "./controls.ts";
import { byId, notify } from "./dom.ts";
import { Entry } from "./entry.ts";
import { wireFacts } from "./facts_form.ts";
import { keep } from "./autosave.ts";
import { listenToKeys } from "./keyboard.ts";
import { callWorker, IS_EXPORTED, send } from "./link.ts";
import { showMarks } from "./marks.ts";
import { showList } from "./photo_list.ts";
import { PhotoSet } from "./photo_set.ts";
import { showPicture } from "./picture.ts";
import { listenToPointer } from "./pointer.ts";
import { wireQuestions } from "./questions.ts";
import { showResult } from "./result_panel.ts";
import { awaitPoints, fileIn, wireSaving } from "./saving.ts";
import { wireWelcome } from "./welcome.ts";

// Whatever fails, in any handler, is told to the user in one place.
addEventListener("unhandledrejection", ({ reason }) => notify(reason.message));
addEventListener("error", ({ error }) => error && notify(error.message));
byId("dismiss").onclick = () => notify("");

const set = new PhotoSet(), editor = new Editor(set), toolInUse = wireTools(editor);
wireWelcome(editor);
wireViewing(editor);
wireQuestions(editor);
wireSaving(editor);
showList(set);
showResult(editor);
showPicture(editor);
showMarks(editor, toolInUse);
listenToPointer(editor, toolInUse);
listenToKeys(editor, toolInUse);

send("opening").then((response) => response.json()).then((opening: Opening) => {
  wireFacts(editor, opening.fields);
  editor.announce();
  return IS_EXPORTED ? undefined : startServed(opening);
});
if (IS_EXPORTED) startExported();

async function startExported(): Promise<void> {
  const measure = (photo: unknown, options: unknown = {}): Promise<unknown> => callWorker({ photo, options });
  Object.assign(globalThis, { biruni: { measure } });
  // Browsers allow a service worker only over HTTPS. Without one the page still works, while it is open.
  if (document.querySelector("[rel=manifest]")) navigator.serviceWorker?.register("service_worker.js").catch(() => {});
  const latest = await keep(set).catch(() => undefined);
  if (!latest || set.entries.length > 0) return;
  const textContent = `Carry on with ${latest.count === 1 ? "your photo" : `your ${latest.count} photos`}`;
  Object.assign(byId("carry-on"), { textContent, hidden: false, onclick: latest.takeUp });
}

async function startServed({ photo, sidecar, facts, awaitedFile }: Opening): Promise<void> {
  // The server gives back only the last photo, and its port is new each time, so nothing else outlives a reload.
  addEventListener("beforeunload", (event) => set.entries.length > 1 && event.preventDefault());
  if (!photo) return;
  const edits = { facts, masks: [], limb: { from: "detector" } }, { name } = photo;
  const file = await fileIn(await send(`export/original?photo=${photo.sha256}`, JSON.stringify(edits)));
  const sidecarFile = sidecar ? new File([sidecar], name.replace(/(\.\w+)?$/, ".crop.json")) : undefined;
  set.update({ entries: [new Entry({ name, file, sidecar: sidecarFile, facts }, photo), ...set.entries] });
  if (!awaitedFile) return;
  awaitPoints(editor, awaitedFile);
  takeTool("points");
}
