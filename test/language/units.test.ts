import { describe, expect, it } from 'vitest';
import { printLinear, rational } from '../../server/src/geometry';
import { parseConstraint, parseNumber, readModel } from '../../server/src/language';
import { COST, notationOf, PLAIN, RATE, TIME, wordAmount, wordRoughly } from '../../server/src/model';
import { modelOf } from '../support/model';
import { applyFix, errorsOf, problemsOf } from './check';

const leaf = (attributes, head = '') => `${head} toplevel a; a ${attributes};`;
const fixed = (text) => errorsOf(text).flatMap(({ fixes }) => fixes.map((fix) => applyFix(text, fix).trim()));

describe('a unit', () => {
  it.each([
    ['90min', 'h', '3/2'],
    ['2 weeks', 'd', '14'],
    ['1/2h', 'min', '30'],
    ['1 month', 'h', '730'],
    ['1Y', 'months', '12'],
    ['1ms', 'y', '1/31536000000'],
    ['1h+30min+1', 'h', '5/2'],
    ['2*(1d-1/4 day)', 'h', '36'],
    ['10%*5h', 'h', '1/2'],
  ])('makes time=%s exact in %s', (value, unit, expected) => {
    const [{ minTime }] = modelOf(leaf(`time=${value}`, `unit time ${unit};`)).nodes;
    expect(printLinear(minTime, 'exact')).toBe(expected);
  });

  it.each([
    ['lambda=250 FIT', 'lambda', '3/500000'],
    ['lambda=0.02/y', 'lambda', '1/18250'],
    ['lambda=1/5 / year', 'lambda', '1/1825'],
    ['lambda=1/(5y)', 'lambda', '1/1825'],
    ['mttf=40000h', 'lambda', '3/5000'],
    ['mtbf=1w', 'lambda', '1/7'],
    ['shape=2 rate=1y', 'rate', '365'],
    ['prob=30%', 'prob', '3/10'],
    ['prob=2/y*1 month/2', 'prob', '1/12'],
  ])('reads %s in days', (attributes, key, expected) => {
    expect(modelOf(leaf(attributes, 'unit time d;')).nodes[0].chances[key].toFraction()).toBe(expected);
  });

  it('is hours where none is declared, and 0 and `inf` need none', () => {
    const model = modelOf(leaf('mintime=0 maxtime=t+1d', 'param t in [0, inf]; mission 1y;'));
    expect([model.units, model.mission.toFraction()]).toEqual([{ time: 'h' }, '8760']);
  });

  it('gives a model no unit of time for a percentage or a label', () => {
    expect(modelOf(leaf('time=2 prob=5%')).units).toBeUndefined();
    expect(modelOf(leaf('time=2', 'unit Cost EUR;')).units).toEqual({ cost: 'EUR' });
  });

  it('is hidden by a parameter only after an operator', () => {
    const [node] = modelOf(`${leaf('time=2h lambda=6/h', 'unit time min;')} param h;`).nodes;
    expect(printLinear(node.minTime, 'exact')).toBe('120');
    expect(node.chances.lambda.at(new Map([['h', rational(3)]])).toFraction()).toBe('2');
  });

  it('is a name before `=` and in a list', () => {
    const text = 'weight d; toplevel T; T or a d; a time=2 d=1; d; P pdep=0.5 d a; R rdep rateFactor=2 d a;';
    const { units, nodes } = modelOf(text);
    expect([units, nodes[3].inputs, nodes[4].inputs]).toEqual([undefined, [2, 1], [2, 1]]);
  });

  it.each([
    ['param p in [1h, 2d];', 'time=2*p', TIME],
    ['param p = 100 FIT;', 'lambda=2*p', RATE],
    ['param p;', 'time=p+1h', TIME],
    ['param p;', 'lambda=1/p', TIME],
    ['param p;', 'cost=p+5', COST],
    ['param p;', 'cost=800*p', PLAIN],
    ['param p = 3;', 'time=p*2h', PLAIN],
    ['param p;', 'time=100*p', TIME],
    ['param p; unit cost EUR;', 'cost=p damage=p', PLAIN],
    ['param p; unit cost EUR; unit damage EUR;', 'cost=p damage=p', COST],
  ])('with %s and %s makes p a %s', (head, attributes, quantity) => {
    expect(modelOf(leaf(attributes, `unit time h; ${head}`)).parameters[0].quantity).toBe(quantity);
  });
});

describe('a unit of the wrong kind', () => {
  it.each([
    ['cost=5h', '`cost` takes a number with no unit, and not a time.', ['cost=5']],
    ['cost=50%', 'and not a percentage.', ['cost=0.5']],
    ['time=5 FIT', '`time` takes a time such as `2h`, and not a rate.', ['time=5']],
    ['time=2/h', 'and not a rate.', ['time=2h']],
    ['time=2h*3h', 'and not a time to the power 2.', []],
    ['time=2h+1/d', 'and not a rate.', []],
    ['lambda=1/5y', '`lambda` takes a rate', ['lambda=1/(5y)']],
    ['lambda=5y', 'and not a time.', ['lambda=5/y', 'lambda=1/(5y)']],
    ['prob=2h', 'a number or a percentage', ['prob=2']],
    ['mean=2h stddev=1', '`mean` takes a number with no unit', ['mean=2 stddev=1']],
    ['cost=800*t', 'and not a time.', []],
    ['time=2 hrs', '`2 hrs` is not a number', ['time=2h']],
    ['time=2-5h', 'A range of durations', ['mintime=2h maxtime=5h']],
    ['time=90min..2 days', 'A range of durations', ['mintime=90min maxtime=2 days']],
    ['cost=5 EUR', 'Name its unit once', ['cost=5']],
  ])('is an error in %s', (attributes, message, fixes) => {
    const head = 'unit time h; param t = 1d;';
    const text = leaf(attributes, head);
    expect(problemsOf(text, 'error')).toEqual([expect.stringContaining(message)]);
    expect(fixed(text)).toEqual(fixes.map((each) => leaf(each, head)));
  });

  it.each([
    ['mission 5%;', '`mission` takes a time'],
    ['param p in [1h, 5 FIT];', '`p` takes a time'],
    ['defense D price=2h blocks a;', '`price` takes a number'],
    ['defense D hardens a cost*=2h;', 'A factor takes a number or a percentage'],
    ['defense D hardens a time+=2/h;', '`time` takes a time'],
    ['attacker x cost<=1w;', '`cost` takes a number'],
    ['unit time hrs;', '`hrs` is no unit of time'],
    ['unit price EUR;', 'Only `time` and the weights have a unit'],
    ['unit cost EUR; unit cost USD;', 'already given on line 1'],
    ['unit cost "<b>*x*";', 'A unit is a word or a sign'],
  ])('is an error in %s', (head, message) => {
    expect(problemsOf(leaf('cost=1', head), 'error')).toEqual([expect.stringContaining(message)]);
    expect(readModel(leaf('cost=1', head)).model).toBeUndefined();
  });
});

describe('a bare time beside one with a unit', () => {
  it.each([
    ['b time=5;', '5'],
    ['b lambda=0.1;', '0.1'],
    ['b time=1h+30;', '30'],
    ['b time=t; param t in [0, 7];', '7'],
    ['b lambda=k*r; param k = 0.5; param r = 3;', '3'],
    ['b prob=r*1y; param r = 0.001;', '0.001'],
    ['b mean=1 stddev=1;', 'mean'],
    ['b lambda=1/y; I insp3 b;', 'insp3'],
    ['b; mission 9;', '9'],
    ['b; defense D hardens b time+=4;', '4'],
    ['b; attacker x time<=6;', '6'],
  ])('is an error in %s, until the file says what it is in', (rest, place) => {
    const text = `toplevel T; T or a b; a time=2d; ${rest}`;
    expect(problemsOf(text, 'error')).toEqual([expect.stringContaining(`error at ${place}: `)]);
    expect(readModel(text).model).toBeUndefined();
    expect(fixed(text).slice(0, 2)).toEqual([`unit time h;\n${text}`, `unit time d;\n${text}`]);
    expect(errorsOf(fixed(text)[0])).toEqual([]);
  });

  it('leaves the scenarios, with no unit, where only probabilities read the units', () => {
    const { model } = readModel('toplevel T; T or a b; a time=2; b lambda=1/y;');
    expect([model.units, model.badValues.length]).toEqual([undefined, 1]);
  });
});

describe('an amount', () => {
  const model = { units: { time: 'h', cost: 'EUR', harm: 'lives' } };

  it.each([
    [TIME, '16.5', '16.5 h'],
    [TIME, '0.25', '0.25 h'],
    [TIME, '1/3', '20 min'],
    [TIME, '1/7', '1/7 h'],
    [TIME, '577/12', '2,885 min (about 48.1 h)'],
    [TIME, '100.25', '100.25 h'],
    [TIME, '336', '2 w'],
    [TIME, '1460', '2 months'],
    [TIME, '28032', '3.2 y'],
    [TIME, '28031', '28,031 h (about 3.2 y)'],
    [COST, '10000', '€10,000'],
    [COST, '-100/3', '-€100/3'],
    ['harm', '2', '2 lives'],
    ['constructor', '2', '2'],
    [RATE, '2.5e-7', '250 FIT'],
    [RATE, '1/12', '2/d'],
    [RATE, '2e-5', '2e-5/h'],
    [RATE, '0.02/8760', '0.02/y'],
    [RATE, '1/3001', '1/3,001/h'],
  ])('of %s is worded %s as %s, which reads back', (quantity, number, text) => {
    const value = parseNumber(number);
    expect(wordAmount(model, quantity, value)).toBe(text);
    expect(parseNumber(text.replace(/,| \(.*/g, ''), model, quantity).equals(value)).toBe(true);
  });

  it('is rounded only where it is no exact figure', () => {
    expect([28031, 16.5, 0.001].map((time) => wordRoughly(model, TIME, time, 3))).toEqual([
      '3.2 y',
      '16.5 h',
      '3.6 s',
    ]);
  });

  it('keeps a formula true where a parameter is of another kind', () => {
    const { nodes, ...rest } = modelOf(
      leaf('time=1h+2*t+n*3h cost=800/d*u', 'unit time h; unit cost $; param t = 1h; param n; param u = 1d;'),
    );
    expect(printLinear(nodes[0].minTime, notationOf(rest, TIME))).toBe('1 h + 3 h*n + 2*t');
    expect(printLinear(nodes[0].weights.get(COST), notationOf(rest, COST))).toBe('$100/3/h*u');
  });

  it.each([
    ['total_time <= 2d', 'total_time <= 48'],
    ['90min < total_time', '1.5 < total_time'],
    ['total_cost <= €200', 'total_cost <= 200'],
    ['total_cost + 5 eur >= 2e3EUR', 'total_cost >= 1995'],
    ['total_cost <= 100*total_time/1d', 'total_cost <= 100/24*total_time'],
  ])('is converted in %s', (typed, bare) => {
    expect(parseConstraint(typed, model)).toEqual(parseConstraint(bare));
  });

  it.each([
    'total_cost <= 2d',
    'total_time <= €5',
    'total_cost <= $5',
    'total_time + total_cost <= 1h',
    'total_time < 5%',
  ])('is refused in %s', (typed) => expect(() => parseConstraint(typed, model)).toThrow(/unit|takes/));
});
