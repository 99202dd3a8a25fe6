import type { NodeId } from '../../model';
import type { Site, Solver } from '../solvers/solver';

/** The modules of one problem, each with its solver. */
export interface Solvers extends Site {
  solverOf(id: NodeId): Solver;
}
