import { countdown, type Limits } from '../model';

/**
 * Runs searches under one time limit. Each first gets an even share of what is left, so that a hard one keeps no other
 * from its answer. Those that ran out of time then share what remains.
 */
export function inTurns<Task, Result>(
  tasks: readonly Task[],
  limits: Limits | undefined,
  search: (task: Task, limits: Limits) => Result,
  isLate: (result: Result) => boolean,
): Result[] {
  const left = countdown(limits);
  const results = tasks.map((task, at) => search(task, left(1 / (tasks.length - at))));
  const late = [...tasks.keys()].filter((at) => isLate(results[at]));
  for (const [done, at] of late.entries()) {
    const again = search(tasks[at], left(1 / (late.length - done)));
    if (!isLate(again)) results[at] = again;
  }
  return results;
}
