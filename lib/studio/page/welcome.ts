import type { Facts, Sample } from "../protocol.ts";
import { takeIn } from "./add_files.ts";
import { byId, notify, onFilesPicked } from "./dom.ts";
import { droppedFiles } from "./dropped_files.ts";
import type { Editor } from "./editor.ts";
import { chooseCraft } from "./questions.ts";
import { showStoredSets } from "./stored_sets.ts";

/** The browser's history has this entry above that of the first screen, so that Back leads there. */
const AT_BENCH = "bench";

/** Wires the first screen, and every way in which files come in. */
export function wireWelcome(editor: Editor): void {
  const { set } = editor, { body } = document;
  let facts: Facts | undefined, shown = set.state.photos;
  const choose = (given?: Facts, input = "photo-file"): void => {
    facts = given;
    byId(input).click();
  };
  const showWelcome = (isShown: boolean): void => {
    byId("welcome").hidden = !isShown;
    byId("bench").hidden = byId("save").hidden = byId("open").hidden = isShown;
    byId("clear").hidden = set.entries.length === 0;
    byId("back").hidden = !isShown || set.entries.length === 0;
    byId("welcome").scrollTop = 0;
    if (isShown) showStoredSets(editor);
    else if (history.state !== AT_BENCH) history.pushState(AT_BENCH, "");
  };
  for (const id of ["photo-file", "folder"]) {
    onFilesPicked(id, (files) => {
      takeIn(editor, files, { facts });
      facts = undefined;
    });
  }
  for (const id of ["choose", "open"]) byId(id).onclick = () => choose();
  byId("choose-folder").onclick = () => choose(undefined, "folder");
  byId("home").onclick = () => history.state === AT_BENCH ? history.back() : showWelcome(true);
  byId("back").onclick = () => showWelcome(false);
  addEventListener("popstate", ({ state }) => {
    byId<HTMLDialogElement>("saving").close();
    showWelcome(state !== AT_BENCH || set.entries.length === 0);
  });
  byId("clear").onclick = () => {
    const { snapshot } = set.history;
    set.history.open();
    notify("You have started again. The earlier set is kept on this page.", { Undo: () => set.history.open(snapshot) });
  };
  set.history.addEventListener("change", () => {
    if (shown !== set.state.photos) showWelcome((shown = set.state.photos).length === 0);
  });

  for (const card of byId("tries").querySelectorAll("article")) {
    const { craft = "plane", body = "earth" } = card.dataset;
    card.onclick = () => chooseCraft(craft);
    card.querySelector<HTMLElement>(".own")!.onclick = () => choose({ body });
    card.querySelector<HTMLElement>(".sample")!.onclick = async () => {
      const { files, facts } = body === "moon"
        ? await freshMoon(editor)
        : { files: await samplesIn(card), facts: { body } };
      await takeIn(editor, files, { facts, isSample: true });
    };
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

async function freshMoon({ set }: Editor): Promise<{ files: File[]; facts: Facts }> {
  notify("Drawing a Moon of your own…");
  const seed = Math.floor(Math.random() * 1e6), { jpeg, facts } = await set.link.json<Sample>("set/moon", `${seed}`);
  return { files: [new File([Uint8Array.from(jpeg)], `sample-moon-${seed}.jpg`)], facts };
}

function samplesIn(card: HTMLElement): Promise<File[]> {
  return Promise.all([...card.querySelectorAll<HTMLElement>("[data-name]")].map(async (element) => {
    const response = await fetch(element.getAttribute("src") ?? element.getAttribute("href")!);
    return new File([await response.blob()], element.dataset.name!);
  }));
}
