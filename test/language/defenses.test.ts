import { expect, test } from 'vitest';
import { printNumber } from '../../server/src/geometry';
import { modelOf } from '../support/model';
import { applyFix, errorsOf, problemsOf } from './check';

const TREE = 'toplevel T; T or G c; G and a b; a cost=5 prob=0.5; b time=1; c lambda=0.1;';

function effectsOf(text) {
  const { nodes, defenses } = modelOf(text);
  return defenses[0].effects.map(({ kind, node, attribute, amount }) =>
    [kind, nodes[node].name, attribute, amount && printNumber(amount, 'exact')].join(' ').trim(),
  );
}

test('a defense has its settings in any order, and several clauses', () => {
  const text = `${TREE} defense D prob=0.6 deployed price=3 hardens a b time += 2 prob*=0.5 BLOCKS c hardens G damage+=-1;`;
  expect(modelOf(text).defenses[0]).toMatchObject({ deployed: true, chance: { d: 5n }, price: { n: 3n } });
  expect(effectsOf(text)).toEqual([
    ...['block c', 'add a time 2', 'add b time 2'],
    ...['scale a prob 1/2', 'scale b prob 1/2', 'add G damage -1'],
  ]);
});

test('a defense that is sure to work has no chance', () =>
  expect(modelOf(`${TREE} defense D prob=1 blocks a;`).defenses[0].chance).toBeUndefined());

test('no word is reserved', () => {
  const nodes = 'toplevel T; T or hardens blocks deployed;';
  const text = `${nodes} defense deployed blocks hardens blocks deployed; hardens; blocks; deployed;`;
  expect(effectsOf(text)).toEqual(['block hardens', 'block blocks', 'block deployed']);
  const { defenses, nodes: read } = modelOf(
    'toplevel defense; defense or hardens deployed; hardens; deployed;',
  );
  expect([defenses.length, read.length]).toEqual([0, 3]);
});

test.each([
  ['hardens G time+=1', 'G: A gate takes no time', 'hardens a b time+=1'],
  ['hardens G cost+=1', 'G: Only a leaf can have its `cost` changed', 'hardens a cost+=1'],
  ['hardens a prob*=-0.5', '-0.5: A factor cannot be below 0', 'prob*=0.5'],
  ['hardens a time+=-1', '-1: What is added to a time cannot', 'time+=1'],
  ['hardens b cost+=1', 'b: "b" has no `cost`', 'b cost=0 time=1;'],
  ['hardens a cost=1', 'cost=: A defense adds to `cost`', 'cost+=1'],
  ['hardens a time*=2', 'time*=: A defense adds to `time`', 'time+=2'],
  ['hardens a prob+=0.1', 'prob+=: A defense multiplies `prob`', 'prob*=0.1'],
  ['hardens a damage-=1', 'damage-=: To lower a weight', 'damage+=-1'],
  ['hardens a mintime+=1', 'mintime: A defense can change', 'a time+=1'],
  ['hardens a', 'hardens: Say what "D" changes', 'blocks a'],
  ['hardens e cost+=1', 'e: "e" is not defined'],
  ['hardens a lambda*=0.5', 'a: "a" has no `lambda`'],
  ['hardens a prob*=3', 'prob*=3: This can take the `prob` of "a" above 1'],
  ['hardens a cost+=p', 'p: What a defense adds or multiplies by is a number'],
  ['hardens a cost+=100-200', '100-200: This looks like a range'],
  ['prob=1.5 blocks a', 'prob=1.5: The `prob` of "D" must be from 0 to 1'],
  ['prob=0.5 hardens a cost+=1', 'prob=0.5: `prob` is the chance that a defense blocks', 'D  hardens'],
  ['price=1 price=2 blocks a', 'price=2: `price` is given twice', 'price=1  blocks'],
])('`%s` gets an error at its place', (rest, message, mended?) => {
  const text = `${TREE} defense D ${rest};`;
  expect(problemsOf(text, 'error')).toEqual([expect.stringContaining(`error at ${message}`)]);
  if (!mended) return;
  const fixed = applyFix(text, errorsOf(text)[0].fixes[0]);
  expect([fixed, errorsOf(fixed)]).toEqual([expect.stringContaining(mended), []]);
});

test('a delay on a random time is warned of', () =>
  expect(problemsOf(`${TREE} defense D hardens c time+=1;`, 'warning')).toEqual([
    expect.stringContaining('counts in scenarios only'),
  ]));
