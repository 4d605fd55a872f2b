// The list of photos, and the charts of them together.
import type { Reading } from "../protocol.ts";
import { button, byId, make, notify } from "./dom.ts";
import type { Entry } from "./entry.ts";
import { intervalBars } from "./intervals.ts";
import type { PhotoSet } from "./photo_set.ts";

const THUMBNAIL = { width: 144, height: 92 };
const MISSING = { height: "Needs height", time: "Needs time", optics: "Needs zoom" };

/** Keeps the list shown, with each photo's thumbnail and state, and the radius of all of them together. */
export function showList(set: PhotoSet): void {
  const items = new WeakMap<Entry, ReturnType<typeof itemOf>>();
  byId("together").onclick = () => set.update({ showsTogether: true });
  byId("counts").onchange = () => {
    set.current!.isLeftOut = !byId<HTMLInputElement>("counts").checked;
    set.update();
  };
  byId("remove").onclick = () => remove(set, set.current!);
  set.addEventListener("change", () => {
    const { entries, current, showsTogether } = set, list = byId("list");
    const shown = entries.map((entry) => items.get(entry) ?? items.set(entry, itemOf(set, entry)).get(entry)!);
    // Left alone if it can be, since an element that is moved loses the focus.
    if (list.children.length !== shown.length || shown.some(({ item }, i) => item !== list.children[i])) {
      list.replaceChildren(...shown.map(({ item }) => item));
    }
    for (const { refresh } of shown) refresh();
    byId("photos").hidden = byId("counting").hidden = entries.length < 2;
    byId("editor").hidden = byId("membership").hidden = showsTogether;
    byId("bench").classList.toggle("is-sample", current?.source.isSample ?? false);
    byId("overview").hidden = !showsTogether;
    byId("photo-name").textContent = current?.name ?? "";
    byId("no-picture").textContent = current?.source.fit ? "This result came without its photo." : "";
    byId<HTMLInputElement>("counts").checked = !current?.isLeftOut;
    showTogether(set);
    if (showsTogether) showCharts(set);
  });
}

function itemOf(set: PhotoSet, entry: Entry): { item: HTMLElement; refresh(): void } {
  const canvas = Object.assign(make("canvas"), THUMBNAIL), state = make("span");
  const choice = button("", () => set.update({ current: entry, showsTogether: false }));
  choice.append(canvas, state, make("small", make("bdi", choice.title = entry.name)));
  if (entry.source.fit) writeName(canvas, entry.name);
  let drawn: ImageBitmap | undefined;
  const refresh = (): void => {
    [choice.dataset.state, state.textContent] = stateOf(set, entry);
    choice.setAttribute("aria-label", `${entry.name}: ${state.textContent}`);
    choice.setAttribute("aria-current", String(entry === set.current && !set.showsTogether));
    if (drawn === entry.thumbnail) return;
    const { width, height } = drawn = entry.thumbnail!, zoom = Math.max(canvas.width / width, canvas.height / height);
    const left = (canvas.width - zoom * width) / 2, top = (canvas.height - zoom * height) / 2;
    canvas.getContext("2d")!.drawImage(drawn, left, top, zoom * width, zoom * height);
  };
  return { item: make("li", choice), refresh };
}

/** A result that came without its photo shows its name in the photo's place. */
function writeName(canvas: HTMLCanvasElement, name: string): void {
  const context = Object.assign(canvas.getContext("2d")!, {
    font: "24px system-ui",
    fillStyle: "#fff",
    textAlign: "center",
  });
  context.fillText(name.replace(/\.\w+$/, "").slice(-10), canvas.width / 2, canvas.height / 2 + 8, canvas.width - 8);
}

/** For each photo that a joint fit was given, whether it counted. */
function usedIn(reading: Reading | undefined): boolean[] {
  const { photos = [] } = (reading?.result?.measurement ?? {}) as { photos?: { used: boolean }[] };
  return photos.map(({ used }) => used);
}

function stateOf(set: PhotoSet, entry: Entry): [kind: string, words: string] {
  const { reading, isLeftOut, isStale } = entry;
  if (isLeftOut) return ["left-out", "Left out"];
  if (isStale) return ["waiting", "Measuring…"];
  const { result } = reading!, missing = reading!.missing.at(-1);
  if (!result) return ["attention", missing ? MISSING[missing] : "Problem"];
  if (result.measurement.status === "no-limb") return ["attention", "No edge"];
  if (usedIn(set.together)[set.joined.indexOf(entry)] === false) return ["attention", "Disagrees"];
  return ["measured", result.explanation.lead ? result.explanation.value.replace("over", ">") : "Too low"];
}

function showTogether(set: PhotoSet): void {
  const reading = set.narrowing.at(-1)?.reading, count = usedIn(reading).filter(Boolean).length;
  const waiting = set.entries.filter(({ isStale }) => isStale).length;
  byId("together").setAttribute("aria-current", String(set.showsTogether));
  byId("together-title").textContent = count > 1 ? `${count} together` : "Together";
  byId("together-value").textContent = reading?.result?.explanation.value ?? "…";
  const range = reading?.result?.measurement.radius_m ? rangeOf(reading) : "";
  byId("together-range").textContent = waiting > 0 ? `${waiting} to measure` : range;
}

function showCharts(set: PhotoSet): void {
  const alone = set.joined.map(({ name, reading }) => ({ label: name, reading: reading! }));
  const together = [
    ...alone.slice(0, 1).map(({ reading }) => ({ label: "1 photo", reading })),
    ...set.narrowing.map(({ count, reading }) => ({ label: `${count} photos`, reading })),
  ].filter(({ reading }) => reading.result);
  const rows = [...together, ...alone], bars = intervalBars(rows.map(({ reading }) => reading.result!.measurement));
  const cells = rows.map((
    { label, reading },
    i,
  ) => [make("span", make("bdi", label)), bars[i], make("small", rangeOf(reading))]);
  byId("narrowing").replaceChildren(...cells.slice(0, together.length).flat());
  byId("alone").replaceChildren(...cells.slice(together.length).flat());
}

function rangeOf(reading: Reading | undefined): string {
  const [low, high] = reading?.result?.measurement.interval95_m ?? [];
  const km = (metres: number): string => (metres / 1000).toLocaleString("en", { maximumSignificantDigits: 3 });
  return !low ? (low === 0 ? "no limit" : "no edge") : high ? `${km(low)}–${km(high)} km` : `over ${km(low)} km`;
}

function remove(set: PhotoSet, entry: Entry): void {
  const at = set.entries.indexOf(entry), entries = set.entries.toSpliced(at, 1);
  set.update({ entries, current: entries[Math.min(at, entries.length - 1)] });
  notify(`${entry.name} removed.`, {
    Undo: () => set.update({ entries: set.entries.toSpliced(at, 0, entry), current: entry }),
  });
}
