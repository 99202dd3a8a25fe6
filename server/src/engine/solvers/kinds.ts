import type { NodeId } from '../../model';
import { CircuitSolver } from './circuit';
import { GateSolver } from './gate';
import { LeafSolver } from './leaf';
import type { Site, Solver } from './solver';

interface Kind {
  fits(site: Site, id: NodeId): boolean;
  new (site: Site, id: NodeId): Solver;
}

/** The first that fits a module solves it. The last fits every module. */
const KINDS: readonly Kind[] = [LeafSolver, GateSolver, CircuitSolver];

export function solverFor(site: Site, id: NodeId): Solver {
  return new (KINDS.find((kind) => kind.fits(site, id))!)(site, id);
}
