// The sets in the browser's database, since a phone reloads a page whenever it needs the memory.
import { hashesIn, type Keeper, type Kept, reopenable, type Snapshot } from "./history.ts";

/** The number is the version of what is stored. */
const DATABASE = "biruni-sets-2";
/** A served studio has a new token each time that it starts, and then starts afresh. */
const TAB_KEY = `${DATABASE} ${location.pathname}`, UNSTORED_KEY = `${TAB_KEY} unstored`;
/** For so long, a tab that was left open can still reload a set that is no longer offered. */
const GRACE_MS = 30 * 86_400_000;

const MAX_BYTES_IN_MEMORY = 200e6;

let opening: Promise<IDBDatabase> | undefined;

/** Stores this tab's set. Files are stored once, by their hashes, for all the sets that have them. */
export const KEEPER: Keeper = {
  async write({ kept, files }: Snapshot): Promise<void> {
    await put(kept, files).catch(async () => {
      // In a private window WebKit stores no blobs, but it does store their bytes.
      const present = await resultOf((await database()).transaction("files").objectStore("files").getAllKeys());
      const lacking = [...files].filter(([sha256]) => !present.includes(sha256)),
        contents = new Map<string, ArrayBuffer>();
      if (lacking.reduce((sum, [, { size }]) => sum + size, 0) > MAX_BYTES_IN_MEMORY) throw new Error("too large");
      for (const [sha256, file] of lacking) contents.set(sha256, await file.arrayBuffer());
      await put(kept, contents);
    });
  },
  remember: (id) => sessionStorage.setItem(TAB_KEY, id),
};

/** All the stored sets. */
export async function storedSets(): Promise<Kept[]> {
  return await resultOf((await database()).transaction("sets").objectStore("sets").getAll());
}

/** Notes a set at once as the page closes, when the database would no longer take it. */
export function noteUnstored(kept: Kept): void {
  // The way to the present state matters less than that state, where there is no room for both.
  for (const some of [kept, { ...kept, steps: [kept.steps[0], kept.steps[kept.position]], position: 1 }]) {
    try {
      return sessionStorage.setItem(UNSTORED_KEY, JSON.stringify(some));
    } catch {
      continue;
    }
  }
}

/** The set that this tab had open before it was reloaded. */
export async function setOfThisTab(): Promise<Snapshot | undefined> {
  const id = sessionStorage.getItem(TAB_KEY), noted = sessionStorage.getItem(UNSTORED_KEY);
  sessionStorage.removeItem(UNSTORED_KEY);
  const latest = noted && await withFiles(JSON.parse(noted));
  if (latest && [...latest.files.values()].every(Boolean)) {
    if (latest.kept.steps.length > 1) await KEEPER.write(latest);
    return latest;
  }
  const kept = id && await resultOf((await database()).transaction("sets").objectStore("sets").get(id));
  return kept ? await withFiles(kept) : undefined;
}

/** A stored set with its files. */
export async function withFiles(kept: Kept): Promise<Snapshot> {
  const store = (await database()).transaction("files").objectStore("files");
  const read = async (sha256: string): Promise<[string, Blob]> => {
    const file = await resultOf(store.get(sha256));
    return [sha256, file instanceof ArrayBuffer ? new Blob([file]) : file];
  };
  return { kept, files: new Map(await Promise.all(hashesIn(kept).map(read))) };
}

/**
 * Deletes a set with the earlier copies that it stands for. Copies that have long been outdated go too, and so does
 * every file that no set is left to rest on.
 */
export async function tidy(unwanted?: Kept): Promise<void> {
  const transaction = (await database()).transaction(["sets", "files"], "readwrite");
  const [sets, files] = ["sets", "files"].map((name) => transaction.objectStore(name));
  const all: Kept[] = await resultOf(sets.getAll()), offered = reopenable(all);
  const doomed = new Set(all.filter((kept) => !offered.includes(kept) && Date.now() - kept.keptMs > GRACE_MS));
  for (let kept = all.find(({ id }) => id === unwanted?.id); kept;) {
    const { from } = kept;
    doomed.add(kept);
    kept = all.find((earlier) => earlier.id === from?.id && !offered.includes(earlier));
  }
  for (const { id } of doomed) sets.delete(id);
  const wanted = new Set(all.filter((kept) => !doomed.has(kept)).flatMap(hashesIn));
  for (const key of await resultOf(files.getAllKeys())) if (!wanted.has(key as string)) files.delete(key);
  await endOf(transaction);
}

/** What a request of the database gives. */
export function resultOf<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** One transaction, so that a set always has its files. */
async function put(kept: Kept, files: ReadonlyMap<string, Blob | ArrayBuffer>): Promise<void> {
  const transaction = (await database()).transaction(["sets", "files"], "readwrite");
  const store = transaction.objectStore("files"), present = new Set(await resultOf(store.getAllKeys()));
  for (const [sha256, file] of files) if (!present.has(sha256)) store.put(file, sha256);
  transaction.objectStore("sets").put(kept);
  await endOf(transaction);
}

function database(): Promise<IDBDatabase> {
  if (opening) return opening;
  const request = indexedDB.open(DATABASE);
  request.onupgradeneeded = () => {
    request.result.createObjectStore("sets", { keyPath: "id" });
    request.result.createObjectStore("files");
  };
  return opening = resultOf(request);
}

function endOf(transaction: IDBTransaction): Promise<unknown> {
  return new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = transaction.onerror = () => reject(transaction.error);
  });
}
