// What an imported model answers, against the definitions of the format.
import { describe, expect, test } from 'vitest';
import { json } from '../../cli/support';
import { faultsOf, importText } from '../adtool/check';
import {
  and,
  basic,
  event,
  events,
  exponential,
  gate,
  group,
  mef,
  mul,
  or,
  parameter,
  single,
  tag,
  TIME,
  valueOf,
} from './xml';

async function probability(xml, flags = '') {
  const { text } = importText(xml);
  expect(faultsOf(text)).toEqual([]);
  return (await json(`risk - ${flags}`, text)).probability;
}
const expectNear = (found, due) => expect(Math.abs(found - due)).toBeLessThanOrEqual(1e-6 * due);

describe('a connective', () => {
  const [not, xor] = ['not', 'xor'].map(tag);
  const CHANCES = [0.1, 0.25, 0.7];
  const count = (...values) => values.filter(Boolean).length;
  const between = (min, max) => tag('cardinality')({ min, max }, events('a b c'));

  test.each([
    [not(event('a')), (a) => !a],
    [not(not(event('a'))), (a) => a],
    [xor(events('a b')), (a, b) => a !== b],
    [xor(events('a a')), () => false],
    [xor(xor(events('a b')), event('c')), (a, b, c) => count(a, b, c) % 2 === 1],
    [tag('iff')(event('a'), or(events('a b'))), (a, b) => a === (a || b)],
    [tag('imply')(events('a b')), (a, b) => !a || b],
    [tag('nand')(events('a b c')), (a, b, c) => !(a && b && c)],
    [tag('nor')(events('a b c')), (a, b, c) => !(a || b || c)],
    [or(and(events('a b')), and(not(event('a')), event('c'))), (a, b, c) => (a ? b : c)],
    [and(event('a'), not('<constant value="false"/>')), (a) => a],
    [or(event('a'), not('<constant value="true"/>')), (a) => a],
    [between(1, 2), (a, b, c) => [1, 2].includes(count(a, b, c))],
    [between(0, 1), (a, b, c) => count(a, b, c) <= 1],
    [between(2, 3), (a, b, c) => count(a, b, c) >= 2],
  ])('%s has the probability of its truth table', async (formula, holds) => {
    let due = 0;
    for (let row = 0; row < 8; row++) {
      const values = CHANCES.map((_, at) => Boolean((row >> at) & 1));
      if (holds(...values))
        due += CHANCES.reduce((all, chance, at) => all * (values[at] ? chance : 1 - chance), 1);
    }
    const leaves = CHANCES.map((chance, at) => basic('abc'[at], chance));
    expectNear(await probability(mef(gate('top', formula), ...leaves)), due);
  });

  test('negates a law at the mission time', async () => {
    expectNear(
      await probability(mef(gate('top', not(event('a'))), basic('a', exponential(1e-4, TIME)))),
      Math.exp(-0.876),
    );
  });
});

// The figures are those of `scram --probability true --ccf true`, version 0.16.2, to its six digits.
describe("SCRAM's figure", () => {
  const expectScram = async (xml, due) =>
    expect(Math.abs((await probability(xml)) / due - 1)).toBeLessThan(1e-5);

  describe.each([
    ['GLM', [0, 0.0001, 0.0002], 0.309259],
    ['GLM', [0, 0.0001, 0], 0.583555],
    ['Weibull', [20000, 1.5, 0], 0.251643],
    ['periodic-test', [1e-5, 720, 0], 0.00119928],
    ['periodic-test', [1e-5, 730, 0], 0.00727342],
    ['periodic-test', [1e-5, 2000, 500], 0.00259662],
    ['periodic-test', [1e-5, 100, 9000], 0.0838727],
    ['periodic-test', [0.0001, 0.001, 2000, 500], 0.169905],
    ['periodic-test', [0.0001, 0.0001, 2190, 0], 0.446061],
    ['periodic-test', [0.0001, 0, 2000, 500], 0.583555],
  ])('of %s(%s)', (name, values, due) => {
    test('over the mission time', () => expectScram(single(tag(name)(...values, TIME)), due));
    test('over a fixed time', () => expectScram(single(tag(name)(...values, 8760)), due));
    test('times a factor', () => expectScram(single(mul(0.25, tag(name)(...values, TIME))), due / 4));
    test('over a multiple of the mission time', async () => {
      const [scaled, fixed] = [mul(0.7, TIME), 6132].map((time) => single(tag(name)(...values, time)));
      expectNear(await probability(scaled), await probability(fixed));
    });
  });

  test.each([
    ['beta-factor', [0.1], 0.0389733],
    ['MGL', [0.1, 0.3, 0.5], 0.044978],
    ['MGL', [0.1, 0.3], 0.0453786],
    ['alpha-factor', [0.9, 0.05, 0.03, 0.02], 0.0505399],
    ['phi-factor', [0.7, 0.2, 0.06, 0.04], 0.134394],
  ])('of a group by %s with %s', (model, factors, due) => {
    const top = gate('top', tag('atleast')({ min: 2 }, events('a b c d')));
    return expectScram(mef(top, group('g', 'a b c d', exponential(1e-5, TIME), factors, model)), due);
  });
});

describe('a parameter', () => {
  const [add, sub, div] = ['add', 'sub', 'div'].map(tag);
  const [P, Q] = [valueOf('p'), valueOf('q')];

  test.each([
    ['a probability', single(P)],
    ['arithmetic', single(div(sub(1, P), sub(9, sub(Q, mul(P, add(P, tag('neg')(Q)))))))],
    ['a quotient', single(div(mul(0.01, Q), div(mul(P, 3), div(1, Q))))],
    ['a rate and a time', single(exponential(div(1e-5, P), mul(Q, TIME)))],
    ['a test', single(tag('periodic-test')(mul(P, 1e-4), Q, div(1000, P), mul(Q, 100), TIME))],
    ['a Weibull law', single(tag('Weibull')(div(1e4, Q), P, 0, TIME))],
    ...['beta-factor', 'MGL', 'alpha-factor'].map((model) => [
      model,
      mef(
        gate('top', and(events('a b c'))),
        group('g', 'a b c', Q, model === 'beta-factor' ? P : [P, 0.3], model),
      ),
    ]),
  ])('in %s can be set, as if the file had that value', async (_, xml) => {
    const at = (p) => xml.replace('</opsa-mef>', `${parameter('p', p)}${parameter('q', 0.4)}$&`);
    const written = xml.replaceAll(P, '<float value="0.6"/>').replaceAll(Q, '<float value="0.4"/>');
    expectNear(await probability(at(0.2), '--set p=0.6'), await probability(written));
  });

  test('that one use needs as a number is a number everywhere', () => {
    const { text, notes } = importText(
      mef(
        gate('top', or(events('a b'))),
        basic('a', P),
        basic('b', mul(Q, tag('sqrt')(P))),
        parameter('p', 0.25),
        parameter('q', 0.1),
      ),
    );
    expect(text).toContain('"a" prob=0.25;\n"b" prob=0.5*q;');
    expect(notes).toEqual([expect.stringMatching(/replaced by its value: "p"/)]);
  });

  test.each([
    ['years-1', 0.5, 'param p = 0.5/y;', '1/y', 1],
    ['fit', 5000, 'param p = 5000 FIT;', '1e-4/h', 0.876],
  ])('keeps its unit, %s', async (unit, value, declaration, other, failures) => {
    const xml = single(exponential(P, TIME), parameter({ name: 'p', unit }, value));
    expect(importText(xml).text).toContain(declaration);
    expectNear(await probability(xml, `--set p=${other}`), -Math.expm1(-failures));
  });

  test.each(['lambda', 'mttf', 'h', 'y', 'inf', 'total_cost', 'or', 'in', 'a-b', 'FIT', 'min'])(
    'may be called %s',
    async (name) => {
      const rates = [
        parameter({ name, unit: 'years-1' }, 0.5),
        parameter({ name: 'r', unit: 'hours-1' }, 1e-4),
      ];
      const leaves = [
        basic('a', exponential(valueOf(name), TIME)),
        basic('b', exponential(valueOf('r'), TIME)),
      ];
      const xml = mef(gate('top', or(events('a b'))), ...leaves, ...rates);
      expectNear(await probability(xml), -Math.expm1(-1.376));
    },
  );
});
