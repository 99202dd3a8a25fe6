import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readModel } from '../../server/src/language';
import { STANDARD_LEVELS } from '../../server/src/language/vocabulary';
import { applyFix } from './check';

const INCLUDE = 'include "iso21434";';
const LIBRARY = { name: 'iso21434', text: readFileSync('library/iso21434.dft', 'utf8') };
const read = (text) => readModel(text, { open: () => LIBRARY });
const TREE = 'T or a b impact=severe; a expertise=expert; b window=easy;';

test.each([
  TREE,
  'T or a b impact="severe"; a; b;',
  `${TREE} defense d hardens a knowledge>=confidential equipment>=bespoke;`,
  `toplevel T; ${TREE} attacker x expertise<=expert potential<=20;`,
  `toplevel T; ${TREE} require R T risk<=3;`,
  `toplevel T; ${TREE} require R T potential>=14; require S T elapsed>=week;`,
])('one error names the missing include, and its fix mends all: %s', (text) => {
  const errors = read(text).problems.filter(({ severity }) => severity === 'error');
  expect(errors.map(({ message }) => message)).toEqual([expect.stringContaining(INCLUDE)]);
  expect(read(applyFix(text, errors[0].fixes[0])).problems).toEqual([]);
});

test.each(['a expertise="expert";', 'a impact="Severe";', 'a expertise=6;'])(
  'a file that opens without it gets a warning: %s',
  (leaf) => {
    const text = `toplevel a; ${leaf}`;
    const { model, problems } = read(text);
    expect(model).toBeDefined();
    expect(problems).toMatchObject([{ severity: 'warning', message: expect.stringContaining(INCLUDE) }]);
    expect(read(applyFix(text, problems[0].fixes[0])).problems).toEqual([]);
  },
);

test.each([
  'toplevel a; a equipment="pump" impact="a day of downtime";',
  'weight window; toplevel a; a window=2; defense d hardens a window+=1; attacker x window<=5;',
  'rating expertise expert=1; toplevel a; a expertise="expert"; attacker x potential<=1;',
])('the same words with a meaning of their own ask for nothing: %s', (text) => {
  expect(read(text).problems).toEqual([]);
});

test('the levels that are recognised are those of the library', () => {
  const { ratings, impacts } = readModel(LIBRARY.text).draft;
  expect([...STANDARD_LEVELS]).toEqual([
    ...ratings!.map(({ name, levels }) => [name, [...levels.keys()]]),
    ['impact', impacts!.map(({ name }) => name)],
  ]);
});
