import type { Opening, PhotoInfo } from "../protocol.ts";
import { Bench } from "./bench.ts";
import { wireFiles, wireTools, wireViewing } from "./controls.ts";
import { byId, notify, onFilePicked } from "./dom.ts";
import { wireFacts } from "./facts_form.ts";
import { listenToKeys } from "./keyboard.ts";
import { showMarks } from "./marks.ts";
import { showPicture } from "./picture.ts";
import { listenToPointer } from "./pointer.ts";
import { showResult } from "./result_panel.ts";
import { fetchOpening, upload } from "./server_link.ts";

// Whatever fails, in any handler, is told to the user in one place.
addEventListener("unhandledrejection", ({ reason }) => notify(reason.message));
addEventListener("error", ({ error }) => error && notify(error.message));
byId("dismiss").onclick = () => notify("");

const opening = await fetchOpening();
byId(opening.photo ? "bench" : "welcome").hidden = false;
byId("open").hidden = opening.awaitedFile !== undefined;
acceptPhotos();
if (opening.photo) await work(opening.photo, opening);

function acceptPhotos(): void {
  const { body } = document;
  byId("open").onclick = byId("choose").onclick = () => byId("photo-file").click();
  onFilePicked("photo-file", open);
  body.ondragover = (event) => {
    event.preventDefault();
    body.classList.add("dropping");
  };
  body.ondragleave = () => body.classList.remove("dropping");
  body.ondrop = (event) => {
    event.preventDefault();
    body.classList.remove("dropping");
    const [file] = event.dataTransfer!.files;
    if (file) open(file);
  };
}

async function open(file: File): Promise<void> {
  notify("");
  showName(`Opening ${file.name}…`);
  await upload(file).finally(() => showName(opening.photo?.name ?? ""));
  // All that the page holds is of one photo, so it starts afresh.
  location.reload();
}

function showName(text: string): void {
  byId("photo-name").textContent = byId("opening").textContent = text;
}

async function work(photo: PhotoInfo, { facts, bodies, awaitedFile }: Opening): Promise<void> {
  const bench = new Bench(photo, facts), toolInUse = wireTools(bench);
  showName(photo.name);
  wireViewing(bench);
  wireFiles(bench, awaitedFile);
  wireFacts(bench, bodies);
  showResult(bench);
  showMarks(bench, toolInUse);
  listenToPointer(bench, toolInUse);
  listenToKeys(bench, toolInUse);
  bench.announce();
  // The picture goes first, since the server does one thing at a time.
  await showPicture(bench).finally(() => bench.preview());
}
