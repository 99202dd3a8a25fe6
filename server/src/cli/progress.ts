import { grouped } from '../common';
import type { Limits } from '../model';
import type { Asked } from '../questions';
import type { Terminal } from './terminal';

const QUIET_MILLISECONDS = 1000;
const REDRAW_MILLISECONDS = 250;

/** Limits under which work that takes long shows a line of progress. */
export function withProgress(
  limits: Limits & { readonly seconds: number },
  terminal: Terminal,
): Pick<Asked, 'limits' | 'onProgress'> {
  const start = Date.now();
  let [due, work] = [start + QUIET_MILLISECONDS, ''];
  const draw = (): void => {
    const now = Date.now();
    if (now < due) return;
    due = now + REDRAW_MILLISECONDS;
    const [spent, most] = [(now - start) / 1000, limits.seconds].map(Math.round);
    terminal.showProgress(`Working: ${spent} s of at most ${most}${work}`);
  };
  return {
    limits: { ...limits, interrupt: () => (draw(), limits.interrupt?.()) },
    onProgress: (progress) => (work = `, ${grouped(progress.count)} ${progress.work}`),
  };
}
