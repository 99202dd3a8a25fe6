import { describe, expect, it } from 'vitest';
import { toNumber } from '../../server/src/geometry';
import { readModel } from '../../server/src/language';
import { modelOf } from '../support/model';
import { applyFix, problemsOf } from './check';

const MODEL = `unit time h; param p; rating skill low=0 high=6; band easy from=0; impact grave easy=5;
toplevel T; T or a b impact=grave; a cost=p skill=high; b time=1; M mutex a b;
attacker thief cost<=9; attacker "the lab" cost<=99;\n`;

describe('a requirement', () => {
  it.each([
    ['time > 90min', { kind: 'total', measure: 'time', operator: '>' }, 1.5],
    ['SKILL >= high', { kind: 'total', measure: 'skill' }, 6],
    ['risk <= 2', { kind: 'risk' }, 2],
    ['PFD < 0.1%', { kind: 'chance', measure: 'pfd' }, 0.001],
    ['frequency < 100 FIT', { kind: 'chance', measure: 'frequency' }, 1e-7],
  ])('reads %s', (bound, claim, limit) => {
    const [requirement] = modelOf(`${MODEL}require R T ${bound};`).requirements;
    expect(requirement.claim).toMatchObject(claim);
    expect(toNumber(requirement.claim.limit)).toBe(limit);
  });

  it('has an attacker, a waiver and properties', () => {
    const text = `${MODEL}require R a impossible attacker="the lab" waived="later" note="SRS 4";`;
    expect(modelOf(text).requirements).toMatchObject([
      { node: 1, attacker: 'the lab', waived: 'later', properties: new Map([['note', 'SRS 4']]) },
    ]);
  });

  it('bounds a weight that has the name of a measure', () =>
    expect(modelOf('weight pfd; toplevel a; a pfd=2; require R a pfd < 3;').requirements[0].claim.kind).toBe(
      'total',
    ));

  it('keeps its node in reach', () =>
    expect(problemsOf('toplevel a; a; b; require R b impossible;')).toEqual([]));

  it.each([
    ['nowhere impossible', 'is not defined'],
    ['M impossible', 'only acts on other nodes'],
    ['a risk <= 2', 'Only a goal has a risk'],
    ['T cost >= p', 'cannot hold `p`'],
    ['T cost >= inf', '`inf`'],
    ['T cost >= 5h', 'not a time'],
    ['T cost >= 10-20', 'looks like a range'],
    ['T pfd < 5', 'at most 1'],
    ['T pfd < 0', 'never below 0'],
    ['T noise < 5', 'cannot bound `noise`'],
    ['T cost >= 5 time=3', 'write another `require`'],
    ['T impossible waived=""', 'needs its reason'],
    ['T impossible waived=yes', 'needs its reason'],
    ['T impossible attacker=nobody', 'There is no attacker `nobody`'],
    ['T impossible attacker=1', 'There is no attacker `1`'],
    ['T impossible attacker=thief attacker="the lab"', 'given twice'],
    ['T impossible; require R a impossible', 'already defined'],
    ['T', ''],
    ['T cost=5', ''],
    ['T cost >= 5 time <= 3', ''],
  ])('is an error as %s', (rest, words) => {
    const text = `${MODEL}require R ${rest};`;
    expect(problemsOf(text, 'error').at(0)).toContain(words);
    expect(readModel(text).model).toBeUndefined();
  });

  it.each([
    ['T damage <= 5', 'No node has `damage`'],
    ['T time >= 0', 'cannot fail'],
    ['T impossible atacker="thief"', 'plays no part in the verdict'],
  ])('gets a warning as %s', (rest, words) =>
    expect(problemsOf(`${MODEL}require R ${rest};`, 'warning')).toEqual([expect.stringContaining(words)]),
  );

  it.each([
    ['T total_cost >= 5', 'T cost >= 5'],
    ['T probability < 0.1', 'T unreliability < 0.1'],
    ['T skill <= high', 'T skill >= high'],
    ['T skill >= hihg', 'T skill >= high'],
    ['T risk > 2', 'T risk < 2'],
    ['T impossible attacker=theif', 'T impossible attacker=thief'],
    ['T impossible attacker=the_lab', 'T impossible attacker="the lab"'],
    ['T impossible atacker=thief', 'T impossible attacker=thief'],
  ])('has a fix for %s', (wrong, right) => {
    const text = `${MODEL}require R ${wrong};`;
    const [{ fixes }] = readModel(text).problems.filter(({ severity }) => severity === 'error');
    expect(applyFix(text, fixes[0])).toBe(`${MODEL}require R ${right};`);
  });
});
