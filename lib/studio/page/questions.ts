// The one fact that a photo lacks, asked where its result will stand.
import type { FactName, Facts, Reading } from "../protocol.ts";
import type { Editor } from "./editor.ts";
import { button, byId, make } from "./dom.ts";
import type { Entry } from "./entry.ts";
import { checkedFact } from "./fact_text.ts";
import { asFact, type Craft, CRAFTS, doubtAbout, echoOf, type Height, inWords, parseHeight } from "./height.ts";
import { photosOf, type Scope } from "./set_state.ts";

/** A question, by the end of its form's id. */
export type Question = Reading["missing"][number];

/** Across the long side of the frame, a phone's main camera sees about this, give or take. */
const PHONE_FIELD_DEG = 68, PHONE_SIGMA_DEG = 5;

/** A phone's "1×" is from 24 to 28 mm in terms of 35 mm film, and its zoom is shown roughly. */
const PHONE_FOCAL_35MM = 26, PHONE_ZOOM_SIGMA = "8%";

/** Airliners cruise between 9 and 13 km, which is two sigmas each way. */
const CRUISING_HEIGHT = "11 km ± 1";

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

/** Wires the four forms. */
export function wireQuestions(editor: Editor): void {
  const give = (facts: Facts, scope: Scope, what: string): void => {
    const count = photosOf(editor.set.state, editor.entry!.group).length;
    changingHeightOf = undefined;
    editor.setFacts(
      facts,
      scope,
      `${what} given${count < 2 ? "" : scope === "group" ? ` for all ${count} photos` : " for this photo"}.`,
    );
  };
  const onAnswer = (question: Question, use: (isForAll: boolean) => unknown): void => {
    byId(`ask-${question}`).onsubmit = (event) => {
      event.preventDefault();
      use(event.submitter?.matches(".for-all") ?? false);
    };
  };
  const giveBody = (body: string): void => give({ body }, "group", "Subject");
  byId("shows-earth").onclick = () => giveBody("earth");
  byId("shows-moon").onclick = byId("is-moon").onclick = () => giveBody("moon");
  onAnswer(
    "height",
    (isForAll) =>
      checkHeight(editor, (height) => give({ altitude: asFact(height) }, isForAll ? "group" : "photo", "Height")),
  );
  // The frames of a video count from its start, and no two photos were taken at one moment.
  onAnswer(
    "time",
    () =>
      give(
        { time: new Date(field("moment").value).toISOString() },
        editor.entry!.photo.isOfVideo ? "group" : "photo",
        "Time",
      ),
  );
  onAnswer("optics", async () => {
    const { entry } = editor,
      [name, typed] = opticsIn(editor),
      { text, error = "" } = await checkedFact(editor.set.link, name, typed);
    byId("optics-error").textContent = error;
    if (!error && entry === editor.entry) give({ [name]: text }, "group", "Zoom");
  });
  byId("usual-height").onclick = () => give({ altitude: CRUISING_HEIGHT }, "photo", "An airliner's usual height");
  byId("from-space").onclick = () => askHeight(editor);
  byId("keep-height").onclick = () => {
    changingHeightOf = undefined;
    editor.announce();
  };
  // A unit that was chosen beside a number is not changed under the user's hands.
  byId("craft").onchange = () => {
    if (field("height").value === "") chooseCraft(field("craft").value);
    editor.announce();
  };
  byId("ask-height").oninput = echoHeight;
  byId("optics-kind").onchange = () => editor.announce();

  let askedOf: Entry | undefined;
  editor.addEventListener("change", () => {
    const { entry, set } = editor, asked = questionOf(editor), isEarth = (entry?.body ?? "earth") === "earth";
    if (askedOf !== entry) field("height").value = byId("optics-error").textContent = "";
    if (askedOf !== entry || asked !== "height") echoHeight();
    askedOf = entry;
    for (const question of ["body", "height", "time", "optics"]) byId(`ask-${question}`).hidden = question !== asked;
    const count = entry ? photosOf(set.state, entry.group).length : 0;
    Object.assign(byId("height-for-all"), { textContent: `Use for all ${count}`, hidden: count < 2 });
    byId("height-for-one").textContent = count < 2 ? "Measure" : "This photo only";
    byId("add-log").hidden = !isEarth;
    byId("usual-height").hidden = !isEarth || field("craft").value !== "plane";
    if (!isEarth && !byId("craft").hidden && field("height").value === "") chooseCraft("spacecraft");
    byId("craft").hidden = !isEarth;
    byId("keep-height").hidden = changingHeightOf !== entry;
    byId("is-moon").hidden = !isEarth || changingHeightOf === entry;
    byId("from-space").textContent = isEarth ? "Give the height" : "Taken in space";
    // Without a zoom, the Moon is a dot.
    const unzoomed = byId<HTMLOptionElement>("unzoomed");
    unzoomed.hidden = unzoomed.disabled = !isEarth;
    if (!isEarth && unzoomed.selected) field("optics-kind").value = "zoom";
    field("optics").hidden = field("optics").disabled = field("optics-kind").value === "phone";
  });
  byId("add-log").onclick = () => byId("open").click();
}

function echoHeight(): void {
  const height = parseHeight(field("height").value, field("height-unit").value);
  byId("height-echo").textContent = height ? echoOf(height) : "";
  byId("height-doubt").hidden = true;
}

/** Hands on the typed height, after asking about one that is not likely. */
function checkHeight(editor: Editor, give: (height: Height) => void): void {
  const height = parseHeight(field("height").value, field("height-unit").value);
  const doubt = height && editor.entry!.body === "earth"
    ? doubtAbout(height, field("craft").value as Craft)
    : undefined;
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

function opticsIn({ photo }: Editor): [name: FactName, typed: string] {
  const kind = field("optics-kind").value, { width, height } = photo!;
  const typed = field("optics").value, zoom = Number(typed.replace(",", ".").replace(/[x×\s]/gi, ""));
  if (kind === "zoom") {
    return ["focal_35mm", zoom > 0 ? `${+(PHONE_FOCAL_35MM * zoom).toFixed(1)} ± ${PHONE_ZOOM_SIGMA}` : typed];
  }
  if (kind !== "phone") return [kind as FactName, typed];
  const halfRad = Math.atan(Math.tan(PHONE_FIELD_DEG * Math.PI / 360) * width / Math.max(width, height));
  return ["field_of_view", `${Math.round(halfRad * 360 / Math.PI)} ± ${PHONE_SIGMA_DEG}`];
}

function field(id: string): HTMLInputElement | HTMLSelectElement {
  return byId(id);
}
