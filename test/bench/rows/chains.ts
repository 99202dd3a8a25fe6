import { cabinets, REPAIR_SHAPES, repairCliff } from '../../support/repair-cliffs';
import type { Bench } from '../bench';
import { duration, verdict } from '../table';

const MOST_MB = 500;
const MOST_MS = 5000;
/** Storm's figure for three cabinets with two phases, from the Quantitative Verification Benchmark Set. */
const PUBLISHED = 6.67352732e-8;

function rowOf(bench: Bench, work, texts, flags = [], published?: number) {
  const runs = texts.map((text) =>
    bench.peakOfAny('risk', bench.write('chain.dft', text), ...flags, '--timeout', '30'),
  );
  const widthOf = ({ answer: { method, range } }) => (method === 'exact' ? 0 : range[1] / range[0] - 1);
  const [width, ms, processorMs, peakMb] = [
    widthOf,
    (run) => run.ms,
    (run) => run.processorMs,
    (run) => run.peakMb,
  ].map((read) => Math.max(...runs.map(read)));
  return {
    work,
    ours: `processor ${duration(processorMs)}, ${width === 0 ? 'exact' : `bounds within ${(100 * width).toPrecision(2)}%`}`,
    peakMb,
    target: 'exact or within 1%, in 5 s',
    verdict: verdict(
      width <= 0.01 &&
        ms <= MOST_MS &&
        peakMb <= MOST_MB &&
        (!published || Math.abs(runs[0].answer.probability / published - 1) < 1e-6),
    ),
  };
}

/** Each row is the worst of three seeds. */
function shapeRows(shape) {
  return function* (bench: Bench) {
    for (const [powers, rates] of [
      [2, 'failures 1e-6 to 1e-4, repairs 0.1 to 1'],
      [3, 'failures 1e-6 to 1e-3, repairs 0.01 to 1'],
    ] as const) {
      const texts = [11, 12, 13].map((seed) => repairCliff(shape, 50, seed, powers));
      yield rowOf(bench, `unreliability of 50 repaired leaves, ${shape}: ${rates}`, texts);
    }
  };
}

function* cabinetRows(bench: Bench) {
  for (const phases of [1, 2, 3]) {
    const texts = [cabinets(2, phases)];
    yield rowOf(bench, `2 cabinets, ${phases} phases: unreliability`, texts);
    yield rowOf(bench, `2 cabinets, ${phases} phases: long run`, texts, [
      '--measure',
      'unavailability',
      '--time',
      'inf',
    ]);
  }
  yield rowOf(bench, '3 cabinets, 2 phases: unreliability, as published', [cabinets(3, 2)], [], PUBLISHED);
}

export const chainRows = {
  ...Object.fromEntries(Object.keys(REPAIR_SHAPES).map((shape) => [`chains/${shape}`, shapeRows(shape)])),
  'chains/cabinets': cabinetRows,
};
