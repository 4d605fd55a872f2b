import type { AttachmentName, FactName, Field } from "../protocol.ts";
import { type Editor, withFacts } from "./editor.ts";
import { button, byId, make, notify, pickFile } from "./dom.ts";
import { attach } from "./add_files.ts";
import { askHeight } from "./questions.ts";

/** The facts in which a bare number would be taken for metres, which is seldom what is meant. */
const LENGTHS: readonly string[] = ["distance", "limb_height"];

/** Builds the form of all the facts, and keeps it filled with those of the photo in sight. */
export function wireFacts(editor: Editor, fields: readonly Field[]): void {
  const form = byId<HTMLFormElement>("facts");
  form.onsubmit = (event) => event.preventDefault();
  form.replaceChildren(
    ...[...new Set(fields.map(({ group }) => group))].map((title) =>
      make(
        "fieldset",
        make("legend", title),
        ...fields.filter(({ group }) => group === title).map((field) => rowOf(editor, field)),
      )
    ),
  );
  let shown: readonly unknown[] = [];
  editor.addEventListener("change", () => {
    const { entry, edits: { facts } } = editor, state = [entry, entry?.attachments, JSON.stringify(facts)];
    byId("facts-section").hidden = !editor.photo || editor.set.showsTogether;
    if (state.every((part, i) => part === shown[i])) return;
    shown = state;
    for (const { name, isFile } of fields) {
      const control = byId<HTMLInputElement>(`fact-${name}`), file = entry?.attachments[name as AttachmentName];
      if (isFile) control.textContent = file ? `Remove ${file.name}` : "Add a file";
      else if (name === "altitude") control.textContent = facts.altitude ?? "Change it";
      else control.value = facts[name as FactName] ?? "";
    }
  });
}

/** Leads the user to a field. */
export function goToField(name: Field["name"]): void {
  const control = byId(`fact-${name}`);
  if (name === "altitude" || control.textContent === "Add a file") return control.click();
  byId<HTMLDetailsElement>("facts-section").open = true;
  control.focus();
  control.scrollIntoView({ block: "center" });
}

function rowOf(editor: Editor, field: Field): HTMLElement {
  const control = Object.assign(controlOf(editor, field), { id: `fact-${field.name}` });
  const label = Object.assign(make("label", field.label), { htmlFor: control.id });
  const hint = Object.assign(make("small", field.hint ?? ""), { id: `${control.id}-hint` });
  control.setAttribute("aria-describedby", hint.id);
  return Object.assign(make("div", label, control, field.hint ? hint : ""), { className: "field" });
}

function controlOf(editor: Editor, { name, label, choices, isFile }: Field): HTMLElement {
  if (name === "altitude") return button("", () => askHeight(editor));
  if (isFile) return button("", () => changeAttachment(editor, name as AttachmentName));
  const control = choices ? make("select", ...choices.map(([value, text]) => new Option(text, value))) : make("input");
  control.onchange = () => {
    const value = control.value.trim(), others = editor.set.entries.filter(({ info }) => info);
    if (LENGTHS.includes(name) && /^[\d.,\s-]*[1-9][\d.,\s]*($|[±+][^a-z]*$)/i.test(value)) {
      return notify(`${label}: add the unit, such as km or m.`);
    }
    const change = { [name]: value, ...name === "distance" && value && { altitude: "" } };
    const offers = others.length > 1 ? { [`Use for all ${others.length}`]: () => editor.setFacts(change, others) } : {};
    editor.edit({ facts: withFacts(editor.edits.facts, change) }, `${label}: changed.`, offers);
  };
  return control;
}

/** Adds a file to all the photos, or takes the one that it has from the photo in sight. */
async function changeAttachment({ set, entry }: Editor, option: AttachmentName): Promise<void> {
  const file = entry!.attachments[option];
  if (!file) return attach(set, [option, await pickFile()]);
  attach(set, [option], [entry!]);
  const hasOthers = set.entries.some(({ attachments }) => attachments[option]);
  notify(`${file.name} is no longer used for this photo.`, {
    ...hasOthers && { "Remove from all": () => attach(set, [option]) },
    Undo: () => attach(set, [option, file], [entry!]),
  });
}
