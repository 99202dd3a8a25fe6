import { describe, expect, test } from 'vitest';
import { presentHints } from '../../server/src/presentation/hints';
import { askHints } from '../../server/src/questions';
import { modelOf } from '../support/model';

describe('hints', () => {
  const labelsOf = (text) => {
    const { top, gates, about } = presentHints([...askHints(modelOf(text), {}, true)].at(-1), true);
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

  test('give the best attack on a gate that can also happen by accident', () => {
    const model =
      'toplevel T; T and G c; G or a b; a lambda=1; b cost=5 time=2 prob=0.5; c cost=12000; mission 1;';
    expect(labelsOf(model)).toMatchObject({
      T: 'probability 0.632, cost 12,000, time 0',
      G: 'probability 0.632, cost 5, time 2; or by accident',
    });
  });

  test('say why there is no probability', () => {
    expect(labelsOf('param r; toplevel T; T or a; a lambda=r;')).toEqual({
      top: 'no probability; 1 scenario',
      about: expect.stringContaining('the parameter r'),
    });
  });
});
