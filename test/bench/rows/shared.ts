import { resolve } from 'node:path';
import { type Bench, shared } from '../bench';
import { against } from '../peers/compare';
import { scram } from '../peers/scram';
import { z3 } from '../peers/z3';
import { duration, engineTimes, expectAnswer, skipped, verdict } from '../table';

const baobab = shared('bench/baobab1.dft');

function* baobabScenarios(bench: Bench) {
  const work = 'baobab1: the count of 46,188 and the first 20';
  if (!baobab) return yield skipped(work);
  const { ms, peakMb, answer } = bench.timed('synth', baobab);
  expectAnswer('The count', answer.count, 46188);
  expectAnswer(
    'The lowest costs',
    answer.scenarios.slice(0, 5).map(({ best }) => best.cost),
    [654, 709, 744, 897, 952],
  );
  const peer = bench.hasPeer('scram') ? scram(bench, baobab, answer.count) : undefined;
  const ours = `command ${duration(ms)}; ${engineTimes(bench.engine(baobab))}`;
  yield { work, ours, peakMb, target: 'command faster than SCRAM', ...against('SCRAM', peer, ms) };
}

function* baobabFront(bench: Bench) {
  const work = 'baobab1: the front of cost and time';
  if (!baobab) return yield skipped(work);
  const { ms, peakMb, answer } = bench.timed('pareto', baobab);
  expectAnswer(
    'The front',
    answer.points.map(({ cost, time }) => `${cost}/${time}`),
    '654/37,1448/32,1562/21,2221/15',
  );
  const ours = `command ${duration(ms)}; ${engineTimes(bench.engine(baobab, 'front'))}`;
  yield { work, ours, peakMb, target: 'command 2 s', verdict: verdict(ms <= 2000) };
}

function dag(name, cheapest) {
  return function* (bench: Bench) {
    const file = resolve(`test/fixtures/bench/${name}.dft`);
    const { ms, peakMb, answer } = bench.timed('synth', file);
    expectAnswer('The cheapest', answer.cheapest, cheapest);
    expectAnswer('The number listed', answer.scenarios.length, 20);
    const engine = bench.engine(file);
    const peer = bench.hasPeer('z3') ? z3(bench, file, cheapest) : undefined;
    yield {
      work: `${name}: cheapest, fastest, first 20`,
      ours: `command ${duration(ms)}; ${engineTimes(engine)}`,
      peakMb,
      target: "engine in half the time of Z3's cheapest alone",
      ...against('Z3', peer, engine.firstMs, verdict(2 * engine.firstMs <= peer?.ms)),
    };
  };
}

export const sharedRows = {
  'shared/baobab1': baobabScenarios,
  'shared/front': baobabFront,
  'shared/dag-243': dag('dag-243', 6994),
  'shared/dag-729': dag('dag-729', 3337),
};
