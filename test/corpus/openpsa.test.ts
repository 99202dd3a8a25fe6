import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { postOrder } from '../../server/src/common';
import { ProbabilityDiagram } from '../../server/src/diagrams';
import { toNumber } from '../../server/src/geometry';
import { Budget, defaultsOf, successesNeeded } from '../../server/src/model';
import { aftermath, json } from '../cli/support';
import { faultsOf } from '../formats/adtool/check';
import { modelOf } from '../support/model';

const RISK = join(import.meta.dirname, '../../../shared/risk');
const REPAIR = join(RISK, '../repair');

/** An imported model as a circuit, with the probability that each leaf has succeeded by some time. */
function circuitOf(text, time) {
  const model = modelOf(text);
  const { nodes, top } = model;
  const ids = postOrder([top], (id) => nodes[id].inputs ?? []);
  const cells = ids.map((id) => {
    const { kind, inputs = [] } = nodes[id];
    const needs = kind === 'leaf' ? 0 : successesNeeded(nodes[id]);
    return { inputs: inputs.map((input) => ids.indexOf(input)), needs, hasVariable: kind === 'leaf' };
  });
  const names = ids.map((id) => nodes[id].name);
  const holds = ids.map((id) => {
    const [prob, lambda] = ['prob', 'lambda']
      .map((key) => nodes[id].chances?.[key])
      .map((value) => value && toNumber(value.at?.(defaultsOf(model)) ?? value));
    return Number(prob ?? 1) * (lambda ? -Math.expm1(-lambda * time) : 1);
  });
  return {
    circuit: { cells, root: cells.length - 1 },
    names,
    chances: { holds, fails: holds.map((chance) => 1 - chance) },
  };
}

describe.runIf(existsSync(RISK))('Open-PSA', () => {
  if (!existsSync(RISK)) return;
  const answers = JSON.parse(readFileSync(join(RISK, 'expected.json'), 'utf8'));

  describe.each(readdirSync(join(RISK, 'openpsa')))('%s', (name) => {
    const { refused, at, importanceAt, count } = answers[`openpsa/${name}`];
    const imported = () => aftermath(['import', join(RISK, 'openpsa', name)]);

    test('imports and checks clean', async () => {
      expect(faultsOf((await imported()).out)).toEqual([]);
    });

    // Those with negation or repair are among the repaired systems, below.
    if (refused) return;

    test("has SCRAM's probability and Birnbaum factors", async () => {
      const [[time, probability]] = Object.entries(at);
      const { circuit, names, chances } = circuitOf((await imported()).out, time);
      const budget = new Budget();
      const diagram = ProbabilityDiagram.of(circuit, budget);
      expect(Math.abs(diagram.ofRoot(chances).holds / probability - 1)).toBeLessThan(1e-5);
      const factors = diagram.birnbaum(chances, budget);
      for (const [leaf, factor] of Object.entries(importanceAt?.[time].birnbaum ?? {}))
        expect(Math.abs(factors[names.indexOf(leaf)] / factor - 1), leaf).toBeLessThan(1e-5);
    });

    if (count) {
      test('has the known count', async () => {
        expect(await json('synth -', (await imported()).out)).toMatchObject({ code: 0, count });
      });
    }
  });
});

describe.runIf(existsSync(REPAIR))('Open-PSA with repair, negation and common causes', () => {
  if (!existsSync(REPAIR)) return;
  const answers = JSON.parse(readFileSync(join(REPAIR, 'expected.json'), 'utf8'));

  test.each(Object.keys(answers).filter((key) => key.endsWith('.xml')))(
    "plain `risk` gives SCRAM's figure for %s",
    async (key) => {
      const { out } = await aftermath(['import', ...key.split(' ').map((path) => join(REPAIR, path))]);
      const { code, time, method, probability } = await json('risk -', out);
      expect([code, Number(time), method]).toEqual([0, answers[key].time, 'exact']);
      expect(Math.abs(probability / answers[key].unavailability - 1)).toBeLessThan(1e-5);
    },
  );
});
