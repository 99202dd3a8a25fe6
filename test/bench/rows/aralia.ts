import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type Bench, shared } from '../bench';
import { scramProbability } from '../peers/scram';
import { greatest } from '../statistics';
import { duration, expectAnswer, skipped, times, verdict } from '../table';

const risk = shared('risk');

/** Imports each tree in turn, and gives what `measure` finds of it and its `.dft` file. */
function eachTree(bench: Bench, measure) {
  return Object.entries(JSON.parse(readFileSync(join(risk, 'expected.json'), 'utf8')))
    .filter(([path, { refused }]) => path.startsWith('openpsa/aralia-') && !refused)
    .map(([path, known]) => {
      const tree = { name: basename(path, '.xml').replace('aralia-', ''), xml: join(risk, path), ...known };
      const file = `${tree.name}.dft`;
      bench.aftermath('import', tree.xml, '-o', file, '--force');
      return { name: tree.name, ...measure(tree, file) };
    });
}

function slowestCommand(work, runs, seconds) {
  const { name, ms } = greatest(runs, (run) => run.ms);
  const { peakMb } = greatest(runs, (run) => run.peakMb);
  return {
    work: `Aralia: ${work}; the slowest of ${runs.length} is ${name}`,
    ours: `command ${duration(ms)}`,
    peakMb,
    target: `command ${seconds} s each, and 500 MB`,
    verdict: verdict(ms <= seconds * 1000 && peakMb <= 500),
  };
}

function* counts(bench: Bench) {
  const work = 'the count and the first 20';
  if (!risk) return yield skipped(`Aralia: ${work}`);
  const runs = eachTree(bench, ({ name, count }, file) => {
    const run = bench.timed('synth', file);
    expectAnswer(`The count of ${name}`, run.answer.count, count);
    expectAnswer(`The number listed of ${name}`, run.answer.scenarios.length, 20);
    return run;
  });
  yield slowestCommand(work, runs, 3);
}

function* probabilities(bench: Bench) {
  const work = 'the probability';
  if (!risk) return yield skipped(`Aralia: ${work}`);
  const runs = eachTree(bench, (tree, file) => {
    const run = bench.timed('risk', file);
    expectRight(tree.name, run.answer.probability, tree.at[8760]);
    return run;
  });
  yield slowestCommand(work, runs, 2);
}

function* together(bench: Bench) {
  if (!risk) return yield skipped('Aralia: all probabilities in one command');
  const hasPeer = bench.hasPeer('scram');
  const trees = eachTree(bench, ({ xml, at }, file) => ({
    file,
    ...(hasPeer ? scramProbability(bench, xml) : { ms: 0, probability: at[8760] }),
  }));
  const { ms, peakMb, answers } = bench.timed('risk', ...trees.map(({ file }) => file));
  trees.forEach(({ name, file, probability }, place) => {
    expectAnswer(`The file of line ${place + 1}`, answers[place].file, file);
    expectRight(name, answers[place].probability, probability);
  });
  const peerMs = trees.reduce((sum, tree) => sum + tree.ms, 0);
  yield {
    work: `Aralia: all ${trees.length} probabilities in one command`,
    ours: `command ${duration(ms)}`,
    peakMb,
    peer: hasPeer ? `SCRAM ${duration(peerMs)}, same answers` : undefined,
    target: "half of SCRAM's time, and 500 MB",
    verdict: hasPeer ? `${verdict(ms <= peerMs / 2 && peakMb <= 500)}: ${times(peerMs / ms)}` : 'no peer',
  };
}

function expectRight(name, probability, expected) {
  expectAnswer(`Being right about ${name}`, Math.abs(probability / expected - 1) <= 1e-5, true);
}

export const araliaRows = {
  'aralia/counts': counts,
  'aralia/probabilities': probabilities,
  'aralia/together': together,
};
