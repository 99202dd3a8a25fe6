import type { Constraint } from './constraint';

interface Uses {
  readonly constraints: Constraint[];
  /** How many of those that are left stop the variable from rising, and how many from falling. */
  above: number;
  below: number;
}

/**
 * Fewer constraints that have a solution just when these do. A variable that nothing stops on one side can go
 * far enough to meet every constraint that it is in, so those drop out, which may free further variables.
 * Shortcut: for "open-ranges".
 */
export function hardCore(constraints: readonly Constraint[]): Constraint[] {
  const uses = new Map<string, Uses>();
  const tally = (constraint: Constraint, change: 1 | -1, visit: (own: Uses) => void): void =>
    constraint.variables.forEach((name, index) => {
      let own = uses.get(name);
      if (!own) uses.set(name, (own = { constraints: [], above: 0, below: 0 }));
      const isPositive = constraint.coefficients[index] > 0n;
      if (!isPositive || constraint.relation === '=') own.above += change;
      if (isPositive || constraint.relation === '=') own.below += change;
      visit(own);
    });
  const left = new Set(constraints);
  for (const constraint of left) tally(constraint, 1, (own) => own.constraints.push(constraint));
  const isFree = ({ above, below }: Uses): boolean => above === 0 || below === 0;
  const free = new Set([...uses.values()].filter(isFree));
  for (const { constraints: own } of free) {
    for (const constraint of own)
      if (left.delete(constraint)) tally(constraint, -1, (other) => isFree(other) && free.add(other));
  }
  return [...left];
}
