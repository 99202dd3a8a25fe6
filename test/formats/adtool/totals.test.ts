import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chooseDomains } from '../../../server/src/formats/adtool/domains';
import { TreeReader } from '../../../server/src/formats/adtool/read';
import { adtoolTotal } from '../../../server/src/formats/adtool/totals';
import { Notes } from '../../../server/src/formats/importing/notes';
import { Documents } from '../../../server/src/formats/importing/xinclude';
import { aftermath, json } from '../../cli/support';
import { importText } from './check';
import { adtree, and, counter, node, or, value } from './xml';

test.each([
  ['infinite-cost', { count: '1', cheapest: '40' }, /cannot be taken: "break AES"/],
  ['seq-time', { fastest: '7' }, /`sand`/],
  ['repeated-label', { cheapest: '102' }, /ADTool counts it .* 202\): "Bribe" \(twice\)/],
])('%s.xml gives %j', async (name, answer, note) => {
  const { out, err } = await aftermath(`import test/fixtures/field/${name}.xml`);
  expect(await json('synth -', out)).toMatchObject(answer);
  expect(err).toMatch(note);
});

const { tree } = fc.letrec((tie) => {
  const shape = (most) =>
    fc.record({
      refinement: fc.constantFrom('disjunctive', 'disjunctive', 'conjunctive', 'sequential'),
      amount: fc.constantFrom(0, 1, 2, 3, 5, 8, 13, 21, 'Infinity'),
      children: most ? fc.array(tie('tree'), { maxLength: most }) : fc.constant([]),
      counter: most ? fc.option(tie('tree'), { freq: 2 }) : fc.constant(null),
    });
  return { tree: fc.oneof({ maxDepth: 3, depthIdentifier: 'tree' }, shape(0), shape(3), shape(2)) };
});

/** As ADTool would write it: only the attacker's leaves have values, and only a MinTime tree has sequences. */
function xmlOf(root, rule, labels = Infinity) {
  let count = 0;
  const step = (amount) => or('first', value(rule, amount));
  const write = ({ refinement, amount, children, counter: against }, attacks) =>
    node(
      refinement === 'sequential' && rule !== 'MinTime' ? 'conjunctive' : refinement,
      children.length === 0 && attacks ? `n${1 + (count++ % labels)}` : `g${count++}`,
      attacks && children.length === 0 ? value(rule, amount) : '',
      ...children.map((child) => write(child, attacks)),
      against && rule !== 'MinTime' ? counter(write(against, !attacks)) : '',
    );
  return adtree(and('top', step(1), write(root, true)));
}

function totalOf(xml) {
  const reader = new TreeReader(new Notes());
  new Documents(new Notes()).read({ text: xml }, { child: (tag) => reader.root(tag) });
  return adtoolTotal(reader.tree, chooseDomains(reader.tree)[0]);
}

test('with repeated labels, the sequences of MinTimeSeq make no attack slower than in ADTool', async () => {
  const property = fc.asyncProperty(tree, async (root) => {
    const xml = xmlOf(root, 'MinTimeSeq', 3);
    const total = totalOf(xml);
    const { fastest } = await json('synth - --deploy-all --limit 1', importText(xml).text);
    expect(Number(fastest ?? Infinity)).toBeLessThanOrEqual(total === 'inf' ? Infinity : Number(total.n));
  });
  await fc.assert(property, { seed: 1, numRuns: 100 });
});

test.each(['MinCost', 'MinTimeSeq', 'MinTimePar', 'MinTime'])(
  "with every defense deployed and no label repeated, the best attack has ADTool's %s",
  async (rule) => {
    const property = fc.asyncProperty(tree, async (root) => {
      const xml = xmlOf(root, rule);
      const total = totalOf(xml);
      const answer = await json('synth - --deploy-all --limit 1', importText(xml).text);
      expect(answer[rule === 'MinCost' ? 'cheapest' : 'fastest']).toBe(
        total === 'inf' ? null : total.toFraction(),
      );
    });
    await fc.assert(property, { seed: 1, numRuns: 100 });
  },
);
