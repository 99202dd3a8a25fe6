import { describe, expect, test } from 'vitest';
import { explore, findRun } from '../../server/src/automata';
import { Polyhedron, printLinear, rational } from '../../server/src/geometry';
import { parseConstraint } from '../../server/src/language';
import { assumptionsOf, Budget, Stopped } from '../../server/src/model';
import { modelOf } from '../support/model';
import { expectSameSet, parseUnion, wholeTimes } from '../support/reference';
import { deployAll } from './agreement';

const run = (model, options = {}) =>
  explore(model, { assumptions: assumptionsOf(model), budget: new Budget(), ...options });
const repeat = (count, write) => Array.from({ length: count }, (_, index) => write(index)).join(' ');

/** Each outcome as `steps [forced] cost @ whole times`. */
function outcomes(text, options = {}) {
  const model = deployAll(modelOf(text));
  const names = (ids) => ids.map((id) => model.nodes[id].name).join(' ');
  return run(model, options)
    .successes.map(
      ({ steps, forced, totals, regions }) =>
        `${names(steps)} [${names(forced)}] ${printLinear(totals.get('cost'), 'exact')} @ ${wholeTimes(regions)}`,
    )
    .sort();
}

describe('the engine', () => {
  test.each([
    [
      'lets two gates see one instant in opposite orders',
      'toplevel T; T and P Q; P pand a b; Q pand b a; a time=1; b mintime=0 maxtime=2;',
      ['a b [] 0 @ 1'],
    ],
    [
      'gives an input that is given twice two votes, for one price',
      'toplevel T; T 2of3 a a b; a time=1 cost=5; b time=2;',
      ['a [] 5 @ 1'],
    ],
    [
      'lets a late parent see an outcome at once',
      'toplevel T; T and a S; S sand b a; a time=1; b time=3;',
      ['a b [] 0 @ 3'],
    ],
    [
      'counts either of two triggers that have succeeded',
      'toplevel T; T sand w d; F fdep p d; G fdep q d; w time=2; d time=1 cost=9; p time=1; q time=1;',
      ['w d [] 9 @ 3', 'w p [d] 0 @ 2', 'w q [d] 0 @ 2'],
    ],
    [
      'starts a trigger whose dependents play no part',
      'toplevel T; T sand a b; F fdep b d; a time=2; b time=3; d;',
      ['a b [] 0 @ 3'],
    ],
    [
      'fails a blocked dependent when it is forced',
      'toplevel T; T sor d z; F fdep p d; d time=5; p time=1; z time=10; defense D blocks d;',
      ['z [] 0 @ 11,15'],
    ],
    [
      'does not count what a shared gate hears after it has ended',
      'toplevel T; T and G U; U sand x G s; G or a B; B sor p s; a time=1; p time=2; x time=3; s time=1;',
      ['a x s [] 0 @ 3,4', 'p x s [] 0 @ 4', 'x s [] 0 @ 3'],
    ],
    [
      'lets a gate that cannot succeed lose the race to start a shared node',
      `toplevel T; T and p U; U or G K; G sand P H; P and p cost=5; H and s; K sand q s;
       defense D blocks G; p time=0; q time=0; s time=1;`,
      ['p q s [] 0 @ 1', 'p q s [] 5 @ 1'],
    ],
    [
      'leaves a blocked dependent out of a tree-form FDEP',
      'toplevel F; F fdep p d e; p time=1; d; e cost=4; defense D blocks d;',
      ['p [e] 0 @ 1'],
    ],
  ])('%s', (_, text, expected) => {
    expect(outcomes(text)).toEqual(expected);
  });

  test('cuts regions off at the deadline', () => {
    const text = 'toplevel T; T or a b; a mintime=1 maxtime=9; b time=5;';
    expect(outcomes(text, { deadline: rational(3) })).toEqual(['a [] 0 @ 1,2,3']);
  });

  test('is exact within narrower assumptions, strict ones included', () => {
    const model = modelOf('param t; param u; toplevel T; T pand a b; a time=t; b time=2;');
    const assumptions = Polyhedron.of(['t > u', 'u >= 1'].map((text) => parseConstraint(text)));
    const { successes } = run(model, { assumptions });
    const within = (rows) => parseUnion(rows).map((piece) => piece.and(assumptions));
    expectSameSet(
      successes[0].regions.map((region) => region.and(assumptions)),
      within([['t <= 2', 'total_time = 2']]),
    );
  });

  test('refuses paper semantics with sharing', () => {
    expect(() => run(modelOf('toplevel T; T and a a; a;'), { semantics: 'paper' })).toThrow('for trees only');
  });

  test('says that it stopped, and keeps what it had found', () => {
    const model = modelOf(
      `toplevel T; T or a X; a; X xor ${repeat(30, (i) => `s${i}`)}; ${repeat(30, (i) => `s${i};`)}`,
    );
    let ticks = 0;
    const budget = Object.assign(new Budget(), {
      tick() {
        if (ticks++ > 5000) throw new Stopped('cancelled');
      },
    });
    const { successes, stopped } = run(model, { budget });
    expect(stopped).toBe('cancelled');
    expect(successes.map(({ steps }) => steps)).toEqual([[1]]);
  });
});

// With no reduction, each of these has at least 2^30 states or 10,000 levels.
describe('the engine finds the one outcome of', () => {
  const gates = (write) => `${repeat(30, (i) => `g${i}`)}; ${repeat(30, write)}`;
  test.each([
    [
      'a wide AND',
      `T and ${repeat(10_000, (i) => `s${i}`)}; ${repeat(10_000, (i) => `s${i} maxtime=${1 + (i % 2)};`)}`,
      [0, 1, 2],
    ],
    ['a deep chain', `T sand g0; ${repeat(9990, (i) => `g${i} sand g${i + 1};`)} g9990 time=1;`, [1]],
    [
      'sequences that take no time',
      `T and ${gates((i) => `g${i} sand a${i} b${i}; a${i} time=0; b${i} time=0;`)}`,
      [0],
    ],
    [
      'a node with many parents',
      `p time=1; T sand p U; U and ${gates((i) => `g${i} or p a${i}; a${i} time=4;`)}`,
      [1],
    ],
    [
      'a trigger with many dependents',
      `p time=1; F fdep p ${repeat(30, (i) => `d${i}`)}; T sand p U;
       U and ${gates((i) => `g${i} or d${i} a${i}; d${i} time=5; a${i} time=4;`)}`,
      [1],
    ],
  ])('%s', (_, text, times) => {
    const model = modelOf(`toplevel T; ${text}`);
    const { successes } = run(model);
    expect(successes.map(({ regions }) => wholeTimes(regions))).toEqual([times]);
    const leaves = findRun(model, { budget: new Budget(), time: rational(times[0]), goal: successes[0] });
    expect(leaves.filter(({ outcome }) => outcome === 'success').map(({ leaf }) => leaf)).toEqual(
      successes[0].steps,
    );
  });
});

test('a run lists the leaves that have ended, those that do not count included', () => {
  const model = modelOf(
    'toplevel T; T sand O c; O or S a; S sor b d; a time=1; b time=2; c time=5; d time=1;',
  );
  const [a, c] = ['a', 'c'].map((name) => model.nodes.findIndex((node) => node.name === name));
  const leaves = findRun(model, {
    budget: new Budget(),
    time: rational(6),
    goal: { steps: [a, c], totals: new Map() },
  });
  expect(
    leaves.map(({ leaf, start, end, outcome }) => `${model.nodes[leaf].name} ${start}-${end} ${outcome}`),
  ).toEqual(['a 0-1 success', 'b 0-2 failure', 'c 1-6 success', 'd 2-3 failure']);
});

test('a run of given steps lets another leaf be forced', () => {
  const model = modelOf('toplevel T; p time=1; T or a d; F fdep p d; a time=2; d time=1;');
  const goal = { steps: [0], totals: new Map() };
  const leaves = findRun(model, { budget: new Budget(), time: rational(1), goal });
  expect(leaves.map(({ leaf, outcome }) => `${model.nodes[leaf].name} ${outcome}`)).toEqual([
    'p success',
    'd forced',
  ]);
});
