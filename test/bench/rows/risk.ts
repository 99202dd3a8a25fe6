import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type Bench, shared } from '../bench';
import { chancyTree } from '../models';
import { duration, engineTimes, engineVerdict, expectAnswer, skipped, times, verdict } from '../table';

const folder = shared('risk');
const MOST_MB = 500;

function published() {
  const entries = Object.entries(JSON.parse(readFileSync(join(folder, 'expected.json'), 'utf8')));
  return entries
    .filter(([name]) => name.startsWith('published/'))
    .map(([name, known]) => ({ file: join(folder, name), ...known }));
}

function* known(bench: Bench) {
  const work = 'Each published model with a known probability';
  if (!folder) return yield skipped(work);
  const runs = published()
    .filter(({ by }) => by)
    .map(({ file, at, frontAt }) => {
      const [[time, expected]] = Object.entries(at ?? frontAt);
      const answer = JSON.parse(bench.aftermath('risk', file, '--time', time, '--json'));
      const probability = at ? expected : expected.at(-1)[1];
      const slack = 1e-4 * probability;
      const isRight = answer.range[0] - slack <= probability && probability <= answer.range[1] + slack;
      expectAnswer(`Being right about ${basename(file)}`, isRight, true);
      expectAnswer(`The method for ${basename(file)}`, answer.method, 'exact');
      return { file, time, ms: bench.engineOnce(file, 'risk', { time }).firstMs };
    });
  const [slowest, second] = runs.sort((a, b) => b.ms - a.ms);
  yield {
    work: `${work}; the slowest of ${runs.length} is ${basename(slowest.file)}`,
    ours: `engine ${duration(slowest.ms)} first`,
    peakMb: bench.peak('risk', slowest.file, '--time', slowest.time).peakMb,
    target: 'engine 500 ms each',
    verdict: verdict(slowest.ms <= 500),
  };
  const { file, time } = second;
  const engine = bench.engine(file, 'risk', { time });
  yield {
    work: `The same; the slowest of the others is ${basename(file)}`,
    ours: engineTimes(engine),
    peakMb: bench.timed('risk', file, '--time', time).peakMb,
    target: 'engine 500 ms each',
    verdict: engineVerdict(engine, 500),
  };
}

function* sprinkler(bench: Bench) {
  const work = 'The probability of sprinkler-dynamic-caseI';
  if (!folder) return yield skipped(work);
  const { ms, peakMb, answer } = bench.timed('risk', join(folder, 'published/sprinkler-dynamic-caseI.dft'));
  expectAnswer('The probability', answer.probability.toPrecision(5), '0.016012');
  yield {
    work,
    ours: `command ${duration(ms)}`,
    peakMb,
    target: 'command 1.5 s',
    verdict: verdict(ms <= 1500 && peakMb <= MOST_MB),
  };
}

function* unknown(bench: Bench) {
  if (!folder) return yield skipped('The published models with no known probability');
  for (const { file } of published().filter(({ by }) => !by)) {
    const row = {
      work: `The probability of ${basename(file, '.dft')}`,
      target: 'exact or within 1%, in 10 s',
    };
    try {
      const { ms, peakMb, answer } = bench.timed('risk', file, '--timeout', '10');
      const isMet = answer.method !== 'estimate' && ms <= 10_000 && peakMb <= MOST_MB;
      yield { ...row, ours: `command ${duration(ms)}, ${answer.method}`, peakMb, verdict: verdict(isMet) };
    } catch (error) {
      // An incomplete answer is a miss, which must not hide the rows after it.
      if (!error.message.startsWith('exit 3')) throw error;
      yield { ...row, ours: 'no close bounds in 10 s', verdict: verdict(false) };
    }
  }
}

function* everyGate(bench: Bench) {
  const [small, large] = [1000, 10_000].map((leaves) => {
    const file = bench.write(`faults-${leaves}.dft`, `toplevel root;\n${chancyTree(leaves, 'faults')}`);
    return { ...bench.engine(file, 'gateRisks'), peakMb: bench.timed('risk', file).peakMb };
  });
  const [first, warm] = ['firstMs', 'warmMs'].map((time) => large[time] / small[time]);
  yield {
    work: 'A static tree of 10,000 leaves: the probability of every gate',
    ours: `${engineTimes(large)}; ${times(first)} that of 1,000 leaves first, ${times(warm)} warm`,
    peakMb: large.peakMb,
    target: 'engine 1 s, and at most 15×',
    verdict: Math.max(first, warm) <= 15 ? engineVerdict(large, 1000) : verdict(false),
  };
}

function* front(bench: Bench) {
  const file = bench.write('steps-100.dft', `toplevel root;\n${chancyTree(100, 'steps')}`);
  const { ms, peakMb, answer } = bench.timed('pareto', file, '--axes', 'cost,probability');
  const { probability } = JSON.parse(bench.aftermath('risk', file, '--json'));
  expectAnswer('The last point', answer.points.at(-1).probability.toPrecision(8), probability.toPrecision(8));
  yield {
    work: `The front of cost and probability, 100 attack steps: ${answer.points.length} points`,
    ours: `command ${duration(ms)}`,
    peakMb,
    target: '2 s',
    verdict: verdict(ms <= 2000 && peakMb <= MOST_MB),
  };
}

export const riskRows = {
  'risk/known': known,
  'risk/sprinkler': sprinkler,
  'risk/unknown': unknown,
  'risk/every-gate': everyGate,
  'risk/front': front,
};
