import { type Union, unionIncludes } from '../../geometry';
import { beforeRedundancy } from '../candidates/filters';
import type { Passes } from '../passes/passes';
import { stepsOf } from '../ranking/item';
import { inDomain, isParameter } from '../times/regions';
import { Attack } from './attack';
import { CandidateSet } from './candidate-set';

/** Those of the attacks, all with the same steps, that no proper subset of the steps matches for all parameter values. */
export function withoutRedundant(passes: Passes, attacks: readonly Attack[]): readonly Attack[] {
  if (attacks.length === 0) return attacks;
  const [{ steps }] = attacks;
  const { budget, domain } = passes.timing;
  const parameterValues = ({ earlyRegions }: Attack): Union =>
    earlyRegions.map((region) =>
      region.eliminate([...region.variables].filter((name) => !isParameter(name))),
    );
  const filters = beforeRedundancy(passes.problem.model, passes.problem.filters);
  // If some subset makes an attack redundant, so does one that is not redundant itself.
  const { groups } = new CandidateSet(passes, {
    goal: 'irredundant',
    within: new Set(steps),
    filterLater: true,
  });
  for (const { family } of groups) {
    for (let index = 0, subset; (subset = family.at(index, budget)) && subset.size < steps.length; index++) {
      const cover = Attack.withSteps(passes, stepsOf(subset), filters).flatMap(parameterValues);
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
