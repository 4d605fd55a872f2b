import type { Reading, Result } from "../protocol.ts";
import type { Bench } from "./bench.ts";
import { byId, fillList, make } from "./dom.ts";

const QUESTIONS = { height: "how high the camera was", optics: "how wide its view is" };
const LONGEST_BAR_PERCENT = 80;

/** Keeps the radius, its interval and its budget shown. */
export function showResult(bench: Bench): void {
  const { exif, width, height } = bench.photo;
  fillList("exif", [["Size", `${width} × ${height} px`], ...exif.length > 0 ? exif : [["EXIF", "none"] as const]]);
  let shown: Reading | undefined | null = null;
  bench.addEventListener("change", () => {
    byId("result").ariaBusy = String(bench.isMeasuring);
    if (bench.reading !== shown) show(shown = bench.reading);
  });
}

function show(reading: Reading | undefined): void {
  const [state, value, detail] = headlineOf(reading), result = reading?.result;
  byId("result").dataset.state = state;
  byId("value").textContent = value;
  byId("detail").textContent = detail;
  fillList("findings", result?.findings ?? []);
  fillList("inputs", result?.inputs ?? []);
  byId("warnings").replaceChildren(...(result?.measurement.warnings ?? []).map((warning) => make("li", warning)));
  byId("findings-section").hidden = !result?.findings.length && !result?.measurement.warnings.length;
  byId("inputs-section").hidden = !result;
  showScale(result);
  showBudget(result);
}

function headlineOf(reading: Reading | undefined): [state: string, value: string, detail: string] {
  if (!reading) return ["working", "Finding the limb…", "Looking for the curve between the planet and the sky."];
  const { problem, missing, result } = reading;
  if (problem) return ["problem", "Not measured yet", problem];
  if (!result) {
    const lacking = missing.map((group) => QUESTIONS[group]).join(" or ");
    return ["missing", missing.length > 1 ? "Two facts to go" : "One fact to go", `The photo does not say ${lacking}.`];
  }
  const { status } = result.measurement;
  const remedy = status === "no-limb" ? " If you can see one, try Other curves, or click points along it." : "";
  return [status, result.value, result.detail + remedy];
}

/** The 68% and 95% intervals as bars, beside the accepted radius. */
function showScale(result: Result | undefined): void {
  const { radius_m, interval68_m, interval95_m, reference_radius_m } = result?.measurement ?? {};
  byId("scale").hidden = !radius_m;
  if (!radius_m) return;
  const accepted = reference_radius_m ?? radius_m;
  const low = Math.min(interval95_m![0], accepted), high = Math.max(interval95_m![1]!, accepted);
  const percentOf = (metres: number): number => 10 + 80 * (metres - low) / (high - low);
  for (const [id, [from, to]] of [["range95", interval95_m!], ["range68", interval68_m!]] as const) {
    Object.assign(byId(id).style, { left: `${percentOf(from)}%`, right: `${100 - percentOf(to!)}%` });
  }
  byId("best").style.left = `${percentOf(radius_m)}%`;
  byId("accepted").style.left = `${percentOf(accepted)}%`;
  byId("accepted").hidden = !reference_radius_m;
}

function showBudget(result: Result | undefined): void {
  const terms = result?.measurement.budget.filter(({ share }) => share >= 0.005) ?? [];
  byId("budget-section").hidden = terms.length === 0;
  byId("advice").textContent = result?.measurement.advice ?? "";
  byId("budget").replaceChildren(...terms.flatMap(({ source, share }) => {
    const bar = make("i");
    bar.style.width = `${LONGEST_BAR_PERCENT * share}%`;
    return [make("dt", source), make("dd", bar, `${(100 * share).toFixed(0)}%`)];
  }));
}
