import { describe, expect, it } from 'vitest';
import { readModel } from '../../server/src/language';

/** The first file is the model's own. */
function read(files: Record<string, string>) {
  const [[name, text]] = Object.entries(files);
  const open = (path) => (path in files ? { name: path, text: files[path] } : `No ${path}.`);
  const { model, problems } = readModel(text, { name, open });
  const said = problems
    .filter(({ severity }) => severity !== 'note')
    .map(
      ({ elsewhere, line, severity, message }) =>
        `${elsewhere?.file ?? name}:${line}: ${severity}: ${message}`,
    );
  const node = (wanted) => model!.nodes.find((each) => each.name === wanted)!;
  const inputs = (wanted) => node(wanted).inputs.map((id) => model!.nodes[id].name);
  const cost = (wanted) => {
    const { constant, terms } = node(wanted).weights.get('cost')!;
    return [
      constant.toFraction(),
      ...[...terms].map(([key, factor]) => `${factor.toFraction()} ${key}`),
    ].join(' + ');
  };
  return { model: model!, problems, said, node, inputs, cost };
}

const CAR = {
  'car.dft': `include "common.dft";
    toplevel "take over";
    "take over" or TCU GW;
    TCU use "reflash.dft" glitch_cost=15000;
    GW use "reflash.dft" glitch_cost=30000;`,
  'reflash.dft': `include "common.dft";
    param glitch_cost;
    toplevel reflash;
    reflash sand "buy debugger" "glitch boot";
    "glitch boot" time=30 cost=glitch_cost;
    defense "secure boot" price=40000 hardens "glitch boot" cost+=20000;`,
  'common.dft': '"buy debugger" time=1 cost=800;\nspare cost=1; param idle;',
};
const STEP = 'param c; toplevel s; s cost=c;';

describe('a template', () => {
  it('is copied for each use, and what it includes is not', () => {
    const { model, said, inputs, cost } = read(CAR);
    expect(said).toEqual([]);
    expect(inputs('TCU')).toEqual(['buy debugger', 'TCU/glitch boot']);
    expect(inputs('GW')).toEqual(['buy debugger', 'GW/glitch boot']);
    expect([cost('TCU/glitch boot'), cost('GW/glitch boot')]).toEqual(['15000', '30000']);
    expect(model.defenses.map(({ name, effects }) => [name, model.nodes[effects[0].node].name])).toEqual([
      ['TCU/secure boot', 'TCU/glitch boot'],
      ['GW/secure boot', 'GW/glitch boot'],
    ]);
    expect(model.parameters.map(({ name }) => name)).toEqual(['idle']);
  });

  it('leaves each node its file, and the model its sources', () => {
    const { model, node } = read(CAR);
    expect(node('TCU').origin).toMatchObject({ file: 'car.dft', line: 4 });
    expect(node('GW/glitch boot').origin).toMatchObject({ file: 'reflash.dft', line: 5, isElsewhere: true });
    expect(Object.fromEntries(model.sources!.map(({ name, text }) => [name, text]))).toEqual(CAR);
  });

  it('binds a parameter to a whole expression, through several levels', () => {
    const { cost, said, model } = read({
      a: 'param c; toplevel T; T and X Y; X use "b" c=c+1; Y use "b";',
      b: 'param c; toplevel B; B or Z; Z use "c" d=2*c;',
      c: 'param d; toplevel s; s cost=10-3*d;',
    });
    expect(said).toEqual([]);
    expect([cost('X/Z'), cost('Y/Z')]).toEqual(['4 + -6 c', '10 + -6 c']);
    expect(model.parameters.map(({ name }) => name)).toEqual(['c']);
  });

  it('takes `inf` for a cost, and is a leaf if its top is', () => {
    expect(read({ a: 'toplevel X; X use "t" c=inf;', t: STEP }).node('X')).toMatchObject({
      kind: 'leaf',
      onlyForced: true,
    });
  });

  it("gives its top the use's other attributes, in place of its own", () => {
    const { node, cost } = read({ a: 'toplevel X; X use "t" cost=7;', t: 'toplevel s; s cost=1 time=2;' });
    expect(cost('X')).toBe('7');
    expect(node('X')).toMatchObject({ minTime: { constant: { n: 2n } } });
  });

  it('lets the outer file name its nodes, the top under both names', () => {
    const { inputs, said } = read({
      ...CAR,
      'car.dft': 'toplevel T; T and "X/glitch boot" "X/reflash"; X use "reflash.dft";',
    });
    expect(said).toEqual([]);
    expect(inputs('T')).toEqual(['X/glitch boot', 'X']);
  });

  it("leaves out the other file's top and mission", () => {
    const other = 'toplevel s; s lambda=1; mission 5;';
    const { model, said } = read({ a: 'include "b"; toplevel T; T or s X; X use "b";', b: other });
    expect(said).toEqual([]);
    expect([model.nodes[model.top].name, model.mission]).toEqual(['T', undefined]);
  });
});

it('guesses at no typo where a name comes from another file', () => {
  const { inputs, said } = read({ a: 'include "b";\ntoplevel T;\nT or x\ny cost=1;', b: 'x; y;' });
  expect([said, inputs('T')]).toEqual([[], ['x', 'y']]);
});

it('takes declarations that agree as one', () => {
  const { said, model } = read({
    a: 'include "b"; param p in [0, 1500]; weight noise; toplevel T; T or x noise=p;',
    b: 'param p in [0.0,1.5e3]; weight Noise; x cost=p;',
  });
  expect(said).toEqual([]);
  expect(model.parameters).toHaveLength(1);
});

it.each([
  [
    'a missing file, and none of its echoes',
    { a: 'toplevel T;\ninclude "b";\nT or x cost=p;' },
    'a:2: error: No b.',
  ],
  ['a missing template', { a: 'toplevel T;\nT use "b" c=1;' }, 'a:2: error: No b.'],
  ['a circle', { a: 'toplevel x; include "b";', b: 'x;\ninclude "a";' }, /^b:2: .*circle: `a` -> `b` -> `a`/],
  ['a file that uses itself', { a: 'toplevel x; x use "a";' }, /`a` cannot include or use itself/],
  [
    'a clash',
    { a: 'toplevel x; x; include "b";', b: '\nx;' },
    'b:2: error: "x" is already defined on line 1 of a.',
  ],
  [
    'a clash with a copy',
    { a: 'toplevel X; X use "t";\n"X/y";', t: 'toplevel g; g or y; y;' },
    't:1: error: "X/y" is already defined on line 2 of a.',
  ],
  [
    'a clash within a template',
    { a: 'toplevel X; X use "t";', t: 'include "c"; toplevel g; g or y;\ny;', c: 'y;' },
    't:2: error: "y" is already defined on line 1 of c.',
  ],
  [
    'parameters that disagree',
    { a: 'param c in [1, 2]; toplevel T; T or X cost=c; X use "t";', t: STEP },
    /^t:1: error: `param c` is declared differently on line 1 of a\./,
  ],
  [
    'weights that disagree',
    { a: 'weight w; include "b"; toplevel x; x;', b: 'weight w low;' },
    /`weight w` is declared/,
  ],
  [
    'a misspelt binding',
    { a: 'toplevel X; X use "t" prise=1;', t: 'param prize; toplevel s; s cost=prize;' },
    /^a:1: error: `t` has no parameter `prise`.*Did you mean `prize`/,
  ],
  [
    'a binding of what is included',
    { a: 'toplevel X; X use "t" q=1;', t: 'include "c"; toplevel s; s cost=q;', c: 'param q;' },
    /binds only what that file declares itself/,
  ],
  ['a binding given twice', { a: 'toplevel X; X use "t" c=1 c=2;', t: STEP }, /`c` is given twice/],
  [
    'a binding that looks like a range',
    { a: 'toplevel X; X use "t" c=1-2;', t: 'param c; toplevel s; s cost=9+c;' },
    /looks like a range/,
  ],
  [
    'a binding out of range',
    { a: 'toplevel X;\nX use "t" c=9;', t: 'param c in [1, 5]; toplevel s; s cost=c;' },
    /^a:2: error: This is outside the range `\[1, 5\]` of `c`, on line 1 of t/,
  ],
  [
    'an undeclared parameter in a binding',
    { a: 'toplevel X;\nX use "t" c=q;', t: 'param c; toplevel s; s or u cost=c; u cost=c;' },
    /^a:2: error: The parameter `q` is not declared/,
  ],
  [
    'a value that a binding spoils',
    { a: 'toplevel X; X use "t" c=0;', t: 'param c; toplevel g; g or s;\ns cost=1/c;' },
    't:2: error: Division by zero. This is in the copy "X".',
  ],
  ['a template with no top', { a: 'toplevel X; X use "t";', t: 's;' }, /^a:1: error: `t` has no `toplevel`/],
  [
    'a top that is not its own',
    { a: 'toplevel X; X use "t";', t: 'include "c"; toplevel s;', c: 's;' },
    /nothing to copy/,
  ],
  ['costs after the top', { a: 'toplevel X; X use "t";', t: 'toplevel s 5 0; s;' }, /numbers after the name/],
  [
    'a name of the outer file',
    { a: 'toplevel T; T or X y; y; X use "t";', t: 'toplevel g;\ng or y;' },
    /^t:2: error: "y" is defined on line 1 of a, but/,
  ],
  [
    'a mistake in a template, once',
    { a: 'toplevel T; T or X Y; X use "t"; Y use "t";', t: 'toplevel g; g or s;\ns time=-1;' },
    /^t:2: error: The `time` of "X\/s" is negative/,
  ],
  ['a typo in another file', { a: 'include "b"; toplevel x;', b: '\nx cost=1' }, /^b:2: error: .*`;`/],
])('reports %s', (_, files, expected) => {
  const { said, model } = read(files);
  expect(said).toEqual([typeof expected === 'string' ? expected : expect.stringMatching(expected)]);
  expect(model).toBeUndefined();
});

it('warns of a binding that can leave the range', () => {
  const { said } = read({
    a: 'param q; toplevel X; X use "t" c=q;',
    t: 'param c in [0, 5]; toplevel s; s cost=c;',
  });
  expect(said).toEqual([expect.stringContaining('a:1: warning: This can lie outside')]);
});

it('offers no fix that would edit one file by the offsets of another', () => {
  const { problems } = read({
    a: 'include "b"; toplevel x; defense d hardens x cost+=1;',
    b: 'x time=1 cots=1;',
  });
  expect(problems.map(({ code, fixes }) => [code, fixes])).toEqual([
    ['no-cost', []],
    ['unknown-attribute', []],
  ]);
});

describe('the limits', () => {
  const chain = (levels, file, last) =>
    Object.fromEntries(
      Array.from({ length: levels + 1 }, (_, i) => [`f${i}`, i < levels ? file(`f${i + 1}`) : last]),
    );

  it.each([
    [
      /more nodes than the limit of 200,000/,
      chain(60, (next) => `toplevel T; T or a b; a use "${next}"; b use "${next}";`, 'toplevel s; s;'),
    ],
    [
      /nested deeper than the limit of 100/,
      chain(5000, (next) => `toplevel T; T use "${next}";`, 'toplevel s; s;'),
    ],
    [
      /value of a binding has more words/,
      chain(60, (next) => `param c; toplevel T; T use "${next}" c=c+c;`, STEP),
    ],
    [
      /more letters in its names/,
      chain(
        12,
        (next) =>
          `toplevel T; T or "${'a'.repeat(3000)}" b; "${'a'.repeat(3000)}" use "${next}"; b use "${next}";`,
        'toplevel s; s;',
      ),
    ],
  ])('refuse %s', (message, files) => {
    expect(read(files).said).toEqual([expect.stringMatching(message)]);
  });
});

describe('across files', () => {
  const SCALES = 'rating skill low=1 high=4; band easy from=0; impact bad easy=3; impact mild easy=1;';

  it('times are converted to the one unit, in bindings too', () => {
    const { node, said, model } = read({
      a: 'unit time h; toplevel T; T and X y; X use "t" span=2d; include "b";',
      t: 'param span in [1h, 1w]; toplevel s; s time=span+30min;',
      b: 'unit time hours; unit cost EUR; y time=3 cost=1;',
    });
    expect(said).toEqual([]);
    expect([node('X'), node('y')].map(({ minTime }) => minTime.constant.toFraction())).toEqual(['97/2', '3']);
    expect(model.units).toEqual({ time: 'h', cost: 'EUR' });
  });

  it.each([
    ['unit time h;', 'unit time d;', /^b:1: error: `unit time` is declared differently/],
    ['unit cost EUR;', 'unit cost USD;', /`unit cost` is declared differently/],
    ['unit time h;', 'y time=3;', /^b:1: error: `3` has no unit/],
    ['rating skill low=1;', 'rating Skill low=2;', /`rating Skill` is declared differently/],
    ['param p = 1;', 'param p = 2;', /`param p` is declared differently/],
    [
      'attacker thief cost<=1;',
      'attacker thief cost<=1;',
      /^b:1: error: The attacker .* is already defined on line 1 of a/,
    ],
    ['rating skill low=1;', 'y skill=wizard;', /^b:1: error: .*wizard/],
  ])('`%s` does not go with `%s`', (here, there, message) => {
    const { said } = read({ a: `${here} include "b"; toplevel x; x;`, b: there });
    expect(said).toEqual([expect.stringMatching(message)]);
  });

  it('a default holds where no use binds it', () => {
    const { cost, model } = read({
      a: 'toplevel T; T and X Y; X use "t" c=5; Y use "t";',
      t: 'param c = 8; toplevel s; s cost=c;',
    });
    expect([cost('X'), cost('Y')]).toEqual(['5', '0 + 1 c']);
    expect(model.parameters.map((each) => each.default!.toFraction())).toEqual(['8']);
  });

  it('properties, ratings and goals are copied, and attackers are only included', () => {
    const { node, model, said } = read({
      a: 'toplevel T; T or X Y; X use "t" impact=mild note="front"; Y use "t";',
      t: 'include "c"; attacker own cost<=1; g or s impact=bad note="any" req="R1"; s skill=high capec="CAPEC-1";',
      c: `${SCALES} attacker shared cost<=2;`,
    });
    expect(said).toEqual([]);
    expect([node('X').impact, node('Y').impact]).toEqual(['mild', 'bad']);
    expect(Object.fromEntries(node('X').properties!)).toEqual({ note: 'front', req: 'R1' });
    expect(node('Y/s').properties!.get('capec')).toBe('CAPEC-1');
    expect(node('Y/s').ratings.get('skill').toFraction()).toBe('4');
    expect(model.attackers!.map(({ name }) => name)).toEqual(['shared']);
  });

  it("another file's measure is left out, and each copy has its own common cause", () => {
    const { model, said } = read({
      a: 'toplevel T; T and X Y; X use "t"; Y use "t" b=0.2; mission 10;',
      t: 'measure unavailability; param b = 0.1; toplevel g; g and p q; both ccf p q beta=b; p lambda=0.01; q lambda=0.01;',
    });
    expect(said).toEqual([]);
    expect(model.metric).toBeUndefined();
    expect(model.nodes.map(({ name }) => name).filter((name) => name.includes('common'))).toEqual([
      expect.stringContaining('X/both'),
      expect.stringContaining('Y/both'),
    ]);
  });
});

describe('a binding', () => {
  const SCALES = 'rating skill expert=6; band any from=0; impact major any=4;';

  it('leaves alone a level or an impact that has the name of its parameter', () => {
    const { said, node, cost } = read({
      a: 'X use "b" expert=1000 major=2;',
      b: `${SCALES} param expert; param major; s cost=5*expert+major skill=expert impact=major;`,
    });
    expect(said).toEqual([]);
    expect([cost('X'), node('X').ratings.get('skill').toFraction(), node('X').impact]).toEqual([
      '5002',
      '6',
      'major',
    ]);
  });

  it('holds in the copies that its template makes, unless they bind the parameter themselves', () => {
    const { said, cost, model } = read({
      a: 'toplevel M; M use "b" c=1;',
      b: 'param c; toplevel m; m and I J own; I use "c"; J use "c" c=c+5; own cost=c;',
      c: STEP,
    });
    expect(said).toEqual([]);
    expect(['M/own', 'M/I', 'M/J'].map(cost)).toEqual(['1', '1', '6']);
    expect(model.parameters).toEqual([]);
  });

  it('needs no `toplevel` in a template whose goals are those of its own copies', () => {
    const { said, node, inputs } = read({
      a: 'X use "b";',
      b: 'U use "c"; V use "c";',
      c: `${SCALES} g or s impact=major; s skill=expert;`,
    });
    expect(said).toEqual([]);
    expect([inputs('X'), node('X').impact, node('X/V').impact]).toEqual([['X/U/s'], 'major', 'major']);
  });
});
