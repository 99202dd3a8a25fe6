import type { Constraint } from './constraint';
import type { Linear, Point } from './linear';
import { poll, pollIfLong } from './polling';
import { commonDenominator, min, numerator, ONE, rational, type Rational, sign } from './rational';

/** The greatest lower bound of an expression. A strict constraint can keep it from being attained. */
export interface Infimum {
  readonly value: Rational | '-inf';
  readonly attained: boolean;
}

// A row holds the constant, the multiple of an infinitesimal that stands for strictness, then coefficients.
const CONSTANT = 0;
const EPSILON = 1;
const FIRST = 2;

/** With more, merely writing the rows down can outlast a time limit. */
const MANY_VARIABLES = 100;

/**
 * An exact simplex dictionary with fraction-free pivoting. Bland's rule keeps it from cycling.
 * Labels below `names.length` are the free variables; the rest are slacks, which are never negative.
 */
export class Simplex {
  readonly feasible: boolean;
  /** Set when a stop has cut a pivot short, which leaves the dictionary useless. */
  isTorn = false;
  private readonly names: string[];
  private readonly rows: bigint[][] = [];
  private readonly rowLabels: number[];
  private readonly columnLabels: number[];
  private denominator = 1n;

  constructor(private readonly constraints: readonly Constraint[]) {
    this.names = [...new Set(constraints.flatMap(({ variables }) => variables))];
    for (const constraint of constraints) {
      if (this.names.length > MANY_VARIABLES) poll();
      const row = [constraint.constant, constraint.relation === '>' ? -1n : 0n];
      for (const name of this.names) row.push(constraint.coefficient(name));
      this.rows.push(row);
      if (constraint.relation === '=') this.rows.push(row.map((value) => -value));
    }
    this.rowLabels = this.rows.map((_, index) => this.names.length + index);
    this.columnLabels = [-1, -1, ...this.names.keys()];
    for (let column = FIRST; column < this.columnLabels.length; column++) {
      const row = this.rows.findIndex((entries, index) => this.isSlackRow(index) && entries[column] !== 0n);
      if (row >= 0) this.pivot(row, column);
    }
    this.feasible = this.restoreFeasibility();
  }

  /** For a feasible system only. */
  minimize(objective: Linear): Infimum {
    const scale = commonDenominator([objective.constant, ...objective.terms.values()]);
    const goal = this.objectiveRow(objective.times(rational(scale)));
    if (!goal) return UNBOUNDED;
    for (;;) {
      const column = this.firstColumn((index) => goal[index] < 0n);
      if (column < 0) break;
      const row = this.tightestRow(column);
      if (row < 0) return UNBOUNDED;
      this.pivot(row, column, goal);
    }
    return { value: rational(goal[CONSTANT], this.denominator * scale), attained: goal[EPSILON] === 0n };
  }

  /** A solution; after `minimize`, one where the minimum is, if it is attained. */
  point(): Point {
    const part = (column: number): Map<string, Rational> =>
      new Map(
        this.names.map((name, label) => [
          name,
          rational(this.rows[this.rowLabels.indexOf(label)]?.[column] ?? 0n, this.denominator),
        ]),
      );
    const [base, direction] = [part(CONSTANT), part(EPSILON)];
    if (this.constraints.every(({ relation }) => relation !== '>')) return base;
    let epsilon = ONE;
    for (const { expression } of this.constraints) {
      const slope = expression.at(direction).sub(expression.constant);
      if (sign(slope) < 0) epsilon = min(epsilon, expression.at(base).div(slope.mul(-2n)));
    }
    return new Map([...base].map(([name, value]) => [name, value.add(direction.get(name)!.mul(epsilon))]));
  }

  /** The objective over the current columns, or undefined when it varies along an unconstrained line. */
  private objectiveRow(objective: Linear): bigint[] | undefined {
    const goal = this.columnLabels.map(() => 0n);
    goal[CONSTANT] = numerator(objective.constant) * this.denominator;
    for (const [name, coefficient] of objective.terms) {
      const label = this.names.indexOf(name);
      if (label < 0) return undefined;
      const factor = numerator(coefficient);
      const row = this.rowLabels.indexOf(label);
      if (row < 0) goal[this.columnLabels.indexOf(label)] += factor * this.denominator;
      else this.rows[row].forEach((value, column) => (goal[column] += factor * value));
    }
    const isFree = (column: number): boolean =>
      column >= FIRST && this.columnLabels[column] < this.names.length;
    return goal.some((value, column) => value !== 0n && isFree(column)) ? undefined : goal;
  }

  private restoreFeasibility(): boolean {
    for (;;) {
      let row = -1;
      this.rows.forEach((entries, index) => {
        const negative = (entries[CONSTANT] || entries[EPSILON]) < 0n && this.isSlackRow(index);
        if (negative && (row < 0 || this.rowLabels[index] < this.rowLabels[row])) row = index;
      });
      if (row < 0) return true;
      const column = this.firstColumn((index) => this.rows[row][index] > 0n);
      if (column < 0) return false;
      this.pivot(row, column);
    }
  }

  private isSlackRow(row: number): boolean {
    return this.rowLabels[row] >= this.names.length;
  }

  private firstColumn(fits: (column: number) => boolean): number {
    let best = -1;
    for (let column = FIRST; column < this.columnLabels.length; column++) {
      if (fits(column) && (best < 0 || this.columnLabels[column] < this.columnLabels[best])) best = column;
    }
    return best;
  }

  /** The slack that first reaches zero as the column's variable grows. */
  private tightestRow(column: number): number {
    let best = -1;
    this.rows.forEach((row, index) => {
      if (row[column] >= 0n || !this.isSlackRow(index)) return;
      if (best >= 0) {
        const other = this.rows[best];
        const excess = (part: number): bigint => other[part] * row[column] - row[part] * other[column];
        if ((excess(CONSTANT) || excess(EPSILON) || this.rowLabels[index] - this.rowLabels[best]) > 0) return;
      }
      best = index;
    });
    return best;
  }

  private pivot(row: number, column: number, goal?: bigint[]): void {
    poll();
    this.isTorn = true;
    const source = this.rows[row];
    const flip = source[column] < 0n;
    const pivot = source[column];
    const divisor = flip ? -this.denominator : this.denominator;
    for (const target of goal ? [...this.rows, goal] : this.rows) {
      const factor = target[column];
      if (target === source || (factor === 0n && pivot === divisor)) continue;
      pollIfLong(pivot);
      for (let index = 0; index < target.length; index++) {
        target[index] = (target[index] * pivot - factor * source[index]) / divisor;
      }
      target[column] = flip ? -factor : factor;
    }
    if (!flip) for (let index = 0; index < source.length; index++) source[index] = -source[index];
    source[column] = divisor;
    this.denominator = flip ? -pivot : pivot;
    [this.rowLabels[row], this.columnLabels[column]] = [this.columnLabels[column], this.rowLabels[row]];
    this.isTorn = false;
  }
}

const UNBOUNDED: Infimum = { value: '-inf', attained: false };
