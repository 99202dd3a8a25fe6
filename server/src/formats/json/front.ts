import { isMixed, totalOf } from '../../model';
import type { FrontAnswer, FrontPlace } from '../../questions';
import { attackFields, exact, type Fields, premiseFields, valueFields } from './fields';

/** An axis with the name of one of these has the key of its total. */
const OWN_FIELDS = ['steps', 'zeroRate', 'totals', 'reached', 'parameters', 'beaten'];

export function frontJson(answer: FrontAnswer): Fields {
  const { model, axes, points, stretches } = answer;
  const taken = isMixed(model) ? [...OWN_FIELDS, 'faults'] : OWN_FIELDS;
  const keys = axes.map((axis) => (taken.includes(axis) ? totalOf(axis) : axis));
  const placeFields = ({ values, reached, parameters }: FrontPlace, others: Fields): Fields => ({
    ...Object.fromEntries(keys.map((key, index) => [key, exact(values[index])])),
    ...others,
    reached,
    parameters: valueFields(parameters),
  });
  return {
    complete: answer.complete,
    ...premiseFields(answer),
    points: points.map((point) => placeFields(point, attackFields(model, point))),
    stretches: stretches.map(({ from, to, endless, reached, ...attack }) => ({
      from: placeFields(from, { beaten: from.beaten }),
      to: placeFields(to, { beaten: to.beaten }),
      endless,
      reached,
      ...attackFields(model, attack),
    })),
  };
}
