import { describe, test } from 'vitest';
import { ROUNDS } from '../support/rounds';
import { expectAgreement, expectRunsToReplay, FAMILIES, forRandomModels, pickValues } from './agreement';

const families = Object.entries(FAMILIES);

describe('on random models', { timeout: 180_000 * ROUNDS }, () => {
  test.each(families)('the engine agrees with the simulator: %s', (_, options) => {
    forRandomModels(options, 40, (model, random) => expectAgreement(model, pickValues(model, random)));
  });

  test.each(['one FDEP', 'every gate'])('they agree when another gate is taken as the top: %s', (family) => {
    forRandomModels(FAMILIES[family], 30, (model, random) => {
      const gates = [...model.nodes.keys()].filter((id) => model.nodes[id].kind === 'gate');
      expectAgreement(model, new Map(), random.pick(gates));
    });
  });

  test.each(families.filter(([, { timingParameters }]) => !timingParameters))(
    'a run is found exactly when there is one, and replays: %s',
    (_, options) => forRandomModels(options, 10, expectRunsToReplay),
  );
});
