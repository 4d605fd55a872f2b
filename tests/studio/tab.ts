// The page's model with no browser: the same modules, a session in this process, and a map for the browser's database.
import { SetHistory } from "../../lib/studio/page/history.ts";
import { tryFiles } from "../../lib/studio/page/intake.ts";
import { Link } from "../../lib/studio/page/link.ts";
import { PhotoSet } from "../../lib/studio/page/photo_set.ts";
import { takeInto } from "../../lib/studio/page/set_changes.ts";
import { responseOf } from "../../lib/studio/refusal.ts";
import { Session } from "../../lib/studio/session.ts";

/** A tab. Those of one browser share a `database`; `memory` is what a reload keeps of the tab itself. */
export function openTab({ database = new Map(), memory = {} } = {}) {
  const session = new Session({ facts: {}, maxPhotoBytes: Infinity });
  const link = new Link((address, body) => {
    const [path, query] = address.split("?");
    const request = { method: "POST", path, query: new URLSearchParams(query), body: () => new Blob([body]).bytes() };
    return responseOf(() => session.answer(request));
  });
  const history = new SetHistory({
    write: ({ kept, files }) => Promise.resolve(database.set(kept.id, { kept: structuredClone(kept), files })),
    remember: (id) => memory.id = id,
  });
  const set = new PhotoSet(link, history, { drawsThumbnails: false });
  if (database.has(memory.id)) history.open(database.get(memory.id));
  return {
    set,
    history,
    /** Adds files, given as `{ name: content }`. */
    async add(files, common) {
      const intake = await tryFiles(link, Object.entries(files).map(([name, content]) => new File([content], name)));
      return { ...takeInto(set, intake, common), refusals: intake.refusals };
    },
    async reloaded() {
      await history.stored;
      return openTab({ database, memory });
    },
  };
}
