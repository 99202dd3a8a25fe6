import { RISK_CLIFFS, riskCliff } from '../../support/risk-cliffs';
import type { Bench } from '../bench';
import { duration, verdict } from '../table';

const MOST_MB = 500;
const FLAGS = { risk: [], pareto: ['--axes', 'cost,probability'], defend: ['--by', 'probability'] };

/** A family at its size, and at twice that size with a limit that leaves time to give what was found. */
function cliffRow(name, size) {
  return function* (bench: Bench) {
    const [small, large] = [size, 2 * size].map((each) => {
      const { text, command, budget } = riskCliff(name, each);
      const where = budget ? ['--where', `total_cost <= ${budget}`] : [];
      return bench.peakOfAny(
        command,
        bench.write(`${name}.dft`, text),
        ...FLAGS[command],
        ...where,
        '--timeout',
        '9',
      );
    });
    const kindOf = ({ answer }) => (answer.complete || answer.range ? answer.method : 'the best so far');
    const hasAnswer = ({ answer }) =>
      answer.method !== 'estimate' && (answer.points ?? answer.plans ?? answer.range).length > 1;
    const peakMb = Math.max(small.peakMb, large.peakMb);
    const isExact = small.answer.complete && ['exact', 'order'].includes(small.answer.method);
    yield {
      work: `${name}: size ${size}, and ${2 * size}`,
      ours: [small, large].map((run) => `processor ${duration(run.processorMs)}, ${kindOf(run)}`).join('; '),
      peakMb,
      target: 'exact in 2 s, and an answer in 10 s',
      verdict: verdict(
        isExact && small.ms <= 2000 && hasAnswer(large) && large.ms <= 10_000 && peakMb <= MOST_MB,
      ),
    };
  };
}

export const riskCliffRows = Object.fromEntries(
  Object.entries(RISK_CLIFFS).map(([name, { size }]) => [`risk-cliffs/${name}`, cliffRow(name, size)]),
);
