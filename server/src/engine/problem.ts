import type { Constraint, Polyhedron } from '../geometry';
import type { Model } from '../model';

/** A model with its parameter values and defenses applied, and the bounds that an attack must meet. */
export interface Problem {
  readonly model: Model;
  readonly assumptions: Polyhedron;
  /** The bounds that name no total. */
  readonly narrowing: Polyhedron;
  /** The bounds that name a total. None is an equality. */
  readonly filters: readonly Constraint[];
  /**
   * Set to leave out each scenario that is covered: one that an accident among its steps makes redundant. That is
   * judged within these bounds, which are the question's own, however a search narrows the problem later.
   */
  readonly uncoveredWithin?: Pick<Problem, 'narrowing' | 'filters'>;
}
