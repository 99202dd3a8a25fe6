import { describe, expect, it } from 'vitest';
import { printNumber, rational } from '../../server/src/geometry';
import { modelOf } from '../support/model';
import { nodesOf, problemsOf } from './check';

const leafOf = (attributes, before = '') => modelOf(`${before} toplevel a; a ${attributes};`).nodes[0];

describe('probability attributes', () => {
  it('are exact, in any letter case', () => {
    const { chances } = leafOf('Lambda=1e-3 phases=2 prob=1/3 dorm=.5');
    expect(Object.entries(chances).map(([key, value]) => `${key}=${printNumber(value, 'readable')}`)).toEqual(
      ['lambda=0.001', 'phases=2', 'prob=1/3', 'dorm=0.5'],
    );
  });

  it('may multiply and divide parameters, which may serve in costs too', () => {
    const { lambda } = leafOf('lambda=(1-beta)/mttf cost=beta', 'param beta; param mttf;').chances;
    const at = (mttf) => lambda.at(new Map(Object.entries({ beta: rational(1, 10), mttf: rational(mttf) })));
    expect([lambda.parameters, String(at(90)), at(0)]).toEqual([['beta', 'mttf'], '0.01', undefined]);
  });

  it('are only weights where the file declares them so', () => {
    expect(leafOf('prob=7 repair=2', 'weight prob; weight repair;')).not.toHaveProperty('chances');
    expect(leafOf('repair=2', 'weight repair;')).not.toHaveProperty('repaired');
  });

  it('mark a repair other than 0', () => {
    expect(['0', '0.1', 'true'].map((rate) => leafOf(`repair=${rate}`).repaired)).toEqual([
      undefined,
      true,
      true,
    ]);
  });

  it.each([
    ['a lambda=-3', '`lambda` of "a" makes no sense: it must be 0 or more'],
    ['a prob=1.5', 'it must be from 0 to 1'],
    ['a lambda=1 phases=2.5', 'a whole number'],
    ['a lambda=1e-200', 'from 1e-150 to 1e150'],
    ['a shape=0 rate=1', 'above 0'],
    ['a rate=0.1', 'a failure rate is `lambda`'],
    ['a phases=2', 'needs a `lambda`'],
    ['a mean=1', 'needs a `stddev`'],
    ['a lambda=1 mean=1 stddev=1', 'two laws'],
    ['a lambda=x', 'Declare it with `param x;`'],
    ['a lambda=erlang(1,3)', 'cannot be read'],
    ['a lambda=1/0', 'Division by zero'],
    ['param x; a lambda=x^2', 'cannot be read'],
    ['a lambda=1 repl=2', 'several leaves'],
    ['a aph="f.bcg"', 'phase-type'],
    ['b; a or b prob=0.5', 'is on a gate'],
  ])('warn of %s, and keep the reason in the model', (statements, reason) => {
    const text = `toplevel a; ${statements};`;
    expect(problemsOf(text, 'warning')[0]).toContain(reason);
    const { badValues, top } = modelOf(text);
    expect(badValues[0]).toMatchObject({ node: top, message: expect.stringContaining(reason) });
  });
});

describe('mission', () => {
  it.each([
    ['mission 24*365;', '8760'],
    ['MISSION inf;', 'inf'],
    ['mission 0;', '0'],
    ['', 'undefined'],
  ])('reads `%s`', (statement, time) => {
    expect(String(modelOf(`toplevel a; a; ${statement}`).mission)).toBe(time);
  });

  it.each(['mission', 'mission time=1', 'mission or a; a', 'mission 1of1 a; a', 'mission vot1 a; a'])(
    'is a name in `%s;`',
    (statements) => expect(nodesOf(`toplevel mission; ${statements};`)[0]).toMatch(/^mission: /),
  );

  it('can name a parameter, a weight and a defense', () => {
    const text =
      'param mission; weight mission; toplevel a; a mission=mission; defense mission blocks a; mission 2;';
    expect([problemsOf(text), nodesOf(text)]).toEqual([[], ['a: [0, inf] mission=mission']]);
  });

  it.each([
    ['mission 1; mission 2;', 'one `mission`'],
    ['mission -1;', 'negative'],
    ['mission -inf;', 'negative'],
    ['param t; mission t^2;', 'cannot be read'],
    ['mission 1/0;', 'Division by zero'],
    ['mission 5 FIT;', 'takes a time'],
    ['mission = 5;', 'No `=`'],
  ])('gives one error for `%s`', (statements, reason) => {
    expect(problemsOf(`toplevel a; a;\n${statements}`, 'error')).toEqual([expect.stringContaining(reason)]);
  });
});
