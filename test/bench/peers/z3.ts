import type { Bench } from '../bench';
import { expectAnswer } from '../table';
import { booleanModel } from './boolean';

/** Z3's MaxSAT for the lowest cost alone, which must be `cheapest`. */
export function z3(bench: Bench, file, cheapest) {
  const { top, gates, leaves } = booleanModel(file);
  const script = [
    ...leaves.map(({ name }) => `(declare-const ${name} Bool)`),
    ...gates.map(({ name, inputs, needed }) => {
      const operator = needed === inputs.length ? 'and' : needed === 1 ? 'or' : `(_ at-least ${needed})`;
      return `(define-fun ${name} () Bool (${operator} ${inputs.join(' ')}))`;
    }),
    `(assert ${top})`,
    ...leaves
      .filter(({ cost }) => cost)
      .map(({ name, cost }) => `(assert-soft (not ${name}) :weight ${cost} :id cost)`),
    '(check-sat) (get-objectives)',
  ];
  const run = bench.whole('z3', [bench.write('peer.smt2', script.join('\n'))]);
  if (!run.capped) expectAnswer("Z3's cheapest", /\(cost (\d+)\)/.exec(run.stdout)?.[1], cheapest);
  return run;
}
