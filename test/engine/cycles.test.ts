import { describe, expect, it } from 'vitest';
import { synthesize } from '../../server/src/analysis';
import { everyScenario } from '../analysis/listing';
import { expectWholeAnswer } from '../analysis/whole-answer';
import { modelOf } from '../support/model';

describe('a step that cannot be taken, and that only its own success would force', () => {
  it.each([
    ['through one gate', 'T or a G; G or b; F fdep G b;', [['a']]],
    ['through a row of gates', 'T or a G; G or H; H pand I; I and b; F fdep G b;', [['a']]],
    ['through another such step', 'T or a b c; F fdep b c; E fdep c b; c cost=inf;', [['a']]],
    ['where the top needs it', 'T and a G; G or b; F fdep G b;', []],
  ])('never succeeds %s', (_, gates, expected) => {
    const model = modelOf(`toplevel T; ${gates} a cost=3; b cost=inf;`);
    const { scenarios } = synthesize(model);
    expect(scenarios.map(({ steps }) => steps.map((step) => model.nodes[step].name))).toEqual(expected);
    for (const all of [false, true]) expectWholeAnswer(model, everyScenario(model), { all, limit: Infinity });
  });
});
