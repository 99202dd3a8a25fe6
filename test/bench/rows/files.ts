import { pathToFileURL } from 'node:url';
import { connect } from '../../cli/lsp-client';
import type { Bench } from '../bench';
import { range } from '../../support/lists';
import { randomTree } from '../models';
import { median } from '../statistics';
import { duration, expectAnswer, times, verdict } from '../table';

const ROUNDS = 15;

/** Each edition shows in the cost of the model's last hint. */
const template = (cost) =>
  `param extra;\ntoplevel unit;\nunit or step hard;\nstep cost=${cost}+extra;\nhard and root cost=100000;\n${randomTree(20)}`;

async function* editedTemplate(bench: Bench) {
  const uses = range(50).map((index) => `u${index} use "unit.dft" extra=${50 - index};`);
  const model = `toplevel top;\ntop or ${range(50)
    .map((index) => `u${index}`)
    .join(' ')};\n${uses.join('\n')}`;
  const [modelUri, templateUri] = [bench.write('units.dft', model), bench.write('unit.dft', template(1))].map(
    (path) => pathToFileURL(path).href,
  );
  const client = await connect(process.execPath, [bench.command], { env: bench.env });
  try {
    await client.open(modelUri, model);
    await client.open(templateUri, template(1));
    await client.hints(modelUri);
    const editMs = [];
    for (const round of range(ROUNDS)) {
      const start = performance.now();
      await client.change(templateUri, template(100 + round));
      const hints = await client.hints(modelUri);
      editMs.push(performance.now() - start);
      expectAnswer('Having fresh hints', new RegExp(`\\b${101 + round}\\b`).test(hints.at(-1)), true);
    }
    yield {
      work: "An edit to a template of 21 leaves that a model uses 50 times, to that model's hints",
      ours: `${duration(median(editMs))} median, ${duration(Math.max(...editMs))} worst`,
      target: '500 ms',
      verdict: verdict(median(editMs) <= 500),
    };
  } finally {
    await client.close();
  }
}

function* hundredFiles(bench: Bench) {
  const [parameters, ...statements] = randomTree(100).split('\n');
  const part = (index) => statements.join('\n').replace(/\b(root|[sg]\d+)\b/g, `$1_${index}`);
  const head = `${parameters}\ntoplevel top;\ntop or ${range(100)
    .map((index) => `root_${index}`)
    .join(' ')};\n`;
  for (const index of range(100)) bench.write(`part-${index}.dft`, `${parameters}\n${part(index)}`);
  const includes = range(100).map((index) => `include "part-${index}.dft";`);
  const files = [
    bench.write('in-100.dft', head + includes.join('\n')),
    bench.write('in-1.dft', head + range(100).map(part).join('\n')),
  ];
  const [several, one] = files.map((file) => bench.timed('synth', file));
  expectAnswer('The count', several.answer.count, one.answer.count);
  yield {
    work: '10,000 leaves in 100 files: the whole command',
    ours: `${duration(several.ms)}; ${duration(one.ms)} in one file`,
    peakMb: several.peakMb,
    target: 'At most 1.5× one file, and 500 MB',
    verdict: `${verdict(several.ms <= 1.5 * one.ms && several.peakMb <= 500)}: ${times(several.ms / one.ms)}`,
  };
}

export const fileRows = { 'files/template': editedTemplate, 'files/hundred': hundredFiles };
