import { describe, expect, it } from 'vitest';
import { risk, synthesize } from '../../server/src/analysis';
import { Engine } from '../../server/src/engine';
import { problemOf } from '../../server/src/analysis/problem';
import { parseConstraint, readModel } from '../../server/src/language';
import { applyDefenses, Budget, namesOf } from '../../server/src/model';
import { aftermath, json } from '../cli/support';
import { applyFix, errorsOf, problemsOf } from '../language/check';
import { modelOf } from '../support/model';

const theft = (guard, rest = '') =>
  `toplevel theft; theft por crack guard; crack time=10 cost=100; guard ${guard}; ${rest}`;
const OPEN = theft('time=response fails=never', 'param response in [1, 30];');
const stepsOf = (model) =>
  synthesize(model, { limit: Infinity }).scenarios.map(({ steps }) => namesOf(model, steps).join(' '));

describe('`fails`', () => {
  it.each([
    ['a fails=always', 'fails=always', 'a fails=never'],
    ['a fails=2', 'fails=2', 'a fails=never'],
    ['a fails="never"', 'fails="never"', 'a fails=never'],
    ['a fails=never prob=0.9', 'prob=0.9', 'a fails=never '],
    ['a cost=inf fails=never', 'cost=inf', 'a  fails=never'],
    ['b; a or b fails=never', 'fails=never', 'b; a or b /* fails=never */'],
  ])('in `%s` is an error at `%s`, with a fix, and the model is still drawn', (given, place, fixed) => {
    const text = `toplevel a; ${given};`;
    const [{ offset, end, fixes }] = errorsOf(text);
    expect([text.slice(offset, end), readModel(text).model.refusals.length]).toEqual([place, 1]);
    expect(applyFix(text, fixes[0])).toBe(`toplevel a; ${fixed};`);
    expect(errorsOf(applyFix(text, fixes[0]))).toEqual([]);
  });

  it.each([
    ['a FAILS=Never prob=1;', true],
    ['weight fails; a fails=3;', undefined],
    ['weight fails; param never; a fails=never;', undefined],
    ['a fails="in winter";', undefined],
  ])('is read in `%s`', (statements, neverFails) => {
    const text = `toplevel a; ${statements}`;
    expect([problemsOf(text, 'warning'), modelOf(text).nodes[0].neverFails]).toEqual([[], neverFails]);
  });

  it('cannot be undone by a defense that lowers `prob`', () => {
    const [{ message }] = errorsOf(theft('fails=never', 'defense D hardens guard prob*=0.5;'));
    expect(message).toMatch(/fails=never/);
  });
});

describe('a guard who is sure to come', () => {
  it('leaves no attack below a threshold', async () => {
    const { scenarios, thresholds, failingRivals } = await json('synth -', OPEN);
    expect([scenarios.map(({ time }) => time[0].when), failingRivals]).toEqual([
      [['response >= 10']],
      undefined,
    ]);
    expect(thresholds[0].stretches).toMatchObject([
      { from: '1', to: '10', includesTo: false, best: null },
      { from: '10', to: '30', steps: ['crack'] },
    ]);
  });

  it.each([
    ['', []],
    ['defense D blocks guard;', ['crack']],
    ['defense D prob=0.5 blocks guard;', ['crack']],
    ['defense D hardens guard time+=5;', ['crack']],
    ['M mutex guard decoy; F fdep decoy other; decoy time=1; other;', ['crack']],
    ['F fdep alarm guard; alarm time=20;', []],
  ])('in time, with `%s` in place, leaves %j', (rest, steps) => {
    const model = modelOf(theft('time=5 fails=never', rest));
    expect(stepsOf(applyDefenses(model, model.defenses))).toEqual(steps);
  });

  it('cannot be left out of an attempt', () => {
    const text = (guard) => theft(guard).replace('cost=100', 'cost=100 prob=0.5');
    const chanceOf = (guard, question = {}) => risk(modelOf(text(guard)), question).figure.probability;
    const guards = ['time=5 cost=1', 'time=5 cost=1 fails=never', 'mintime=5 maxtime=11 fails=never'];
    expect(guards.map((guard) => chanceOf(guard))).toEqual([0.5, 0, 0.5]);
    const where = [parseConstraint('total_cost <= 100')];
    expect(() => chanceOf(guards[1], { where })).toThrow(/"guard" has a cost.*cannot be priced/);
  });

  it('keeps a tree a tree', () => {
    const model = modelOf('toplevel T; T 2of3 P a g; P por b h; a; b; g time=1 fails=never; h fails=never;');
    expect(new Engine(problemOf(model, {}), new Budget()).structure.isTree).toBe(true);
  });
});

describe.each([
  ['a tree', ''],
  ['a circuit', 'F fdep alarm crack; alarm time=50;'],
])('in %s', (_, rest) => {
  it.each([
    ['time=12 fails=never', /0 to 12 +guard \(too late\)/],
    ['time=5', /0 to 5 +guard \(fails\)/],
  ])('a schedule shows the guard of %s', async (guard, line) => {
    expect((await aftermath('synth - --schedule --limit 1 --sort time', theft(guard, rest))).out).toMatch(
      line,
    );
  });

  it.each([
    ['time=5', ['guard']],
    ['time=response', ['guard']],
    ['mintime=5 maxtime=60', undefined],
    ['time=5 prob=0.9', undefined],
  ])('the answer says whether a guard of %s has to fail', async (guard, rivals) => {
    const text = theft(guard, `${rest} param response;`);
    expect((await json('synth - --sort cost', text)).failingRivals).toEqual(rivals);
    expect((await aftermath('synth - --sort cost', text)).out.includes('fails=never')).toBe(
      rivals !== undefined,
    );
  });
});
