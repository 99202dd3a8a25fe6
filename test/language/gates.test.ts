import { describe, expect, it } from 'vitest';
import { modelOf } from '../support/model';
import { nodesOf, problemsOf } from './check';

describe('gates', () => {
  it.each([
    ...['and', 'or', 'sand', 'sor', 'xor', 'pand', 'por', 'spare'].map((gate) => [gate, gate]),
    ['pand-incl', 'pand'],
    ['PAND<=', 'pand'],
    ['por-incl', 'por'],
    ['por<=', 'por'],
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

  it('notes once when a spare starts', () => {
    expect(problemsOf('toplevel T; T wsp a S; S csp b c; a; b; c;')).toEqual([
      expect.stringContaining('note at wsp: In a scenario, a spare starts when the input before it'),
    ]);
  });

  it('folds a seq with no parent into the and over the same inputs', () => {
    const text = 'toplevel T; T and a b; S seq b a; a; b;';
    expect(nodesOf(text).slice(0, 2)).toEqual(['T: sand(b, a)', 'S: annotation seq(b, a)']);
    expect([problemsOf(text), modelOf(text).refusals]).toEqual([[], []]);
  });

  it.each([
    ['another gate', 'T or A b; A and a b; S seq a b;'],
    ['an FDEP', 'T or A; A and a b; S seq a b; F fdep b a;'],
    ['another seq', 'T or A; A and a b; S seq a b; R seq b a;'],
  ])('keeps a seq as a constraint where %s can start a later input', (_, statements) => {
    expect(nodesOf(`toplevel T; ${statements} a; b;`).slice(1, 3)).toEqual([
      'A: and(a, b)',
      'S: constraint(a, b)',
    ]);
  });

  it.each([
    ['G wsp a c; H csp b c;', ['G: claim(a, c)', 'H: claim(b, c)']],
    ['G hsp a c; H wsp c b;', ['G: claim(a, c)', 'H: claim(c, b)']],
    ['G wsp a b; H wsp a c;', ['G: spare(a, b)', 'H: spare(a, c)']],
  ])('tells whether %s compete', (statements, gates) => {
    expect(nodesOf(`toplevel T; T and G H; ${statements} a; b; c;`).slice(1, 3)).toEqual(gates);
  });

  it.each(['mutex', 'pdep=0.5', 'rdep=2'])('drops %s as an input', (word) => {
    expect(nodesOf(`toplevel T; T and a M; M ${word} a b; a; b;`)[0]).toBe('T: and(a)');
  });

  it('ignores an rdep, with a note', () => {
    const text = 'toplevel T; T or a b; R rdep=2 a b; a; b;';
    expect([modelOf(text).refusals, problemsOf(text)]).toEqual([
      [],
      [expect.stringMatching(/^note .* only changes rates/)],
    ]);
  });

  it('reads pdep=1 as an FDEP', () => {
    expect(nodesOf('toplevel T; T pdep=1 a b; a; b;')[0]).toBe('T: fdep(a, b)');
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

describe('unsupported constructs', () => {
  const refusalsOf = (statements) =>
    modelOf(`${statements}\na; b; c; x; y;`).refusals.map(
      ({ origin, message }) => `${origin.line}: ${message}`,
    );
  const isWarned = (statements) =>
    problemsOf(`${statements}\na; b; c; x; y;`, 'warning').some((text) => text.includes('not supported'));

  it.each(['por-excl', 'por<', 'pand<', 'pand-excl', '2rep4', 'ru', 'ru_f'])(
    'refuses %s as an input, by name and line',
    (gate) => {
      const text = `toplevel T; T or G;\nG ${gate} a b;`;
      expect(refusalsOf(text)).toEqual([expect.stringContaining(`\`${gate}\` "G" is not supported. `)]);
      expect(refusalsOf(text)[0]).toMatch(/^2: The /);
      expect(nodesOf(`${text} a; b;`)[1]).toBe(`G: annotation ${gate}(a, b)`);
    },
  );

  it.each([
    ['a pdep whose chance is above 1', 'T or a b; P pdep=2 x a;'],
    ['a pdep with no chance', 'T or a b; P pdep x a;'],
    ['a gate with only a mutex as its input', 'T or M; M mutex a b;'],
    ['a top that is a mutex', 'T mutex a b;'],
    ['an inspection that a gate needs', 'T and a I; I 2insp4 x a;'],
    ['an inspection that never comes', 'T or a b; I insp0 a;'],
    ['a repair unit of a leaf of the tree', 'T or a b; R ru x a;'],
    ['a strict por under a trigger', 'T or a; F fdep P a; P por< x y;'],
    ['a strict por that a mutex ties to the tree', 'T or a; M mutex P a; F fdep P b; P por< x y;'],
    ['a rival with the same first input', 'T or G; G wsp a c; H wsp a b; K wsp x c;'],
    ['an FDEP on a gate of the tree', 'T or G; G and a b; F fdep x G;'],
    ['an FDEP in the tree form on a gate', 'T fdep x G; G and a b;'],
    ['an FDEP whose trigger is an FDEP', 'T or a b; F fdep x a; G fdep F b;'],
    ['a top that is a dependency', 'T fdep x a; G or a;'],
  ])('refuses %s', (_, statements) => {
    expect(refusalsOf(`toplevel T; ${statements}`)).toHaveLength(1);
    expect(isWarned(`toplevel T; ${statements}`)).toBe(true);
  });

  it.each([
    ['a strict por that the top cannot reach', 'T or a b; P por< a b;'],
    ['a repair unit outside the tree', 'T or a b; R ru x y;'],
    ['an FDEP on a gate outside the tree', 'T or a b; G and a b; F fdep x G;'],
  ])('only warns of %s', (_, statements) => {
    expect(refusalsOf(`toplevel T; ${statements}`)).toEqual([]);
    expect(isWarned(`toplevel T; ${statements}`)).toBe(true);
  });

  it('takes a shared primary for plain sharing', () => {
    expect(isWarned('toplevel T; T and G H; G wsp a b; H wsp a c;')).toBe(false);
  });
});
