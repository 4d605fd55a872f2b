// Keeps the set in the browser's database, since a phone reloads a page whenever it needs the memory. Each tab has a
// set of its own.
import { Entry } from "./entry.ts";
import type { PhotoSet } from "./photo_set.ts";
import { describeSet, type SetList, sourcesIn } from "./set_file.ts";

interface Kept {
  readonly id: string;
  readonly list: SetList;
  readonly keptMs: number;
}

/** The number is the version of what is stored. */
const DATABASE = "biruni-sets-1";
/** Older sets are dropped. */
const MAX_SETS = 3;
const SETTLING_MS = 300;

/** Keeps a set from now on, and gives this tab's back. With none, it gives a way to take up the latest of another tab. */
export async function keep(set: PhotoSet): Promise<{ count: number; takeUp(): Promise<void> } | undefined> {
  const opening = indexedDB.open(DATABASE);
  opening.onupgradeneeded = () => {
    opening.result.createObjectStore("sets", { keyPath: "id" });
    opening.result.createObjectStore("files");
  };
  const database = await resultOf(opening);
  const all: Kept[] = await resultOf(database.transaction("sets").objectStore("sets").getAll());
  all.sort((a, b) => b.keptMs - a.keptMs);
  const own = all.find(({ id }) => id === sessionStorage.getItem(DATABASE));
  for (const old of all.slice(MAX_SETS)) if (old !== own) await write(database, old.id, []);

  let id = `${Date.now()}-${Math.random()}`, timer: ReturnType<typeof setTimeout>;
  const takeUp = async (kept: Kept): Promise<void> => {
    const files = await resultOf(database.transaction("files").objectStore("files").getAll(keysOf(kept.id)));
    const entries = sourcesIn(kept.list, files, "The kept set").map((source) => new Entry(source));
    id = kept.id;
    set.update({ entries: [...entries, ...set.entries] });
  };
  set.addEventListener("change", () => {
    sessionStorage.setItem(DATABASE, id);
    clearTimeout(timer);
    // A full or private store loses only this convenience.
    timer = setTimeout(() => write(database, id, set.entries).catch(() => {}), SETTLING_MS);
  });
  if (own) return void await takeUp(own);
  return all[0] && { count: all[0].list.photos.length, takeUp: () => takeUp(all[0]) };
}

/** One transaction, so that a list always has its files. A file that is there already is not written again. */
async function write(database: IDBDatabase, id: string, entries: readonly Entry[]): Promise<void> {
  const { list, files } = describeSet(entries), transaction = database.transaction(["sets", "files"], "readwrite");
  const sets = transaction.objectStore("sets"), store = transaction.objectStore("files");
  const wanted = new Map(files.map((file) => [`${id}/${file.size} ${file.lastModified} ${file.name}`, file]));
  for (const key of await resultOf(store.getAllKeys(keysOf(id)))) if (!wanted.delete(key as string)) store.delete(key);
  for (const [key, file] of wanted) store.put(file, key);
  if (entries.length > 0) sets.put({ id, list, keptMs: Date.now() } satisfies Kept);
  else sets.delete(id);
}

function keysOf(id: string): IDBKeyRange {
  return IDBKeyRange.bound(`${id}/`, `${id}/\uffff`);
}

function resultOf<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}
