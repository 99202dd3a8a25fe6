import { type Union, unionIncludes } from '../../geometry';
import { TOTAL_TIME } from '../../model';
import { CandidateSet } from '../candidates/candidates';
import type { Engine } from '../engine';
import { stepsOf } from '../ranking/item';
import { inDomain } from '../timing/regions';
import { Attack } from './attack';

/** Those of the attacks, all with the same steps, that no proper subset of the steps matches for all parameter values. */
export function withoutRedundant(engine: Engine, attacks: readonly Attack[]): readonly Attack[] {
  if (attacks.length === 0) return attacks;
  const [{ steps }] = attacks;
  const { budget, domain } = engine;
  // If some subset makes an attack redundant, so does one that is not redundant itself.
  const { groups } = new CandidateSet(engine, { goal: 'irredundant', within: new Set(steps), lean: true });
  for (const { family } of groups) {
    for (let index = 0, subset; (subset = family.at(index, budget)) && subset.size < steps.length; index++) {
      const cover = Attack.withSteps(engine, stepsOf(subset)).flatMap(parameterValues);
      if (cover.length === 0) continue;
      budget.tick(50 * cover.length);
      const variables = cover.flatMap((piece) => [...piece.variables]);
      attacks = attacks.filter(
        (attack) => !unionIncludes(cover, inDomain(parameterValues(attack), domain, variables)),
      );
      if (attacks.length === 0) return attacks;
    }
  }
  return attacks;
}

function parameterValues({ regions }: Attack): Union {
  return regions.map((region) => region.eliminate([TOTAL_TIME]));
}
