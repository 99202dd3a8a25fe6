import type { Endings, TimesAsk, TimesJob } from '../solvers/solver';
import type { Instance } from '../times/instance';
import { NEVER, type Precision, type TimeSet } from '../times/span';
import type { Solvers } from './solvers';

const PRECISIONS: readonly Precision[] = ['none', 'earliest', 'latest', 'all'];

const BLOCKED: TimesJob = { asks: [], finish: () => NEVER };

/** When each module can end in an instance, worked out from the bottom up as far as it is asked for. */
export function summariesOf(solvers: Solvers, instance: Instance): Endings {
  const { structure, timing } = solvers;
  const known = new Map<number, TimeSet>();
  return (goal) => {
    const stack: { readonly ask: TimesAsk; job?: TimesJob }[] = [{ ask: goal }];
    for (let task; (task = stack.at(-1));) {
      const { ask, job } = task;
      if (known.has(keyOf(ask))) stack.pop();
      else if (job)
        known.set(
          keyOf(ask),
          job.finish(
            job.asks.map((each) => known.get(keyOf(each))!),
            instance,
          ),
        );
      else {
        timing.budget.tick();
        const isBlocked = ask.outcome === 'success' && structure.model.nodes[ask.id].blocked;
        task.job = isBlocked ? BLOCKED : solvers.solverOf(ask.id).times(ask);
        for (const each of task.job.asks) stack.push({ ask: each });
      }
    }
    return known.get(keyOf(goal))!;
  };
}

function keyOf({ id, outcome, precision }: TimesAsk): number {
  return 8 * id + (outcome === 'failure' ? 4 : 0) + PRECISIONS.indexOf(precision);
}
