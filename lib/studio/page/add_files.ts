// Takes in whatever files the user brings, and says what became of them.
import { type Batch, withSet } from "./arrivals.ts";
import { notify } from "./dom.ts";
import type { Editor } from "./editor.ts";
import { takeOverEdits } from "./first_store.ts";
import type { Snapshot } from "./history.ts";
import { tryFiles } from "./intake.ts";
import { loadPoints } from "./points_tool.ts";
import { takeInto } from "./set_changes.ts";

/** How many batches of files are being tried, and so are not yet part of the set. */
let pending = 0;
let lastBatch: Promise<unknown> = Promise.resolve();

/** Whether leaving the page now would lose files that were added. */
export function isTakingIn(): boolean {
  return pending > 0;
}

/** Adds files to the set, as one change. One that fails is named, and stops no other. `common` holds for all their photos. */
export function takeIn(
  editor: Editor,
  files: readonly File[],
  common: Pick<Batch, "facts" | "isSample"> = {},
): Promise<void> {
  const { opening } = editor.set.history;
  pending++;
  // In turn, so that a log which is added right after its photos finds them.
  const taking = lastBatch.then(() => take(editor, files, { common, opening })).finally(() => pending--);
  lastBatch = taking.catch(() => {});
  return taking;
}

async function take(
  editor: Editor,
  files: readonly File[],
  { common, opening }: { common: Pick<Batch, "facts" | "isSample">; opening: number },
): Promise<void> {
  const { set } = editor, isStopped = (): boolean => set.history.opening !== opening;
  const onTurn = (name: string): void => {
    if (isStopped()) throw new Error("Stopped.");
    notify(`Reading ${name}…`);
  };
  const earlierEdits = common.isSample ? undefined : takeOverEdits;
  const intake = await tryFiles(set.link, files, { onTurn, earlierEdits }).catch((error) => {
    if (!isStopped()) throw error;
  });
  if (!intake || isStopped()) return;
  const wasEmpty = set.entries.length === 0, { isChanged, notes, earlier } = takeInto(set, intake, common);
  const told = [...intake.refusals, ...notes], [points] = intake.photos.length > 0 ? [] : intake.points;
  if (points && editor.photo) return await loadPoints(editor, points);
  if (points) told.push(`${points.name} holds points. Add their photo first.`);
  if (earlier) {
    const text = "The set is open as it was saved. Your earlier photos are kept on the first page.";
    const offers = { "Keep both": () => keepBoth(editor, earlier), Undo: () => set.history.open(earlier) };
    return notify([text, ...told].join("\n"), offers);
  }
  if (!isChanged) return notify(told.join("\n") || "There is nothing new among these files.");
  const isNews = intake.photos.length + intake.sets.length > 0 && !wasEmpty && !common.isSample;
  editor.offerUndo([...isNews ? [set.history.stepTo(-1)!.text] : [], ...told].join("\n"));
}

function keepBoth(editor: Editor, { kept: { steps, position }, files }: Snapshot): void {
  const { history, state } = editor.set, text = "Your earlier photos are back beside the saved set.";
  if (history.change({ state: withSet(steps[position].state, state).state, text }, files)) editor.offerUndo(text);
}
