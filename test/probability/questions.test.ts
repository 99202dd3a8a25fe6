// Each shortcut of `Chances` against the top's figure, asked the long way.
import { describe, expect, it } from 'vitest';
import { ZERO } from '../../server/src/geometry';
import type { Leaf, Model } from '../../server/src/model';
import type { Chances } from '../../server/src/probability';
import { modelOf } from '../support/model';
import { ROUNDS } from '../support/rounds';
import { samples, STYLES } from './samples';
import { chancesOf, expectClose, idOf, lawOf } from './support';

const STATIC = STYLES['static gates with dependencies'];
const MIXED = [STATIC, STYLES['every gate, with phases and coins'], STYLES['every gate, with fixed times']];

const topOf = (chances: Chances, time = 1) => chances.at([time])[0].probability;
const unattempted = (model: Model, leaf: number) => ({
  laws: new Map([[leaf, { ...lawOf(model.nodes[leaf] as Leaf), onlyForced: true }]]),
});

describe('every gate', () => {
  it('of a static model has the figure that it has as the top', () => {
    for (const { model, about } of samples(STATIC, 30 * ROUNDS)) {
      const figures = chancesOf(model).ofGates(1);
      for (const [id, node] of model.nodes.entries()) {
        if (node.kind === 'gate')
          expectClose(figures.get(id)!.probability, topOf(chancesOf({ ...model, top: id })), 1e-9, about);
      }
    }
  });

  it('that is dormant or starts late is taken as a top', () => {
    const model = modelOf('toplevel T; T sand a S; S csp b G; G or c; a lambda=1; b lambda=1; c lambda=1;');
    const figures = chancesOf(model).ofGates(1);
    const expected = { T: 1 - 2.5 / Math.E, S: 1 - 2 / Math.E, G: 1 - 1 / Math.E };
    for (const [name, value] of Object.entries(expected))
      expectClose(figures.get(idOf(model, name))!.probability, value);
  });
});

describe('changes', () => {
  it.each(MIXED)('give the figures of the changed model', (style) => {
    for (const { model, about } of samples(style, 15 * ROUNDS)) {
      const chances = chancesOf(model);
      model.nodes.forEach((node, id) => {
        if (node.kind !== 'leaf' && node.kind !== 'gate') return;
        const changed = (change: object) =>
          chancesOf({ ...model, nodes: model.nodes.with(id, { ...node, ...change }) });
        expectClose(topOf(chances.with({ blocked: [id] })), topOf(changed({ blocked: true })), 2e-6, about);
        if (node.kind === 'leaf')
          expectClose(
            topOf(chances.with(unattempted(model, id))),
            topOf(changed({ onlyForced: true })),
            2e-6,
            about,
          );
      });
    }
  });

  it('can turn an AND back into a sequence', () => {
    const model = modelOf('toplevel T; T sand a b; a lambda=1; b prob=1;');
    const chances = chancesOf(model);
    expectClose(topOf(chances), 1 - 1 / Math.E);
    const laws = new Map([[idOf(model, 'b'), { law: { kind: 'exponential', rate: 1, phases: 1 } as const }]]);
    expectClose(topOf(chances.with({ laws })), 1 - 2 / Math.E);
  });
});

describe('Birnbaum factors', () => {
  it.each(MIXED)('are the difference that each leaf makes', (style) => {
    let checked = 0;
    for (const { model, about } of samples(style, 30 * ROUNDS)) {
      const chances = chancesOf(model);
      for (const [leaf, { birnbaum, without }] of chances.birnbaum(1)) {
        if (model.nodes[leaf].blocked) continue;
        const certain = chances.with({ laws: new Map([[leaf, { law: { kind: 'fixed', time: ZERO } }]]) });
        expectClose(without, topOf(chances.with(unattempted(model, leaf))), 1e-5, about);
        expectClose(without + birnbaum, topOf(certain), 1e-5, about);
        checked++;
      }
    }
    expect(checked).toBeGreaterThan(5);
  });

  it('keep their digits beside a leaf that decides almost all', () => {
    const model = modelOf(
      'toplevel T; T or a G H; G and b c; H and b d; a prob=0.5; b prob=1e-20; c prob=1e-10; d prob=0;',
    );
    const factors = chancesOf(model).birnbaum(1);
    expectClose(factors.get(idOf(model, 'a'))!.without, 1e-30);
    expectClose(factors.get(idOf(model, 'c'))!.birnbaum, 5e-21);
  });
});

describe('spare modules', () => {
  const shared = (dorm: number) =>
    `toplevel T; T and L R;\nL csp a A; R csp b B;\nA or x n; B or y n; a lambda=1; b lambda=1; x lambda=1; y lambda=1; n lambda=1 dorm=${dorm};`;

  it('are refused by name when they overlap', () => {
    const chances = chancesOf(shared(0.5));
    expect(chances.refusals).toEqual([
      {
        origin: expect.objectContaining({ line: 3 }),
        message: expect.stringMatching(/spare modules of "A" and "B" overlap/),
      },
    ]);
    expect(chances.at([1])).toEqual([{ probability: 1, range: [0, 1], method: 'bounds', complete: false }]);
    expect(chances.meanTime().complete).toBe(false);
  });

  it('may meet in a leaf that dormancy does not slow', () => {
    const forced = shared(1).replace('A or x n; B or y n;', 'A or x; B or y; F fdep n x y;');
    expectClose(topOf(chancesOf(shared(1))), topOf(chancesOf(forced)));
  });

  it('say which dorm was assumed', () => {
    const model = modelOf(
      'toplevel T; T and C W; C csp a b c; W wsp d e; a lambda=1; b lambda=1; c lambda=1 dorm=0.5; d lambda=1; e lambda=1;',
    );
    expect([...chancesOf(model).assumedDormancy].map(([id, dorm]) => [model.nodes[id].name, dorm])).toEqual([
      ['b', 0],
      ['e', 1],
    ]);
  });
});
