import type { ReportProgress } from '../../core/model/progress.ts';
import { formatCount } from '../../core/model/values/text.ts';

const WIDTH = 24;
const REDRAW_MS = 150;
const CLEAR_LINE = '\r\u001B[K';

type Terminal = Pick<NodeJS.WriteStream, 'isTTY' | 'columns' | 'write'>;

function lineFor(step: string, done: number, total: number): string {
  if (total === 0) return `${step}…${done > 0 ? ` ${formatCount(done)}` : ''}`;
  const share = Math.min(1, done / total);
  return `[${'='.repeat(Math.round(share * WIDTH)).padEnd(WIDTH)}] ${String(Math.floor(share * 100)).padStart(3)}% ${step}`;
}

/** Draws only on a terminal. Each step shows as it starts, since it may be long and report nothing more. */
export function progressBar(terminal: Terminal = process.stderr): {
  show: ReportProgress;
  clear: () => void;
} {
  let drawn: { step: string; at: number } | undefined;
  return {
    show(step, done, total) {
      if (!terminal.isTTY || (drawn?.step === step && performance.now() - drawn.at < REDRAW_MS)) return;
      // A line that wrapped could not be cleared.
      terminal.write(CLEAR_LINE + lineFor(step, done, total).slice(0, (terminal.columns || 80) - 1));
      drawn = { step, at: performance.now() };
    },
    clear() {
      if (drawn) terminal.write(CLEAR_LINE);
      drawn = undefined;
    },
  };
}
