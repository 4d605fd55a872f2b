import type { FitEvent } from "../fit/methods/types.ts";
import { withoutControls } from "../report/format.ts";
import { type FitState, lineFor, panelFor } from "./dashboard_view.ts";

/** Shows fits as they run. */
export interface Dashboard {
  /** Takes the events of a run, and ignores those that are not of a fit. */
  onEvent(event: unknown, step?: { readonly item: string }): void;
  /** To be called when the run has ended. */
  finish(): void;
}

/** Where a dashboard is shown. */
export interface Screen {
  write(text: string): void;
  /** The size of a terminal. Without one, or in a small one, the dashboard writes plain lines. */
  size(): { readonly columns: number; readonly rows: number } | undefined;
  nowMs(): number;
}

const REDRAW_MS = 60;
const LINE_EVERY_MS = 1000;
const MIN_COLUMNS = 44, MAX_COLUMNS = 88, MIN_ROWS = 12;

const NO_SEARCH = "No search ran, so there was nothing to watch: the fit has a closed form, or came from the cache. " +
  "Try --method arc or --no-cache.\n";

/** A live panel on a terminal, and plain lines elsewhere. It keeps no timer, since a fit may block this thread. */
export function createDashboard(screen: Screen = standardError()): Dashboard {
  const states = new Map<string, FitState>();
  let drawnRows = 0, shownMs = -Infinity;

  const draw = (state: FitState, size: { columns: number; rows: number }): void => {
    const rows = panelFor(state, { columns: Math.min(size.columns - 1, MAX_COLUMNS), rows: size.rows - 1 });
    screen.write(`${drawnRows > 0 ? `\x1b[${drawnRows}F` : "\r"}${rows.map((row) => `${row}\x1b[K\n`).join("")}\x1b[J`);
    // The panel of a finished fit stays, and the next one is drawn below it.
    drawnRows = state.event.warnings ? 0 : rows.length;
  };

  return {
    onEvent(event, { item } = { item: "" }) {
      if (!isFitEvent(event)) return;
      const nowMs = screen.nowMs(), state = advanced(states.get(item), { event, item, nowMs });
      states.set(item, state);
      const size = screen.size(), isLive = size && size.columns >= MIN_COLUMNS && size.rows >= MIN_ROWS;
      if (!event.stop && nowMs - shownMs < (isLive ? REDRAW_MS : LINE_EVERY_MS)) return;
      shownMs = nowMs;
      if (isLive) draw(state, size);
      else screen.write(withoutControls(lineFor(state)));
    },
    finish() {
      if (states.size === 0) screen.write(NO_SEARCH);
    },
  };
}

function isFitEvent(event: unknown): event is FitEvent {
  return (event as Partial<FitEvent> | null)?.kind === "fit";
}

function advanced(state: FitState | undefined, news: { event: FitEvent; item: string; nowMs: number }): FitState {
  const { event, item, nowMs } = news, startMs = state?.startMs ?? nowMs;
  const losses = state?.event.stage === event.stage ? state.losses : [];
  // The event that ends a stage has the loss of all the data, which is not on the scale of a search over part of it.
  if (!event.stop) losses.push(event.loss);
  return { event, item, losses, startMs, elapsedMs: nowMs - startMs };
}

function standardError(): Screen {
  return {
    write(text) {
      const bytes = new TextEncoder().encode(text);
      for (let sent = 0; sent < bytes.length;) sent += Deno.stderr.writeSync(bytes.subarray(sent));
    },
    size: () => Deno.stderr.isTerminal() ? Deno.consoleSize() : undefined,
    nowMs: () => performance.now(),
  };
}
