import type { Opening } from "../protocol.ts";
import { isTakingIn, takeIn } from "./add_files.ts";
import { callWorker, carry, IS_EXPORTED } from "./carriers.ts";
import { takeTool, wireTools, wireViewing } from "./controls.ts";
import { byId, notify } from "./dom.ts";
import { Editor } from "./editor.ts";
import { wireFacts } from "./facts_form.ts";
import { takeOverSets } from "./first_store.ts";
import { SetHistory } from "./history.ts";
import { listenToKeys } from "./keyboard.ts";
import { Link } from "./link.ts";
import { showMarks } from "./marks.ts";
import { showList } from "./photo_list.ts";
import { PhotoSet } from "./photo_set.ts";
import { showPicture } from "./picture.ts";
import { listenToPointer } from "./pointer.ts";
import { wireQuestions } from "./questions.ts";
import { showResult } from "./result_panel.ts";
import { awaitPoints, wireSaving } from "./saving.ts";
import { fileIn } from "./set_exports.ts";
import { UNCORRECTED } from "./set_state.ts";
import { KEEPER, noteUnstored, setOfThisTab, tidy } from "./store.ts";
import { showStoredSets } from "./stored_sets.ts";
import { wireWelcome } from "./welcome.ts";

// Whatever fails, in any handler, is told to the user in one place.
addEventListener("unhandledrejection", ({ reason }) => notify(reason.message));
addEventListener("error", ({ error }) => error && notify(error.message));
byId("dismiss").onclick = () => notify("");

const link = new Link(carry), changes = new SetHistory(KEEPER), set = new PhotoSet(link, changes);
const editor = new Editor(set), toolInUse = wireTools(editor);
wireWelcome(editor);
wireViewing(editor);
wireQuestions(editor);
wireSaving(editor);
showList(editor);
showResult(editor);
showPicture(editor);
showMarks(editor, toolInUse);
listenToPointer(editor, toolInUse);
listenToKeys(editor, toolInUse);
guardAgainstLoss();
if (IS_EXPORTED) startExported();
start();

async function start(): Promise<void> {
  const opening = await link.json<Opening>("opening"), { isNamed, awaitedFile } = opening;
  wireFacts(editor, opening.fields);
  editor.announce();
  // A browser that stores nothing, as in some private windows, says so at the first change.
  await takeOverSets(link).catch(() => {});
  const own = await setOfThisTab().catch(() => undefined);
  const isUntouched = set.entries.length === 0 && !isTakingIn();
  if (own && isUntouched) changes.open(own);
  else if (isNamed && isUntouched) await addNamedPhoto(opening);
  await tidy().catch(() => {});
  await showStoredSets(editor);
  if (!awaitedFile) return;
  await set.settled();
  awaitPoints(editor, awaitedFile);
  takeTool("points");
}

/** Adds the photo that the command line named, with the facts that it gave. */
async function addNamedPhoto({ photo, sidecar, facts, awaitedFile }: Opening): Promise<void> {
  const file = await fileIn(await link.send(`export/original?photo=${photo!.sha256}`, JSON.stringify(UNCORRECTED)));
  const sidecars = sidecar ? [new File([sidecar], file.name.replace(/(\.\w+)?$/, ".crop.json"))] : [];
  await takeIn(editor, [file, ...sidecars], { facts: { ...awaitedFile && { body: "earth" }, ...facts } });
}

function startExported(): void {
  const measure = (photo: unknown, options: unknown = {}): Promise<unknown> => callWorker({ photo, options });
  Object.assign(globalThis, { biruni: { measure } });
  // Browsers allow a service worker only over HTTPS. Without one the page still works, while it is open.
  if (document.querySelector("[rel=manifest]")) navigator.serviceWorker?.register("service_worker.js").catch(() => {});
}

/** Warns when the set cannot be stored, and has the browser ask before a reload that would lose something. */
function guardAgainstLoss(): void {
  changes.addEventListener("stored", () => byId("unstored").hidden = !changes.hasFailed || set.entries.length === 0);
  addEventListener("pagehide", () => changes.isStoring && noteUnstored(changes.snapshot.kept));
  addEventListener("beforeunload", (event) => {
    if (isTakingIn() || changes.isStoring || (changes.hasFailed && set.entries.length > 0)) event.preventDefault();
  });
}
