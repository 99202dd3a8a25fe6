// A SIL is a band of a figure, so a requirement for one bounds that figure.
import { type Metric, SIL_LIMITS } from '../model';
import { code } from './names';
import { type Fix, replacing, type Span } from './problem';

const EXAMPLE = 3;
const MODES = { pfd: 'low demand', frequency: 'high or continuous demand' };

/**
 * What to write for a bound such as `sil >= 3`, which stands at `span`. A level that is not 1 to 4 gets no fix.
 * @param metric The file's measure, whose bound comes first.
 */
export function silAdvice(level: number, span: Span, metric?: Metric): { message: string; fixes: Fix[] } {
  const isKnown = level - 1 in SIL_LIMITS.pfd;
  const shown = isKnown ? level : EXAMPLE;
  const ways = (['pfd', 'frequency'] as const).map((each) => {
    const bound = `${each} < ${SIL_LIMITS[each][shown - 1].toExponential()}${each === 'pfd' ? '' : '/h'}`;
    return { bound, words: `${code(bound)} for ${MODES[each]}` };
  });
  if (metric === 'frequency') ways.reverse();
  return {
    message: `A requirement bounds the figure behind a SIL. For SIL ${shown}${isKnown ? '' : ', say'}, write ${ways[0].words}, or ${ways[1].words}.`,
    fixes: isKnown ? ways.map(({ bound, words }) => replacing(`Write ${words}`, span, bound)) : [],
  };
}
