import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { extraWorkFor, QuestionError, RefusalError, schedule, synthesize } from '../../server/src/analysis';
import { wordTimeRange } from '../../server/src/presentation/formulas';
import { Polyhedron, printConstraint, rational } from '../../server/src/geometry';
import { parseConstraint } from '../../server/src/language';
import { Budget, untilStopped } from '../../server/src/model';
import { sparePool } from '../support/cliffs';
import { modelOf } from '../support/model';
import { sharingCliff } from '../support/sharing-cliffs';
import { shown } from './listing';

const fixture = (path) => readFileSync(new URL(`../fixtures/${path}.dft`, import.meta.url), 'utf8');
const numbered = (count, line) => Array.from({ length: count }, (_, index) => line(index));
const where = (...bounds) => ({ where: bounds.map((bound) => parseConstraint(bound)) });

/** The answer as text: each scenario is `steps (forced): regions`. */
function answer(text, question = {}) {
  const model = modelOf(text);
  const { scenarios, count, cheapest, fastest, more, stopped } = synthesize(model, question);
  const names = (ids) => ids.map((id) => model.nodes[id].name).join(' ');
  const regionText = ({ constraints }) =>
    constraints
      .map((each) => printConstraint(each, 'exact', 'total_time'))
      .sort()
      .join(', ');
  return {
    count,
    cheapest: shown(cheapest),
    fastest: shown(fastest),
    more,
    stopped,
    steps: scenarios.map(({ steps }) => names(steps)),
    scenarios: scenarios.map(
      ({ steps, forced, regions }) =>
        `${names(steps)} (${names(forced)}): ${regions.map(regionText).sort().join(' or ')}`,
    ),
  };
}

describe('a scenario', () => {
  it('has regions with no redundant constraint, merged where that is convex', () => {
    const regions = answer(fixture('reference/iot')).scenarios.map((line) => line.split(': ')[1]);
    expect(regions).toEqual([
      'total_time = 23/2',
      'total_time <= tMax_Break + 3/2, total_time >= 23/2 or total_time = 23/2',
    ]);
  });

  it('has its time in closed form, which stays short where the regions are too many to give', () => {
    const timeOf = (text, question) => {
      const { time, regions } = synthesize(modelOf(text), question).scenarios.at(-1);
      return [...time.map((range) => wordTimeRange({}, range)), regions?.length];
    };
    const stages = (count) =>
      `toplevel T; T sand ${numbered(count, (i) => `S${i}`).join(' ')};
      ${numbered(count, (i) => `param t${i}; S${i} and a${i} b${i}; a${i} maxtime=t${i}; b${i} time=2;`).join(' ')}`;
    expect(timeOf(fixture('reference/iot'))).toEqual(['11.5 to max(11.5, 1.5 + tMax_Break)', 2]);
    expect(timeOf(fixture('reference/iot'), { engine: 'automata' })).toEqual([
      '11.5 to max(11.5, 1.5 + tMax_Break)',
      2,
    ]);
    expect(timeOf(stages(2))).toEqual(['4 to max(2, t0) + max(2, t1)', 4]);
    expect(timeOf(stages(2), where('total_time <= 9'))[0]).toBe('4 to min(9, max(2, t0) + max(2, t1))');
    expect(timeOf(stages(9))[1]).toBe(512);
    expect(timeOf(stages(10))).toEqual([
      `20 to ${numbered(10, (i) => `max(2, t${i})`).join(' + ')}`,
      undefined,
    ]);
  });

  it('has its best time and a schedule though its earliest time is a long sum of maxima', () => {
    const model = modelOf(
      `toplevel T; T sand ${numbered(24, (i) => `S${i}`).join(' ')};
      ${numbered(24, (i) => `param t${i} in [${i % 4}, 9]; S${i} and a${i} b${i}; a${i} time=t${i}; b${i} time=2;`).join(' ')}`,
    );
    const { scenarios, fastest } = synthesize(model);
    expect([shown(fastest), scenarios[0].regions]).toEqual(['54', null]);
    expect(shown(schedule(model, scenarios[0]).run.totalTime)).toBe('54');
  });

  it('counts an input that is given twice for both of its places', () => {
    const text = 'toplevel T; T 2of3 a a b; a time=1; b time=2;';
    expect(answer(text, { all: true }).scenarios).toEqual(['a (): total_time = 1']);
  });

  it('starts at time 0 a leaf that is below its own trigger', () => {
    const text = 'toplevel T; T sand a b; G and x b; F fdep G b; a time=5; b time=3; x time=1;';
    expect(answer(text, { all: true }).scenarios).toEqual(['a b (): total_time = 5']);
  });

  it('starts at time 0 a trigger that forces nothing below the top', () => {
    expect(answer('toplevel T; T sand a b; F fdep b d; a time=5; b time=3; d;').fastest).toBe('5');
  });

  it('adds the weights of a dependent that is named twice once', () => {
    const [{ best }] = synthesize(modelOf('toplevel F; F fdep t d d; t; d damage=5;')).scenarios;
    expect(shown(best.get('damage'))).toBe('5');
  });

  it('has a region for each of many parallel steps of unknown duration', () => {
    const steps = numbered(30, (i) => `param t${i}; s${i} time=t${i};`);
    const text = `toplevel T; T and ${numbered(30, (i) => `s${i}`).join(' ')}; ${steps.join(' ')}`;
    expect(synthesize(modelOf(text)).scenarios[0].regions).toHaveLength(30);
  });

  const FORCED_BEFORE_A = 'O or D t; D por d a; F fdep t d; a time=1; t; d cost=inf;';

  it('does not force a leaf that only runs which a PAND rules out would force', () => {
    const text = `toplevel T; T pand a c O; c time=3; ${FORCED_BEFORE_A}`;
    expect(answer(text).scenarios).toEqual(['c a t (): total_time >= 3']);
  });

  it('counts any of the triggers that have succeeded when a dependent starts', () => {
    const text =
      'toplevel T; T sand a d; F fdep p d; G fdep q d; a time=5; d time=1; p time=1; q time=2; H fdep q e; e;';
    const both = text.replace('a d;', 'a d e;');
    expect(answer(both, { all: true }).scenarios).toContain('a p q (d e): total_time = 5');
    expect(answer(both, { all: true }).scenarios).toContain('a q (d e): total_time = 5');
  });

  it('does not force a leaf that only runs which a bound rules out would force', () => {
    const text = `toplevel T; T and a O; ${FORCED_BEFORE_A}`;
    expect(answer(text).scenarios).toContain('a t (d): total_time >= 1');
    expect(answer(text, where('total_time >= 3')).scenarios).toEqual(['a t (): total_time >= 3']);
  });

  it('can force a leaf after its own duration', () => {
    const text = 'toplevel T; T and a b; F fdep p a b; a time=1 cost=5; b time=9 cost=5; p time=3 cost=1;';
    expect(answer(text).scenarios).toEqual(['p (a b): total_time = 3', 'a b (): total_time = 9']);
  });

  it('is listed although redundant when only it is within the budget', () => {
    const text = fixture('reference/shared-head-start');
    expect(answer(text)).toMatchObject({ steps: ['x s y', 's a'], fastest: '3' });
    expect(answer(text, where('total_time < 4')).steps).toEqual(['x s a']);
  });
});

describe('a large model', () => {
  const ors = [
    `toplevel T; T and ${numbered(50, (i) => `g${i}`).join(' ')};`,
    ...numbered(50, (i) => `g${i} or a${i} b${i}; a${i} time=2 cost=1; b${i} time=1 cost=2;`),
  ].join('\n');

  it('is counted without being listed', () => {
    expect(answer(ors)).toMatchObject({ count: 2n ** 50n, cheapest: '50', fastest: '1', more: true });
  });

  it('is counted within a budget', () => {
    expect(answer(ors, where('total_cost <= 53')).count).toBe(1n + 50n + 1225n + 19600n);
    expect(answer(ors, where('total_cost >= 99'))).toMatchObject({ count: 51n, cheapest: '99' });
  });

  it('has its one fast scenario found, though it is the last by cost', () => {
    expect(answer(ors, where('total_time <= 1'))).toMatchObject({ count: 1n, cheapest: '100' });
    expect(answer(ors, { sort: 'time', limit: 1 }).steps).toEqual([numbered(50, (i) => `b${i}`).join(' ')]);
  });

  it('may be 10,000 levels deep', () => {
    const levels = numbered(
      10_000,
      (i) => `g${i} ${i % 2 ? 'or' : 'sand'} s${i} g${i + 1}; s${i} time=1 cost=1;`,
    );
    const text = `toplevel g0;\n${levels.join('\n')}\ng10000 time=1 cost=1;`;
    expect(answer(text)).toMatchObject({ count: 5001n, cheapest: '2', fastest: '2' });
  });

  it('may be 10,000 levels deep with one leaf shared by all', () => {
    const levels = numbered(10_000, (i) => `g${i} and s g${i + 1};`);
    const text = `toplevel g0;\n${levels.join('\n')}\ng10000 time=1 cost=1; s time=2 cost=1;`;
    expect(answer(text)).toMatchObject({ count: 1n, cheapest: '2', fastest: '2' });
  });

  it.each([
    ['and', '10000', '1'],
    ['or', '1', '1'],
    ['sand', '10000', '10000'],
    ['sor', '1', '1'],
    ['pand', '10000', '1'],
    ['xor', '1', '1'],
    ['5000of10000', '5000', '1'],
  ])('may have a %s of 10,000 inputs', (gate, cheapest, fastest) => {
    const leaves = numbered(10_000, (i) => `s${i}`);
    const text = `toplevel T; T ${gate} ${leaves.join(' ')};\n${leaves.map((leaf) => `${leaf} time=1 cost=1;`).join('\n')}`;
    expect(answer(text, { limit: 3 })).toMatchObject({ cheapest, fastest, stopped: undefined });
  });

  it('may have a parameter for each leaf', () => {
    const leaves = numbered(
      1000,
      (i) => `param c${i} in [${i}, inf]; param t${i}; s${i} mintime=1 maxtime=t${i} cost=c${i};`,
    );
    const text = `toplevel T; T 2of1000 ${numbered(1000, (i) => `s${i}`).join(' ')};\n${leaves.join('\n')}`;
    expect(answer(text, { limit: 2 })).toMatchObject({
      count: 499_500n,
      cheapest: '1',
      steps: ['s0 s1', 's0 s2'],
    });
  });

  it('sends only its hard module to the automata engine', () => {
    const text = `${ors.replace('T and', 'T and X Y')}\nX xor u v; Y or u w; u time=1; v time=1; w time=1;`;
    expect(answer(text)).toMatchObject({ count: 2n ** 51n, stopped: undefined });
  });

  it.each([
    ['dag-243', '6994'],
    ['dag-729', '3337'],
  ])('%s has the cheapest attack that Z3 finds', (name, cheapest) => {
    expect(answer(fixture(`bench/${name}`))).toMatchObject({ cheapest, stopped: undefined });
  });
});

describe('a search that cannot finish', () => {
  it('can be ended inside the solver', () => {
    const solve = () => Polyhedron.of([parseConstraint('x >= 1')]).isEmpty();
    expect(untilStopped(new Budget({ interrupt: () => 'cancelled' }), solve)).toBe('cancelled');
  });

  it.each(['auto', 'automata'])('says why it stopped, and claims nothing (%s)', (engine) => {
    const unknown = { count: null, cheapest: null, more: true };
    expect(answer(fixture('reference/iot'), { engine, limits: { seconds: 0 } })).toMatchObject({
      ...unknown,
      stopped: 'time',
    });
    const limits = { interrupt: () => 'cancelled' };
    expect(answer(fixture('reference/iot'), { engine, limits })).toMatchObject({
      ...unknown,
      stopped: 'cancelled',
    });
  });
});

describe('a question', () => {
  const iot = fixture('reference/iot');

  it.each([
    [
      { set: new Map([['tMax_Break', rational(1)]]) },
      'tMax_Break cannot be 1: the model needs tMax_Break >= 2.',
    ],
    [
      { set: new Map([['t', rational(1)]]) },
      'There is no parameter "t". The model has: CostFindLAN_AP, tMax_Break.',
    ],
    [{ deploy: ['WPA3'] }, 'There is no defense "WPA3". The model has: none.'],
    [{ sort: 'fame' }, '"fame" is not a measure of this model. It has: cost, time.'],
    [where('cost <= 1'), '"cost" is neither a total nor a parameter.'],
  ])('that does not fit the model is an error: %#', (question, message) => {
    expect(() => answer(iot, question)).toThrow(QuestionError);
    expect(() => answer(iot, question)).toThrow(message);
  });

  it('keeps the parameter values that fit a budget', () => {
    expect(
      answer(iot, where('total_cost <= 200', 'total_time <= 12')).scenarios.map(
        (line) => line.split(': ')[1],
      ),
    ).toEqual(['CostFindLAN_AP <= 20, total_time = 23/2']);
  });

  it('may bound a weight that no node has, whose total is zero', () => {
    const counts = ['total_w < 1', 'total_w > 0', 'total_damage = 0'].map(
      (bound) => answer('weight w; toplevel a; a;', where(bound)).count,
    );
    expect(counts).toEqual([1n, 0n, 1n]);
  });

  it('about an unsupported construct is refused', () => {
    expect(() => answer('toplevel T;\nT por-excl a b; a; b;')).toThrow(RefusalError);
  });

  it('for paper semantics on a shared model is an error', () => {
    expect(() => answer(fixture('reference/shared-leaf'), { semantics: 'paper' })).toThrow(
      /defined for trees/,
    );
  });
});

describe('a forced leaf', () => {
  it('is not listed where its FDEP in tree form cannot count', () => {
    const text = 'toplevel T; T sand G a; G or F b b; F fdep a d; a time=1; b time=1; d;';
    expect(answer(text, { all: true }).scenarios).toEqual([
      'a (d): total_time = 1',
      'a b (): total_time = 1',
    ]);
  });

  it('fails in a schedule where a MUTEX rules it out', () => {
    const model = modelOf('toplevel T; T or G; G por a d; F fdep G d; M mutex d G; a time=1; d mintime=2;');
    const [scenario] = synthesize(model).scenarios;
    const { leaves } = schedule(model, scenario).run;
    expect(leaves.map(({ leaf, outcome }) => `${model.nodes[leaf].name} ${outcome}`)).toEqual([
      'a success',
      'd failure',
    ]);
  });
});

it('counts the scenarios of twenty gates that share a pool of three spares', () => {
  // Any 4 of the 23 steps: each spare is claimed after one of them, and the fourth finds none left.
  expect(answer(sparePool(20)).count).toBe(8855n);
});

it('does not call a list cut when its count shows that it is whole', () => {
  // Looking for a third scenario takes more work than it is given.
  const text = `param t; toplevel T; T sand a c b S; S spare a V O; V 2of4 a e a b; O or e d;
    a mintime=t maxtime=t+1; b maxtime=t; c maxtime=2; d mintime=1 maxtime=2; e mintime=t maxtime=t+1;`;
  expect(answer(text, { sort: 'time', limit: 2 })).toMatchObject({ count: 2n, more: false });
});

it('counts the scenarios of a few leaves, however costly their times are', () => {
  const model = modelOf(`
    toplevel g5; param t0;
    s0 mintime=2 maxtime=3 cost=30 fails=never; s1 mintime=t0 maxtime=t0+1 cost=11; s2 maxtime=t0 cost=20;
    g0 sand s0 s0 s2; g1 csp s1 s0 g0; p2 time=1; g2 hsp p2 s0 g0;
    p3 mintime=t0 maxtime=t0+1 cost=11; g3 csp p3 g0 s0; g4 por g3; g5 sand g2 g1 g4;
    trigger mintime=t0 maxtime=2 cost=5; f0 pdep=1 trigger s1 s2;`);
  expect(synthesize(model, { all: true, limit: 2 }).count).toBe(4n);
});

it('a count that is too costly under the default time limit is given under a longer one', () => {
  const model = modelOf(sharingCliff('pool-vote', 7).text);
  const countWithin = (seconds) => synthesize(model, { limit: 1, extraWork: extraWorkFor(seconds) }).count;
  const { length } = synthesize(model, { limit: Infinity }).scenarios;
  expect([countWithin(60), countWithin(6000)]).toEqual([null, BigInt(length)]);
});
