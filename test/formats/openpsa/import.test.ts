import { describe, expect, test } from 'vitest';
import { json } from '../../cli/support';
import { modelOf } from '../../support/model';
import { check, faultsOf, importText } from '../adtool/check';
import {
  and,
  basic,
  component,
  constant,
  event,
  events,
  exponential,
  gate,
  group,
  house,
  label,
  mef,
  mul,
  or,
  parameter,
  single,
  tag,
  TIME,
  tree,
  valueOf,
} from './xml';

const TOP = 'toplevel "top";';
const HEAD = [TOP, 'mission 8760;'];
const ABC = [basic('a', 0.1), basic('b', 0.2), basic('c', 0.3)];
const ABC_LINES = ['"a" prob=0.1;', '"b" prob=0.2;', '"c" prob=0.3;'];

describe('gates', () => {
  test('keep their order, and a formula in a formula becomes a gate', () =>
    check(
      mef(
        tree(
          'plant',
          gate('g', event('c')),
          gate('top', or(and(events('a b a')), tag('atleast')({ min: 2 }, events('a b g')))),
        ),
        tag('model-data')(...ABC),
      ),
      [
        ...HEAD,
        '"g" or "c";',
        '"top" or "top/1" "top/2";',
        '"top/1" and "a" "b";',
        '"top/2" 2of3 "a" "b" "g";',
        ...ABC_LINES,
      ],
    ));

  test('house events and constants are leaves, and a house event with no value is false', async () => {
    const xml = mef(
      gate(
        'top',
        or(and(events('on a'), constant(true)), and(events('off b')), and(event('c'), constant(false))),
      ),
      house('on', constant(true)),
      house('off'),
      ...ABC,
    );
    const { text, notes } = importText(xml);
    expect(text).toContain('"on" time=0 prob=1;\n"off" time=inf prob=0;');
    expect(notes).toEqual([expect.stringMatching(/always true.*"true", "on"/)]);
    const { scenarios } = await json('synth -', text);
    expect(scenarios.map(({ steps }) => steps.toSorted())).toEqual([['a', 'on', 'true']]);
  });

  test('50,000 nested formulas, operations and parameters overflow no stack', () => {
    const nested = (name, inner) => `<${name}>`.repeat(50_000) + inner + `</${name}>`.repeat(50_000);
    const chain = Array.from({ length: 50_000 }, (_, index) =>
      parameter(`p${index}`, valueOf(`p${index + 1}`)),
    );
    const xml = mef(
      gate('top', nested('or', event('a'))),
      basic('a', nested('neg', valueOf('p0'))),
      chain.join(''),
      parameter('p50000', 0.5),
    );
    expect(importText(xml).text).toContain('"top/49999" or "top/49998";\n"a" prob=p50000;');
  });
});

describe('names', () => {
  test('a local name comes before a public one, and a private name is written with its path', () =>
    check(
      mef(
        tree(
          'plant',
          gate('top', and(events('a pump.g plant.pump.seal.a b'))),
          basic('a', 0.1),
          component(
            { name: 'pump', role: 'private' },
            gate('g', or(event('a'))),
            basic('a', 0.2),
            basic({ name: 'b', role: 'public' }, valueOf('p')),
            parameter('p', 0.3),
            component('seal', basic('a', valueOf('p'))),
          ),
          parameter('p', 0.4),
        ),
      ),
      [
        ...[...HEAD, 'param plant_pump_p = 0.3 in [0, 1];', 'param p = 0.4 in [0, 1];'],
        ...['"top" and "a" "plant.pump.g" "plant.pump.seal.a" "b";', '"a" prob=0.1;'],
        ...['"plant.pump.g" or "plant.pump.a";', '"plant.pump.a" prob=0.2;', '"b" prob=plant_pump_p;'],
        '"plant.pump.seal.a" prob=p;',
      ],
    ));

  test('a reference with a type passes over a local name of another type', () => {
    const inner = component(
      { name: 'c', role: 'private' },
      gate('a', event({ name: 'a', type: 'basic-event' })),
    );
    check(mef(gate('top', event('c.a')), basic('a', 0.1), inner), [
      ...HEAD,
      '"c.a" or "a";',
      '"top" or "c.a";',
      '"a" prob=0.1;',
    ]);
  });

  test("the file's own names come before those that are made", () => {
    const { text } = importText(mef(gate('top', or(and(event('top/1')))), basic('top/1', 0.1)));
    expect(text).toContain('"top/1 (2)" and "top/1";');
  });

  test('labels and attributes are properties or comments, and cannot leave them', () => {
    const sly = label('x\n"a" cost=1;\u2028"b";');
    const attributes = tag('attributes')(tag('attribute')({ name: 'room', value: '12' }));
    const { text } = importText(
      mef(
        sly,
        tree(
          'plant',
          sly,
          gate('top', sly, attributes, event('a')),
          basic('a', 0.1),
          basic('spare', sly, 0.2),
          parameter({ name: 'p', unit: 'hours' }, sly, 24),
        ),
      ),
    );
    const said = 'x "a" cost=1; "b";';
    for (const start of ['// The model: ', '// plant: ', '// p = 24 hours: '])
      expect(text).toContain(`\n${start}${said}\n`);
    expect(text).toContain('\n// "spare" prob=0.2 label="x ');
    expect(Object.fromEntries(modelOf(text).nodes[0].properties!)).toEqual({ label: said, room: '(12)' });
    expect(faultsOf(text)).toEqual([]);
  });
});

test.each([
  'cost',
  'lambda',
  'test',
  'or',
  'pdep',
  'delay',
  '2of3',
  'use',
  'fails',
  'observations',
  'in',
  'a b.c',
  '名',
  '-',
])('an attribute named %s is a property', (name) => {
  const attributes = tag('attributes')(...['1', '', 'x\\'].map((value) => tag('attribute')({ name, value })));
  const { text } = importText(mef(gate('top', attributes, event('a')), basic('a', attributes)));
  expect(faultsOf(text)).toEqual([]);
  expect(modelOf(text).nodes.map(({ properties }) => [...properties!.values()])).toEqual([
    ['1; ; x\\'],
    ['1; ; x\\'],
  ]);
});

describe('values', () => {
  const [add, sub, div, bin] = ['add', 'sub', 'div', 'bin'].map(tag);
  test.each([
    ['<float value="2.000000e-002"/>', 'prob=0.02'],
    [1.6e-32, 'prob=1.6e-32'],
    ['<bool value="true"/>', 'prob=1'],
    [add(0.1, 0.2), 'prob=0.3'],
    [sub(1, 0.1, 0.2), 'prob=0.7'],
    [div('<int value="1"/>', 3), 'prob=1/3'],
    [tag('pow')(10, -5), 'prob=1e-5'],
    [tag('pow')(0.25, 0.5), 'prob=0.5'],
    [tag('mean')(tag('min')(0.1, 1), tag('max')(0.1, 0.4)), 'prob=0.25'],
    [div(tag('mod')(7, 4), tag('ceil')(tag('pi')())), 'prob=0.75'],
    [tag('exp')(-1), `prob=${Math.exp(-1)}`],
    [exponential(1e-20, 3), 'prob=3e-20'],
    [exponential(1e-5, 8760), 'prob=0.0838727456553458'],
    [exponential(1e-5, TIME), 'lambda=1e-5'],
    [exponential(1.3e-7, mul(20, TIME)), 'lambda=2.6e-6'],
    [exponential(0.5, add(TIME, div(TIME, 2))), 'lambda=0.75'],
    [mul(0.25, exponential(2, TIME)), 'lambda=2 prob=0.25'],
    [tag('uniform-deviate')(0.1, 0.2), 'prob=0.15'],
    [tag('normal-deviate')(0.1, 0.01), 'prob=0.1'],
    [tag('lognormal-deviate')(0.002, 3, 0.95), 'prob=0.002'],
    [tag('lognormal-deviate')(-5, 2), `prob=${Math.exp(-3)}`],
    [tag('gamma-deviate')(2, 0.01), 'prob=0.02'],
    [tag('beta-deviate')(1, 7), 'prob=0.125'],
    [tag('histogram')(0, bin(0.2, 3), bin(0.4, 1)), 'prob=0.15'],
  ])('%s gives %s', (expression, attributes) => {
    const notes = [
      ...(/deviate|histogram/.test(`${expression}`) ? [/replaced by its mean: "a"/] : []),
      ...(/histogram/.test(`${expression}`) ? [/read as SCRAM does/] : []),
      ...(attributes.includes('lambda') ? [/8760 hours, as SCRAM takes/] : []),
    ];
    check(single(expression), [...HEAD, '"top" or "a";', `"a" ${attributes};`], notes);
  });

  test('a parameter may be a time or a law', () =>
    check(
      single(
        valueOf('law'),
        parameter('law', exponential(valueOf('rate'), valueOf('half'))),
        parameter('half', div(TIME, 2)),
        parameter({ name: 'rate', unit: 'hours-1' }, 3),
      ),
      [TOP, 'unit time h;', HEAD[1], 'param p_rate = 3/h;', '"top" or "a";', '"a" lambda=0.5*p_rate;'],
      [/8760/],
    ));

  test('a fraction that grows too long is rounded to a float', () => {
    const squares = Array.from({ length: 30 }, (_, n) =>
      parameter(`p${n + 1}`, mul(valueOf(`p${n}`), valueOf(`p${n}`))),
    );
    const { text } = importText(single(valueOf('p30'), parameter('p0', 0.999999999), ...squares));
    expect(Number(/"a" prob=(.*);/.exec(text)[1])).toBeCloseTo(Math.exp(2 ** 30 * Math.log1p(-1e-9)), 8);
  });

  test('a tree with no probability at all needs no parameter', () =>
    check(single(''), [...HEAD, '"top" or "a";', '"a";']));

  test.each([
    [0.1, 'prob=0.02', 'prob=0.08', []],
    [exponential(3, TIME), 'lambda=3 prob=0.2', 'lambda=3 prob=0.8', [/8760/]],
  ])('a beta factor splits %s into a common cause and the rest', (law, common, alone, notes) =>
    check(
      mef(gate('top', and(events('a b'))), group('pumps', 'a b', law, 0.2)),
      [
        ...[...HEAD, '"top" and "a" "b";'],
        ...['"a" or "a (alone)" "pumps (common cause)";', '"b" or "b (alone)" "pumps (common cause)";'],
        ...[`"pumps (common cause)" ${common};`, `"a (alone)" ${alone};`, `"b (alone)" ${alone};`],
      ],
      [/beta-factor.*"pumps"/, ...notes],
    ),
  );
});
