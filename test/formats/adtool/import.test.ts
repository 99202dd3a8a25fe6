import { describe, test } from 'vitest';
import { check } from './check';
import { adtree, and, counter, domain, leaf, node, or, value } from './xml';

describe('structure', () => {
  test('gates come from the top down, then the steps', () =>
    check(
      adtree(and('rob', or('enter', leaf('door', '5.0'), leaf('window', '1.5E3')), leaf('grab', '.25'))),
      [
        'toplevel "rob";',
        '"rob" and "enter" "grab";',
        '"enter" or "door" "window";',
        '"door" cost=5;',
        '"window" cost=1500;',
        '"grab" cost=0.25;',
      ],
    ));

  test('a sandtree keeps its sequences and times', () =>
    check(
      `<sandtree>${node('sequential', 'rob', or('enter', value('t', 2)), or('grab', value('t', 0.5)))}${domain('t', 'MinTime')}</sandtree>`,
      ['toplevel "rob";', '"rob" sand "enter" "grab";', '"enter" time=2;', '"grab" time=0.5;'],
    ));

  test('a lone node is the top', () => check(adtree(or('x')), ['toplevel "x";', '"x";']));

  test('a counter is a defense at its cost, and paying that cost or a counter of its own is a way past it', () =>
    check(
      adtree(leaf('guess', 1, counter(leaf('lockout', 7, counter(leaf('botnet', 30)))))),
      [
        'toplevel "guess despite lockout";',
        '"guess despite lockout" and "guess" "get past lockout";',
        '"get past lockout" or "without lockout" "overcome lockout" "botnet";',
        '"guess" cost=1;',
        '"overcome lockout" cost=7;',
        '"botnet" cost=30;',
        '"without lockout" time=0;',
        'defense "lockout" price=7 blocks "without lockout";',
      ],
      [/all in place \(its MinCost1 is 8\)/, /also its price: "lockout"/],
    ));

  test("a defender's root makes getting past it the top", () =>
    check(
      adtree(counter(and('safe', or('lock'), or('guard'), counter(or('bribe'))))),
      [
        'toplevel "get past safe";',
        '"get past safe" or "without lock" "without guard" "bribe";',
        '"bribe";',
        '"without lock" time=0;',
        '"without guard" time=0;',
        'defense "lock" blocks "without lock";',
        'defense "guard" blocks "without guard";',
      ],
      [/root is the defender's/],
    ));

  test('comments are kept, and cannot become statements', () =>
    check(adtree(or('x', '<comment>see p. 3\ntoplevel "y";</comment>')), [
      'toplevel "x";',
      String.raw`"x" comment="see p. 3 toplevel \"y\";";`,
    ]));
});

describe('repeated labels', () => {
  test('equal leaves and equal subtrees are written once', () =>
    check(
      adtree(or('t', and('p', or('g', or('a'), or('b')), or('a')), and('q', or('g', or('a'), or('b'))))),
      [
        'toplevel "t";',
        '"t" or "p" "q";',
        '"p" and "g" "a";',
        '"q" and "g";',
        '"g" or "a" "b";',
        '"a";',
        '"b";',
      ],
    ));

  test('different nodes are numbered, and the step keeps the label', () =>
    check(
      adtree(or('x', and('x', or('x'), or('x (2)')))),
      ['toplevel "x (3)";', '"x (3)" or "x (4)";', '"x (4)" and "x" "x (2)";', '"x";', '"x (2)";'],
      [/told apart by a number/],
    ));

  test('the two sides do not share a label', () =>
    check(
      adtree(or('x', counter(or('x')))),
      [
        'toplevel "x despite x";',
        '"x despite x" and "x" "without x";',
        '"x";',
        '"without x" time=0;',
        'defense "x (2)" blocks "without x";',
      ],
      [/told apart by a number/],
    ));

  test('of two costs the lower is kept, and that is said', () =>
    check(
      adtree(and('t', leaf('a', 9), leaf('a', 4))),
      ['toplevel "t";', '"t" and "a";', '"a" cost=4;'],
      [/lowest is kept: "a" \(9 and 4\)/, /its MinCost1 is 8/, /given twice/],
    ));

  test('leaves with no label stay apart', () =>
    check(
      adtree(and('t', leaf('', 1), leaf('', 2))),
      ['toplevel "t";', '"t" and "unnamed" "unnamed (2)";', '"unnamed" cost=1;', '"unnamed (2)" cost=2;'],
      [/told apart/],
    ));
});

describe('values', () => {
  test('the TREsPASS variant gives its costs and its difficulty, and its other words become properties', () =>
    check(
      `<adtree profit="9">${or('x', '<parameter name="cost" class="numeric">50</parameter><parameter name="time" class="ordinal">HR</parameter><parameter name="difficulty">M</parameter>')}</adtree>`,
      [
        'toplevel "x";',
        'rating difficulty trivial=0 low=1 medium=2 high=3 extreme=4;',
        '"x" cost=50 difficulty=medium time_note="HR";',
      ],
      [/profit, 9/, /time that is not a number.*"HR"/],
    ));

  test.each(['-3', 'NaN', '1e99999', '1; toplevel y'])('the cost %s is reported', (text) =>
    check(
      adtree(leaf('x', text)),
      ['toplevel "x";', `"x" MinCost1="${/^[-\de]+$/.test(text) ? `(${text})` : text}";`],
      [/cost that is not a number.*ADTool takes it as Infinity/, /no cost are free: "x"/],
    ),
  );

  test('a domain is known by its class, and only the first of a kind is used', () =>
    check(
      adtree(
        or('x', value('a', 1), value('b', 2), value('MinCost', 3)),
        domain('a', 'MinCost'),
        domain('b', 'MinCost'),
        domain('MinCost', 'ProbSucc'),
      ),
      ['toplevel "x";', '"x" cost=1 b="(2)" MinCost="(3)";'],
      [/other domains.*: b, MinCost/],
    ));

  test('derived values are no loss, but entered ones on a refined node are', () => {
    const statements = ['toplevel "t";', '"t" or "a";', '"a" cost=1;'];
    check(adtree(or('t', value('MinCost1', 1).replace('basic', 'derived'), leaf('a', 1))), statements);
    check(adtree(leaf('t', 5, leaf('a', 1))), statements, [/refined nodes.*"t"/]);
  });

  test('an element that is not known is reported', () =>
    check(adtree(or('x', '<extra><more/></extra>')), ['toplevel "x";', '"x";'], [/<extra>/]));
});

test('labels that differ only in how an accent is encoded get names of their own', () =>
  check(
    adtree(or('top', leaf('caf\u00e9', '1'), leaf('cafe\u0301', '2'))),
    ['toplevel "top";', '"top" or "café" "café (2)";', '"café" cost=1;', '"café (2)" cost=2;'],
    [/told apart by a number/],
  ));

test('in the TREsPASS variant, a step with no time is pointed out when others have one', () =>
  check(
    adtree(and('top', or('a', '<parameter name="time">2</parameter>'), or('b'))),
    ['toplevel "top";', '"top" and "a" "b";', '"a" time=2;', '"b";'],
    [/no time can take any time from 0: "b"/],
  ));
