/** @jsxImportSource preact */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { describeTree, drawTree } from '../../server/src/drawing';
import type { Tree } from '../../server/src/drawing/data';
import { layOutTree, rolesIn, TreePicture, unfold } from '../../server/src/drawing/live';
import type { Folding } from '../../server/src/drawing/tree/unfold';
import { standalone } from '../../server/src/drawing/standalone';
import { SYMBOL_HEIGHT } from '../../server/src/drawing/tree/layout';
import { SHAPES } from '../../server/src/drawing/tree/symbols';
import { type Slot, UNFOLDED } from '../../server/src/drawing/tree/unfold';
import { modelOf } from '../support/model';
import { elementsOf, having, HOSTILE_MODEL, HOSTILE_NAMES, textsOf, TIED_MODEL } from './markup';

const treeOf = (text: string) => describeTree(modelOf(text));
const range = (count: number) => [...Array(count).keys()];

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
      ['pdep', 'PDEP', 'chance 0.2'],
      ['mutex', 'MUTEX', 'at most one'],
      ['seq', 'SEQ', 'left to right'],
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
      ['', ['time 0.5', 'cost 3'], ['D'], true],
      ['', ['time 1 to t'], ['E'], false],
      ['', ['time 2 or more'], [], false],
    ]);
  });

  test('no two kinds of gate have the same symbol', () => {
    const kinds = Object.keys(SHAPES).filter((kind) => kind !== 'dependency');
    expect(new Set(kinds.map((kind) => JSON.stringify(SHAPES[kind]))).size).toBe(kinds.length);
  });

  test('a scenario is lit, and the rest fades', () => {
    const tree = treeOf('toplevel T; T or a b; a; b;');
    const roles = rolesIn(tree, { steps: ['b'], forced: [], gates: ['T'] });
    const elements = elementsOf(standalone(<TreePicture tree={tree} folding={UNFOLDED} roles={roles} />));
    expect(having(elements, 'data-lit').map(({ attributes }) => attributes['data-lit'])).toEqual([
      'gate',
      'step',
    ]);
    expect(having(elements, 'opacity').map(({ text }) => text)).toEqual(['', 'aa']);
  });

  test('hostile names stay text', () => {
    const elements = elementsOf(drawTree(modelOf(HOSTILE_MODEL)));
    expect(textsOf(elements, 'title').map((title) => title.split('\n')[0])).toEqual([
      '<b> (OR)',
      ...HOSTILE_NAMES,
    ]);
    expect(new Set(elements.map(({ name }) => name))).toEqual(
      new Set(['svg', 'rect', 'g', 'path', 'title', 'text']),
    );
  });

  test('a name that XML cannot hold still gives a well-formed file', () => {
    const model = modelOf('toplevel T; T;');
    const svg = drawTree({ ...model, nodes: [{ ...model.nodes[0], name: 'a\u0001\ud800' }] });
    expect(textsOf(elementsOf(svg), 'text')).toEqual(['a\ufffd\ufffd']);
  });
});

describe('folding', () => {
  const tree = treeOf('toplevel T; T or G H; G and a b; H or c d e K; K and f g; a; b; c; d; e; f; g;');
  const id = (name: string) => tree.nodes.findIndex((node) => node.name === name);

  test('gates open from the top while there is room', () => {
    expect(sketch(tree, { columns: 3 })).toBe('T(G(a b) H[4])');
  });

  test('folding one gate opens no other, and opening one folds no other', () => {
    expect(sketch(tree, { columns: 5, shown: new Map([[id('G'), 0]]) })).toBe('T(G[2] H[4])');
    expect(sketch(tree, { columns: 3, shown: new Map([[id('H'), 2]]) })).toBe('T(G(a b) H(c d +2))');
  });

  test('a wanted node is brought into the picture, and one that is there changes nothing', () => {
    expect(sketch(tree, { columns: 3, wanted: new Set([id('f')]) })).toBe('T(G[2] H(K(f g) +3))');
    expect(sketch(tree, { columns: 3, wanted: new Set([id('a')]) })).toBe('T(G(a b) H[4])');
  });
});

describe('size', () => {
  const chain = `toplevel g0; ${range(9999)
    .map((n) => `g${n} and g${n + 1};`)
    .join('\n')} g9999;`;
  const leaves = range(10_000).map((n) => `g${n}`);
  const wide = `toplevel T; T or ${leaves.join(' ')}; ${leaves.join(';\n')};`;

  test.each([
    ['a chain of 10,000 levels', chain],
    ['a gate of 10,000 inputs', wide],
  ])('%s is drawn whole, and within its capacity when folded', (_, text) => {
    const model = modelOf(text);
    expect(drawTree(model).match(/<title>g/g)).toHaveLength(10_000);
    const tree = describeTree(model);
    const roots = unfold(tree, { columns: 10, capacity: 400, wanted: new Set(tree.nodes.keys()) });
    expect(layOutTree(tree, roots).placed.length).toBeLessThanOrEqual(402);
  });

  test('on any graph, each node is drawn once, inside the picture and clear of the others', () => {
    const graphs = fc.array(
      fc.tuple(
        fc.string({ unit: fc.constantFrom(...'aW_ '), maxLength: 50 }),
        fc.array(fc.nat(), { maxLength: 4 }),
      ),
      {
        minLength: 1,
        maxLength: 25,
        size: 'max',
      },
    );
    fc.assert(
      fc.property(graphs, (graph) => {
        const name = (n: number) => `"n${n}${graph[n][0]}"`;
        const statements = graph.map(([, picks], n) => {
          const later = graph.length - n - 1;
          const inputs = later === 0 ? [] : picks.map((pick) => name(n + 1 + (pick % later)));
          return `${name(n)} ${inputs.length > 0 ? `and ${inputs.join(' ')}` : 'cost=1'};`;
        });
        const tree = treeOf(`toplevel ${name(0)}; ${statements.join('\n')}`);
        const { placed, width, height } = layOutTree(tree, unfold(tree, UNFOLDED));
        const homes = placed.filter(({ slot }) => slot.kind === 'node').map(({ slot }) => slot.node!);
        expect(homes.sort((a, b) => a - b)).toEqual(range(graph.length));
        const foot = (box) => box.y + box.height + SYMBOL_HEIGHT;
        for (const a of placed) {
          expect(a.x - a.width / 2 >= 0 && a.x + a.width / 2 <= width && foot(a) <= height).toBe(true);
          const meets = (b) =>
            Math.abs(a.x - b.x) < (a.width + b.width) / 2 && a.y < foot(b) && b.y < foot(a);
          expect(placed.filter(meets).length).toBe(1);
        }
      }),
      { seed: 2, numRuns: 60 },
    );
  });
});
