// Open-PSA's connectives, with `and`, `or`, votes and `not` alone. Its `xor` is Boolean, and ours is a race.
import { refuse } from '../importing/error';
import type { Term } from './definitions';

/** A gate that has no name yet. */
export interface Shape<Input> {
  readonly type: string;
  readonly inputs: readonly Input[];
}

/**
 * @param title That of the gate which holds the formula.
 * @param add Makes a gate that the result needs.
 * @param always An input that is always true.
 */
export function shapeOf<Input>(
  term: Term,
  inputs: readonly Input[],
  title: string,
  add: (shape: Shape<Input>) => Input,
  always: () => Input,
): Shape<Input> {
  const gate = (type: string, ...given: Input[]): Shape<Input> => ({ type, inputs: [...new Set(given)] });
  const all = (type: string): Shape<Input> => ({ type, inputs: [...new Set(inputs)] });
  const not = (input: Input): Input => add(gate('not', input));
  const either = (a: Input, b: Input, c: Input, d: Input): Shape<Input> =>
    gate('or', add(gate('and', a, b)), add(gate('and', c, d)));
  const atLeast = (count: number): Shape<Input> => all(`${count}of${inputs.length}`);
  const bound = (key: string, text: string, least: number): number => {
    const where = `<${term.element}> in "${title}"`;
    if (new Set(inputs).size < inputs.length) refuse(term, `${where} has the same input twice`);
    const count = /^\+?\d+$/.test(text) ? Number(text) : -1;
    if (count >= least && count <= inputs.length) return count;
    return refuse(term, `${where} has ${key}="${text}", which is not from ${least} to ${inputs.length}`);
  };
  const [first, last] = [inputs[0], inputs.at(-1)!];
  switch (term.element) {
    case 'nand':
    case 'nor':
      return gate('not', add(all(term.element.slice(1))));
    case 'xor':
      return either(first, not(last), not(first), last);
    case 'iff':
      return either(first, last, not(first), not(last));
    case 'imply':
      return gate('or', not(first), last);
    case 'atleast':
      return atLeast(bound('min', term.text, 1));
    case 'cardinality': {
      const min = bound('min', term.text, 0);
      const max = bound('max', term.max!, min);
      const limits = [
        ...(min > 0 ? [add(atLeast(min))] : []),
        ...(max < inputs.length ? [not(add(atLeast(max + 1)))] : []),
      ];
      return limits.length > 0 ? gate('and', ...limits) : gate('or', always());
    }
    default:
      return all(term.element);
  }
}
