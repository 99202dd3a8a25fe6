import { isFault, type NodeId } from '../../model';
import { beforeRedundancy } from '../candidates/filters';
import type { Passes } from '../passes/passes';
import { stepsOf } from '../ranking/item';
import { Attack } from './attack';
import { CandidateSet } from './candidate-set';

/** Those of the attacks, all with the same steps, that no proper subset of the steps matches for all parameter values. */
export function withoutRedundant(passes: Passes, attacks: readonly Attack[]): readonly Attack[] {
  return attacks.length === 0 ? attacks : unmatched(passes, attacks, attacks[0].steps);
}

/** The attacks with just these steps, but for those that are covered, where the problem leaves them out. */
export function uncoveredWith(passes: Passes, steps: readonly NodeId[]): Attack[] {
  const { problem, structure } = passes;
  const attacks = Attack.withSteps(passes, steps);
  if (!problem.uncoveredWithin || structure.isTree || attacks.length === 0) return attacks;
  const faults = steps.filter((step) => isFault(problem.model.nodes[step]));
  if (faults.length === 0) return attacks;
  const asked = passes.asAsked();
  const left = unmatched(asked, asked === passes ? attacks : Attack.withSteps(asked, steps), faults);
  return attacks.filter((attack) => left.some(({ totalsKey }) => totalsKey === attack.totalsKey));
}

/** Only the subsets of `within` are tried. */
function unmatched(passes: Passes, attacks: readonly Attack[], within: readonly NodeId[]): readonly Attack[] {
  const [{ steps }] = attacks;
  const { budget } = passes.timing;
  const filters = beforeRedundancy(passes.problem.model, passes.problem.filters);
  // If some subset makes an attack redundant, so does one that is not redundant itself.
  const { groups } = new CandidateSet(passes, {
    goal: 'irredundant',
    within: new Set(within),
    filterLater: true,
  });
  for (const { family } of groups) {
    for (let index = 0, subset; (subset = family.at(index, budget)) && subset.size < steps.length; index++) {
      const cover = Attack.withSteps(passes, stepsOf(subset), filters).flatMap(
        (each) => each.parameterValues,
      );
      if (cover.length === 0) continue;
      budget.tick(50 * cover.length);
      attacks = attacks.filter((attack) => !attack.isCoveredBy(cover));
      if (attacks.length === 0) return attacks;
    }
  }
  return attacks;
}
