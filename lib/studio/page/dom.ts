/// <reference lib="dom" />
/// <reference lib="dom.iterable" />
import type { Row } from "../protocol.ts";

const FLASH_MS = 5000;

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

/** A new button. */
export function button(label: string, act: () => unknown): HTMLButtonElement {
  return Object.assign(make("button", label), { type: "button", onclick: act });
}

/** A new element of a class. */
export function classed<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  return Object.assign(make(tag, ...children), { className });
}

/** Lets a control be used, or not. */
export function enable(id: string, isEnabled: boolean): void {
  byId<HTMLButtonElement>(id).disabled = !isEnabled;
}

/** Shows a message over the page until the next, or until it is dismissed. An empty one takes it away. */
export function notify(message: string, offers: Readonly<Record<string, () => void>> = {}): void {
  byId("notice").hidden = message === "";
  byId("notice-text").textContent = message;
  byId("notice-actions").replaceChildren(
    ...Object.entries(offers).map(([label, act]) =>
      button(label, () => {
        notify("");
        act();
      })
    ),
  );
}

/** Shows a message that needs no answer, for a few seconds. */
export function flash(message: string): void {
  notify(message);
  setTimeout(() => byId("notice-text").textContent === message && notify(""), FLASH_MS);
}

/** Rewords the message, if it is still shown. */
export function amendNotice(message: string, amended: string): void {
  if (byId("notice-text").textContent === message) byId("notice-text").textContent = amended;
}

/** Opens the browser's chooser, and gives the one file that is picked. */
export function pickFile(): Promise<File> {
  const input = Object.assign(make("input"), { type: "file" });
  input.click();
  return new Promise((resolve) => input.onchange = () => resolve(input.files![0]));
}

/** Calls `use` with the files that are picked in a file input, even the same ones twice. */
export function onFilesPicked(id: string, use: (files: File[]) => unknown): void {
  const input = byId<HTMLInputElement>(id);
  input.onchange = () => {
    const files = [...input.files!];
    input.value = "";
    if (files.length > 0) use(files);
  };
}

/** Has the browser save a file. */
export function download(name: string, content: Blob): void {
  const link = Object.assign(make("a"), { download: name, href: URL.createObjectURL(content) });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** A hint in the words of the device: the first for a finger, the second for a mouse. */
export function hintFor(touch: string, mouse: string): string {
  return matchMedia("(pointer: coarse)").matches ? touch : mouse;
}

/** The context of a canvas, cleared, at the screen's resolution, and drawing in CSS pixels. */
export function freshContext(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const { width, height } = canvas.getBoundingClientRect(), context = canvas.getContext("2d")!;
  const columns = Math.round(width * devicePixelRatio), rows = Math.round(height * devicePixelRatio);
  // To set its size resets a canvas, also in Safari before 17.2, which has no other way.
  Object.assign(canvas, { width: columns, height: rows });
  context.scale(columns / width, rows / height);
  return context;
}
