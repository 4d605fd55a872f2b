// The one fact that a photo lacks, asked where its result will stand.
import type { Facts, Reading } from "../protocol.ts";
import type { Editor } from "./editor.ts";
import { button, byId, make } from "./dom.ts";
import type { Entry } from "./entry.ts";
import { asFact, type Craft, CRAFTS, doubtAbout, echoOf, type Height, inWords, parseHeight } from "./height.ts";

/** A question, by the end of its form's id. */
export type Question = Reading["missing"][number];

/** Across the long side of the frame, a phone's main camera sees about this, give or take. */
const PHONE_FIELD_DEG = 68, PHONE_SIGMA_DEG = 5;

/** The photo whose height the user has asked to give, though it is not missing. */
let changingHeightOf: Entry | undefined;

/** What is asked about the photo in sight. */
export function questionOf({ entry, reading, set }: Editor): Question | undefined {
  if (set.showsTogether || !entry?.info) return undefined;
  if (entry === changingHeightOf) return "height";
  // The optics go first: with them, the time may give the distance.
  return reading?.missing.at(-1);
}

/** Asks for the height of the photo in sight, whatever is known of it. */
export function askHeight(editor: Editor): void {
  const height = parseHeight(editor.edits.facts.altitude ?? "", "m");
  changingHeightOf = editor.entry;
  field("height").value = height ? `${height.amount} ${height.spread}`.trim() : "";
  if (height) field("height-unit").value = height.unit;
  editor.announce();
  byId("height").focus();
}

/** Chooses the craft, and with it the unit in which its height is usually told. */
export function chooseCraft(craft: string): void {
  field("craft").value = craft;
  field("height-unit").value = CRAFTS[craft as Craft].unit;
}

/** Wires the three forms. */
export function wireQuestions(editor: Editor): void {
  const lacking = (question: Question): Entry[] =>
    editor.set.group.filter((entry) => entry === editor.entry || entry.reading?.missing.includes(question));
  const onAnswer = (question: Question, use: (give: (facts: Facts) => void) => void): void => {
    byId(`ask-${question}`).onsubmit = (event) => {
      event.preventDefault();
      const entries = event.submitter?.matches(".for-all") ? lacking(question) : [editor.entry!];
      use((facts) => {
        changingHeightOf = undefined;
        editor.setFacts(facts, entries);
      });
    };
  };
  onAnswer("height", (give) => checkHeight(editor, (height) => give({ altitude: asFact(height), distance: "" })));
  onAnswer("time", (give) => give({ time: new Date(field("moment").value).toISOString() }));
  onAnswer("optics", (give) => give(opticsIn(editor)));
  byId("is-moon").onclick = () => editor.setFacts({ body: "moon" });
  byId("from-space").onclick = () => askHeight(editor);
  byId("keep-height").onclick = () => {
    changingHeightOf = undefined;
    editor.announce();
  };
  // A unit that was chosen beside a number is not changed under the user's hands.
  byId("craft").onchange = () => field("height").value === "" && chooseCraft(field("craft").value);
  byId("ask-height").oninput = echoHeight;
  byId("optics-kind").onchange = () => editor.announce();

  let askedOf: Entry | undefined;
  editor.addEventListener("change", () => {
    const asked = questionOf(editor), isEarth = !editor.edits.facts.body;
    if (askedOf !== editor.entry) field("height").value = "";
    if (askedOf !== editor.entry || asked !== "height") echoHeight();
    askedOf = editor.entry;
    for (const question of ["height", "time", "optics"] as const) {
      const form = byId(`ask-${question}`), forAll = form.querySelector<HTMLElement>(".for-all")!;
      const count = lacking(question).length;
      form.hidden = question !== asked;
      Object.assign(forAll, { textContent: `Use for all ${count}`, hidden: count < 2 });
    }
    if (!isEarth && !byId("craft").hidden && field("height").value === "") chooseCraft("spacecraft");
    byId("craft").hidden = !isEarth;
    byId("keep-height").hidden = changingHeightOf !== editor.entry;
    byId("is-moon").hidden = !isEarth || changingHeightOf === editor.entry;
    byId("from-space").textContent = isEarth ? "Give the height" : "Taken in space";
    field("optics").hidden = field("optics").disabled = field("optics-kind").value === "phone";
  });
}

function echoHeight(): void {
  const height = parseHeight(field("height").value, field("height-unit").value);
  byId("height-echo").textContent = height ? echoOf(height) : "";
  byId("height-doubt").hidden = true;
}

/** Hands on the typed height, after asking about one that is not likely. */
function checkHeight(editor: Editor, give: (height: Height) => void): void {
  const height = parseHeight(field("height").value, field("height-unit").value);
  const doubt = height && !editor.edits.facts.body ? doubtAbout(height, field("craft").value as Craft) : undefined;
  if (height && !doubt) return give(height);
  const choices = doubt
    ? [
      ...doubt.otherUnits.map((meant) => button(`I meant ${inWords(meant)}`, () => give(meant))),
      button(`Keep ${inWords(height!)}`, () => give(height!)),
    ]
    : [];
  const text = doubt?.text ?? "That is not a height. Type a number, and choose its unit.";
  byId("height-doubt").replaceChildren(make("p", text), Object.assign(make("div", ...choices), { className: "row" }));
  byId("height-doubt").hidden = false;
  byId("height-echo").textContent = "";
  choices[0]?.focus();
}

function opticsIn({ photo }: Editor): Facts {
  const kind = field("optics-kind").value, { width, height } = photo!;
  if (kind !== "phone") return { [kind]: field("optics").value.trim() };
  const halfRad = Math.atan(Math.tan(PHONE_FIELD_DEG * Math.PI / 360) * width / Math.max(width, height));
  return { field_of_view: `${Math.round(halfRad * 360 / Math.PI)} ± ${PHONE_SIGMA_DEG}` };
}

function field(id: string): HTMLInputElement | HTMLSelectElement {
  return byId(id);
}
