/** @jsxImportSource preact */
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LEAST_SCALE } from '../../client/webview/pages/tree-picture';
import { drawTree } from '../../server/src/drawing';
import { arrange, foldedNote, rolesIn, spanOf, TreeLegend } from '../../server/src/drawing/live';
import { standalone } from '../../server/src/drawing/standalone';
import { TreeFigure } from '../../server/src/drawing/tree/figure';
import { layOutRight } from '../../server/src/drawing/tree/left-right';
import { SHAPES } from '../../server/src/drawing/tree/symbols';
import { layOutDown } from '../../server/src/drawing/tree/top-down';
import { type Folding, type Slot, unfold } from '../../server/src/drawing/tree/unfold';
import { TOPICS } from '../../server/src/outputs/topics';
import { scenariosIn } from '../../server/src/presentation/blocks';
import type { Tree } from '../../server/src/presentation/pictures';
import { describeTree } from '../../server/src/presentation/tree';
import { randomTree } from '../bench/models';
import { describePlace } from '../../server/src/drawing/tree/labels';
import { modelOf } from '../support/model';
import { elementsOf, having, HOSTILE_MODEL, HOSTILE_NAMES, textsOf, TIED_MODEL } from './markup';

const treeOf = (text: string) => describeTree(modelOf(text));
const range = (count: number) => [...Array(count).keys()];
const UNFOLDED = { room: Infinity, capacity: Infinity };
/** Half of a laptop's window, beside the explorer. */
const PANE = { width: 510, height: 660 };
const HOSPITAL = modelOf(readFileSync('test/fixtures/bare/hospital.dft', 'utf8'));
const figureOf = (scene, width = PANE.width) =>
  elementsOf(standalone(<TreeFigure {...scene} width={width} />));
const nameIn = ({ label }) =>
  label.lines
    .flatMap(({ phrases }) => phrases.filter(({ tone }) => tone === 'name').map(({ text }) => text))
    .join('');

/** `T(a ^b +3)`: a reference to `b`, and three inputs left out. `G[2]` is folded. */
function sketch(tree: Tree, folding: Partial<Folding> = {}): string {
  const write = ({ node, kind, children, hidden }: Slot): string => {
    if (kind === 'more') return `+${hidden}`;
    const name = (kind === 'reference' ? '^' : '') + tree.nodes[node!].name;
    return children.length > 0
      ? `${name}(${children.map(write).join(' ')})`
      : hidden
        ? `${name}[${hidden}]`
        : name;
  };
  return unfold(tree, { ...UNFOLDED, ...folding })
    .map(write)
    .join(' ');
}

describe('what is drawn', () => {
  test('a shared node is drawn once, and referred to elsewhere', () => {
    expect(sketch(treeOf('toplevel T; T and G H; G or S a; H or S b; S and c; a; b; c;'))).toBe(
      'T(G(S(c) a) H(^S b))',
    );
  });

  test('an FDEP, an unanalysed statement and an unreachable node follow the top', () => {
    expect(sketch(treeOf('F fdep x a; toplevel T; T and a b; a; b; x; P por-excl y z; y; z; u;'))).toBe(
      'T(a b) F(x ^a) P(y z) u',
    );
  });

  test('a seq that orders an AND is drawn as that SAND alone', () => {
    const tree = treeOf('toplevel T; T and a b; Q seq b a; a; b;');
    expect([sketch(tree), tree.nodes[0].type]).toEqual(['T(b a)', 'SAND']);
  });

  test('contested spares, POR, PDEP, MUTEX and SEQ have symbols and words of their own', () => {
    const { nodes } = treeOf(TIED_MODEL);
    expect(nodes.slice(1, 7).map(({ symbol, type, facts }) => [symbol, type, ...facts])).toEqual([
      ['claim', 'SPARE'],
      ['claim', 'HSP'],
      ['por', 'POR'],
      ['pdep', 'PDEP', 'probability 0.2'],
      ['mutex', 'MUTEX', 'at most one'],
      ['seq', 'SEQ', 'in this order'],
    ]);
    expect(nodes.filter(({ facts }) => facts.includes('shared spare')).map(({ name }) => name)).toEqual([
      's',
    ]);
  });

  test('nodes carry their times, weights and defenses', () => {
    const model =
      modelOf(`param t; toplevel T; T 2of3 a b c damage=5; a time=1/2 cost=3; b mintime=1 maxtime=t;
      c mintime=2; defense D blocks a; defense E blocks b;`);
    const { nodes } = describeTree(model, ['D']);
    expect(nodes.map(({ type, facts, defenses, blocked }) => [type, facts, defenses, blocked])).toEqual([
      ['2/3', ['damage 5'], [], false],
      ['', ['time 0.5', 'cost 3'], [{ name: 'D', deployed: true }], true],
      ['', ['time 1 to t'], [{ name: 'E', deployed: false }], false],
      ['', ['time 2 or more'], [], false],
    ]);
  });

  test('no two kinds of gate have the same symbol', () => {
    const kinds = Object.keys(SHAPES).filter((kind) => kind !== 'dependency');
    expect(new Set(kinds.map((kind) => JSON.stringify(SHAPES[kind]))).size).toBe(kinds.length);
  });

  test('a fault tree shows rates and probabilities, dormancy only on spares, and no cost or time', () => {
    const { nodes } =
      treeOf(`param mttf; toplevel T; T or S c d; S wsp a b; a lambda=2e-9 dorm=0 time=0 cost=0;
      b lambda=1/mttf dorm=0.5; c prob=0.25; d shape=2 rate=12000;`);
    expect(nodes.slice(2).map(({ facts }) => facts)).toEqual([
      ['failure rate 2e-9'],
      ['failure rate 1/mttf', 'dormancy 0.5'],
      ['probability 0.25'],
      ['Weibull shape 2', 'Weibull scale 12,000'],
    ]);
  });

  test('a deployed defense differs from another in its words and its shape, also on one node', () => {
    const model = modelOf('toplevel T; T or a b; a; b; defense D blocks a b; defense E blocks a;');
    const elements = elementsOf(drawTree(describeTree(model, ['E'])));
    expect(textsOf(elements, 'tspan').slice(2)).toEqual([
      'a',
      'blocked by E',
      'D (not deployed)',
      'b',
      'D (not deployed)',
    ]);
    expect(having(elements, 'text-decoration', 'line-through').map(({ text }) => text)).toEqual(['a']);
    expect(
      having(elements, 'data-shield')
        .map(({ attributes }) => attributes['data-shield'])
        .slice(-3),
    ).toEqual(['deployed', 'undeployed', 'undeployed']);
  });

  test('a gate that no defense blocks is not said to be defended', () => {
    const tree = treeOf('toplevel T; T or G b; G and a cost=inf; a; b; defense D blocks G;');
    expect(describePlace({ tree }, { node: 1, kind: 'node', children: [], hidden: 0 })).toEqual([
      'G (AND)',
      'cannot succeed',
      'D (not deployed)',
    ]);
  });

  test('a scenario is lit', () => {
    const tree = treeOf('toplevel T; T or a b; a; b;');
    const roles = rolesIn(tree, { steps: ['b'], forced: [], gates: ['T'] });
    const lit = having(figureOf({ tree, roles }), 'data-lit');
    expect(lit.map(({ attributes, text }) => attributes['data-lit'] + text[0])).toEqual(['gateT', 'stepb']);
  });

  test('the more important leaf is shaded deeper, and each says its share', () => {
    const importance = new Map(Object.entries({ a: 0.2, b: 0.8, c: 0.001, d: -0.3 }));
    const elements = figureOf({ tree: treeOf('toplevel T; T or a b c d; a; b; c; d;'), importance });
    expect(textsOf(elements, 'tspan').filter((text) => text.includes('%'))).toEqual([
      'importance 20%',
      'importance 80%',
    ]);
    const [, a, b, ...others] = having(elements, 'fill-opacity').map(
      ({ attributes }) => +attributes['fill-opacity'],
    );
    expect([a < b, others]).toEqual([true, []]);
  });

  test('the legend has the marks in use, and no other', () => {
    const legendOf = (scene) =>
      textsOf(
        elementsOf(standalone(<TreeLegend scene={scene} layout={arrange(scene, PANE)} width={900} />)),
        'text',
      );
    const model = modelOf('toplevel T; T or a b; a; b; defense D blocks a;');
    expect(legendOf({ tree: describeTree(model) })).toEqual([
      'a single step',
      'OR: any one',
      'defense, not deployed',
    ]);
    const tree = describeTree(model, ['D']);
    expect(
      legendOf({ tree, roles: rolesIn(tree, { steps: ['b'], forced: [], gates: ['T'] }) }).slice(2),
    ).toEqual(['defense, deployed', 'blocked', 'in the scenario']);
    expect(legendOf({ tree: treeOf(TIED_MODEL) })).toEqual(
      expect.arrayContaining(['forces', 'applies to', 'MUTEX: at most one']),
    );
  });

  test('the strips of a figure have each row once', () => {
    const tree = describeTree(HOSPITAL);
    const elements = figureOf({ tree });
    expect(textsOf(elements, 'svg').length).toBeGreaterThan(3);
    expect(textsOf(elements, 'title').map((title) => title.split('\n')[0].replace(/ \(.*/, ''))).toEqual(
      arrange({ tree }, PANE).placed.map(({ slot }) => tree.nodes[slot.node!].name),
    );
  });

  test('hostile names stay text', () => {
    const elements = elementsOf(drawTree(treeOf(HOSTILE_MODEL)));
    expect(textsOf(elements, 'title').map((title) => title.split('\n')[0])).toEqual([
      '<b> (OR)',
      ...HOSTILE_NAMES,
    ]);
    expect(new Set(elements.map(({ name }) => name))).toEqual(
      new Set(['svg', 'rect', 'g', 'path', 'title', 'text', 'tspan']),
    );
  });

  test('a name that XML cannot hold still gives a well-formed file', () => {
    const model = modelOf('toplevel T; T;');
    const svg = drawTree(describeTree({ ...model, nodes: [{ ...model.nodes[0], name: 'a\u0001\ud800' }] }));
    expect(textsOf(elementsOf(svg), 'tspan')).toEqual(['a\ufffd\ufffd']);
  });
});

describe('folding', () => {
  const tree = treeOf('toplevel T; T or G H; G and a b; H or c d e K; K and f g; a; b; c; d; e; f; g;');
  const id = (name: string) => tree.nodes.findIndex((node) => node.name === name);

  test('gates open from the top while there is room', () => {
    expect(sketch(tree, { room: 6 })).toBe('T(G(a b) H[4])');
  });

  test('folding one gate opens no other, and opening one folds no other', () => {
    expect(sketch(tree, { room: 8, shown: new Map([[id('G'), 0]]) })).toBe('T(G[2] H[4])');
    expect(sketch(tree, { room: 6, shown: new Map([[id('H'), 2]]) })).toBe('T(G(a b) H(c d +2))');
  });

  test('only the way to a wanted node opens, with what is beside it where that is little', () => {
    const wanted = new Set([id('f')]);
    expect(sketch(tree, { wanted, fewInputs: 2 })).toBe('T(G[2] H(K(f g) +3))');
    expect(sketch(tree, { wanted, fewInputs: 4 })).toBe('T(G[2] H(c d e K(f g)))');
  });
});

describe('the space', () => {
  const tree = describeTree(HOSPITAL);

  test('a tree runs down where that fits, and a fold does not turn it', () => {
    expect([510, 1400, 4000].map((width) => arrange({ tree }, { ...PANE, width }).direction)).toEqual([
      'right',
      'right',
      'down',
    ]);
    expect(arrange({ tree }, PANE, { shown: new Map([[tree.roots[0], 0]]) }).direction).toBe('right');
  });

  test('half of a laptop has the whole hospital, with each name in full on one line', () => {
    const layout = arrange({ tree }, PANE);
    expect(layout.width).toBeLessThanOrEqual(PANE.width);
    expect(new Set(layout.placed.map(({ label }) => label.lines[0].phrases[0].text))).toEqual(
      new Set(tree.nodes.map(({ name }) => name)),
    );
    expect(foldedNote({ tree }, layout)).toBeUndefined();
  });

  test('each scenario of the hospital is whole within the height of a laptop, at a size that can be read', () => {
    const rows = scenariosIn(TOPICS.scenarios.answer(HOSPITAL, { limit: 100 }).blocks);
    expect(rows).toHaveLength(45);
    for (const row of rows) {
      const roles = rolesIn(tree, row);
      const layout = arrange({ tree, roles }, PANE);
      const lit = layout.placed.filter(({ slot }) => slot.kind !== 'more' && roles.has(slot.node!));
      expect(new Set(lit.map(({ slot }) => slot.node))).toEqual(new Set(roles.keys()));
      // The page has 580 px above the open what-if panel.
      expect(spanOf(layout, lit).height * LEAST_SCALE).toBeLessThanOrEqual(580);
    }
  });

  test('nothing is folded for a scenario that is in sight as it is', () => {
    const [row] = scenariosIn(TOPICS.scenarios.answer(HOSPITAL, {}).blocks);
    const scene = { tree, roles: rolesIn(tree, row) };
    expect(foldedNote(scene, arrange(scene, { ...PANE, height: 1400 }))).toBeUndefined();
    expect(foldedNote(scene, arrange(scene, PANE))).toMatch(/^\d+ of 40 nodes shown$/);
  });

  test('a tree of 10,000 leaves opens its first levels, or the ways to its most important leaves', () => {
    const large = treeOf(`toplevel root; ${randomTree(10_000)}`);
    expect(arrange({ tree: large }, PANE).placed.length).toBeLessThanOrEqual(60);
    const { placed } = arrange({ tree: large, importance: new Map([['s77', 0.5]]) }, PANE);
    expect(placed.map(nameIn)).toContain('s77');
  });

  const chain = `toplevel g0; ${range(9999)
    .map((n) => `g${n} and g${n + 1};`)
    .join('\n')} g9999;`;
  const leaves = range(10_000).map((n) => `g${n}`);
  const wide = `toplevel T; T or ${leaves.join(' ')}; ${leaves.join(';\n')};`;

  test.each([
    ['a chain of 10,000 levels', chain],
    ['a gate of 10,000 inputs', wide],
  ])('%s is drawn whole in a file, and in part on a page, which says so', (_, text) => {
    const model = modelOf(text);
    expect(drawTree(describeTree(model)).match(/<title>g/g)).toHaveLength(10_000);
    const large = describeTree(model);
    const scene = { tree: large, roles: new Map(large.nodes.map((_, id) => [id, 'step' as const])) };
    const layout = arrange(scene, PANE);
    expect(layout.width).toBeLessThanOrEqual(PANE.width);
    expect(foldedNote(scene, layout)).toMatch(
      /^2,000 of 10,00\d nodes shown; 8,00\d of the scenario's are folded$/,
    );
  });

  test('on any graph, either way, each node is drawn once and in full, inside the picture and clear of the others', () => {
    const graphs = fc.array(
      fc.tuple(
        fc.string({ unit: fc.constantFrom(...'aW_ '), maxLength: 150, size: 'max' }),
        fc.array(fc.nat(), { maxLength: 3 }),
      ),
      { minLength: 1, maxLength: 30, size: 'max' },
    );
    fc.assert(
      fc.property(
        graphs,
        fc.integer({ min: 260, max: 900 }),
        fc.constantFrom(1, 30),
        (graph, room, reach) => {
          const name = (n: number) => `"n${n}${graph[n][0]}"`;
          const statements = graph.map(([, picks], n) => {
            const later = Math.min(graph.length - n - 1, reach);
            const inputs = later === 0 ? [] : [0, ...picks].map((pick) => name(n + 1 + (pick % later)));
            return `${name(n)} ${inputs.length > 0 ? `and ${inputs.join(' ')}` : 'cost=1'};`;
          });
          const tree = treeOf(`toplevel ${name(0)}; ${statements.join('\n')}`);
          for (const layOut of [layOutDown, layOutRight]) {
            const layout = layOut({ tree }, unfold(tree, UNFOLDED), room);
            const { placed, width, height, direction } = layout;
            if (direction === 'right') expect(width).toBeLessThanOrEqual(room);
            const homes = placed.filter(({ slot }) => slot.kind === 'node');
            expect(homes.map(({ slot }) => slot.node!).sort((a, b) => a - b)).toEqual(range(graph.length));
            expect(homes.map((home) => nameIn(home).replaceAll(' ', ''))).toEqual(
              homes.map(({ slot }) => tree.nodes[slot.node!].name.replaceAll(' ', '')),
            );
            const boxes = placed.map((box) => ({ ...box, foot: box.y + spanOf(layout, [box]).height }));
            for (const a of boxes) {
              expect(a.x >= 0 && a.x + a.width <= width && a.foot <= height).toBe(true);
              const meets = (b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.foot && b.y < a.foot;
              expect(boxes.filter(meets).length).toBe(1);
            }
          }
        },
      ),
      { seed: 2, numRuns: 60 },
    );
  });
});
