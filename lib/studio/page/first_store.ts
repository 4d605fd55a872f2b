// What format 1 left in the browser: whole sets in a database, and each photo's edits under its hash. Each is taken
// over once, and left where it is for any older copy of the page.
import type { Corrections } from "../protocol.ts";
import { keptOf } from "./history.ts";
import { openList } from "./intake.ts";
import type { Link } from "./link.ts";
import { KEEPER, resultOf } from "./store.ts";

const DATABASE = "biruni-sets-1", EDITS = "biruni-edits-1:", TAKEN = "biruni-taken-over:";

/** Stores the sets of format 1 anew. The one that this tab had open stays this tab's. */
export async function takeOverSets(link: Link): Promise<void> {
  const request = indexedDB.open(DATABASE);
  request.onupgradeneeded = () => request.transaction!.abort();
  const database = await resultOf(request).catch(() => undefined);
  if (!database) return;
  const store = (name: string): IDBObjectStore => database.transaction(name).objectStore(name);
  for (const { id, list, keptMs } of await resultOf(store("sets").getAll())) {
    const key = `${id} ${keptMs}`;
    if (localStorage.getItem(TAKEN + key)) continue;
    const stored = await resultOf(store("files").getAll(IDBKeyRange.bound(`${id}/`, `${id}/\uffff`)));
    const { state, files } = await openList(link, { list, name: "A stored set", files: stored });
    await KEEPER.write({ kept: { ...keptOf({ state, text: "Set opened." }), id: key, keptMs }, files });
    if (sessionStorage.getItem(DATABASE) === id) KEEPER.remember(key);
    for (const taken of [key, ...state.photos.map((photo) => photo.id)]) localStorage.setItem(TAKEN + taken, "1");
  }
}

/** The edits that format 1 stored for a photo, the first time that they are asked for. */
export function takeOverEdits(sha256: string): Corrections | undefined {
  try {
    const { steps, position } = JSON.parse(localStorage.getItem(EDITS + sha256) ?? "");
    if (localStorage.getItem(TAKEN + sha256)) return undefined;
    localStorage.setItem(TAKEN + sha256, "1");
    // It named every body but the Earth. Edits that were never made say nothing.
    return position > 0 ? { ...steps[position], facts: { body: "earth", ...steps[position].facts } } : undefined;
  } catch {
    return undefined;
  }
}
