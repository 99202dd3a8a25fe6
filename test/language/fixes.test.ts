import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readModel } from '../../server/src/language';
import { applyFix } from './check';
import { mutatedText } from './mutations';

/** The fixes of the first problem, each as its title and the last line after it. */
function fixesOf(text) {
  const [{ fixes }] = readModel(text).problems;
  return fixes.map((fix) => `${fix.title} => ${applyFix(text, fix).split('\n').at(-1)}`);
}

describe('a point that may mark thousands', () => {
  it.each([
    ['a cost=40.000;', 'a cost=40000;'],
    ['a; defense d price=1.500 blocks a;', 'a; defense d price=1500 blocks a;'],
    ['a cost=1; defense d hardens a cost+=12.000;', 'a cost=1; defense d hardens a cost+=12000;'],
  ])('gets a warning and a fix in %s', (line, mended) => {
    const text = `toplevel a;\n${line}`;
    expect(readModel(text).problems).toMatchObject([{ severity: 'warning' }]);
    expect(fixesOf(text).map((fix) => fix.split(' => ')[1])).toEqual([mended]);
  });

  it.each(['cost=0.500', 'cost=1.125', 'cost=12.50', 'time=1.500'])('is not seen in %s', (attribute) => {
    expect(readModel(`toplevel a; a ${attribute};`).problems).toEqual([]);
  });
});

it.each(['1h30', '1h30min', '2d12'])('the time %s is told to be a sum', (time) => {
  expect(readModel(`toplevel a; a time=${time};`).problems).toMatchObject([
    { message: expect.stringContaining('each part has its unit, as in `1h+30min`') },
  ]);
});

describe('a fix says what value it leaves, and the likeliest is first', () => {
  const both = (large, small) => [
    `Write \`${large}\` if the comma marks thousands => ${large}`,
    `Write \`${small}\`, a thousand times less, if it is a decimal comma => ${small}`,
  ];

  it.each([
    ['10,000', both('10000', '10')],
    ['1,500', both('1500', '1.5')],
    ['1234,567', both('1234567', '1234.567')],
    ['0,500', ['Write `0.5` => 0.5']],
    ['1,5', ['Write `1.5` => 1.5']],
    ['1,234,567.5', ['Write `1234567.5` => 1234567.5']],
    ['1.234,5', ['Write `1234.5` => 1234.5']],
    ['1,50,000', ['Write `150000` => 150000']],
    ['1,2,3', []],
    ['1_000', ['Write `1000` => 1000']],
    ["1'000", ['Write `1000` => 1000']],
    ['10k', ['Write `10000` => 10000']],
    ['1.5M', ['Write `1500000` => 1500000']],
    ['2 million', ['Write `2000000` => 2000000']],
    ['50%', ['Write `0.5` => 0.5']],
    ['2 days', ['Drop `days`, and leave the number unconverted => 2']],
    ['$10k', ['Drop `$`, and leave the number unconverted => 10k']],
    ['1h30', []],
    ['1h30min', ['Write `1h+30min` => 1h+30min']],
    ['1+2h', ['Drop `h`, and leave the number unconverted => 1+2']],
    ['2t', ['Write `2*t` => 2*t', 'Drop `t`, and leave the number unconverted => 2']],
    ['2q', ['Drop `q`, and leave the number unconverted => 2', 'Write `2*q` => 2*q']],
    ['2*(1+t', ['Add `)` at the end of the value => 2*(1+t)']],
  ])('for cost=%s', (value, expected) => {
    expect(fixesOf(`param t; toplevel a; a damage=t cost=\n${value};`)).toEqual(
      expected.map((fix) => `${fix};`),
    );
  });

  it.each([
    ['weight harm; toplevel a;\na harm=1,5;', 'Write `1.5` => a harm=1.5;'],
    ['weight prob; toplevel a;\na prob=5%;', 'Write `0.05` => a prob=0.05;'],
    ['toplevel T; a; b;\nT 3of2 a b;', 'Use `2of2`, which changes K from 3 to 2 => T 2of2 a b;'],
    [
      'toplevel T; a; b;\nT vot2 a b a;',
      'Remove the repeated input, which can change when the gate succeeds => T vot2 a b ;',
    ],
    ['toplevel T; T or step1 step2;\nstep1;', 'Create the leaf "step2" => step1;'],
    ['param cost1;\ntoplevel a; a cost=cost2;', 'Declare the parameter `cost2` => toplevel a; a cost=cost2;'],
  ])('for `%s`', (text, expected) => {
    expect(fixesOf(text)[0]).toBe(expected);
  });

  it.each(['nand', 'nor', 'xnor'])('and %s is not mended into its opposite', (gate) => {
    expect(fixesOf(`toplevel T; T ${gate} a b; a; b;`)).toEqual([]);
  });
});

describe('input that is not understood has fixes', () => {
  const LEFT_OUT = 'out of the analysis, as a comment';

  it.each([
    [
      'a dammage=900',
      [
        'Use `damage` => a damage=900;',
        'Declare the weight `dammage` => a dammage=900;',
        `Leave \`dammage\` ${LEFT_OUT} => a /* dammage=900 */;`,
      ],
    ],
    [
      'a capec=CAPEC-624',
      [
        'Put `CAPEC-624` in quotes, as text that plays no part => a capec="CAPEC-624";',
        `Leave \`capec\` ${LEFT_OUT} => a /* capec=CAPEC-624 */;`,
      ],
    ],
    [
      'a fit="50"',
      [
        'Write `"#50"`, as text that plays no part => a fit="#50";',
        'Remove the quotes => a fit=50;',
        `Leave \`fit\` ${LEFT_OUT} => a /* fit="50" */;`,
      ],
    ],
    [
      'a cost=100-200',
      [
        'Turn `100-200` into the parameter `cost_a` => a cost=cost_a;',
        'Write `100`, the low end of `100-200` => a cost=100;',
        'Write `200`, the high end of `100-200` => a cost=200;',
      ],
    ],
    ['b; c; d;\na 2of4 b "c"', ['Add "d" to the inputs => a 2of4 b "c" "d";', 'Use `2of2` => a 2of2 b "c";']],
    [
      'b; c; d; e;\na 2of4 b c',
      ['Add "d" and "e" to the inputs => a 2of4 b c d e;', 'Use `2of2` => a 2of2 b c;'],
    ],
    [
      'b; c; d;\na 2of2 b c d',
      ['Use `2of3` => a 2of3 b c d;', 'Use `3of3`, which changes K from 2 to 3 => a 3of3 b c d;'],
    ],
  ])('in %j', (statements, expected) => {
    const text = `toplevel a;\n${statements};`;
    const { fixes } = readModel(text).problems.find((problem) => problem.fixes.length > 0);
    expect(fixes.map((fix) => `${fix.title} => ${applyFix(text, fix).split('\n').at(-1)}`)).toEqual(expected);
  });

  it('but none that makes a vote an input of itself', () => {
    const { problems } = readModel('toplevel a; U or V; V 2of3 a b; a; b;');
    expect(problems.flatMap(({ fixes }) => fixes.map(({ title }) => title))).toEqual(['Use `2of2`']);
  });
});

describe('no fix loses what was typed', () => {
  const digitsOf = (text) => text.replace(/[^1-9]/g, '');
  const isWithin = (part, whole) => new RegExp([...part].join('.*')).test(whole);
  const lettersOf = (text) => text.replace(/\P{L}/gu, '');

  /** Only a fix whose title says what it removes, or what it puts there, may take out a digit or a letter. */
  function checkFixes(text) {
    for (const { title, edits } of readModel(text).problems.flatMap(({ fixes }) => fixes)) {
      if (
        /^(Remove|Use `|Use "|Block)/.test(title) &&
        !/^Remove the (`|commas|brackets|doubled|quote)/.test(title)
      )
        continue;
      const removed = edits.map(({ offset, end }) => text.slice(offset, end)).join(' ');
      const written = edits.map((edit) => edit.text).join(' ');
      const isNamed = title.includes(`of \`${removed}\``);
      expect(isNamed || isWithin(digitsOf(removed), digitsOf(written)), `${title} in ${text}`).toBe(true);
      if (/^Write `[\d.e*-]+`/.test(title)) continue;
      expect(isWithin(lettersOf(removed), lettersOf(written + title + written)), `${title} in ${text}`).toBe(
        true,
      );
    }
  }

  it('in a value', () => {
    const piece = fc.constantFrom(
      ..."1 30 7.5 250 , . .. - +- / h min k % $ t cost= ' /*9x*/".split(' '),
      ' ',
    );
    const key = fc.constantFrom('time=', 'cost=', 'cost ', 'cost:', 'lambda=', 'mean=', 'size=');
    const value = fc.array(piece, { minLength: 1, maxLength: 5 });
    const text = fc
      .tuple(key, value)
      .map(([key, value]) => `param t; toplevel a; a ${key}${value.join('')};`);
    fc.assert(fc.property(text, checkFixes), { seed: 5, numRuns: 1500 });
  });

  it('anywhere in a model', () => {
    fc.assert(fc.property(mutatedText, checkFixes), { seed: 5, numRuns: 300 });
  });
});
