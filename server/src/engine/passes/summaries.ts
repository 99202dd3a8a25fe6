import type { Endings, TimesAsk, TimesJob } from '../solvers/solver';
import type { Instance } from '../times/instance';
import { NEVER, type Precision, type TimeSet } from '../times/span';
import type { Solvers } from './solvers';

const PRECISIONS: readonly Precision[] = ['none', 'earliest', 'latest', 'all'];

const BLOCKED: TimesJob = { asks: [], finish: () => NEVER };

/** A job, with the answers to its first asks. */
interface Task {
  readonly key: number;
  readonly job: TimesJob;
  readonly answers: TimeSet[];
}

/** When each module can end in an instance, worked out from the bottom up as far as it is asked for. */
export function summariesOf(solvers: Solvers, instance: Instance): Endings {
  const { structure, timing } = solvers;
  const known = new Map<number, TimeSet>();
  const taskFor = (ask: TimesAsk): Task => {
    timing.budget.tick();
    const isBlocked = ask.outcome === 'success' && structure.model.nodes[ask.id].blocked;
    return { key: keyOf(ask), job: isBlocked ? BLOCKED : solvers.solverOf(ask.id).times(ask), answers: [] };
  };
  return (goal) => {
    let times = known.get(keyOf(goal));
    for (const stack = times ? [] : [taskFor(goal)]; stack.length > 0;) {
      const { key, job, answers } = stack[stack.length - 1];
      if (times) answers.push(times);
      if (answers.length < job.asks.length) {
        const ask = job.asks[answers.length];
        times = known.get(keyOf(ask));
        if (!times) stack.push(taskFor(ask));
      } else {
        known.set(key, (times = job.finish(answers, instance)));
        stack.pop();
      }
    }
    return times!;
  };
}

function keyOf({ id, outcome, precision }: TimesAsk): number {
  return 8 * id + (outcome === 'failure' ? 4 : 0) + PRECISIONS.indexOf(precision);
}
