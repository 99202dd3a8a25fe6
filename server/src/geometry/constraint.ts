import { Linear, type Point } from './linear';
import { gcd } from './long-fractions';
import { commonDenominator, numerator, rational, type Rational, sign } from './rational';

export type Comparison = '<=' | '<' | '=' | '>=' | '>';
export type Relation = '>=' | '>' | '=';

/**
 * `coefficients · variables + constant RELATION 0`, in lowest whole terms with the variables sorted,
 * so that equivalent constraints have one `key`.
 */
export class Constraint {
  private cachedKey?: string;
  private cachedExpression?: Linear;

  private constructor(
    readonly variables: readonly string[],
    readonly coefficients: readonly bigint[],
    readonly constant: bigint,
    readonly relation: Relation,
  ) {}

  static of(left: Linear, comparison: Comparison, right: Linear = Linear.zero): Constraint {
    const reversed = comparison === '<=' || comparison === '<';
    const expression = reversed ? right.minus(left) : left.minus(right);
    const scale = commonDenominator([expression.constant, ...expression.terms.values()]);
    const whole = (value: Rational): bigint => numerator(value) * (scale / value.d);
    const variables = [...expression.terms.keys()].sort();
    const coefficients = variables.map((name) => whole(expression.coefficient(name)));
    const relation = comparison === '<=' ? '>=' : comparison === '<' ? '>' : comparison;
    return Constraint.reduced(variables, coefficients, whole(expression.constant), relation);
  }

  /** A bound on one variable. */
  static on(name: string, comparison: Comparison, limit: Rational): Constraint {
    return Constraint.of(Linear.variable(name), comparison, Linear.of(limit));
  }

  private static reduced(
    variables: readonly string[],
    coefficients: readonly bigint[],
    constant: bigint,
    relation: Relation,
  ): Constraint {
    let divisor = coefficients.reduce(gcd, gcd(constant, 0n)) || 1n;
    if (relation === '=' && (coefficients[0] ?? constant) < 0n) divisor = -divisor;
    if (divisor === 1n) return new Constraint(variables, coefficients, constant, relation);
    const divided = coefficients.map((value) => value / divisor);
    return new Constraint(variables, divided, constant / divisor, relation);
  }

  get key(): string {
    return (this.cachedKey ??= `${this.variables.join()}|${this.coefficients.join()}|${this.constant}${this.relation}`);
  }

  /** The side that is compared with zero. */
  get expression(): Linear {
    return (this.cachedExpression ??= Linear.of(
      rational(this.constant),
      this.variables.map((name, index) => [name, rational(this.coefficients[index])]),
    ));
  }

  /** The truth of a constraint that has no variable. */
  get truth(): boolean | undefined {
    return this.variables.length > 0 ? undefined : satisfies(this.constant, this.relation);
  }

  coefficient(name: string): bigint {
    return this.coefficients[this.variables.indexOf(name)] ?? 0n;
  }

  /** Whether it is an upper bound on this variable, and has no other. */
  isUpperBoundOn(name: string): boolean {
    return this.variables.length === 1 && this.coefficient(name) < 0n;
  }

  /** What one of its variables is compared with, once that stands alone on its side. */
  limitOf(name: string): Linear {
    return Linear.variable(name).minus(this.expression.times(rational(1n, this.coefficient(name))));
  }

  holdsAt(point: Point): boolean {
    return satisfies(sign(this.expression.at(point)), this.relation);
  }

  substitute(values: ReadonlyMap<string, Rational | Linear>): Constraint {
    if (!this.variables.some((name) => values.has(name))) return this;
    return Constraint.of(this.expression.substitute(values), this.relation);
  }

  /** Disjoint constraints of which one holds exactly where this does not. */
  complement(): Constraint[] {
    const below = this.opposite(this.relation === '>' ? '>=' : '>');
    return this.relation === '=' ? [below, this.withRelation('>')] : [below];
  }

  /** The same set, without `=`. */
  inequalities(): Constraint[] {
    return this.relation === '=' ? [this.withRelation('>='), this.opposite('>=')] : [this];
  }

  withRelation(relation: Relation): Constraint {
    return Constraint.reduced(this.variables, this.coefficients, this.constant, relation);
  }

  /** `-expression RELATION 0` */
  opposite(relation: Relation): Constraint {
    const negated = this.coefficients.map((value) => -value);
    return Constraint.reduced(this.variables, negated, -this.constant, relation);
  }

  /** The consequence without `name` of this and `other`, which is an equality or bounds it from the other side. */
  cancel(name: string, other: Constraint): Constraint {
    const [mine, theirs] = [this.coefficient(name), other.coefficient(name)];
    const [myFactor, theirFactor] = theirs < 0n ? [-theirs, mine] : [theirs, -mine];
    const variables: string[] = [];
    const coefficients: bigint[] = [];
    for (const variable of [...new Set([...this.variables, ...other.variables])].sort()) {
      const value = myFactor * this.coefficient(variable) + theirFactor * other.coefficient(variable);
      if (value === 0n) continue;
      variables.push(variable);
      coefficients.push(value);
    }
    const constant = myFactor * this.constant + theirFactor * other.constant;
    return Constraint.reduced(
      variables,
      coefficients,
      constant,
      other.relation === '>' ? '>' : this.relation,
    );
  }
}

function satisfies(value: bigint | number, relation: Relation): boolean {
  return value > 0 ? relation !== '=' : value < 0 ? false : relation !== '>';
}
