import { naturalModel } from '../../support/natural-models';
import { ONE_LEAF_EDITS, withOneLeafEdited } from '../../support/one-leaf';
import type { Bench } from '../bench';
import { randomTree } from '../models';
import { duration, verdict } from '../table';

const MODELS = {
  'a tree with open parameters': () => `toplevel root;\n${randomTree(1000)}`,
  ...Object.fromEntries(
    ['kill-chains', 'dependency', 'open-durations'].map((family) => [
      family,
      // The time of one probability has rows of its own.
      () => naturalModel(family, 1000).replaceAll(/ prob=[\d.]+/g, ''),
    ]),
  ),
};

export const changeRows = {
  *'diff/one-leaf'(bench: Bench) {
    for (const [name, make] of Object.entries(MODELS))
      for (const edit of ONE_LEAF_EDITS) {
        const before = bench.write('before.dft', make());
        const after = bench.write('after.dft', withOneLeafEdited(make(), edit, 1));
        const { answer, processorMs, peakMb } = bench.peakOfAny('diff', before, after);
        yield {
          work: `\`diff\`: 1,000 leaves, ${name}, ${edit}`,
          ours: `processor ${duration(processorMs)}`,
          peakMb,
          target: 'processor 2 s, 500 MB',
          verdict: verdict(answer.complete && processorMs <= 2000 && peakMb <= 500),
        };
      }
  },
};
