// The attacker's choices in a study that is not taken apart: every set of the steps that can both help and hurt.
import { combinations, grouped, named } from '../../../common';
import type { NodeId } from '../../../model';
import { RefusalError } from '../../question';
import type { AttackerChoice } from '../answers';
import type { Study } from '../study';
import { type Freedom, skipping } from './freedom';

const MOST_DOUBTFUL = 12;

/** Throws `RefusalError` where a duration or a parameter would have to be searched for. */
export function checkTimesSettled({ model, metric }: Study, freedom: Freedom): void {
  const [id] = freedom.open.keys();
  if (id === undefined) return;
  const { name, origin } = model.nodes[id];
  const what = freedom.ties.some((tie) => tie.includes(id))
    ? `No one value of the parameters of ${named(name)} is best for the attacker. Set them`
    : `A longer time of ${named(name)} can both raise and lower the ${metric}. Give it one \`time\``;
  throw new RefusalError(
    `${what}: under repair, a negation or a mean over time, the worst value is not searched for.`,
    origin,
  );
}

/** The first leaves no step out. Throws `RefusalError` where there are too many. */
export function* attemptsOf(
  { model, metric }: Study,
  freedom: Freedom,
  withheld: readonly NodeId[],
): Generator<AttackerChoice> {
  const steps = [...freedom.doubtful].filter((id) => !withheld.includes(id));
  if (steps.length > MOST_DOUBTFUL) {
    throw new RefusalError(
      `${grouped(steps.length)} attack steps can both raise and lower the ${metric}, and the sets of more than ${MOST_DOUBTFUL} are not tried. Block some of them, or choose a top with fewer.`,
      model.nodes[steps[0]].origin,
    );
  }
  for (const left of combinations(steps.map((step) => [[], [step]]))) yield skipping(left.flat());
}
