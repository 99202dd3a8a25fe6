import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { aftermath, json } from '../cli/support';
import { faultsOf } from '../formats/adtool/check';

const CORPUS = join(import.meta.dirname, '../../../shared/corpus');
const answers = JSON.parse(readFileSync(join(CORPUS, 'expected.json'), 'utf8'));

// The totals are those of ADTool 2's own evaluator, which has every defense in place.
const PAID_WAY_PAST = {
  'defensive_pareto_att.xml': '68',
  'rfid_dag_modified.xml': '324740',
  'thesis_dag.xml': '70',
  'tree_145.xml': '88343',
};

test.each([
  ['ExampleADToolFile.xml', 'its MinCost is 0, and its MinTimeSeq is 2'],
  ['apl_output.xml', 'its cost is 4000'],
  ...Object.entries(PAID_WAY_PAST).map(([name, total]) => [name, `its MinCost1 is ${total}`]),
])('a note on %s says that %s', async (name, total) => {
  expect((await aftermath(['import', join(CORPUS, 'adtool', name)])).err).toContain(`(${total})`);
});

describe.each(readdirSync(join(CORPUS, 'adtool')))('%s', (name) => {
  const imported = async () => (await aftermath(['import', join(CORPUS, 'adtool', name)])).out;
  const expected = answers[`adtool/${name}`];

  test('imports and checks clean', async () => {
    expect(faultsOf(await imported())).toEqual([]);
  });

  if (expected) {
    test('has the known cheapest attacks', async () => {
      const model = await imported();
      expect(await json('synth -', model)).toMatchObject({ code: 0, cheapest: expected.cheapest });
      // expected.json lets nobody pay to get past a defense. That matters to the four files of `PAID_WAY_PAST`.
      const closed = [...model.matchAll(/^"(overcome .*?)" /gm)].flatMap(([, step]) => ['--block', step]);
      expect(await json(['synth', '-', '--deploy-all', ...closed], model)).toMatchObject({
        code: 0,
        cheapest: expected.cheapestWithEveryDefense,
      });
      expect(await json('synth - --deploy-all', model)).toMatchObject({
        code: 0,
        cheapest: PAID_WAY_PAST[name] ?? expected.cheapestWithEveryDefense,
      });
    });
  }

  test('has plans that end where deploying every defense does', async () => {
    const model = await imported();
    const { code, plans } = await json('defend -', model);
    expect(code).toBe(0);
    expect(plans.at(-1).cheapest).toBe((await json('synth - --deploy-all', model)).cheapest);
  });
});
