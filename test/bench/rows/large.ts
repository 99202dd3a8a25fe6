import { resolve } from 'node:path';
import type { Bench } from '../bench';
import { randomTree } from '../models';
import { duration, engineTimes, engineVerdict, expectAnswer, times, verdict } from '../table';

function firstTwenty(bench: Bench, file) {
  const command = bench.timed('synth', file);
  const { count, scenarios } = command.answer;
  expectAnswer('Having a count and 20 scenarios', count !== null && scenarios.length === 20, true);
  return { command, engine: bench.engine(file) };
}

function* largeTree(bench: Bench) {
  const [small, large] = [1000, 10_000].map((leaves) =>
    firstTwenty(bench, bench.write(`tree-${leaves}.dft`, `toplevel root;\n${randomTree(leaves)}`)),
  );
  const { engine, command } = large;
  yield {
    work: '10,000 leaves, four parameters: count, cheapest, fastest, first 20',
    ours: engineTimes(engine),
    target: 'engine 500 ms',
    verdict: engineVerdict(engine, 500),
  };
  yield {
    work: '10,000 leaves: the whole command',
    ours: `command ${duration(command.ms)}${command.answer.thresholds ? '' : ', thresholds left out'}`,
    peakMb: command.peakMb,
    target: '3.5 s and 500 MB',
    verdict: verdict(command.ms <= 3500 && command.peakMb <= 500),
  };
  const [first, warm] = ['firstMs', 'warmMs'].map((time) => engine[time] / small.engine[time]);
  yield {
    work: '1,000 leaves: the same',
    ours: `${engineTimes(small.engine)}; command ${duration(small.command.ms)}`,
    peakMb: small.command.peakMb,
    target: '10,000 leaves take at most 15×',
    verdict: `${verdict(Math.max(first, warm) <= 15)}: ${times(first)} first, ${times(warm)} warm`,
  };
}

function* allGates(bench: Bench) {
  const { engine, command } = firstTwenty(bench, resolve('test/fixtures/bench/tree-100-all-gates.dft'));
  yield {
    work: 'tree-100-all-gates: count, cheapest, fastest, first 20',
    ours: engineTimes(engine),
    peakMb: command.peakMb,
    target: 'engine 1 s',
    verdict: engineVerdict(engine, 1000),
  };
}

export const largeRows = { 'large/tree-10000': largeTree, 'large/all-gates': allGates };
