import { Polyhedron } from '../geometry';
import type { Model } from '../model';
import type { Asked } from './asked';
import { withDefaults } from './defaults';
import { defaultsIn, type Premises, premisesOf } from './premises';

/** What all answers to these choices rest on. It takes no search. */
export function settingsOf(model: Model, given: Asked): Premises {
  const asked = withDefaults(model, given);
  const { kind, maxFaults, semantics } = asked;
  return {
    ...premisesOf(model, asked, { assumptions: Polyhedron.universe }, 'chances'),
    ...{ kind, maxFaults, isPaper: semantics === 'paper', defaults: defaultsIn(model, asked, true) },
  };
}
