import { describe, expect, it } from 'vitest';
import { readModel } from '../../server/src/language';
import { coreServices } from '../../server/src/language/module';
import { errorsOf } from './check';

const WORDS = [
  ...'unit include use measure require impossible rating band impact attacker not ccf from'.split(' '),
  ...'h d s w y ms min month hours FIT Unit PARAM param'.split(' '),
];

const parsed = (text) => coreServices().parser.LangiumParser.parse(text);

/** Each makes a model in which one thing has the name. */
const PLACES = {
  'a leaf': (x) => `toplevel T; T or ${x} b; ${x} cost=1 time=2; b cost=2;`,
  'a bare leaf': (x) => `toplevel ${x}; ${x};`,
  'a leaf with one attribute': (x) => `toplevel ${x}; ${x} harm=3; weight harm;`,
  'a leaf with a remark': (x) => `toplevel ${x}; ${x} note="x";`,
  'a gate': (x) => `toplevel ${x}; ${x} or a b; a; b;`,
  'a vote': (x) => `toplevel ${x}; ${x} 1of2 a b; a; b;`,
  'a dependency': (x) => `toplevel b; ${x} pdep=0.5 a b; a; b;`,
  'the first input': (x) => `toplevel T; T and ${x} "b"; ${x}; b;`,
  'a trigger': (x) => `toplevel b; P pdep=0.5 ${x} b; ${x}; b;`,
  'a top with numbers': (x) => `toplevel ${x} 0 0; ${x};`,
  'a parameter': (x) => `param ${x}; toplevel a; a time=2*${x} lambda=1/${x};`,
  'a parameter with a range': (x) => `toplevel a; a cost=${x} lambda=1e-6/${x}; param ${x} in [1, 2];`,
  'a weight': (x) => `weight ${x}; toplevel a; a time=2 ${x}=3;`,
  'a low weight': (x) => `weight ${x} low; toplevel a; a ${x}=3; defense D hardens a time+=1 ${x}+=1;`,
  'a defense': (x) => `toplevel a; a cost=1; defense ${x} hardens a cost+=1;`,
  'a deployed defense': (x) => `toplevel a; a; defense ${x} deployed blocks a;`,
};

/** The model without the places of its statements. */
function modelText(text) {
  expect(errorsOf(text)).toEqual([]);
  return JSON.stringify(readModel(text).model, (key, value) => {
    if (key === 'origin') return undefined;
    return typeof value === 'bigint' ? `${value}` : value instanceof Map ? [...value] : value;
  });
}

describe('no word is reserved', () => {
  it.each(Object.entries(PLACES))('as the name of %s', (_, place) => {
    const plain = modelText(place('zzz'));
    for (const word of WORDS) expect(modelText(place(word)), word).toBe(plain.replaceAll('zzz', word));
  });

  it('as a name that looks like a `MooN`', () => {
    for (const place of ['a leaf', 'a gate', 'a top with numbers', 'a defense'].map((key) => PLACES[key]))
      expect(modelText(place('1oo2'))).toBe(modelText(place('zzz')).replaceAll('zzz', '1oo2'));
  });
});

describe('the statements', () => {
  it.each([
    ['unit cost €;', 'units', { quantity: 'cost', label: '€' }],
    ['unit effort "person days";', 'units', { label: 'person days' }],
    ['include "a.dft";', 'includes', { path: 'a.dft' }],
    ['include use "a.dft" x=1;', 'nodes', { name: 'include', template: 'a.dft' }],
    ['measure pfd;', 'measures', { kind: 'pfd' }],
    ['rating skill low=0 high=5;', 'ratings', { name: 'skill', levels: [{ key: 'low' }, { key: 'high' }] }],
    ['band high from=0;', 'bands', { settings: [{ key: 'from' }] }],
    ['impact severe high=5;', 'impacts', { risks: [{ key: 'high' }] }],
    [
      'attacker a cost<=5 d<3\n  skill<=low;',
      'attackers',
      { bounds: [{}, { operator: '<' }, { key: 'skill' }] },
    ],
    ['require r a pfd < 1e-3 note="x";', 'requirements', { bound: { key: 'pfd' }, settings: [{}] }],
    ['require r a impossible;', 'requirements', { impossible: true }],
    ['require r a impossible >= 1;', 'requirements', { impossible: false, bound: { key: 'impossible' } }],
    ['param x = 6 in [1, 9];', 'parameters', { name: 'x', value: {}, low: {} }],
    ['param delay = 6 in [1, 9];', 'parameters', { name: 'delay', value: {} }],
    ['param lambda = 1; a lambda=lambda;', 'parameters', { name: 'lambda', value: {} }],
    ['param cost = 1;', 'nodes', { name: 'param' }],
    ['G 1oo2 a b;', 'nodes', { gate: '1oo2' }],
    ['G not a;', 'nodes', { gate: 'not' }],
    ['weight not a;', 'nodes', { gate: 'not' }],
    ['G ccf a b beta=0.1;', 'nodes', { gate: 'ccf', attributes: [{ key: 'beta' }] }],
  ])('reads %j', (text, list, expected) => {
    const { value, lexerErrors } = parsed(text);
    expect(lexerErrors).toEqual([]);
    expect(value[list][0]).toMatchObject(expected);
  });

  it.each([
    ['attacker a cost=5;', 'Expected `<=` or `<` or `>=` or `>` after `cost`, but found `=`.'],
    ['attacker a cost<=5\nb;', 'Expected `;`'],
    ['include a.dft;', 'Expected text in quotes after `include`'],
    ['require r a;', 'Expected `impossible` or what is measured'],
  ])('gives one error for %j', (text, message) => {
    expect(parsed(text).lexerErrors).toMatchObject([{ message: expect.stringContaining(message) }]);
  });
});
