import type { ReportProgress } from '../../core/model/progress.ts';

const WIDTH = 24;
const REDRAW_MS = 150;
const CLEAR_LINE = '\r\u001B[K';

/** Draws on standard error when that is a terminal, and only once the work has outlasted a blink. */
export function progressBar(): { show: ReportProgress; clear: () => void } {
  let drawnAt = performance.now();
  let isDrawn = false;
  return {
    show(step, done, total) {
      if (!process.stderr.isTTY || performance.now() - drawnAt < REDRAW_MS) return;
      const share = total > 0 ? Math.min(1, done / total) : 0;
      const bar = '='.repeat(Math.round(share * WIDTH)).padEnd(WIDTH);
      process.stderr.write(`${CLEAR_LINE}[${bar}] ${Math.floor(share * 100)}% ${step.slice(0, 45)}`);
      drawnAt = performance.now();
      isDrawn = true;
    },
    clear() {
      if (isDrawn) process.stderr.write(CLEAR_LINE);
    },
  };
}
