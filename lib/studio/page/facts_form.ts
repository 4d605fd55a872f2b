import type { FactName, Field } from "../protocol.ts";
import { withAttachment } from "./arrivals.ts";
import { button, byId, chosen, classed, make, pickFile } from "./dom.ts";
import type { Editor } from "./editor.ts";
import { checkedFact } from "./fact_text.ts";
import { tryFiles } from "./intake.ts";
import { askHeight } from "./questions.ts";
import { type Attachment, filesIn, groupFactsOf, photosOf, type Scope, withGroup } from "./set_state.ts";

/** Builds the form of all the facts, and keeps it filled with those of the photo in sight. */
export function wireFacts(editor: Editor, fields: readonly Field[]): void {
  byId("facts").onsubmit = (event) => event.preventDefault();
  byId("fields").replaceChildren(
    ...[...new Set(fields.map(({ group }) => group))].map((title) =>
      make(
        "fieldset",
        make("legend", title),
        ...fields.filter(({ group }) => group === title).map((field) => rowOf(editor, field)),
      )
    ),
  );
  byId("shows-other").onclick = () => goToField("body");
  let shown: readonly unknown[] = [];
  editor.addEventListener("change", () => {
    const { entry, set: { state, showsTogether } } = editor;
    byId("facts-section").hidden = !entry?.photo.file || showsTogether;
    if (!entry || (shown[0] === entry && shown[1] === state)) return;
    if (shown[0] !== entry) byId<HTMLInputElement>("for-group").checked = true;
    const count = photosOf(state, entry.group).length, isSamePhoto = shown[0] === entry;
    shown = [entry, state];
    byId("scope").hidden = count < 2;
    byId("group-title").textContent = `Group: ${entry.group.title}`;
    byId("for-group-label").textContent = `All ${count} photos`;
    for (const field of fields) fill(editor, field, isSamePhoto);
  });
}

/** Leads the user to a field. */
export function goToField(name: Field["name"]): void {
  const control = byId(`fact-${name}`);
  if (name === "altitude") return control.click();
  byId<HTMLDetailsElement>("facts-section").open = true;
  if (control.matches("button")) control.click();
  else if (name !== "body") control.focus();
  if (name === "body") byId("facts-section").scrollIntoView();
  else control.scrollIntoView({ block: "center" });
}

function rowOf(editor: Editor, field: Field): HTMLElement {
  const id = `fact-${field.name}`, control = Object.assign(controlOf(editor, field), { id });
  const label = Object.assign(make("label", field.label), { htmlFor: id });
  const hint = Object.assign(classed("small", "hint", field.hint ?? ""), { id: `${id}-hint` });
  const error = Object.assign(classed("p", "error"), { id: `${id}-error`, role: "alert" });
  control.setAttribute("aria-describedby", `${hint.id} ${error.id}`);
  return classed(
    "div",
    "field",
    label,
    control,
    error,
    hint,
    Object.assign(classed("div", "beside"), { id: `${id}-beside` }),
  );
}

function controlOf(editor: Editor, field: Field): HTMLElement {
  const { name, choices, isFile } = field;
  if (name === "altitude") return button("", () => askHeight(editor));
  if (isFile) return button("Add a file", async () => attach(editor, field, await pickFile()));
  const control = choices ? make("select", ...choices.map(([value, text]) => new Option(text, value))) : make("input");
  control.onchange = async () => {
    const entry = editor.entry!, scope = scopeOf(editor, field);
    const { text, error } = choices
      ? { text: control.value, error: "" }
      : await checkedFact(editor.set.link, name as FactName, control.value);
    if (!editor.set.entries.includes(entry)) return;
    if (entry === editor.entry) showError(name, error);
    if (error) return;
    const count = photosOf(editor.set.state, entry.group).length;
    const whom = count < 2 ? "" : scope === "group" ? ` for all ${count} photos` : " for this photo";
    editor.setFacts({ [name]: text }, scope, `${field.label}: changed${whom}.`, entry);
  };
  return control;
}

/** A video has one time, that of its start. A fact that a photo has of its own is changed where it is. */
function scopeOf({ entry }: Editor, { name, isOfMoment }: Field): Scope {
  const { own, isOfVideo } = entry!.photo;
  if (name in own.facts) return "photo";
  if (name === "time" && isOfVideo) return "group";
  return isOfMoment ? "photo" : chosen("scope") as Scope;
}

/** What is being typed, or has been refused, stays for as long as its photo is in sight. */
function fill(editor: Editor, { name, label, isFile, choices }: Field, isSamePhoto: boolean): void {
  const { photo, group, edits: { facts } } = editor.entry!, { state } = editor.set;
  const control = byId<HTMLInputElement>(`fact-${name}`), beside = byId(`fact-${name}-beside`);
  if (!isSamePhoto) showError(name);
  if (isFile) {
    const remove = (file: Attachment): void =>
      editor.change(
        withGroup(state, group.id, { attachments: group.attachments.filter((other) => other !== file) }),
        `${file.name} is no longer used.`,
      );
    const files = group.attachments.filter(({ kind }) => kind === name);
    return beside.replaceChildren(...files.map((file) => button(`Remove ${file.name}`, () => remove(file))));
  }
  const fact = name as FactName, value = facts[fact] ?? "", ofGroup = groupFactsOf(state, photo)[fact];
  if (name === "altitude") control.textContent = facts.altitude ?? "Change it";
  else if (!isSamePhoto || control.dataset.shown !== value) {
    control.value = control.dataset.shown = value;
    showError(name);
  }
  const isOwn = fact in photo.own.facts, isAlone = photosOf(state, group).length < 2;
  const words = choices?.find(([choice]) => choice === ofGroup)?.[1] ?? ofGroup;
  const drop = (scope: Scope) => () => editor.setFacts({ [name]: "" }, scope, `${label}: taken back.`);
  beside.replaceChildren(
    ...isOwn && (ofGroup || !isAlone) ? [`This photo only.${ofGroup ? ` Its group has ${words}.` : ""}`] : [],
    ...isOwn && ofGroup ? [button("Use the group's", drop("photo"))] : [],
    ...name === "altitude" && value && !(isOwn && ofGroup)
      ? [button("Take it back", drop(isOwn ? "photo" : "group"))]
      : [],
  );
}

function showError(name: Field["name"], error = ""): void {
  const line = byId(`fact-${name}-error`);
  line.textContent = error;
  byId(`fact-${name}`).setAttribute("aria-invalid", String(error !== ""));
  if (error) line.scrollIntoView({ block: "nearest" });
}

/** Gives a file to the group in sight, if it is what the field takes. */
async function attach(editor: Editor, { name, label }: Field, picked: File): Promise<void> {
  const { set } = editor, { id, title } = editor.entry!.group;
  const { attachments, files, refusals } = await tryFiles(set.link, [picked]);
  const file = attachments.find(({ kind }) => kind === name);
  const isNameTaken = filesIn(set.state).some((other) => other.name === file?.name && other.sha256 !== file.sha256);
  if (!file) return showError(name, refusals[0] ?? `${picked.name} is not a file of this kind.`);
  showError(name);
  const named = isNameTaken ? { ...file, name: `${file.sha256.slice(0, 6)} ${file.name}` } : file;
  const text = `${label}: ${named.name} added for ${title}.`;
  if (!set.state.groups.some((group) => group.id === id)) return;
  if (set.history.change({ state: withAttachment(set.state, id, named), text }, files)) editor.offerUndo(text);
}
