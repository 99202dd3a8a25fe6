import { NONE } from '../../common';
import type { Endings, TimesAsk, TimesJob } from '../solvers/solver';
import type { Instance } from '../times/instance';
import { NEVER, type Precision, type TimeSet } from '../times/span';
import type { Solvers } from './solvers';

const PRECISIONS: readonly Precision[] = ['none', 'earliest', 'latest', 'all'];

const BLOCKED: TimesJob = { asks: [], finish: () => NEVER };

/** A job that waits on the stack, with the answers that it has so far. */
interface Task {
  readonly key: number;
  readonly job: TimesJob;
  readonly answers: TimeSet[];
}

/** Gives the times at which a module can succeed or fail. They are worked out on demand, and remembered. */
export function endingsOf(solvers: Solvers, instance: Instance): Endings {
  const { structure, timing } = solvers;
  const known = new Map<number, TimeSet>();
  /** The answer, if it is known or needs no other. Otherwise its task goes on the stack. */
  const begin = (ask: TimesAsk, stack: Task[]): TimeSet | undefined => {
    const key = keyOf(ask);
    if (known.has(key)) return known.get(key);
    timing.budget.tick();
    const isBlocked = ask.outcome === 'success' && structure.model.nodes[ask.id].blocked;
    const job = isBlocked ? BLOCKED : solvers.solverOf(ask.id).times(ask);
    if (job.asks.length === 0) return finish(key, job, NONE);
    stack.push({ key, job, answers: [] });
    return undefined;
  };
  const finish = (key: number, job: TimesJob, answers: readonly TimeSet[]): TimeSet => {
    const times = job.finish(answers, instance);
    known.set(key, times);
    return times;
  };
  return (goal) => {
    const stack: Task[] = [];
    let times = begin(goal, stack);
    while (stack.length > 0) {
      const { key, job, answers } = stack[stack.length - 1];
      if (times) answers.push(times);
      if (answers.length < job.asks.length) times = begin(job.asks[answers.length], stack);
      else {
        stack.pop();
        times = finish(key, job, answers);
      }
    }
    return times!;
  };
}

function keyOf({ id, outcome, precision }: TimesAsk): number {
  return 8 * id + (outcome === 'failure' ? 4 : 0) + PRECISIONS.indexOf(precision);
}
