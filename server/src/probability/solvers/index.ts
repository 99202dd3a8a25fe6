import { remembered } from '../../common';
import type { Budget } from '../../model';
import { keyOf, type System } from '../dynamic/system';
import type { Options } from '../types';
import { markov } from './markov';
import { Simulation } from './simulation';
import type { Context, Solution, Solver } from './solver';
import { commonCauses } from './common-causes';
import { distribution } from './distribution';
import { Race } from './race';
import { timetable } from './timetable';

export { type Effort, ENDLESS, type JointOutcome, type MeanBracket, NO_MEAN, type Solution } from './solver';

/** Those that take a system are tried in this order. */
const SOLVERS: readonly Solver[] = [markov, commonCauses, distribution, timetable];

/** A sweep makes new modules without end, so the cache is emptied whenever it grows past this. */
const MOST_BYTES = 100_000_000;
/** What a module takes before it is explored, for each of its nodes. */
const BYTES_PER_UNIT = 3000;

/** A dynamic module, with the methods that have been started on it. */
export interface DynamicModule {
  /** It gives exact figures or true bounds, where a solver takes the module. */
  readonly exact: Solution;
  /** Absent under repair. */
  readonly simulation?: Simulation;
}

class UnrepairedModule implements DynamicModule {
  private rigorous?: Solution;
  private simulated?: Simulation;

  constructor(
    private readonly system: System,
    private readonly context: Context,
  ) {}

  get exact(): Solution {
    const solvers = this.system.outputs.length === 1 ? SOLVERS : [markov];
    return (this.rigorous ??= new Race(solvers.map((solve) => () => solve(this.system, this.context))));
  }

  get simulation(): Simulation {
    return (this.simulated ??= new Simulation(this.system, this.context));
  }
}

/** Keeps the solutions of dynamic modules, so that equal ones are solved once. */
export class SolutionCache {
  private readonly known = new Map<string, unknown>();
  private bytes = 0;
  readonly context: Context;

  constructor(budget: Budget, options: Options) {
    this.context = { ...options, budget, onGrowth: (bytes) => (this.bytes += bytes) };
  }

  of(system: System): DynamicModule {
    return this.kept(system, () => new UnrepairedModule(system, this.context));
  }

  /** What was made for an equal system before, or else a new one. */
  kept<T>(system: { readonly units: readonly unknown[] }, make: () => T): T {
    return remembered(this.known, keyOf(system), () => {
      if (this.bytes > MOST_BYTES) {
        this.known.clear();
        this.bytes = 0;
      }
      this.bytes += BYTES_PER_UNIT * system.units.length;
      return make();
    }) as T;
  }
}
