/** @jsxImportSource preact */
import { renderToString } from 'preact-render-to-string';
import { describe, expect, test } from 'vitest';
import { ChancePlot } from '../../server/src/drawing/plots/chance';
import { ThresholdPlot } from '../../server/src/drawing/plots/curve';
import { ParetoPlot } from '../../server/src/drawing/plots/pareto';
import { Timeline } from '../../server/src/drawing/plots/timeline';
import { standalone } from '../../server/src/drawing/standalone';
import { rational } from '../../server/src/geometry';
import { parseConstraint } from '../../server/src/language';
import { TOPICS } from '../../server/src/outputs/topics';
import { picturesIn } from '../../server/src/presentation/blocks';
import { amountOf } from '../../server/src/presentation/numbers';
import type { Amount, ThresholdPicture } from '../../server/src/presentation/pictures';
import { presentSchedule } from '../../server/src/presentation/schedule';
import { ofKind, rowsOf } from '../support/blocks';
import { modelOf } from '../support/model';
import { elementsOf, having, HOSTILE_NAMES, textsOf, TIED_MODEL } from './markup';

const amount = (value: number): Amount =>
  amountOf(Number.isFinite(value) ? rational(value) : value > 0 ? 'inf' : '-inf');

/** Also checks that every coordinate is a number. */
function drawn(drawing) {
  const svg = standalone(drawing);
  expect(svg).not.toMatch(/NaN|Infinity|undefined/);
  return elementsOf(svg);
}

test('a number that no float is near keeps its exact text and gets no place', () => {
  expect(amountOf(rational(10n ** 400n))).toEqual({ text: `10${',000'.repeat(133)}`, at: null });
  expect(amountOf(rational(-3n * 10n ** 400n - 1n, 2n * 10n ** 400n)).at).toBeCloseTo(-1.5);
});

describe('a timeline', () => {
  const leaf = (name: string, start: number, end: number) => ({
    name,
    start: amount(start),
    end: amount(end),
    outcome: 'success',
    caption: 'when',
  });
  const timeline = (total: number, leaves) =>
    drawn(<Timeline width={500} run={{ type: 'timeline', totalTime: amount(total), leaves }} />);
  /** Each run is a leaf's id, its start, its end and its outcome. */
  const leavesOf = (text, scenario, runs) => {
    const leaves = runs.map(([leaf, start, end, outcome = 'success']) => ({
      leaf,
      start: rational(start),
      end: rational(end),
      outcome,
    }));
    const schedule = { values: new Map(), totalTime: rational(4), leaves };
    return picturesIn(
      'timeline',
      presentSchedule(
        modelOf(text),
        { gates: [], totals: new Map(), bestRegions: [], ...scenario },
        schedule,
      ),
    )[0].leaves;
  };

  test('draws bars to scale, and says in words what is no step', () => {
    const runs = [
      [1, 0, 1],
      [3, 0, 2, 'failure'],
      [2, 1, 4, 'forced'],
    ];
    const text = 'toplevel T; T or a b c; a time=1; b; c;';
    const elements = timeline(4, leavesOf(text, { steps: [1], forced: [2] }, runs));
    const bars = elements.flatMap(
      ({ attributes: { d } }) => /^M([\d.]+) 4H([\d.]+)/.exec(d)?.slice(1).map(Number) ?? [],
    );
    expect(bars[4]).toBe(bars[1]);
    expect((bars[5] - bars[4]) / (bars[1] - bars[0])).toBeCloseTo(3, 1);
    expect(textsOf(elements, 'text')).toEqual(
      expect.arrayContaining(['0 to 1', '1 to 4, forced', '0 to 2, fails']),
    );
  });

  test('says which leaves wait for a SEQ, or are shared spares', () => {
    const steps = [7, 9, 10];
    const leaves = leavesOf(
      TIED_MODEL,
      { steps, forced: [] },
      steps.map((id) => [id, 1, 2]),
    );
    expect(textsOf(timeline(2, leaves), 'title')).toEqual([
      'a\n1 to 2',
      's\n1 to 2, shared spare',
      'c\n1 to 2, after a',
    ]);
  });

  test('holds a run that takes no time, and hostile names', () => {
    const elements = timeline(
      0,
      HOSTILE_NAMES.map((name) => leaf(name, 0, 0)),
    );
    expect(textsOf(elements, 'title')).toEqual(HOSTILE_NAMES.map((name) => `${name}\nwhen`));
  });

  test('says how many bars of a huge run it leaves out', () => {
    const elements = timeline(1, Array(1000).fill(leaf('a', 0, 1)));
    expect(textsOf(elements, 'text')).toContain('Not drawn: 700 later bars.');
  });
});

describe('a Pareto plot', () => {
  const plot = (points: number[][]) => {
    const front = points.map(([x, y]) => ({
      values: [amount(x), amount(y)] as [Amount, Amount],
      steps: ['<s>'],
      identity: '',
      at: '',
      reached: true,
    }));
    return drawn(
      <ParetoPlot
        width={400}
        front={{ axes: ['cost', 'time'], wantsLow: [true, true], points: front, stretches: [], backdrop: [] }}
      />,
    );
  };

  test('puts a dearer and faster point to the right and lower', () => {
    const marks = having(
      plot([
        [1, 9],
        [5, 2],
      ]),
      'transform',
    ).filter(({ text }) => text.includes('<s>'));
    const [a, b] = marks.map(({ attributes }) => attributes.transform.match(/[\d.]+/g)!.map(Number));
    expect(marks.map(({ text }) => text)).toEqual(['cost 1, time 9\n<s>', 'cost 5, time 2\n<s>']);
    expect([b[0] > a[0], b[1] > a[1]]).toEqual([true, true]);
  });

  test('copes with no point, one point and an infinite one', () => {
    expect([[], [[0, 0]], [[3, Infinity]]].map((points) => textsOf(plot(points), 'title').length)).toEqual([
      0, 1, 0,
    ]);
  });
});

describe('a threshold plot', () => {
  const stretch = (
    from: number,
    to: number,
    line?: [number, number],
  ): ThresholdPicture['stretches'][number] => ({
    from: amount(from),
    to: amount(to),
    includesFrom: true,
    includesTo: false,
    range: 'range',
    best: line ? { formula: 'formula', slope: amount(line[0]), intercept: amount(line[1]), steps: [] } : null,
  });
  const plot = (stretches, value?: number) =>
    drawn(<ThresholdPlot width={400} curve={{ parameter: 'p', title: 'lowest cost', value, stretches }} />);

  test('marks each threshold with its exact value, and the value that is set', () => {
    const elements = plot([stretch(0, 52, [1, 180]), stretch(52, Infinity, [0, 232])], 500);
    expect(having(elements, 'data-threshold').map(({ text }) => text)).toEqual(['52']);
    expect(having(elements, 'data-current', '500')).toHaveLength(1);
  });

  test('gives a threshold near an end of its axis room, and says that the axis is then not to scale', () => {
    const placeOf = (elements) => Number(elements.find(({ text }) => text === '200').attributes.x ?? NaN);
    const near = plot([stretch(0, 200, [1, 0]), stretch(200, 50_000, [0, 200])]);
    const mark = having(near, 'font-weight', 'bold');
    expect(placeOf(mark)).toBeGreaterThan(120);
    expect(textsOf(near, 'text')).toEqual(expect.arrayContaining(['p (not to scale)', '50,000']));
    expect(textsOf(plot([stretch(0, 200, [1, 0]), stretch(200, 500, [0, 200])]), 'text')).toContain('p');
  });

  test('is worth drawing only if the best value changes', () => {
    const cases = [
      ['T or a b; a cost=1; b cost=2+p;', []],
      ['T or a b; a cost=1; b cost=2+p;', ['total_cost <= 0']],
      ['T or a; a cost=1+p;', []],
      ['T pand a b; a time=p; b time=3 cost=1;', []],
    ];
    const isDrawn = ([text, bounds]) => {
      const model = modelOf(`param p in [0, 10]; toplevel T; ${text}`);
      const { blocks } = TOPICS.thresholds.answer(model, {
        where: bounds.map((each) => parseConstraint(each)),
      });
      return picturesIn('thresholds', blocks).some(({ title }) => title === 'lowest cost');
    };
    expect(cases.map(isDrawn)).toEqual([false, false, true, true]);
  });

  test('says where there is no attack', () => {
    expect(textsOf(plot([stretch(0, 5), stretch(5, 10, [0, 1])]), 'text')).toContain('no attack');
  });

  test('copes with a range that is unbounded or a single value, and with an infinite best', () => {
    for (const only of [
      stretch(-Infinity, Infinity, [1, 0]),
      stretch(3, 3, [0, 1]),
      stretch(0, 1, [0, Infinity]),
    ]) {
      expect(textsOf(plot([only]), 'title')).toEqual(['range: formula']);
    }
  });
});

describe('a plot of probabilities', () => {
  const plot = (curve) => drawn(<ChancePlot width={400} curve={curve} />);
  const curveOf = (topic, model, asked = {}) =>
    picturesIn('chance', TOPICS[topic].answer(model, asked).blocks).at(0);

  test('rises with the time', () => {
    const model = modelOf('mission 2000; toplevel a; a lambda=0.001;');
    const titles = textsOf(plot(curveOf('curve', model)), 'title');
    expect([titles[0], titles[10], titles[20]]).toEqual([
      'time 0: 0',
      'time 1,000: 0.632121',
      'time 2,000: 0.864665',
    ]);
  });

  test('has logarithmic axes for a rate, and marks where it passes a limit', () => {
    const model = modelOf('param r in [1e-6, 1e-2]; toplevel T; T and a b; a prob=r; b prob=r;');
    const sweep = curveOf('sweep', model, { ceiling: 1e-6 });
    const elements = plot(sweep);
    expect(textsOf(elements, 'text')).toEqual(
      expect.arrayContaining(['r (logarithmic)', 'probability (logarithmic)', 'limit 1e-6']),
    );
    expect(sweep.limit.above.map((ends) => ends.map(({ text }) => text))).toEqual([['0.001', '0.01']]);
  });

  test('names the steps that each sum buys', () => {
    const model = modelOf('toplevel T; T or a b; a cost=1 prob=0.5; b cost=2000 prob=0.5;');
    expect(textsOf(plot(curveOf('attempts', model)), 'title')).toEqual([
      'cost 1: 0.5\na',
      'cost 2,001: 0.75\na\nb',
    ]);
  });

  test('is not drawn for no point or for one, which its table still has', () => {
    const model = modelOf('mission 0; toplevel a; a lambda=1 cost=1;');
    const [{ picture, table }] = ofKind('plot', TOPICS.curve.answer(model, {}).blocks);
    expect([rowsOf([table]), curveOf('attempts', model)]).toEqual([[['0', '0']], undefined]);
    for (const points of [[], picture.points])
      expect(renderToString(<ChancePlot width={400} curve={{ ...picture, points }} />)).toBe('');
  });
});
