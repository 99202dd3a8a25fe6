import { describe, expect, it } from 'vitest';
import { modelOf } from '../support/model';
import { nodesOf, problemsOf } from './check';

describe('gates', () => {
  it.each([
    ...['and', 'or', 'sand', 'sor', 'xor', 'pand', 'spare'].map((gate) => [gate, gate]),
    ['pand-incl', 'pand'],
    ['PAND<=', 'pand'],
    ['2of3', 'vot2'],
    ['3OF3', 'vot3'],
    ['vot2', 'vot2'],
    ['csp', 'spare'],
    ['wsp', 'spare'],
    ['hsp', 'and'],
    ['seq', 'sand'],
  ])('analyses %s as %s', (written, type) => {
    expect(nodesOf(`toplevel T; T ${written} a b c; a; b; c;`)[0]).toBe(`T: ${type}(a, b, c)`);
  });

  it('notes once that a dormant spare does not fail', () => {
    expect(problemsOf('toplevel T; T wsp a S; S csp b c; a; b; c;')).toEqual([
      expect.stringContaining('note at wsp: A dormant spare does not fail here'),
    ]);
  });

  it('folds a seq with no parent into the and over the same inputs', () => {
    const text = 'toplevel T; T and a b; S seq b a; a; b;';
    expect(nodesOf(text).slice(0, 2)).toEqual(['T: sand(b, a)', 'S: annotation seq(b, a)']);
    expect([problemsOf(text), modelOf(text).refusals]).toEqual([[], []]);
  });

  it('reads a seq with a parent as a sand', () => {
    expect(nodesOf('toplevel T; T or S; S seq b a; a; b;')[1]).toBe('S: sand(b, a)');
  });
});

describe('FDEP', () => {
  it('is a dependency with no parent, and its trigger is within reach', () => {
    const text = 'toplevel T; T and a b; F fdep t a b; a; b; t;';
    expect([nodesOf(text)[1], problemsOf(text)]).toEqual(['F: dependency(t, a, b)', []]);
  });

  it('is dropped as an input, and not counted by a vote', () => {
    expect(nodesOf('toplevel T; T 2of2 a F b; F fdep t a; a; b; t;').slice(0, 2)).toEqual([
      'T: vot2(a, b)',
      'F: dependency(t, a)',
    ]);
  });

  it('makes no cycle through a dummy link', () => {
    expect(nodesOf('toplevel T; T or a b F; F fdep T a; a; b;')[1]).toBe('F: dependency(T, a)');
  });

  it.each(['toplevel F;', 'toplevel T; T or F;'])('is a gate, with a note, after %s', (top) => {
    const text = `F fdep t d e; t; d; e; defense D blocks d; ${top}`;
    expect(nodesOf(text)[0]).toBe('F: fdep(t, d, e)');
    expect(problemsOf(text)).toEqual([expect.stringMatching(/^note at fdep: .* read as a gate/)]);
  });

  it('is no gate when one of its dependents appears elsewhere', () => {
    expect(nodesOf('toplevel T; T or F d; F fdep t d e; t; d; e;')[1]).toBe('F: dependency(t, d, e)');
  });
});

describe('constructs with no meaning here', () => {
  const refusalsOf = (statements) =>
    modelOf(`${statements}\na; b; c; x; y;`).refusals.map(({ line, message }) => `${line}: ${message}`);
  const isWarned = (statements) =>
    problemsOf(`${statements}\na; b; c; x; y;`, 'warning').some((text) => text.includes('no meaning'));

  it.each([
    'por',
    'por-incl',
    'por-excl',
    'por<=',
    'por<',
    'pand<',
    'pand-excl',
    'mutex',
    'pdep=0.2',
    'rdep',
    'rdep=2',
    '2insp4',
    'insp3',
    '2rep4',
    'ru',
    'ru_f',
  ])('refuses %s as an input, by name and line', (gate) => {
    const text = `toplevel T; T or G;\nG ${gate} a b;`;
    expect(refusalsOf(text)).toEqual([expect.stringContaining(`\`${gate}\` "G" has no meaning here yet.`)]);
    expect(refusalsOf(text)[0]).toMatch(/^2: The /);
    expect(nodesOf(`${text} a; b;`)[1]).toBe(`G: annotation ${gate}(a, b)`);
  });

  it.each([
    ['a seq over other inputs than those of an and', 'T and a b c; S seq a b;'],
    ['a seq over the inputs of an or', 'T or a b; S seq a b;'],
    ['a seq that makes a leaf of the tree wait', 'T or a b; S seq x a;'],
    ['a seq that contradicts another', 'T and a b; R seq a b; S seq b a;'],
    ['a mutex on a leaf of the tree', 'T or a b; M mutex a x;'],
    ['a mutex on gates over leaves of the tree', 'T and a b; M mutex G H; G or a; H or b;'],
    ['a mutex on leaves that leaves of the tree force', 'T and a b; M mutex x y; F fdep a x; G fdep b y;'],
    ['a mutex on a trigger', 'T or a; F fdep x a; M mutex x y;'],
    ['a pdep on a leaf of the tree', 'T or a b; P pdep=0.5 x a;'],
    ['a pdep that is a dummy link', 'T or a P; P pdep=0.5 x a;'],
    ['a pdep that would start a later step early', 'T sand a b; P pdep=0.5 b x;'],
    ['an rdep on a leaf of the tree', 'T or a b; R rdep x a;'],
    ['an inspection of a leaf of the tree', 'T or a b; I 2insp4 x a;'],
    ['a por under a trigger', 'T or a; F fdep P a; P por x y;'],
    ['a spare that two gates compete for', 'T and G H; G wsp a c; H csp b c;'],
    ['a spare that hot spare gates compete for', 'T and G H; G hsp a c; H hsp b c;'],
    ['a spare that is the primary of another gate', 'T and G H; G wsp a c; H wsp c b;'],
    ['a spare that a gate outside the tree can take', 'T wsp a c; H wsp b c;'],
    ['an FDEP on a gate of the tree', 'T or G; G and a b; F fdep x G;'],
    ['an FDEP in the tree form on a gate', 'T fdep x G; G and a b;'],
    ['an FDEP whose trigger is an FDEP', 'T or a b; F fdep x a; G fdep F b;'],
    ['a top that is a dependency', 'T fdep x a; G or a;'],
  ])('refuses %s', (_, statements) => {
    expect(refusalsOf(`toplevel T; ${statements}`)).toHaveLength(1);
    expect(isWarned(`toplevel T; ${statements}`)).toBe(true);
  });

  it.each([
    ['a por that the top cannot reach', 'T or a b; P por a b;'],
    ['a seq outside the tree', 'T or a b; S seq x y;'],
    ['a seq that only makes a leaf outside the tree wait', 'T or a b; S seq a x;'],
    ['a mutex outside the tree', 'T or a b; M mutex x y;'],
    ['a pdep whose dependents are outside the tree', 'T or a b; P pdep=0.5 a x;'],
    ['an inspection outside the tree', 'T or a b; I insp3 x y;'],
    ['competing spare gates outside the tree', 'T or a c; G wsp x c; H wsp y c;'],
    ['an FDEP on a gate outside the tree', 'T or a b; G and a b; F fdep x G;'],
  ])('only warns of %s', (_, statements) => {
    expect(refusalsOf(`toplevel T; ${statements}`)).toEqual([]);
    expect(isWarned(`toplevel T; ${statements}`)).toBe(true);
  });

  it('takes a shared primary for plain sharing', () => {
    expect(isWarned('toplevel T; T and G H; G wsp a b; H wsp a c;')).toBe(false);
  });
});
