import { inDependencyOrder, sourcesOf, type Step } from "./step.ts";

/** A graph as a Mermaid flowchart. The items of a fan-out share one box, which gives their number. */
export function asMermaid(targets: readonly Step[]): string {
  const groups = Map.groupBy(inDependencyOrder(targets), ({ id }) => id);
  const nodeOf = new Map([...groups.keys()].map((id, index) => [id, `s${index}`]));
  const nodes = [...groups].map(([id, steps]) => {
    const { name } = steps[0].stage;
    const label = [id, id === name ? "" : `(${name})`, steps.length > 1 ? `× ${steps.length}` : ""];
    return `${nodeOf.get(id)}[${quoted(label.filter(Boolean).join(" "))}]`;
  });
  const edges = [...groups].flatMap(([id, steps]) =>
    steps.flatMap(sourcesOf).map((feed) =>
      `${nodeOf.get(feed.id)} -->|${quoted(feed.stage.output.name)}| ${nodeOf.get(id)}`
    )
  );
  return ["flowchart TD", ...nodes, ...new Set(edges)].join("\n  ");
}

/** Mermaid reads markup in a label, so all but plain characters are written as its entities. */
function quoted(text: string): string {
  return `"${text.replace(/[^\p{L}\p{N} ()×._/-]/gu, (character) => `#${character.codePointAt(0)};`)}"`;
}
