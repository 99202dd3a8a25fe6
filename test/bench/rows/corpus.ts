import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { decode } from '../../../server/src/host/decode';
import { readModel } from '../../../server/src/language';
import { galileoFiles, MISSPELT } from '../../corpus/galileo-files';
import { type Bench, shared } from '../bench';
import { greatest } from '../statistics';
import { duration, engineTimes, engineVerdict, expectAnswer, skipped, verdict } from '../table';

const corpus = shared('corpus');

function* counts(bench: Bench) {
  const work = 'corpus: every known count';
  if (!corpus) return yield skipped(work);
  const known = Object.entries(JSON.parse(readFileSync(join(corpus, 'expected.json'), 'utf8')));
  const runs = known
    .filter(([name, { count }]) => count !== undefined && name !== MISSPELT)
    .map(([name, { count }]) => {
      const file = join(corpus, name);
      expectAnswer(`The count of ${name}`, JSON.parse(bench.aftermath('synth', file, '--json')).count, count);
      return { file, ms: bench.engineOnce(file).firstMs };
    });
  const { file } = greatest(runs, ({ ms }) => ms);
  const engine = bench.engine(file);
  yield {
    work: `${work}, equal in all ${runs.length}; the slowest is ${basename(file)}`,
    ours: engineTimes(engine),
    peakMb: bench.timed('synth', file).peakMb,
    target: 'engine 1 s each',
    verdict: engineVerdict(engine, 1000),
  };
}

function* station(bench: Bench) {
  const work = 'corpus: the first 20 of stationA_alternative.dft';
  if (!corpus) return yield skipped(work);
  const { ms, peakMb, answer } = bench.timed('synth', join(corpus, 'galileo/other/stationA_alternative.dft'));
  expectAnswer('The number listed', answer.scenarios.length, 20);
  yield {
    work,
    ours: `command ${duration(ms)}`,
    peakMb,
    target: 'command 10 s',
    verdict: verdict(ms <= 10_000),
  };
}

function* everyFile(bench: Bench) {
  const work = 'corpus and risk: the first 20 of each Galileo file';
  const folders = [corpus, shared('risk')];
  if (folders.includes(undefined)) return yield skipped(work);
  const isAnalysed = (file) => readModel(decode(readFileSync(file)).text).model?.refusals.length === 0;
  const files = folders.flatMap((folder) => galileoFiles(folder).map((path) => join(folder, path)));
  const runs = files.filter(isAnalysed).map((file) => ({ file, ...bench.peak('synth', file) }));
  const { file } = greatest(runs, ({ ms }) => ms);
  const [{ ms }, { peakMb }] = [bench.timed('synth', file), greatest(runs, (run) => run.peakMb)];
  yield {
    work: `${work}; the slowest of ${runs.length} is ${basename(file)}`,
    ours: `command ${duration(ms)}`,
    peakMb,
    target: '10 s and 500 MB each',
    verdict: verdict(ms <= 10_000 && peakMb <= 500),
  };
}

function* defenses(bench: Bench) {
  const work = 'corpus: `defend` on each ADTool file';
  if (!corpus) return yield skipped(work);
  const runs = readdirSync(join(corpus, 'adtool')).map((name) => {
    bench.aftermath('import', join(corpus, 'adtool', name), '-o', 'imported.dft', '--force');
    return { name, ...bench.timed('defend', 'imported.dft') };
  });
  const { name, ms } = greatest(runs, (run) => run.ms);
  yield {
    work: `${work}; the slowest of ${runs.length} is ${name}`,
    ours: `command ${duration(ms)}`,
    peakMb: greatest(runs, (run) => run.peakMb).peakMb,
    target: 'command 10 s each',
    verdict: verdict(ms <= 10_000),
  };
}

export const corpusRows = {
  'corpus/counts': counts,
  'corpus/station': station,
  'corpus/galileo': everyFile,
  'corpus/defend': defenses,
};
