import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Polyhedron, unionIncludes } from '../../../server/src/geometry';
import { parseConstraint } from '../../../server/src/language';
import type { Bench } from '../bench';
import { expectAnswer } from '../table';

const polyhedron = (constraints) => Polyhedron.of(constraints.map((text) => parseConstraint(text)));

/** IMITATOR on our export. Its set must equal that of each of `answers`, which are JSON of `synth`. */
export function imitator(bench: Bench, file, answers) {
  bench.aftermath('export', file, '--to', 'imitator', '-o', 'peer.imi');
  const run = bench.whole('imitator', ['peer.imi', 'peer.imiprop']);
  if (run.capped) return run;
  const [, result] = /BEGIN CONSTRAINT([^]*)END CONSTRAINT/.exec(
    readFileSync(join(bench.folder, 'peer.res'), 'utf8'),
  );
  const theirs = result.split(/\bOR\b/).map((row) => polyhedron(row.split('&').map((text) => text.trim())));
  for (const { assumptions, scenarios } of answers) {
    const ours = scenarios.flatMap(({ totals, regions }) => {
      const sums = Object.entries(totals).map(([weight, sum]) => `total_${weight} = ${sum}`);
      return regions.map((region) => polyhedron([...assumptions, ...sums, ...region]));
    });
    expectAnswer(
      "Equality with IMITATOR's set",
      unionIncludes(ours, theirs) && unionIncludes(theirs, ours),
      true,
    );
  }
  return run;
}
