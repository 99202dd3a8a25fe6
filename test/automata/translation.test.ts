import { describe, expect, test } from 'vitest';
import { automatonOf, automatonSize, edgeText, invariantText, translate } from '../../server/src/automata';
import { modelOf } from '../support/model';
import { FAMILIES, forRandomModels } from './agreement';

const automaton = (text, name) => {
  const model = modelOf(text);
  return automatonOf(
    model,
    model.nodes.findIndex((node) => node.name === name),
  );
};

const edgeLines = ({ edges, locations }) =>
  edges
    .filter(({ late }) => !late)
    .map(
      (edge) =>
        `${locations[edge.source].label} -${Object.values(edgeText(edge)).flat().join(', ')}-> ${locations[edge.target].label}`,
    );

describe('the automaton', () => {
  test('of a leaf has its bounds and adds its weights to its parent', () => {
    const leaf = automaton('param t; toplevel T; T and a; a mintime=1/2 maxtime=2*t cost=5 damage=1;', 'a');
    expect(leaf.locations.map(invariantText)).toEqual([[], ['x <= 2*t'], [], []]);
    expect(edgeLines(leaf)).toEqual([
      'idle -start(a), x := 0-> running',
      'running -success(a), x >= 0.5, w(T) += (cost 5, damage 1)-> succeeded',
      'running -fail(a), x >= 0.5-> failed',
    ]);
  });

  test('of an AND with two inputs is that of the paper', () => {
    expect(edgeLines(automaton('toplevel T; T and A B cost=3; A; B;', 'T')).sort()).toEqual([
      'A succeeded -fail(B)-> failing',
      'A succeeded -success(B)-> succeeding',
      'B succeeded -fail(A)-> failing',
      'B succeeded -success(A)-> succeeding',
      'failing -fail(T)-> failed',
      'idle -start(T)-> starting A',
      'starting A -start(A)-> starting B',
      'starting B -start(B)-> waiting',
      'succeeding -success(T), w(root) += w(T) + (cost 3)-> succeeded',
      'waiting -fail(A)-> failing',
      'waiting -fail(B)-> failing',
      'waiting -success(A)-> A succeeded',
      'waiting -success(B)-> B succeeded',
    ]);
  });

  test('of a node that the top cannot reach is the one that it would have as the top', () => {
    expect(edgeLines(automaton('toplevel a; a; b cost=1;', 'b'))).toContain(
      'running -success(b), x >= 0, w(root) += (cost 1)-> succeeded',
    );
  });

  test.each(['and', 'or', 'vot5000', 'pand', 'por', 'xor', 'sand', 'sor', 'spare'])(
    'of %s with 10,000 inputs is linear in them',
    (type) => {
      const names = Array.from({ length: 10_000 }, (_, index) => `s${index}`);
      const { locations, edges } = automaton(
        `toplevel T; T ${type} ${names.join(' ')}; ${names.join(';')};`,
        'T',
      );
      expect(locations.length + edges.length).toBeLessThan(15 * names.length);
    },
  );

  test.each(Object.entries(FAMILIES))(
    'of each node is that in the network, and has the size foretold: %s',
    (_, options) => {
      forRandomModels(options, 15, (model) => {
        for (const pwta of translate(model).automata.filter(
          ({ kind }) => kind === 'node' || kind === 'mutex',
        )) {
          expect(automatonOf(model, pwta.node)).toEqual(pwta);
          expect(automatonSize(model, pwta.node)).toEqual({
            locations: pwta.locations.length,
            edges: pwta.edges.length,
          });
        }
      });
    },
  );
});

describe('the network', () => {
  test('loses only its late reports under paper semantics', () => {
    const model = modelOf('toplevel T; T or a b c; a; b; c;');
    const edges = (semantics) => translate(model, { semantics }).automata.flatMap((pwta) => pwta.edges);
    expect(edges('default').filter(({ late }) => late)).toHaveLength(12);
    expect(edges('paper')).toEqual(edges('default').filter(({ late }) => !late));
  });

  test('keeps identities apart whatever the names are', () => {
    const { automata } = translate(
      modelOf('toplevel root; root and "__proto__" "node:0" "node:0"; "__proto__"; "node:0";'),
    );
    const ids = automata
      .flatMap((pwta) => [pwta, ...pwta.clocks, ...pwta.counters, ...pwta.weightVariables])
      .map(({ id }) => id);
    expect(ids).toEqual([...new Set(ids)]);
  });

  test.each([
    ['toplevel T; T and a b; a; b;', true],
    ['toplevel F; F fdep a b; a; b;', true],
    ['toplevel T; T and a b; U or a b; a; b;', true],
    ['toplevel T; T and a a; a;', false],
    ['toplevel T; T and a b; F fdep p a; a; b; p;', false],
  ])('of "%s" is a tree: %s', (text, expected) => {
    expect(translate(modelOf(text)).isTree).toBe(expected);
  });
});
