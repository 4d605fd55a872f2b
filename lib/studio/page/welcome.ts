import type { Facts } from "../protocol.ts";
import type { Editor } from "./editor.ts";
import { byId, onFilesPicked } from "./dom.ts";
import { droppedFiles } from "./dropped_files.ts";
import { takeIn } from "./add_files.ts";
import { chooseCraft } from "./questions.ts";

/** Wires the first screen, and every way in which files come in. */
export function wireWelcome(editor: Editor): void {
  const { set } = editor, { body } = document;
  let facts: Facts | undefined, shown = set.entries;
  const choose = (given?: Facts, input = "photo-file"): void => {
    facts = given;
    byId(input).click();
  };
  const showWelcome = (isShown: boolean): void => {
    byId("welcome").hidden = !isShown;
    byId("bench").hidden = byId("save").hidden = byId("open").hidden = isShown;
    byId("back").hidden = !isShown || set.entries.length === 0;
  };
  for (const id of ["photo-file", "folder"]) onFilesPicked(id, (files) => takeIn(editor, files, { facts }));
  byId("choose").onclick = () => choose();
  // More photos are most likely of the same body.
  byId("open").onclick = () =>
    choose(editor.edits.facts.body && !editor.entry?.source.isSample ? { body: editor.edits.facts.body } : undefined);
  byId("choose-folder").onclick = () => choose(undefined, "folder");
  byId("home").onclick = () => showWelcome(true);
  byId("back").onclick = () => showWelcome(false);
  set.addEventListener("change", () => {
    if (shown !== set.entries) showWelcome((shown = set.entries).length === 0);
    if (shown.length > 0) byId("carry-on").hidden = true;
  });

  for (const card of byId("tries").querySelectorAll("article")) {
    const { craft = "plane", body } = card.dataset, given = body ? { body } : undefined;
    card.onclick = () => chooseCraft(craft);
    card.querySelector<HTMLElement>(".own")!.onclick = () => choose(given);
    card.querySelector<HTMLElement>(".sample")!.onclick = async () =>
      takeIn(editor, await samplesIn(card), { facts: given, isSample: true });
  }

  body.ondragover = (event) => {
    event.preventDefault();
    body.classList.add("dropping");
  };
  body.ondragleave = () => body.classList.remove("dropping");
  body.ondrop = async (event) => {
    event.preventDefault();
    body.classList.remove("dropping");
    if (event.dataTransfer!.types.includes("Files")) await takeIn(editor, await droppedFiles(event.dataTransfer!));
  };
}

function samplesIn(card: HTMLElement): Promise<File[]> {
  return Promise.all([...card.querySelectorAll<HTMLElement>("[data-name]")].map(async (element) => {
    const response = await fetch(element.getAttribute("src") ?? element.getAttribute("href")!);
    return new File([await response.blob()], element.dataset.name!);
  }));
}
