// Large rated models, for the benchmark.
import { Random } from './random-model';

const LEVELS = {
  elapsed: ['week', 'week', 'month', 'six_months'],
  expertise: ['proficient', 'proficient', 'expert', 'multiple_experts'],
  knowledge: ['restricted', 'restricted', 'confidential', 'strictly_confidential'],
  window: ['easy', 'easy', 'moderate', 'difficult'],
  equipment: ['specialized', 'specialized', 'bespoke', 'multiple_bespoke'],
};
const IMPACTS = ['severe', 'major', 'major', 'moderate'];

/**
 * With `apart`, each goal has steps of its own, and some of its paths start with a way in that other goals use too.
 * With `nested`, the goals are the last gates of one tree. In both, one gate in ten takes a step from elsewhere.
 */
export function threatAnalysis(
  shape: 'apart' | 'nested',
  steps: number,
  goals: number,
  defenses: number,
  seed = 1,
): string {
  const random = new Random(seed);
  const leaves = Array.from({ length: steps }, (_, at) => `s${at}`);
  const gates: string[] = [];
  const gate = (type, inputs) =>
    `g${gates.push(`g${gates.length} ${type} ${[...new Set(inputs)].join(' ')}`) - 1}`;
  const treeOver = (inputs: string[]): string => {
    const open = [...inputs];
    while (open.length > 1) {
      const own = open.splice(0, random.between(2, 4));
      const shared = random.chance(0.1) ? [random.pick(leaves)] : [];
      open.push(gate(random.pick(['or', 'or', 'and', 'sand']), [...own, ...shared]));
    }
    return open[0];
  };
  const share = (from, to, part, parts) =>
    leaves.slice(...[part, part + 1].map((at) => Math.round(from + ((to - from) * at) / parts)));

  if (shape === 'nested') treeOver(leaves);
  else {
    const entries = [0, 1, 2, 3].map((part) => treeOver(share(0, steps / 5, part, 4)));
    const paths = Array.from({ length: 3 * goals }, (_, part) => {
      const own = treeOver(share(steps / 5, steps, part, 3 * goals));
      return random.chance(0.7) ? gate('sand', [random.pick(entries), own]) : own;
    });
    while (paths.length > 0) gate('or', paths.splice(0, 3));
  }
  const ratings = () => Object.entries(LEVELS).filter(() => random.chance(0.45));
  const some = () =>
    [...new Set(Array.from({ length: random.between(2, 8) }, () => random.pick(leaves)))].join(' ');
  const effect = () => {
    if (random.chance(0.3)) return `blocks ${some()}`;
    const raised = ratings().map(([name, levels]) => `${name}>=${random.pick(levels.slice(2))}`);
    return `hardens ${some()} cost+=${random.between(100, 2000)} time+=${random.between(1, 9)} ${raised.join(' ')}`;
  };
  return [
    'include "iso21434";',
    `toplevel g${gates.length - 1};`,
    ...gates.map(
      (line, at) => `${line}${at >= gates.length - goals ? ` impact=${random.pick(IMPACTS)}` : ''};`,
    ),
    ...leaves.map((leaf) => {
      const rated = ratings().map(([name, levels]) => `${name}=${random.pick(levels)}`);
      return `${leaf} cost=${random.between(10, 999)} time=${random.between(1, 20)} ${rated.join(' ')};`;
    }),
    ...Array.from(
      { length: defenses },
      (_, at) => `defense d${at} price=${10 * random.between(1, 50)} ${effect()};`,
    ),
    'attacker insider cost<=4000 expertise<=expert;',
  ].join('\n');
}
