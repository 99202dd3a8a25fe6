import { test } from 'vitest';
import { check } from './check';
import { adtree, and, counter, domain, or, value } from './xml';

const chance = (label, prob, ...parts) => or(label, value('ProbSucc1', prob), ...parts);
const A_OR_B = ['toplevel "t";', '"t" or "a" "b";'];

test('the probability of success becomes `prob`, from the first domain that is filled in', () => {
  const both = (label, prob) => or(label, value('P1', '0.0'), value('P2', prob));
  check(
    adtree(
      or('t', both('a', '1.0E-4'), both('b', '1.0')),
      domain('P1', 'ProbSucc'),
      domain('P2', 'ProbSucc'),
    ),
    [...A_OR_B, '"a" prob=0.0001 P1="(0.0)";', '"b" prob=1 P1="(0.0)";'],
    [/other domains.*P1/],
  );
});

test('a blank is an open parameter', () =>
  check(
    adtree(or('t', or('a'), chance('b', 0.5))),
    [...A_OR_B, 'param prob_a in [0, 1];', '"a" prob=prob_a;', '"b" prob=0.5;'],
    [/blank in ProbSucc1 is an open parameter.*"a"/],
  ));

test('a value that is no probability rules nothing out', () =>
  check(
    adtree(or('t', chance('a', 75), chance('b', 0.5))),
    [...A_OR_B, 'param prob_a in [0, 1];', '"a" prob=prob_a ProbSucc1="(75)";', '"b" prob=0.5;'],
    [/not from 0 to 1.*"75"/, /open parameter/],
  ));

test('a repeated label is one event, with its highest value', () =>
  check(
    adtree(and('t', chance('a', 0.8), or('g', chance('a', 0.5), chance('b', 0.5)))),
    ['toplevel "t";', '"t" and "a" "g";', '"g" or "a" "b";', '"a" prob=0.8;', '"b" prob=0.5;'],
    [/attacker's best is kept: "a" \(0.8 and 0.5\)/, /independent \(its ProbSucc1 is 0.375\): "a" \(twice\)/],
  ));

test('a defense that may not work has its chance as its prob', () =>
  check(
    adtree(chance('a', 0.5, counter(chance('D', 0.9)))),
    [
      ...['toplevel "a despite D";', '"a despite D" and "a" "without D";'],
      ...['"a" prob=0.5;', '"without D" time=0;', 'defense "D" prob=0.9 blocks "without D";'],
    ],
    [/all in place \(its ProbSucc1 is 0.05\)/],
  ));

test("under a defender's root a step keeps its own probability", () =>
  check(
    adtree(counter(chance('lock', 1, counter(chance('pick', 0.3))))),
    [
      ...['toplevel "get past lock";', '"get past lock" or "without lock" "pick";', '"pick" prob=0.3;'],
      ...['"without lock" time=0;', 'defense "lock" blocks "without lock";'],
    ],
    [/root is the defender's/, /all in place/, /ADTool gives the defender's \(its ProbSucc1 is 0.7\)/],
  ));

test('a step of infinite cost is not taken, whatever its probability', () =>
  check(
    adtree(or('t', chance('a', 0.5, value('MinCost1', 'Infinity')), chance('b', 0.1, value('MinCost1', 2)))),
    [...A_OR_B, '"a" cost=inf prob=0.5;', '"b" cost=2 prob=0.1;'],
    [/cannot be taken/, /ADTool keeps them apart: "a"/],
  ));
