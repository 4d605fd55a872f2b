import { warn } from "./terminal.ts";

const BAR_WIDTH = 20;
const LOG_EVERY_MS = 30_000;
/** The time left comes from this many of the latest reports, so that a resumed run soon forgets its cached start. */
const WINDOW = 40;

/** How many tasks were done at some time. */
export interface Mark {
  readonly done: number;
  readonly atMs: number;
}

/** Shows how far a run has come: as a bar on a terminal, and in a log as a line every half minute. */
export class Progress {
  #marks: Mark[] = [];
  #loggedMs = performance.now();
  #isDrawn = false;

  /** Takes the count of finished tasks and of all. */
  readonly show = (done: number, total: number): void => {
    const atMs = performance.now(), last = this.#marks.at(-1);
    if (!last || done < last.done) this.#marks = [{ done, atMs }];
    else if (done > last.done) this.#marks = [...this.#marks.slice(-WINDOW), { done, atMs }];
    if (done === total) return this.clear();
    if (Deno.stderr.isTerminal()) {
      const filled = Math.round(BAR_WIDTH * done / total);
      this.#draw(`${"█".repeat(filled).padEnd(BAR_WIDTH, "░")} ${describeProgress(this.#marks, total)}`);
    } else if (atMs - this.#loggedMs >= LOG_EVERY_MS) {
      this.#loggedMs = atMs;
      warn(describeProgress(this.#marks, total));
    }
  };

  /** Takes the bar away, to make room for other text. */
  clear(): void {
    if (this.#isDrawn) this.#draw("");
  }

  #draw(line: string): void {
    Deno.stderr.writeSync(new TextEncoder().encode(`\r\x1b[K${line}`));
    this.#isDrawn = line !== "";
  }
}

/** Such as `120 of 2000, 8 min left`, at the pace between the first mark and the last. */
export function describeProgress(marks: readonly Mark[], total: number): string {
  const [first] = marks, last = marks[marks.length - 1], count = `${last.done} of ${total}`;
  if (marks.length < 3) return count;
  const leftS = Math.ceil((total - last.done) * (last.atMs - first.atMs) / (last.done - first.done) / 1000);
  const minutes = Math.round(leftS / 60);
  if (leftS < 100) return `${count}, ${leftS} s left`;
  return `${count}, ${minutes < 60 ? "" : `${Math.floor(minutes / 60)} h `}${minutes % 60} min left`;
}
