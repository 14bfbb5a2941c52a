import type { RunProgress } from "../mirror/history/runs.js";
import type { ImportProgress } from "../mirror/import-files.js";
import type { Stream } from "./io.js";
import { printable } from "./output.js";

/** Work that ends sooner than this needs no report. */
const QUIET_MS = 1000;
const TERMINAL_INTERVAL_MS = 100;
const LOG_INTERVAL_MS = 2000;
const CLEAR_LINE = "\r\u001b[K";

/** One line that rewrites itself on a terminal, and a line now and then in a log. */
export class Progress {
  private due = performance.now() + QUIET_MS;
  private shown = false;

  constructor(private readonly stream: Stream) {}

  report(progress: ImportProgress | RunProgress): void {
    if (performance.now() < this.due) return;
    const { isTTY } = this.stream;
    this.due = performance.now() + (isTTY ? TERMINAL_INTERVAL_MS : LOG_INTERVAL_MS);
    this.shown = true;
    const { done, total } = progress;
    const percent = `${Math.floor((done * 100) / Math.max(total ?? 0, 1))}%`;
    const products = total === null ? `${done} products` : `${done} of ${total} products (${percent})`;
    const line =
      progress.stage === "checking"
        ? `Checking ${printable(progress.file)}: ${percent}`
        : `${progress.stage === "reading" ? "Reading" : "Writing"}: ${products}`;
    this.stream.write(isTTY ? CLEAR_LINE + line : `${line}\n`);
  }

  end(): void {
    if (this.shown && this.stream.isTTY) this.stream.write(CLEAR_LINE);
  }
}
