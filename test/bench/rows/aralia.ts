import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type Bench, shared } from '../bench';
import { greatest } from '../statistics';
import { duration, expectAnswer, skipped, verdict } from '../table';

const risk = shared('risk');

function* counts(bench: Bench) {
  const work = 'Aralia: the count and the first 20 of each imported tree';
  if (!risk) return yield skipped(work);
  const runs = Object.entries(JSON.parse(readFileSync(join(risk, 'expected.json'), 'utf8')))
    .filter(([path, { count }]) => path.startsWith('openpsa/aralia-') && count !== undefined)
    .map(([path, { count }]) => {
      const name = basename(path, '.xml').replace('aralia-', '');
      bench.aftermath('import', join(risk, path), '-o', 'imported.dft');
      const run = bench.timed('synth', 'imported.dft');
      expectAnswer(`The count of ${name}`, run.answer.count, count);
      expectAnswer(`The number listed of ${name}`, run.answer.scenarios.length, 20);
      return { name, ...run };
    });
  const { name, ms } = greatest(runs, (run) => run.ms);
  const { peakMb } = greatest(runs, (run) => run.peakMb);
  yield {
    work: `${work}; the slowest of ${runs.length} is ${name}`,
    ours: `command ${duration(ms)}`,
    peakMb,
    target: 'command 3 s each, and 500 MB',
    verdict: verdict(ms <= 3000 && peakMb <= 500),
  };
}

export const araliaRows = { 'aralia/counts': counts };
