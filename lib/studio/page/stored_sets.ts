import { button, byId, classed, make, notify } from "./dom.ts";
import type { Editor } from "./editor.ts";
import { type Kept, reopenable } from "./history.ts";
import { KEEPER, storedSets, tidy, withFiles } from "./store.ts";

/** Lists on the first screen every set that this browser has stored, but the one that is open. */
export async function showStoredSets(editor: Editor): Promise<void> {
  const { history } = editor.set;
  await history.stored;
  const sets = reopenable(await storedSets().catch(() => [])).filter(({ id }) => id !== history.snapshot.kept.id);
  byId("stored-section").hidden = sets.length === 0;
  byId("stored").replaceChildren(...sets.map((kept) => rowOf(editor, kept)));
}

function rowOf(editor: Editor, kept: Kept): HTMLElement {
  const { photos: { length }, groups } = kept.steps[kept.position].state,
    titles = groups.map(({ title }) => title).join("; ");
  const when = new Date(kept.keptMs).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
  const open = button(`Carry on with ${length === 1 ? "your photo" : `your ${length} photos`}`, async () => {
    // Its own tab may have changed it since this list was made.
    const latest = (await storedSets()).find(({ id }) => id === kept.id);
    if (!latest) return showStoredSets(editor);
    notify("");
    editor.set.history.open(await withFiles(latest));
  });
  open.append(make("small", `${titles}. Last changed ${when}.`));
  const remove = button("Delete", async () => {
    const snapshot = await withFiles(kept);
    await tidy(kept);
    await showStoredSets(editor);
    notify("The set is deleted from this browser.", {
      Undo: () => KEEPER.write(snapshot).then(() => showStoredSets(editor)),
    });
  });
  remove.setAttribute("aria-label", `Delete the stored set ${titles}`);
  return classed("li", "row", open, remove);
}
