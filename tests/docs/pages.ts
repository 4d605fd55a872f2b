import { join } from "node:path";
import { findFiles } from "../../lib/io/find_files.ts";
import { ROOT } from "../support/prerequisites.ts";

const FENCE = /^```(.*)\n([^]*?)^```$/gm;
/** A block of text straight after a block of code shows what that prints. */
const OUTPUT = /^\s*```text\n([^]*?)```/;

/** The README and each page of the manual, with its prose and its blocks of code. */
export const PAGES = ["README.md", ...findFiles("docs", { baseDir: ROOT, extensions: ["md"] })].map((path) => {
  const text = Deno.readTextFileSync(join(ROOT, path));
  const blocks = [...text.matchAll(FENCE)].map(({ 0: whole, 1: language, 2: code, index }) => ({
    language,
    code,
    output: OUTPUT.exec(text.slice(index + whole.length))?.[1] ?? "",
    place: `${path}:${text.slice(0, index).split("\n").length}`,
  }));
  return { path, prose: text.replace(FENCE, ""), blocks };
});

/** Every block in a language. One marked `ts ignore` or `sh ignore` is in none. */
export function blocksIn(language) {
  return PAGES.flatMap(({ blocks }) => blocks).filter((block) => block.language === language);
}
