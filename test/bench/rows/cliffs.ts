import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { cliff, CLIFF_SIZES } from '../../support/cliffs';
import type { Bench } from '../bench';
import { duration, expectAnswer, verdict } from '../table';

/** The fixture with the command on its first line, and the same family at three times its size. */
function cliffRow(name, size) {
  return function* (bench: Bench) {
    const file = resolve(`test/fixtures/cliffs/${name}.dft`);
    const [, command, flag, value] = /^\/\/ aftermath (\w+) FILE ?(\S*) ?'?([^'\n]*)/.exec(
      readFileSync(file, 'utf8'),
    );
    const small = bench.timed(command, file, ...(flag ? [flag, value] : []));
    expectAnswer('Having a count', small.answer.count !== null, true);

    const { text, where, axes } = cliff(name, 3 * size);
    const flags = [...(where ? ['--where', where] : []), ...(axes ? ['--axes', axes.join()] : [])];
    const large = bench.timed(command, bench.write(`${name}.dft`, text), ...flags);
    yield {
      work: `${name}: size ${size}, and ${3 * size}`,
      ours: `command ${duration(small.ms)}, and ${duration(large.ms)}`,
      peakMb: large.peakMb,
      target: '1 s, and 10 s',
      verdict: verdict(small.ms <= 1000 && large.ms <= 10_000),
    };
  };
}

export const cliffRows = Object.fromEntries(
  Object.entries(CLIFF_SIZES).map(([name, size]) => [`cliffs/${name}`, cliffRow(name, size)]),
);
