import { expect, it } from 'vitest';
import { gateReaches, synthesize } from '../../server/src/analysis';
import { everyScenario, shown } from '../analysis/listing';
import { expectWholeAnswer } from '../analysis/whole-answer';
import { modelOf } from '../support/model';

it('lets an hsp with nothing cold fail with its first input to fail, as an AND does', () => {
  const model = modelOf('toplevel T; T xor G c; G hsp a b; a time=5; b time=2; c time=1;');
  expect(shown(synthesize(model).fastest)).toBe('2');
});

it('waives an order that runs in a circle, even where its SEQ is over the inputs of an AND', () => {
  const model = modelOf(`toplevel T; T and G c; G sand a b; S seq G c; R seq T d a;
    a time=1; b time=1; c time=1; d time=1;`);
  expect(shown(synthesize(model).fastest)).toBe('3');
  expectWholeAnswer(model, everyScenario(model), { all: true, limit: Infinity });
});

it('gives a gate that a SEQ holds the figures that it has as the top', () => {
  const model = modelOf(`toplevel T; T and a G; S seq a G; G or b c;
    a time=3 cost=10; b time=1 cost=1; c time=2 cost=2;`);
  const top = model.nodes.findIndex(({ name }) => name === 'G');
  for (const { cheapest, fastest } of [synthesize({ ...model, top }), gateReaches(model).gates.get(top)])
    expect([shown(cheapest), shown(fastest)]).toEqual(['11', '4']);
});
