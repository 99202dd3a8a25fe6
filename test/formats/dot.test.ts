import { expect, test } from 'vitest';
import { toDot } from '../../server/src/formats/dot';
import { describeTree } from '../../server/src/presentation/tree';
import { HOSTILE_MODEL, HOSTILE_NAMES, TIED_MODEL } from '../drawing/markup';
import { modelOf } from '../support/model';

const STRING = /"((?:[^"\\]|\\.)*)"/g;

const dotOf = (model) => toDot(describeTree(model));

/** As Graphviz reads them. */
function labelsIn(dot: string): string[] {
  const lines = dot.split('\n').filter((line) => line.includes('[label='));
  const joined = lines.map((line) => [...line.matchAll(STRING)].map(([, piece]) => piece).join(''));
  return joined.map((label) =>
    label.replace(/\\(.)/g, (_, sign) => (sign === 'n' ? '\n' : sign)).replaceAll('&amp;', '&'),
  );
}

test('a shared node is one node, and an FDEP points at its dependents', () => {
  const model = modelOf(
    'toplevel T; T sand G a; G or a b; F fdep b a; a time=2 cost=3; b; defense D blocks b;',
  );
  expect(dotOf(model).split('\n').slice(4, -2)).toEqual([
    '  n0 [label="T (SAND)", shape=box, peripheries=2];',
    '  n1 [label="G (OR)", shape=box];',
    '  n2 [label="F (FDEP)", shape=box];',
    '  n3 [label="a\\ntime 2\\ncost 3", shape=ellipse];',
    '  n4 [label="b\\nD (not deployed)", shape=ellipse];',
    '  n0 -> n1;',
    '  n0 -> n3;',
    '  n1 -> n3;',
    '  n1 -> n4;',
    '  n2 -> n4;',
    '  n2 -> n3 [style=dashed, arrowhead=open];',
  ]);
});

test('a PDEP points at its dependents, and a MUTEX or SEQ has dotted edges', () => {
  expect(dotOf(modelOf(TIED_MODEL)).match(/n\d+ -> .*style.*/g)).toEqual([
    'n4 -> n11 [style=dashed, arrowhead=open];',
    ...['n5 -> n10', 'n5 -> n11', 'n6 -> n7', 'n6 -> n10'].map((edge) => `${edge} [style=dotted];`),
  ]);
});

test('hostile names stay inside their labels, as they are', () => {
  const dot = dotOf(modelOf(HOSTILE_MODEL));
  expect(labelsIn(dot).map((label) => label.split('\n')[0])).toEqual(['<b> (OR)', ...HOSTILE_NAMES]);
  expect(dot.replace(STRING, '')).not.toMatch(/["<`\\&]/);
});

test('a very long name is cut into strings and lines that Graphviz accepts', () => {
  const name = '🔑&'.repeat(5000);
  const dot = dotOf(modelOf(`toplevel "${name}"; "${name}";`));
  const lines = labelsIn(dot)[0].split('\n');
  expect(lines.join('')).toBe(name);
  expect(new Set(lines.map((line) => [...line].length))).toEqual(new Set([80]));
  for (const [piece] of dot.matchAll(STRING)) expect(Buffer.byteLength(piece)).toBeLessThan(16_384);
});
