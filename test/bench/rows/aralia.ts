import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type Bench, shared } from '../bench';
import { scramProbability } from '../peers/scram';
import { greatest } from '../statistics';
import { duration, expectAnswer, skipped, times, verdict } from '../table';

const risk = shared('risk');

/** Imports each tree in turn as `imported.dft`, and gives what `measure` finds of it. */
function eachTree(bench: Bench, measure) {
  return Object.entries(JSON.parse(readFileSync(join(risk, 'expected.json'), 'utf8')))
    .filter(([path, { refused }]) => path.startsWith('openpsa/aralia-') && !refused)
    .map(([path, known]) => {
      const tree = { name: basename(path, '.xml').replace('aralia-', ''), xml: join(risk, path), ...known };
      bench.aftermath('import', tree.xml, '-o', 'imported.dft');
      return { name: tree.name, ...measure(tree) };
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
  const runs = eachTree(bench, ({ name, count }) => {
    const run = bench.timed('synth', 'imported.dft');
    expectAnswer(`The count of ${name}`, run.answer.count, count);
    expectAnswer(`The number listed of ${name}`, run.answer.scenarios.length, 20);
    return run;
  });
  yield slowestCommand(work, runs, 3);
}

function* probabilities(bench: Bench) {
  const work = 'the probability';
  if (!risk) return yield skipped(`Aralia: ${work}`);
  const hasPeer = bench.hasPeer('scram');
  const runs = eachTree(bench, ({ name, xml, at }) => {
    const run = bench.timed('risk', 'imported.dft');
    const peer = hasPeer ? scramProbability(bench, xml) : undefined;
    const isRight = Math.abs(run.answer.probability / (peer?.probability ?? at[8760]) - 1) <= 1e-5;
    expectAnswer(`Being right about ${name}`, isRight, true);
    return { ...run, engineMs: bench.engineFirst('imported.dft', 'risk'), peerMs: peer?.ms };
  });
  yield slowestCommand(work, runs, 2);
  const [engine, command, peer] = ['engineMs', 'ms', 'peerMs'].map((key) =>
    runs.reduce((sum, run) => sum + run[key], 0),
  );
  yield {
    work: `Aralia: ${work} of all ${runs.length}`,
    ours: `engine ${duration(engine)} first; command ${duration(command)}`,
    peer: hasPeer ? `SCRAM ${duration(peer)}, same answers` : undefined,
    target: 'engine faster than SCRAM',
    verdict: hasPeer ? `${verdict(engine < peer)}: ${times(peer / engine)}` : 'no peer',
  };
}

export const araliaRows = { 'aralia/counts': counts, 'aralia/probabilities': probabilities };
