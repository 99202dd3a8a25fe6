import { describe, test } from 'vitest';
import { check } from './check';
import { adtree, and, counter, leaf, node, or, value } from './xml';

const timed =
  (rule) =>
  (label, time, ...parts) =>
    or(label, value(`${rule}2`, time), ...parts);
const [seq, par] = [timed('MinTimeSeq'), timed('MinTimePar')];
const A_OR_B = ['toplevel "t";', '"t" or "a" "b";'];

describe('Infinity', () => {
  test('as a time is a step that cannot be taken', () =>
    check(
      adtree(or('t', par('a', 'Infinity'), par('b', 2))),
      [...A_OR_B, '"a" time=inf;', '"b" time=2;'],
      [/step cannot be taken: "a"/],
    ));

  test.each([or('a'), leaf('a', '')])('is not the value of the blank step %s', (blank) =>
    check(
      adtree(or('t', blank, leaf('b', 2))),
      [...A_OR_B, 'param cost_a;', '"a" cost=cost_a;', '"b" cost=2;'],
      [/blank in MinCost1 is an open parameter.*"a"/],
    ),
  );

  test('is not the value of a step that has one under the same label, however that is spaced', () =>
    check(adtree(or('t', or('a\n z'), and('b', leaf('a z', 0)))), [
      'toplevel "t";',
      '"t" or "a z" "b";',
      '"b" and "a z";',
      '"a z" cost=0;',
    ]));

  test('in one domain holds for the other, and that is said', () =>
    check(
      adtree(or('t', par('a', 1, value('MinCost1', 'Infinity')), par('b', 2, value('MinCost1', 5)))),
      [...A_OR_B, '"a" time=1 cost=inf;', '"b" time=2 cost=5;'],
      [/cannot be taken/, /ADTool keeps them apart: "a"/],
    ));

  test('on every step counts only when no domain is filled in', () => {
    check(adtree(leaf('a', 'Infinity')), ['toplevel "a";', '"a" cost=inf;'], [/cannot be taken/]);
    check(
      adtree(seq('a', 'Infinity', value('MinCost1', 5))),
      ['toplevel "a";', '"a" cost=5;'],
      [/never filled in: MinTimeSeq2/],
    );
    check(
      adtree(leaf('a', 'Infinity', value('MinCost2', 5))),
      ['toplevel "a";', '"a" cost=5 MinCost1="Infinity";'],
      [/other domains.*MinCost1/],
    );
  });

  test.each(['basic', 'default'])('as the %s value of a defense leaves it deployable', (category) =>
    check(
      adtree(leaf('a', 1, counter(leaf('D', 'Infinity').replace('basic', category)))),
      [
        'toplevel "a despite D";',
        '"a despite D" and "a" "without D";',
        '"a" cost=1;',
        '"without D" time=0;',
        'defense "D" blocks "without D";',
      ],
      [/no cost are free: "D"/, /all in place \(its MinCost1 is Infinity\)/],
    ),
  );

  test("under a defender's root rules out a defense, and never a step", () =>
    check(
      adtree(
        counter(or('safe', leaf('moat', 'Infinity'), leaf('lock', 5, counter(leaf('pick', 'Infinity'))))),
      ),
      [
        'toplevel "get past safe";',
        '"get past safe" and "without moat" "get past lock";',
        '"get past lock" or "without lock" "pick";',
        '"pick";',
        '"without moat" time=0;',
        '"without lock" time=0;',
        'defense "lock" price=5 blocks "without lock";',
      ],
      [/cannot be deployed: "moat"/, /free: "pick"/, /root is the defender's/, /those of the defender/],
    ));
});

describe('times', () => {
  test('MinTimeSeq makes a sequence of all that the attacker needs', () =>
    check(
      adtree(and('t', seq('a', 1), seq('b', 2), counter(or('D', or('E'), or('F', counter(seq('c', 4))))))),
      [
        'toplevel "t";',
        '"t" sand "a" "b" "get past D";',
        '"get past D" sand "without E" "get past F";',
        '"get past F" or "without F" "c";',
        ...['"a" time=1;', '"b" time=2;', '"c" time=4;', '"without E" time=0;', '"without F" time=0;'],
        ...['defense "E" blocks "without E";', 'defense "F" blocks "without F";'],
      ],
      [/each is a `sand`/, /all in place/],
    ));

  test('MinTimePar has no sequence, and a repeated step changes nothing there', () => {
    const steps = ['"a" time=3;', '"b" time=4;'];
    check(
      adtree(node('sequential', 't', par('a', 3), par('b', 4))),
      ['toplevel "t";', '"t" sand "a" "b";', ...steps],
      [/takes the longest \(its MinTimePar2 is 4\): "t"/],
    );
    check(adtree(and('t', par('a', 3), and('g', par('a', 3), par('b', 4)))), [
      ...['toplevel "t";', '"t" and "a" "g";', '"g" and "a" "b";'],
      ...steps,
    ]);
  });
});

test('blanks whose labels are alike, or no names, have a parameter each', () =>
  check(
    adtree(or('t', or('a b'), or('a-b'), or('?'), leaf('c', 2))),
    [
      ...[
        'toplevel "t";',
        '"t" or "a b" "a-b" "?" "c";',
        'param cost_a_b;',
        'param cost_a_b_2;',
        'param cost_unnamed;',
      ],
      ...['"a b" cost=cost_a_b;', '"a-b" cost=cost_a_b_2;', '"?" cost=cost_unnamed;', '"c" cost=2;'],
    ],
    [/open parameter/],
  ));
