// The figures are from two unreduced Markov chains that were written apart, and for trip.dft from closed forms.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CORRECTED, expectRepaired, type KnownRepair } from '../support/repair-cases';

const read = (name) => readFileSync(`test/fixtures/repair/${name}`, 'utf8');

test.each(Object.entries<KnownRepair>(JSON.parse(read('expected.json'))))('%s', (name, known) =>
  expectRepaired(read(name), { ...known, ...CORRECTED[name] }),
);

test('a figure that is off by one part in 10,000 is seen', async () => {
  const known = { by: 'the limit', time: 1, longRun: 0.50005 };
  await expect(expectRepaired('toplevel a; a lambda=1 repair=1;', known)).rejects.toThrow();
});
