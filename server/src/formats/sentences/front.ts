import type { FrontEnd, FrontPlace, FrontStretch } from '../../analysis';
import { numberList } from '../../common';
import type { Extended } from '../../geometry';
import { wordNumber } from '../wording';

/** `at size = 1`, `only approached, as t nears 3`. Empty for a place that is reached whatever the parameters are. */
export function wordValues({ parameters, reached }: FrontPlace): string {
  const values = [...parameters].map(([name, value]) =>
    reached ? `${name} = ${wordNumber(value)}` : wordLimit(name, value),
  );
  if (values.length === 0) return reached ? '' : 'only approached';
  return `${reached ? 'at' : 'only approached, as'} ${values.join(', ')}`;
}

function wordLimit(name: string, limit: Extended): string {
  if (typeof limit === 'object') return `${name} nears ${wordNumber(limit)}`;
  return `${name} ${limit === 'inf' ? 'grows' : 'falls'} without end`;
}

/** `(10, 100) to just before (20, 200)` */
export function wordLine({ from, to, endless, reached }: FrontStretch): string {
  const wordEnd = (end: FrontEnd, nearly: string): string =>
    `${end.beaten || (reached && !end.reached) ? `${nearly} ` : ''}(${numberList(end.values.map(wordNumber))})`;
  const [start, end] = [wordEnd(from, 'just after'), wordEnd(to, 'just before')];
  return (
    (endless ? `${start} through ${end}, without end` : `${start} to ${end}`) +
    (reached ? '' : ', only approached')
  );
}

/** `from size = 1 to size = 2`. Empty where no parameter matters. */
export function wordStretchValues({ from, to, endless }: FrontStretch): string {
  if (from.parameters.size + to.parameters.size === 0) return '';
  const [start, end] = [from, to].map(
    ({ parameters }) =>
      [...parameters].map(([name, value]) => `${name} = ${wordNumber(value)}`).join(', ') || 'any values',
  );
  return start === end ? `at ${start}` : `from ${start} ${endless ? 'through' : 'to'} ${end}`;
}
