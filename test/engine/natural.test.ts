// The families of the benchmark's sweep, at sizes that the automata and the simulator can follow.
import { describe, it } from 'vitest';
import { rational } from '../../server/src/geometry';
import { forSeeds } from '../analysis/samples';
import { modelOf } from '../support/model';
import { NATURAL_FAMILIES, naturalModel } from '../support/natural-models';
import { CHECKS, expectSimulated } from './cliff-checks';

describe.each(NATURAL_FAMILIES)('%s', (family) => {
  const small = (seed) =>
    modelOf(naturalModel(family, family === 'spare-pools' ? 3 : 5, { seed, longest: 1 }));

  it('has the scenarios of the simulator', () =>
    forSeeds(2, (seed) => {
      const model = small(seed);
      expectSimulated(model, new Map(model.parameters.map(({ name }) => [name, rational(2)])));
    }));

  it('has the list and the front of the automata', () =>
    forSeeds(2, (seed) => {
      CHECKS.synth(small(seed), {});
      CHECKS.pareto(small(seed), { axes: ['cost', 'time'] });
    }));
});
