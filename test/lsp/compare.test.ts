import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { compareWithCommit } from '../../server/src/lsp/jobs/compare';
import { manyScenarios } from '../cli/support';

const [MODEL, STEPS] = [resolve('models/model.dft'), resolve('models/steps.dft')];

function compare(text, committed) {
  const encoded = Object.entries<string>(committed).map(([path, old]) => [
    path,
    old && Buffer.from(old).toString('base64'),
  ]);
  return compareWithCommit(
    { text },
    { label: '1234567 (<b>)', path: MODEL, files: Object.fromEntries(encoded) },
    {},
  );
}

test("it asks for the commit's own includes, but for no library", () => {
  const old = 'include "iso21434"; include "steps.dft"; toplevel T; T or a;';
  const now = 'toplevel T; T or a; a cost=4;';
  expect(compare(now, { [MODEL]: old })).toEqual({ needs: [STEPS] });
  expect(compare(now, { [MODEL]: old, [STEPS]: 'a cost=5;' }).html).toContain('makes the model worse');
  expect(() => compare(now, { [MODEL]: old, [STEPS]: null })).toThrow(
    'The version in the last commit has errors. The first is on line 1 of model.dft: `steps.dft` is not in that commit.',
  );
});

test("a large tree opens as far as its edits, and users' text stays text", () => {
  const old = manyScenarios(80);
  const now = `${old.replace('or a79 b79', 'or a79 "<script>"').replace('b79 time=1 cost=2;', '')} "<script>" cost=9;`;
  const { html } = compare(now, { [MODEL]: old });
  const folded = html.slice(html.indexOf('The tree'), html.indexOf('<details'));
  for (const change of ['added', 'changed', 'removed']) expect(folded).toContain(`>${change}</tspan>`);
  expect(html).not.toMatch(/<script|\(<b>\)/);
});
