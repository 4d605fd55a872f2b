import type { Action, Reading, Remark } from "../protocol.ts";
import type { Editor } from "./editor.ts";
import { takeTool } from "./controls.ts";
import { button, byId, classed, fillList, make } from "./dom.ts";
import { goToField } from "./facts_form.ts";
import { intervalBars } from "./intervals.ts";
import { type Question, questionOf } from "./questions.ts";

type Headline = readonly [state: string, lead: string, value: string, detail: string];

const QUESTIONS: Readonly<Record<Question, readonly [question: string, why: string]>> = {
  body: ["What does it show?", "Your answer holds for all the photos of its group."],
  height: [
    "How high was the camera?",
    "Above sea level, or on another world above its mean surface. A phone's picker or a messaging app may have removed " +
    "the place from the photo.",
  ],
  time: ["When was the photo taken?", "Give it by this device's clock. For a video, give the time of its start."],
  optics: [
    "How wide does the camera see?",
    "The file does not say. A photo's original usually does, but a phone's picker or a messaging app may remove that.",
  ],
};
const LONGEST_BAR_PERCENT = 80;

/** Keeps the result in sight explained: that of the photo, or of all of them together. */
export function showResult(editor: Editor): void {
  let shown: readonly unknown[] = [];
  editor.addEventListener("change", () => {
    const { set, entry } = editor, question = questionOf(editor);
    const reading = set.showsTogether ? set.together ?? set.narrowing.at(-1) : editor.reading;
    const isBusy = set.showsTogether
      ? set.entries.some(({ isStale }) => isStale) || (set.joined.length > 1 && !set.together)
      : entry?.isStale;
    byId("result").setAttribute("aria-busy", String(isBusy));
    const state = [reading, question, entry, set.showsTogether, !reading && isBusy];
    if (state.every((part, i) => part === shown[i])) return;
    // A new photo or a new question is brought into sight. A new reading is not: the user may be in the form below.
    if (state.slice(1, 4).some((part, i) => part !== shown[i + 1])) byId("result").parentElement!.scrollTop = 0;
    shown = state;
    const [name, lead, value, detail] = headlineOf(editor, reading, isBusy);
    byId("result").dataset.state = name;
    for (const [id, text] of Object.entries({ lead, value, detail })) byId(id).textContent = text;
    show(editor, question ? undefined : reading);
    if (question) byId("remedies").replaceChildren(...offersOf(editor, whyAsked(reading, question)));
  });
}

function headlineOf(editor: Editor, reading: Reading | undefined, isBusy?: boolean): Headline {
  const question = questionOf(editor);
  if (question) {
    return ["missing", "", QUESTIONS[question][0], whyAsked(reading, question)?.text ?? QUESTIONS[question][1]];
  }
  if (!reading && editor.set.showsTogether) {
    return isBusy
      ? [
        "working",
        "",
        "Putting them together…",
        "Biruni follows the ground from frame to frame. A video can take minutes.",
      ]
      : [
        "problem",
        "",
        "Nothing to put together yet",
        "It takes two measured photos of the same planet or moon.",
      ];
  }
  if (!reading) return ["working", "", "Finding the edge…", "Looking for where the planet meets the sky."];
  const { problem = "", remedy, result } = reading;
  if (!result) return ["problem", "", "Not measured yet", remedy?.text ?? problem];
  const { explanation: { lead, value, range }, measurement: { status } } = result;
  return [status === "unconstrained" && lead ? "bound" : status, lead, value, range];
}

function whyAsked(reading: Reading | undefined, question: Question): Remark | undefined {
  return reading?.missing.at(-1) === question ? reading.why : undefined;
}

function show(editor: Editor, reading: Reading | undefined): void {
  const { result, remedy } = reading ?? {},
    { measured = "", next, warnings = [], budget = [], working = [] } = result?.explanation ?? {};
  const hasEdge = result !== undefined && result.measurement.status !== "no-limb";
  byId("scale").replaceChildren(...result?.measurement.interval95_m?.[0] ? intervalBars([result.measurement]) : []);
  byId("remedies").replaceChildren(...offersOf(editor, hasEdge ? undefined : remedy ?? next));
  byId("measured").textContent = measured;
  byId("warnings").replaceChildren(...warnings.map((warning) => make("li", ...partsOf(editor, warning))));
  byId("next").replaceChildren(...next ? partsOf(editor, next) : []);
  byId("budget").replaceChildren(...budget.flatMap(([cause, share]) => {
    const bar = make("i");
    bar.style.width = `${LONGEST_BAR_PERCENT * share}%`;
    return [make("dt", cause), make("dd", bar, `${(100 * share).toFixed(0)}%`)];
  }));
  byId("working").replaceChildren(...working.map(({ text, sum }) => make("li", text, sum ? make("b", sum) : "")));
  byId("triangle").toggleAttribute("hidden", !working[0]?.sum?.startsWith("dip"));
  const photo = editor.set.showsTogether ? undefined : editor.photo;
  fillList("figures", [
    ...result?.findings ?? [],
    ...result?.inputs ?? [],
    ...photo ? [["Size", `${photo.width} × ${photo.height} px`] as const, ...photo.exif] : [],
  ]);
  byId("story").hidden = !measured && warnings.length === 0;
  byId("next-section").hidden = !next || !hasEdge;
  byId("working-section").hidden = working.length === 0;
  byId("figures-section").hidden = !result && !photo;
}

function partsOf(editor: Editor, remark: Remark): HTMLElement[] {
  return [make("p", remark.text), classed("div", "row", ...offersOf(editor, remark))];
}

function offersOf(editor: Editor, { actions = [], forCommand }: Partial<Remark> = {}): HTMLElement[] {
  const more = forCommand &&
    classed("details", "more", make("summary", "What the command says"), make("p", forCommand));
  return [...buttonsOf(editor, actions), ...more ? [more] : []];
}

function buttonsOf(editor: Editor, actions: readonly Action[]): HTMLElement[] {
  return actions.filter(({ addsPhotos }) => addsPhotos || editor.photo).map((
    { label, field, tool, facts, addsPhotos },
  ) =>
    button(label, () => {
      if (addsPhotos) return byId("open").click();
      editor.set.update({ showsTogether: false });
      if (facts) editor.setFacts(facts, "photo", `${label}.`);
      if (field) goToField(field);
      if (tool) takeTool(tool);
    })
  );
}
