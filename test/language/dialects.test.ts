import { describe, expect, it } from 'vitest';
import { modelOf } from '../support/model';
import { field } from '../support/texts';
import { nodesOf, problemsOf } from './check';

const starting = (...starts) => starts.map((start) => expect.stringContaining(start));
const refusalsOf = (text) => modelOf(text).refusals.map(({ message }) => message);

describe("other tools' attributes", () => {
  it.each([
    'erlang(1,3)',
    'erlang(1, 3)',
    'f(g(1),[2])',
    'dir/file.bcg',
    '[1,2]',
    '5%',
    '$3',
    'a:b',
    '1.2.3',
  ])('take the value %s', (value) => {
    const text = `toplevel a; a maintain=${value} cost=2 pdf=${value};`;
    expect(nodesOf(text)).toEqual(['a: [0, inf] cost=2']);
    expect(problemsOf(text, 'warning')).toEqual(
      starting('The `maintain` of', 'The `pdf` of "a" is an unknown'),
    );
  });

  it('get a warning when they could change an answer', () => {
    expect(problemsOf(field('call-value'), 'warning')).toEqual(starting('is a law of repair'));
  });

  it('take no call once they are declared as weights', () => {
    expect(problemsOf('weight w; toplevel a; a w=f(1);')).toEqual(
      starting('error at f(1): `f(1)` is not a number'),
    );
  });

  it('get a warning for each absurd value, as does a negative cost', () => {
    expect(problemsOf(field('absurd-values'), 'warning')).toEqual(
      starting(
        'at lambda=-3: The `lambda` of "a" makes no sense: it must be 0 or more.',
        'at prob=1.5',
        'at lamda',
        'at cots',
        'at cost=-4: The `cost` of "b" is negative',
      ),
    );
  });

  it.each([
    ['lambda=0 dorm=1 prob=1 phases=1 repl=1', []],
    ['repl=3', ['makes it several leaves']],
    ['phases=0', ['1 or more']],
    ['mean=-2 stddev=1', []],
    ['lambda=0,5', ['`0,5` has a comma']],
  ])('in %s get the warnings %j', (attributes, expected) => {
    expect(problemsOf(`toplevel a; a ${attributes};`, 'warning')).toEqual(starting(...expected));
  });

  it('may name what observes a repair', () => {
    expect(nodesOf('toplevel T; T or a; a repair=0.5 observations T;')).toEqual(['T: or(a)', 'a: [0, inf]']);
  });
});

describe("other tools' gates", () => {
  it('are read, and refused by name', () => {
    expect(nodesOf(field('dialect-gates')).slice(0, 4)).toEqual([
      'T: annotation spare-claim-after-repair(a, b)',
      'R: annotation repairbox_priority(a, b)',
      'O: annotation observer(T)',
      'c: annotation cnst()',
    ]);
    expect(refusalsOf(field('dialect-gates'))).toEqual(
      starting('`spare-claim-after-repair` "T"', '`repairbox_priority` "R"', '`observer` "O"'),
    );
  });

  it.each([
    ['cnst false', 'cnst()'],
    ['delay=1 a', 'delay=1(a)'],
    ['pdep-bdmp=0.5 "a" b', 'pdep-bdmp=0.5(a, b)'],
    ['observer a obsRate=0 b', 'observer(a, b)'],
    ['spare-claim-after-repair-claim-lr a b', 'spare-claim-after-repair-claim-lr(a, b)'],
    ['pand-excl-rep-any a b', 'pand-excl-rep-any(a, b)'],
    ['fxdep a b', 'fxdep(a, b)'],
  ])('include %s', (written, node) => {
    const text = `toplevel T; T or G; G ${written}; a; b;`;
    expect(nodesOf(text)[1]).toBe(`G: annotation ${node}`);
    expect(refusalsOf(text)).toEqual(starting(`\`${node.split('(')[0]}\` "G" is not supported`));
  });

  it('include an rdep with its factor as an attribute', () => {
    expect(nodesOf('toplevel T; T or a b; G rdep rateFactor=3 a b; a; b;')[1]).toBe(
      'G: annotation rdep(a, b)',
    );
  });

  it.each(['P pdep-bdmp=0.5 x a', 'S spare-claim-after-repair x b'])(
    'act on the tree from outside: %s',
    (gate) => {
      expect(refusalsOf(`toplevel T; T wsp a b; ${gate}; a; b; x;`)).toHaveLength(1);
    },
  );

  it('may observe a dependency', () => {
    expect(nodesOf('toplevel a; O observer F; F fdep t a; a; t;')[0]).toBe('O: annotation observer(F)');
  });

  it('may repeat an observer, with a warning', () => {
    const text = 'toplevel a; a; O observer a; O observer a;';
    expect(problemsOf(text)).toContainEqual(expect.stringContaining('warning at O: "O" is already defined'));
    expect(refusalsOf(text)).toHaveLength(2);
  });

  it("have early Storm's spellings", () => {
    expect(nodesOf(field('old-storm-gates')).slice(1, 4)).toEqual([
      'P: pand(a, b)',
      'Q: annotation pand-ex(a, b)',
      'R: por(a, b)',
    ]);
  });

  it.each([
    ['toplevel a; a delay=1;', 'a: [0, inf]'],
    ['toplevel a; a delay=1 cost=2;', 'a: [0, inf] cost=2'],
    ['toplevel a; a delay=1 -x observer=2 cnst=3;', 'a: [0, inf]'],
    ['toplevel observer 5; observer;', 'observer: [0, inf]'],
    ['toplevel T; T or true observations; true; observations;', 'T: or(true, observations)'],
  ])('take no word from `%s`', (text, first) => {
    expect(nodesOf(text)[0]).toBe(first);
  });
});

describe('what Storm reads', () => {
  it('includes a parameter in quotes', () => {
    expect(nodesOf('param "x"; toplevel a; a cost=x;')).toEqual(['a: [0, inf] cost=x']);
  });

  it.each([
    ['2of4', 'vot2'],
    ['2of3', 'vot2'],
    ['4of4', 'vot3'],
  ])('includes %s over three inputs and a dummy link', (gate, type) => {
    expect(nodesOf(`toplevel T; T ${gate} a b F c; F fdep t a; a; b; c; t;`)[0]).toBe(`T: ${type}(a, b, c)`);
  });

  it.each(['x[1]', 'x[1,2].y[3]', 'a:b', 'a::b', 'C#', 'pump#2', 'a/b', '/etc/passwd'])(
    'includes the name %s',
    (name) => {
      expect(nodesOf(`toplevel ${name}; ${name} or b; b;`)[0]).toBe(`${name}: or(b)`);
      expect(nodesOf(`toplevel T; T or b ${name}// c\n; ${name} cost=1; b;`)[1]).toBe(
        `${name}: [0, inf] cost=1`,
      );
    },
  );

  it('gets a note where Storm reads a `seq` differently', () => {
    expect(problemsOf(field('seq-as-input'))).toEqual(
      starting('note at seq: The `seq` "S" is read as a `sand`'),
    );
  });
});
