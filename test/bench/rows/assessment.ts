import { threatAnalysis } from '../../support/threat-analysis';
import type { Bench } from '../bench';
import { duration, verdict } from '../table';

const ATTACKERS = { anyone: [], 'an attacker with a budget': ['--attacker', 'insider'] };

function* rows(
  bench: Bench,
  work: string,
  size: [number, number, number],
  seconds: number,
  command: string[],
  change = (text: string): string => text,
) {
  for (const shape of ['apart', 'nested'] as const)
    for (const [attacker, flags] of Object.entries(ATTACKERS)) {
      const file = bench.write('assessment.dft', change(threatAnalysis(shape, ...size)));
      const { answer, processorMs, peakMb } = bench.peakOfAny(
        command[0],
        file,
        ...command.slice(1),
        ...flags,
      );
      yield {
        work: `${work}, ${shape}, against ${attacker}`,
        ours: `processor ${duration(processorMs)}`,
        peakMb,
        target: `processor ${seconds} s, 500 MB`,
        verdict: verdict(answer.complete && processorMs <= 1000 * seconds && peakMb <= 500),
      };
    }
}

/** One OR in ten becomes a SOR. */
function withSors(text: string): string {
  let count = 0;
  return text.replaceAll(' or ', (or) => (count++ % 10 === 0 ? ' sor ' : or));
}

export const assessmentRows = {
  'assessment/goals': (bench) =>
    rows(bench, '`assess`: 1,000 steps, 30 goals', [1000, 30, 30], 2, ['assess', '--deploy-all']),
  'assessment/sors': (bench) =>
    rows(
      bench,
      '`assess`, with SORs: 1,000 steps, 30 goals',
      [1000, 30, 30],
      2,
      ['assess', '--deploy-all'],
      withSors,
    ),
  'assessment/costs': (bench) => rows(bench, '`defend`: 100 steps, 15 defenses', [100, 5, 15], 1, ['defend']),
  'assessment/plans': (bench) =>
    rows(bench, '`defend --by risk`: 200 steps, 10 goals, 30 defenses', [200, 10, 30], 5, [
      'defend',
      '--by',
      'risk',
    ]),
};
