import { mixedDefenses } from '../../support/mixed-defenses';
import type { Bench } from '../bench';
import { duration, verdict } from '../table';

const TREES = {
  'an OR at the top': () => mixedDefenses(100, 40),
  'an AND at the top': () => mixedDefenses(100, 40, { top: 'and' }),
  'up to six leaves each': () => mixedDefenses(100, 40, { top: 'and', reach: 6, blocking: 0.1, seed: 4 }),
  'fifty choices of two': () => {
    const pairs = Array.from({ length: 50 }, (_, at) => `p${at}`);
    const gates = pairs.map((name, at) => `${name} or s${2 * at} s${2 * at + 1};`).join('\n');
    const rest = mixedDefenses(100, 40, { blocking: 0.05, seed: 5 }).replaceAll(/^(top|g\d).*\n/gm, '');
    return `toplevel top;\ntop and ${pairs.join(' ')};\n${gates}\n${rest}`;
  },
  'every leaf needed': () => mixedDefenses(100, 40, { blocking: 0 }).replaceAll(' or ', ' and '),
};

function* defenses(bench: Bench) {
  for (const [shape, text] of Object.entries(TREES)) {
    const { answer, processorMs, peakMb } = bench.peakOfAny('defend', bench.write('defenses.dft', text()));
    yield {
      work: `40 defenses of mixed kinds on 100 leaves, ${shape}`,
      ours: `processor ${duration(processorMs)}, ${answer.plans.length} plans`,
      peakMb,
      target: 'processor 3 s, 500 MB',
      verdict: verdict(answer.complete && processorMs <= 3000 && peakMb <= 500),
    };
  }
}

export const defenseRows = { defenses };
