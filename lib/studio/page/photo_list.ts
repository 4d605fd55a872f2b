// The list of groups and their photos, and the charts of them together.
import { button, byId, classed, make } from "./dom.ts";
import type { Editor } from "./editor.ts";
import type { Entry } from "./entry.ts";
import { goToField } from "./facts_form.ts";
import { chartRows } from "./intervals.ts";
import type { PhotoSet } from "./photo_set.ts";
import { withPhoto, withPhotoMoved, withPhotos } from "./set_state.ts";
import { bodyLabel, countIn, fateOf, groupFacts, heightOf, overrides } from "./summaries.ts";

const THUMBNAIL = { width: 144, height: 92 };

interface Item {
  readonly item: HTMLElement;
  refresh(): void;
}

/** Keeps the list shown, with each photo's thumbnail, height and result, and the radius of all of them together. */
export function showList(editor: Editor): void {
  const { set } = editor, items = new WeakMap<Entry, Item>(), heads = new WeakMap<Entry, Item>();
  const kept = (all: WeakMap<Entry, Item>, entry: Entry, makeItem: typeof itemOf): Item =>
    all.get(entry) ?? all.set(entry, makeItem(set, entry)).get(entry)!;
  byId("together").onclick = () => set.update({ showsTogether: true });
  wireMembership(editor);
  let revealed: Entry | undefined;
  set.addEventListener("change", () => {
    const { entries, current, showsTogether } = set, list = byId("list");
    const shown = entries.flatMap((entry, i) => [
      ...entry.group === entries[i - 1]?.group ? [] : [kept(heads, entry, headOf)],
      kept(items, entry, itemOf),
    ]);
    // Left alone if it can be, since an element that is moved loses the focus.
    if (list.children.length !== shown.length || shown.some(({ item }, i) => item !== list.children[i])) {
      list.replaceChildren(...shown.map(({ item }) => item));
    }
    for (const { refresh } of shown) refresh();
    byId("photos").hidden = entries.length < 2;
    byId("editor").hidden = showsTogether;
    byId("bench").classList.toggle("is-sample", current?.group.isSample ?? false);
    byId("overview").hidden = !showsTogether;
    byId("no-picture").textContent = current?.photo.fit ? "This result came without its photo." : "";
    showTogether(set);
    if (showsTogether) showCharts(set);
    if (current && current !== revealed) {
      items.get(current)!.item.scrollIntoView({ block: "nearest", inline: "nearest" });
    }
    revealed = current;
  });
}

function wireMembership(editor: Editor): void {
  const { set } = editor, counts = byId<HTMLInputElement>("counts"), groups = byId<HTMLSelectElement>("group");
  counts.onchange = () => {
    const { id, name } = set.current!.photo, isLeftOut = !counts.checked;
    editor.change(withPhoto(set.state, id, { isLeftOut }), `${name} ${isLeftOut ? "is left out" : "counts again"}.`);
  };
  groups.onchange = () => {
    const { photo } = set.current!;
    editor.change(withPhotoMoved(set.state, photo, groups.value || undefined), `${photo.name} moved to another group.`);
  };
  byId("remove").onclick = () => {
    const { photo } = set.current!;
    editor.change(withPhotos(set.state, set.state.photos.filter((other) => other !== photo)), `${photo.name} removed.`);
  };
  let shown: readonly unknown[] = [];
  set.addEventListener("change", () => {
    const { entries, current, state } = set;
    byId("membership").hidden = set.showsTogether;
    if (!current || (shown[0] === current && shown[1] === state)) return;
    shown = [current, state];
    byId("photo-name").textContent = current.name;
    byId("counting").hidden = entries.length < 2;
    counts.checked = !current.photo.isLeftOut;
    const isStill = ({ photo }: Entry): unknown => photo.file && !photo.isOfVideo;
    const choices = [...new Set(entries.filter(isStill).map(({ group }) => group))];
    byId("grouping").hidden = entries.length < 2 || !isStill(current);
    groups.replaceChildren(
      ...choices.map(({ title, id }) => new Option(title, id)),
      new Option("A group of its own", ""),
    );
    groups.value = current.group.id;
  });
}

/** What stands before the first photo of a group. It leads to the group's facts. */
function headOf(set: PhotoSet, first: Entry): Item {
  const title = make("b"), facts = make("small");
  const head = button("", () => {
    set.update({ current: set.current?.group === first.group ? set.current : first, showsTogether: false });
    if (first.photo.file) goToField("body");
  });
  head.append(title, facts);
  const refresh = (): void => {
    title.textContent = first.group.title;
    facts.textContent = groupFacts(first.group, first.photo.fit ? first.body : undefined).join(" · ");
    head.title = `${title.textContent}: ${facts.textContent}`;
  };
  return { item: classed("li", "group", head), refresh };
}

function itemOf(set: PhotoSet, entry: Entry): Item {
  const canvas = Object.assign(make("canvas"), THUMBNAIL), state = make("span"), height = classed("small", "height");
  const choice = button("", () => set.update({ current: entry, showsTogether: false }));
  choice.append(canvas, state, height, classed("small", "name", make("bdi", choice.title = entry.name)));
  if (entry.photo.fit) writeName(canvas, entry.group.title);
  let drawn: ImageBitmap | undefined;
  const refresh = (): void => {
    const { pool } = set, { kind, brief } = fateOf(entry, pool, pool.includes(entry) ? set.together : undefined);
    [choice.dataset.state, state.textContent] = [kind, brief];
    height.textContent = entry.isStale ? "" : heightOf(entry.reading!, true);
    choice.classList.toggle("overrides", overrides(entry));
    const words = [brief, height.textContent, overrides(entry) && "with facts of its own"].filter(Boolean);
    choice.setAttribute("aria-label", `${entry.name}: ${words.join(", ")}`);
    choice.setAttribute("aria-current", String(entry === set.current && !set.showsTogether));
    if (drawn === entry.thumbnail) return;
    const bitmap = drawn = entry.thumbnail!,
      zoom = Math.max(canvas.width / bitmap.width, canvas.height / bitmap.height);
    const [across, down] = [zoom * bitmap.width, zoom * bitmap.height];
    canvas.getContext("2d")!.drawImage(bitmap, (canvas.width - across) / 2, (canvas.height - down) / 2, across, down);
  };
  return { item: classed("li", "photo", choice), refresh };
}

/** A result that came without its photo shows whose it is in the photo's place. */
function writeName(canvas: HTMLCanvasElement, name: string): void {
  const context = Object.assign(canvas.getContext("2d")!, {
    font: "24px system-ui",
    fillStyle: "#fff",
    textAlign: "center",
  });
  context.fillText(name.slice(0, 12), canvas.width / 2, canvas.height / 2 + 8, canvas.width - 8);
}

function showTogether(set: PhotoSet): void {
  const reading = set.narrowing.at(-1), count = countIn(reading);
  const waiting = set.entries.filter(({ isStale }) => isStale).length;
  const isJoining = set.joined.length > 1 && !set.together;
  const [value, range] = reading?.result?.explanation.brief ?? [set.pool.length > 1 ? "…" : "Needs two", ""];
  const body = set.pools.length > 1 && set.current?.body ? `${bodyLabel(set.current.body)}: ` : "";
  byId("together").setAttribute("aria-current", String(set.showsTogether));
  byId("together-title").textContent = body + (count > 1 ? `${count} together` : body ? "together" : "Together");
  byId("together-value").textContent = value;
  byId("together-range").textContent = waiting > 0 ? `${waiting} to measure` : isJoining ? "Joining them" : range;
}

function showCharts(set: PhotoSet): void {
  const { pool, together } = set, fates = new Map(pool.map((entry) => [entry, fateOf(entry, pool, together)]));
  const counted = pool.filter((entry) => fates.get(entry)!.kind === "measured");
  const alone = counted.map(({ name, reading }) => [name, reading!] as const);
  // Of two fits that rest on as many photos, the later has seen more.
  const byCount = new Map(set.narrowing.map((reading) => [countIn(reading), reading]));
  const growing = [
    ...alone.slice(0, 1).map(([, reading]) => ["1 photo", reading] as const),
    ...[...byCount].filter(([count]) => count > 1).map(([count, reading]) => [`${count} photos`, reading] as const),
  ];
  const rows = chartRows([...growing, ...alone]);
  byId("narrowing").replaceChildren(...rows.slice(0, growing.length).flat());
  byId("alone").replaceChildren(...rows.slice(growing.length).flat());
  const uncounted = pool.filter((entry) => !["measured", "waiting"].includes(fates.get(entry)!.kind));
  byId("uncounted-section").hidden = uncounted.length === 0;
  byId("uncounted").replaceChildren(
    ...uncounted.map((entry) => make("li", `${entry.name}: ${fates.get(entry)!.whyNot}`)),
  );
}
