import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { labelsWithChances } from '../../server/src/lsp/jobs/chance-labels';
import { FIRST_QUESTION, RISK_PART_KINDS, ViewPart } from '../../server/src/lsp/protocol';
import { viewParts } from '../../server/src/lsp/view';
import { modelOf } from '../support/model';

describe('hints', () => {
  const labelsOf = (text) => {
    const { top, gates, about } = [...labelsWithChances(modelOf(text), true, {})].at(-1);
    return { top, about, ...Object.fromEntries(gates) };
  };

  test('of a fault tree have probabilities, and no costs of 0', () => {
    expect(labelsOf('toplevel T; T or G c; G and a b; a lambda=1; b lambda=1; c prob=0.5;')).toMatchObject({
      top: 'probability 0.7 by time 1; 2 scenarios',
      G: 'probability 0.4',
    });
  });

  test('of an attack tree have both', () => {
    expect(labelsOf('toplevel T; T sand a b; a cost=2 time=1 prob=0.5; b cost=3 prob=0.5;')).toMatchObject({
      top: 'probability 0.25; 1 scenario: cheapest 5, fastest 1',
      T: 'probability 0.25, cost 5, time 1',
    });
  });

  test('say why there is no probability', () => {
    expect(labelsOf('param r; toplevel T; T or a; a lambda=r;')).toMatchObject({
      T: 'cost 0, time 0',
      about: expect.stringContaining('the parameter r'),
    });
  });
});

describe('the view', () => {
  const TEXT =
    'param p in [0, 1]; toplevel T; T or a b; a prob=p; b cost=5 prob=0.5; defense D price=2 blocks b;';
  const ask = (change, parts = [...RISK_PART_KINDS]) =>
    [...viewParts(modelOf(TEXT), { question: { ...FIRST_QUESTION, ...change }, parts }, {})].map((part) =>
      v.parse(ViewPart, JSON.parse(JSON.stringify(part))),
    );
  const values = [{ name: 'p', text: '0.2' }];

  test('gets every result', () => {
    expect(ask({ values, sweep: 'p', failAbove: '0.9', time: '2' })).toMatchObject([
      {
        kind: 'risk',
        risk: { time: '2', probability: 0.6, exceeds: false },
        premises: expect.arrayContaining(['Set: p = 0.2.']),
      },
      { kind: 'gateRisks', gates: [{ name: 'T', probability: 0.6 }] },
      { kind: 'meanTime', risk: { meanTime: 'inf' } },
      { kind: 'curve', risk: { curve: { length: 21 } } },
      { kind: 'importance', risk: { importance: [{ leaf: 'b', without: 0.2 }, { leaf: 'a' }] } },
      { kind: 'sweep', risk: { above: [{ from: '4/5', to: '1' }] } },
      { kind: 'riskFront', front: { points: [{ cost: '0' }, { cost: '5', probability: 0.6 }] } },
      { kind: 'riskAdvice', advice: { plans: [{ price: '0' }, { deploy: ['D'], probability: 0.2 }] } },
    ]);
  });

  test('keeps the other parts when one has no probability', () => {
    expect(ask({ sweep: 'p' }, ['outline', 'scenarios', 'risk', 'sweep'])).toMatchObject([
      { kind: 'outline', chanceParameters: [{ name: 'p', low: 0, high: 1 }] },
      { kind: 'scenarios' },
      { kind: 'noRisk', part: 'risk', message: expect.stringContaining('parameter p') },
      { kind: 'sweep' },
    ]);
  });

  test('can sort scenarios by probability', () => {
    const [{ list }] = ask({ values, sort: 'probability' }, ['scenarios']);
    expect(list.rows).toMatchObject([{ probability: '0.5' }, { probability: '0.2' }]);
  });
});
