// The figures are from an unreduced Markov chain, and from trying every attempt and outcome.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { expectKnown, type Known } from '../support/risk-cases';

const read = (name) => readFileSync(`test/fixtures/risk/${name}`, 'utf8');

test.each(Object.entries<Known>(JSON.parse(read('expected.json'))))('%s', (name, known) =>
  expectKnown(read(name), known),
);

test('a figure that is off by one part in 10,000 is seen', async () => {
  await expect(expectKnown('toplevel a; a prob=0.5;', { at: { 1: 0.50005 } })).rejects.toThrow();
});
