import fc from 'fast-check';
import { expect, test } from 'vitest';
import { blockedBy } from '../../../server/src/model';
import { modelOf } from '../../support/model';
import { importText } from './check';
import { adtree, counter, node, or } from './xml';

const LABELS = ['a', 'b', 'c', 'd'];

const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 4, depthIdentifier: 'tree' },
    fc.record({
      label: fc.constantFrom(...LABELS),
      all: fc.boolean(),
      children: fc.constant([]),
      counters: fc.constant([]),
    }),
    fc.record({
      label: fc.constantFrom(...LABELS),
      all: fc.boolean(),
      children: fc.array(tie('tree'), { maxLength: 3 }),
      counters: fc.array(tie('tree'), { maxLength: 2 }),
    }),
  ),
}));

/** The defender's labels are in upper case. */
const labelOf = ({ label }, defends) => (defends ? label.toUpperCase() : label);

function xmlOf(tree, defends) {
  const parts = [
    ...tree.children.map((child) => xmlOf(child, defends)),
    ...tree.counters.map((child) => counter(xmlOf(child, !defends))),
  ];
  return node(tree.all ? 'conjunctive' : 'disjunctive', labelOf(tree, defends), ...parts);
}

function holds(tree, defends, active) {
  const held = tree.children.map((child) => holds(child, defends, active));
  const own =
    held.length === 0
      ? active.includes(labelOf(tree, defends))
      : tree.all
        ? !held.includes(false)
        : held.includes(true);
  return own && !tree.counters.some((child) => holds(child, !defends, active));
}

function succeeds(model, id, active) {
  const { kind, type, name, inputs } = model.nodes[id];
  if (kind === 'gate')
    return inputs[type === 'and' ? 'every' : 'some']((input) => succeeds(model, input, active));
  const defense = model.defenses.find((each) => blockedBy(each).includes(id));
  return defense ? !active.includes(defense.name) : active.includes(name);
}

test('the top succeeds exactly when the attacker wins the attack-defense tree', () => {
  const choices = fc.array(fc.subarray([...LABELS, ...LABELS.map((label) => label.toUpperCase())]), {
    minLength: 8,
  });
  const property = fc.property(tree, fc.boolean(), choices, (root, defends, actives) => {
    const xml = xmlOf(root, defends);
    const model = modelOf(importText(adtree(defends ? counter(xml) : xml)).text);
    for (const active of actives) {
      expect(succeeds(model, model.top, active)).toBe(holds(root, defends, active) !== defends);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('a label becomes the name, whatever it holds', () => {
  const piece = fc.constantFrom(
    '"',
    '\\',
    '“',
    '”',
    ';',
    '//',
    '/*',
    '<',
    '&',
    'é',
    '鍵',
    'x y',
    '__proto__',
    'and',
  );
  const property = fc.property(fc.array(piece, { minLength: 1, maxLength: 5 }), (pieces) => {
    const label = pieces.join('');
    const model = modelOf(importText(adtree(or('top', or(label), or('other')))).text);
    expect(model.nodes.map(({ name }) => name)).toEqual(['top', label, 'other']);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
