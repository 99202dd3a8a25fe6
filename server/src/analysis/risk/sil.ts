// The bands of IEC 61508. Of a figure with a range, the high end decides.
import { toNumber } from '../../geometry';
import { inHours, SIL_LIMITS } from '../../model';
import type { Figure, Sil } from './answers';
import { Outlook } from './outlook';
import { Study } from './study';

/** An exact figure may be off by one part in a million, and must not pass a limit by that. */
const MARGIN = 1 + 1e-6;

/** @param figureIn Gives the figure of the same case in another study. */
export function silOf(
  study: Study,
  figure: Figure,
  figureIn = (other: Study): Figure => new Outlook(other).best().figure,
): Sil | undefined {
  const { metric, model, source, question, budget } = study;
  const bandOf = (limits: readonly number[], per = 1): number =>
    limits.filter((limit) => (MARGIN * figure.range[1]) / per < limit).length;
  if (!figure.complete || (metric !== 'pfd' && metric !== 'frequency')) return undefined;
  if (figure.method === 'estimate') return 'estimate';
  if (metric === 'pfd') return bandOf(SIL_LIMITS.pfd);
  const hours = inHours(model);
  if (!hours) return 'no unit';
  // A top that is mostly down seldom goes down, so its frequency would mislead.
  const pfd = figureIn(new Study(source, { ...question, metric: 'pfd' }, budget));
  if (pfd.range[1] <= SIL_LIMITS.pfd[0]) return bandOf(SIL_LIMITS.frequency, toNumber(hours));
  return pfd.complete || pfd.range[0] > SIL_LIMITS.pfd[0] ? 'stays down' : undefined;
}
