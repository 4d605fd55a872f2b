/// <reference lib="dom" />
/// <reference lib="dom.iterable" />
import type { Row } from "../protocol.ts";

/** The element of index.html that has an id. */
export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

/** A new element. Strings enter as text, never as markup. */
export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  element.append(...children);
  return element;
}

/** Fills a description list. */
export function fillList(id: string, rows: readonly Row[]): void {
  const terms = rows.flatMap((
    [name, value, source],
  ) => [make("dt", name), make("dd", value, source ? make("small", source) : "")]);
  byId(id).replaceChildren(...terms);
}

/** The value of the radio button that is checked in a group. */
export function chosen(group: string): string {
  return document.querySelector<HTMLInputElement>(`[name=${group}]:checked`)!.value;
}

/** Shows a message above the page until it is dismissed. An empty one takes it away. */
export function notify(message: string): void {
  byId("notice-text").textContent = message;
  byId("notice").hidden = message === "";
}

/** Calls `use` with each file that is picked in a file input, even the same one twice. */
export function onFilePicked(id: string, use: (file: File) => unknown): void {
  const input = byId<HTMLInputElement>(id);
  input.onchange = () => {
    const [file] = input.files!;
    input.value = "";
    if (file) use(file);
  };
}

/** The context of a canvas, cleared, at the screen's resolution, and drawing in CSS pixels. */
export function freshContext(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const { width, height } = canvas.getBoundingClientRect(), context = canvas.getContext("2d")!;
  const columns = Math.round(width * devicePixelRatio), rows = Math.round(height * devicePixelRatio);
  if (canvas.width !== columns || canvas.height !== rows) Object.assign(canvas, { width: columns, height: rows });
  context.reset();
  context.scale(columns / width, rows / height);
  return context;
}
