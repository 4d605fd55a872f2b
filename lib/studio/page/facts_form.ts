import type { FactName, Facts } from "../protocol.ts";
import type { Bench } from "./bench.ts";
import { byId } from "./dom.ts";

const OPTICS: readonly FactName[] = ["field_of_view", "focal_length", "sensor_width", "focal_px"];

/** Wires the form of facts. It asks for the height and the optics only when they are missing, or given by the user. */
export function wireFacts(bench: Bench, bodies: readonly string[]): void {
  const form = byId<HTMLFormElement>("facts"), more = byId<HTMLDetailsElement>("more-facts");
  const asked = new Set<string>();
  let shown: Facts | undefined;
  const refresh = (): void => {
    const { facts } = bench.edits;
    if (JSON.stringify(facts) !== JSON.stringify(shown)) fill(form, shown = facts);
    const isGiven = { height: facts.altitude ?? facts.distance, optics: OPTICS.some((name) => facts[name]) };
    for (const group of ["height", "optics"] as const) {
      const isMissing = bench.reading?.missing.includes(group) ?? false;
      // Once shown, a field stays: it must not vanish under the user's hands.
      if (isMissing || isGiven[group]) asked.add(group);
      byId(`${group}-facts`).hidden = !(asked.has(group) || more.open);
      byId(`${group}-facts`).classList.toggle("missing", isMissing);
    }
  };
  byId("bodies").append(...bodies.map((name) => new Option(name)));
  field("height-unit").value = navigator.language === "en-US" ? "ft" : "m";
  form.onchange = () => bench.edit({ facts: factsIn(form) });
  form.onsubmit = (event) => event.preventDefault();
  more.ontoggle = refresh;
  bench.addEventListener("change", refresh);
}

function factsIn(form: HTMLFormElement): Facts {
  // A unit that the user typed goes before the one in the list.
  const height = field("height").value.trim().replace(/^[\d.]+(?=\s*($|±|\+))/, `$& ${field("height-unit").value}`);
  const entries = [...new FormData(form), [field("height-kind").value, height]];
  return Object.fromEntries(entries.map(([name, value]) => [name, String(value).trim()]).filter(([, value]) => value));
}

function fill(form: HTMLFormElement, facts: Facts): void {
  for (const input of form.querySelectorAll<HTMLInputElement>("[name]")) {
    input.value = facts[input.name as FactName] ?? "";
  }
  if (facts.focal_length ?? facts.focal_px) byId<HTMLDetailsElement>("focal-facts").open = true;
  const height = facts.distance ?? facts.altitude ?? "";
  const [, amount = height, unit, spread = ""] = /^([\d.]+) ?(m|km|ft|mi)\b(.*)$/.exec(height) ?? [];
  field("height").value = amount + spread;
  if (!height) return;
  field("height-kind").value = facts.distance ? "distance" : "altitude";
  field("height-unit").value = unit ?? "m";
}

function field(id: string): HTMLInputElement | HTMLSelectElement {
  return byId(id);
}
