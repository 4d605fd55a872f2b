// Writes docs/errors.md from the table of the sources of error.
import { type Scope, SOURCES } from "../lib/fit/errors/sources.ts";

const SHARERS: Readonly<Record<Scope, string>> = {
  frame: "one frame",
  neighbours: "neighbours",
  outing: "an outing",
  camera: "a camera",
  all: "all photos",
};

/** The page, before it is formatted. */
export function errorsPage(): string {
  const rows = Object.entries(SOURCES).map(([source, { cause, width, file, sharing }]) => {
    const shares = Object.entries(sharing).map(([scope, share]) =>
      `${Math.round(100 * share)}% ${SHARERS[scope as Scope]}`
    );
    return `| ${source} | ${cause} | ${width} See [the code](../lib/${file}). | ${shares.join(", ")} |`;
  });
  return `# The sources of error

These are the terms of a result's budget. The last column says which photos make the same error, as shares of its
variance. Only the part that they do not share gets smaller with more photos. [The estimator](estimator.md#what-photos-share)
says what neighbours and outings are. This page is made by \`deno task docs\` from [one table](../lib/fit/errors/sources.ts).

| Source | Cause | Where its width comes from | Shared by |
| --- | --- | --- | --- |
${rows.join("\n")}
`;
}

if (import.meta.main) await Deno.writeTextFile(new URL("../docs/errors.md", import.meta.url), errorsPage());
